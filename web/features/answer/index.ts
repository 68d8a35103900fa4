/** What an answer is shown in: its progress, headline, cautions, numbers and method. */

export {
  FurtherCautions,
  Headline,
  Lacking,
  Method,
  Numbers,
  Outcome,
  type OutcomeProps,
  Unpriced,
} from "./Answer.tsx";
export { about, caution, cautionsIn } from "./Cautions.tsx";
