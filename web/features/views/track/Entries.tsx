/** The record, entry by entry. It stands outside the outcome, so that an entry at fault can be corrected. */
import { Fragment } from "preact";
import type { Model } from "../../../engine/types.gen.ts";
import { recordedSteps, withoutLastEntry } from "../../../model/record.ts";
import { edit } from "../../../state/document.ts";
import { isLocked } from "../../../state/presentation.ts";
import { errorAt, modelError } from "../../../state/validation.ts";
import { Notice } from "../../../ui/controls.tsx";
import { showDialog } from "../../../ui/Dialog.tsx";
import { TableExports } from "../../../ui/Table.tsx";
import { stepSpan } from "../../../ui/timeWords.ts";
import { type Progress, recordTable } from "../../findings/index.ts";
import { EntryDialog } from "./EntryDialog.tsx";

const TITLE = "The record";

/** A fault in the record as a whole, or in the error of counts, is shown at the last entry. */
function faultAt(step: number, last: number): string | undefined {
  const isGeneral = ["model.record", "model.countError"].includes(modelError.value?.path ?? "");
  return isGeneral && step === last ? modelError.value?.message : errorAt(`record.${step}`);
}

/** The button that was pressed goes with its entry, so the focus moves to the one that records it again. */
function removeLast() {
  edit(withoutLastEntry);
  setTimeout(() => document.querySelector<HTMLElement>(".view button.primary")?.focus());
}

export function Entries({ model, progress: { tracking, spent } }: { model: Model; progress: Progress }) {
  const data = recordTable(model, tracking, spent);
  const last = recordedSteps(model) - 1;
  const align = (column: number) => (column > 1 ? "figure" : undefined);
  const correct = (step: number) => showDialog(<EntryDialog model={model} step={step} />);
  return (
    <section class="numbers record">
      <h3>{TITLE}</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <div class="table" tabIndex={0}>
        <table aria-label={TITLE}>
          <thead>
            <tr>
              {data.columns.map((column, c) => (
                <th key={column} scope="col" class={align(c)}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {data.rows.map(([, done, ...figures], step) => (
              <Fragment key={step}>
                <tr>
                  <th scope="row">{step + 1}</th>
                  <td>
                    {done}
                    {!isLocked.value && (
                      <div class="inline interactive">
                        <button type="button" class="link" onClick={() => correct(step)}>
                          Correct {stepSpan(model, step)}
                        </button>
                        {step === last && (
                          <button type="button" class="link" onClick={removeLast}>
                            Remove {stepSpan(model, step)}
                          </button>
                        )}
                      </div>
                    )}
                  </td>
                  {figures.map((cell, c) => (
                    <td key={c} class="figure">
                      {typeof cell === "string" ? cell : cell.text}
                    </td>
                  ))}
                </tr>
                {faultAt(step, last) && (
                  <tr>
                    <td colSpan={data.columns.length}>
                      <Notice kind="error">
                        {faultAt(step, last)}{" "}
                        <button type="button" class="link" onClick={() => correct(step)}>
                          Correct it
                        </button>
                      </Notice>
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      <TableExports title={TITLE} data={() => data} />
    </section>
  );
}
