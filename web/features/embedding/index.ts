/** The page inside another site's frame. */
export { Framed } from "./Framed.tsx";
export { startFrame } from "./frame.ts";
