/** What may change a decision, with its cure where one press is enough. */

import type { Warning } from "../../engine/types.gen.ts";
import { problemOf } from "../../model/problem.ts";
import { compound } from "../../model/scarcity.ts";
import { backToProblem } from "../../state/commands.ts";
import { edit, model } from "../../state/document.ts";
import { showView } from "../../state/panes.ts";
import { presentation } from "../../state/presentation.ts";
import { Notice } from "../../ui/controls.tsx";
import { duration } from "../../ui/format.ts";

/** Two analyses of one model may raise one caution with different figures. */
const gist = ({ code, path, message }: Warning) => `${code} ${path} ${message.replace(/\d[\d.,]*/g, "")}`;

/** The cautions among some warnings, less those that have been given already. */
export const cautionsIn = (warnings: Warning[], given: Warning[] = []): Warning[] =>
  warnings.filter(
    (warning) =>
      warning.severity === "caution" &&
      !given.some((other) => other.message === warning.message || gist(other) === gist(warning)),
  );

/** Says which answer some cautions belong to, where they could be taken for the headline's. */
export const about = (subject: string, cautions: Warning[]): Warning[] =>
  cautions.map((caution) => ({ ...caution, message: `${subject}: ${caution.message}` }));

function cures({ code, path }: Warning): [label: string, apply: () => void][] {
  const [, action] = /^model\.actions\.(\d+)\.returns$/.exec(path) ?? [];
  if (code === "adds-to-bound" && action)
    return [["Let each act on what the last left", () => edit((m) => compound(m, Number(action)))]];
  if (code === "census-unknown")
    return (["before", "after"] as const).map((census) => [
      `I count ${census} breeding`,
      () => edit((m) => ({ ...m, census })),
    ]);
  if (code === "unpriced" && presentation.value.views?.includes("decision") !== false)
    return [["Go to Decision", () => showView("decision")]];
  if (code !== "unlike-prices") return [];
  return [[`Compare prices over ${duration(problemOf(model.value).years, model.value)}`, backToProblem]];
}

export function Cautions({ cautions }: { cautions: Warning[] }) {
  return (
    <>
      {cautions.map((caution) => (
        <Notice key={caution.message} kind="caution">
          {caution.message}{" "}
          {cures(caution).map(([label, apply]) => (
            <button key={label} type="button" class="link cure interactive" onClick={apply}>
              {label}
            </button>
          ))}
        </Notice>
      ))}
    </>
  );
}
