/** Whether a population could have the model that was read. */
import type { Analyses } from "../../engine/client.ts";
import type { Model, Warning } from "../../engine/types.gen.ts";
import type { Candidate } from "./candidates.ts";
import { caution, quote } from "./found.ts";
import { isResult } from "./sets.ts";
import { impossibility, lacksBirths, looksTransposed, sumsToOne } from "./shapes.ts";

/** A few insects and weeds grow faster, and their users can say so. */
const FASTEST = 20;

/** Why this does not seem to be a projection matrix. */
export async function objection(engine: Analyses, chosen: Candidate, model: Model): Promise<string | undefined> {
  if (model.history) return undefined;
  if (chosen.doubt) return chosen.doubt;
  if (!chosen.members && isResult(chosen)) return `its title, ${quote(chosen.title)}, names a result or a count`;
  if (!chosen.fecundity && /(^|\W)mat[UFC]$/.test(chosen.title))
    return "its title names one part of a matrix, and survival and fecundity are both needed";
  for (const { title, matrix, fecundity } of chosen.members ?? [chosen]) {
    // Where births are marked, the engine judges survival.
    const reason = fecundity ? undefined : impossibility(matrix);
    if (reason) return chosen.members && title ? `in ${quote(title)}, ${reason}` : reason;
  }
  // A fault that stops this is reported when the model is checked.
  const { lambda = 1 } = (await engine.eigen({ model }).catch(() => undefined)) ?? {};
  if (lambda > FASTEST) return `numbers would multiply by ${Number(lambda.toPrecision(3))} in every step`;
  return lambda === 0 ? "no stage leads back to itself, so λ is 0. Survival or fecundity may be missing" : undefined;
}

/** What is possible, but is more often a slip. */
export function oddities({ matrix, fecundity }: Model): Warning[] {
  const found: Warning[] = [];
  if (looksTransposed(matrix))
    found.push(
      caution(
        "looks-transposed",
        "The matrix looks transposed: columns must be the stage now, and rows the stage next. It was left as it is.",
      ),
    );
  else if (!fecundity && lacksBirths(matrix))
    found.push(caution("no-fecundity", "No stage gives birth to an earlier one. This may be the survival part alone."));
  if (sumsToOne(matrix))
    found.push(
      caution(
        "sums-to-one",
        "Each row or each column sums to 1, so λ is 1. These may be shares, with no births or deaths.",
      ),
    );
  return found;
}
