/** What an answer is shown in: its progress, headline, cautions, numbers and method. */

export { FurtherCautions, Headline, Lacking, Method, Numbers, Outcome } from "./Answer.tsx";
export { about, cautionsIn } from "./Cautions.tsx";
