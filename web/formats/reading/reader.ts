import type { Analyses } from "../../engine/client.ts";
import type { Allowance } from "./allowance.ts";
import type { Questions } from "./questions.ts";

/** What the readers of one file share. */
export interface Reader {
  engine: Analyses;
  questions: Questions;
  allowance: Allowance;
}
