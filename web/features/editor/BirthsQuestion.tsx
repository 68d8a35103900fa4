import type { Model } from "../../engine/types.gen.ts";
import { proposeFecundity } from "../../model/matrixEdits.ts";
import { stageNames } from "../../model/names.ts";
import { cellName, kindOf, rateLabel } from "../../model/rates.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { list } from "../../ui/format.ts";

/** A longer guess is better checked in the matrix. */
const MOST_NAMED = 5;

/** Survival can be changed as a whole only once it is told from fecundity. This asks where the need arises. */
export function BirthsQuestion({ model, onMarked }: { model: Model; onMarked(): void }) {
  const [guess, stages] = [proposeFecundity(model), stageNames(model)];
  const births = model.matrix.flatMap((cells, row) =>
    cells.flatMap((cell, column) =>
      cell !== 0 && kindOf(guess, row, column) === "fecundity" ? [cellName(row, column)] : [],
    ),
  );
  function accept() {
    edit(proposeFecundity);
    onMarked();
  }
  return (
    <p class="hint">
      To change all survival, first say which cells are births.{" "}
      {births.length > 0 && births.length <= MOST_NAMED && (
        <>
          Are they {list(births.map((name) => rateLabel(model, stages, name)))}?{" "}
          <button type="button" class="link" onClick={accept}>
            Yes, change all survival
          </button>
          {" · "}
        </>
      )}
      <button type="button" class="link" onClick={() => reveal(".editor .notice.note button")}>
        Mark them in the matrix
      </button>
    </p>
  );
}
