import { Fragment } from "preact";
import type { Model } from "../../engine/types.gen.ts";
import { likelyBirths, proposeFecundity } from "../../model/matrixEdits.ts";
import { stageNames } from "../../model/names.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { list } from "../../ui/format.ts";

/** A longer guess is better checked in the matrix. */
const MOST_NAMED = 5;

interface Props {
  model: Model;
  /** Ways to agree, and what else each does once the cells are marked. */
  answers: [label: string, then?: () => void][];
}

/** Asks before it marks the likeliest cells as births, since they could be movement or shrinkage. */
export function BirthsQuestion({ model, answers }: Props) {
  const stages = stageNames(model);
  const births = likelyBirths(model).map(([row, column]) => `${stages[column]} → ${stages[row]}`);
  const more = births.length - MOST_NAMED;
  function accept(then?: () => void) {
    edit(proposeFecundity);
    then?.();
  }
  return (
    <>
      {births.length > 0 && (
        <>
          Are they {list(more > 0 ? [...births.slice(0, MOST_NAMED), `${more} more`] : births)}? Not if any is movement
          to another site or stage.{" "}
          {answers.map(([label, then]) => (
            <Fragment key={label}>
              <button type="button" class="link" onClick={() => accept(then)}>
                {label}
              </button>
              {" · "}
            </Fragment>
          ))}
        </>
      )}
      <button type="button" class="link" onClick={() => reveal(".cell-panel [type=radio]")}>
        Mark them cell by cell
      </button>
    </>
  );
}
