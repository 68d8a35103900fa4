/** What may change a decision, with its cure where one press is enough. */

import type { Warning } from "../../engine/types.gen.ts";
import { changeAction } from "../../model/actionEdits.ts";
import { withBothSides } from "../../model/aimTarget.ts";
import { problemOf, restate } from "../../model/problem.ts";
import { compound } from "../../model/scarcity.ts";
import { followsSeries } from "../../model/series.ts";
import { backToProblem } from "../../state/commands.ts";
import { edit, model } from "../../state/document.ts";
import { usualGrowth } from "../../state/validation.ts";
import { Fold, Notice } from "../../ui/controls.tsx";
import { duration, list } from "../../ui/format.ts";
import { showHistory } from "../builder/index.ts";

type Cure = [label: string, apply: () => void];

/** One that the page raises may bring its own cure. */
export type Caution = Warning & { cure?: Cure };

export const caution = (code: string, message: string, cure?: Cure): Caution => ({
  severity: "caution",
  path: "",
  code,
  message,
  cure,
});

/** Two analyses of one model may raise one caution with different figures. */
const gist = ({ code, path, message }: Warning) => `${code} ${path} ${message.replace(/\d[\d.,]*/g, "")}`;

/** The cautions among some warnings, from the weightiest, less those that have been given already. */
export const cautionsIn = (warnings: Warning[], given: Warning[] = []): Warning[] =>
  byWeight(warnings).filter(
    (warning) =>
      warning.severity === "caution" &&
      !given.some((other) => other.message === warning.message || gist(other) === gist(warning)),
  );

/** Says which answer some cautions belong to, where they could be taken for the headline's. */
export const about = (subject: string, cautions: Warning[]): Warning[] =>
  cautions.map((caution) => ({ ...caution, message: `${subject}: ${caution.message}` }));

/** Each of these opens the series, where the question is asked. */
const SERIES_CURES: Record<string, string> = {
  "odd-count": "Look at that count",
  "beyond-counts": "Give their growth when few",
  "growth-changed": "See the counts",
  crowded: "See the counts",
};

function cures({ code, path, cure }: Caution): Cure[] {
  if (cure) return [cure];
  const [, action] = /^model\.actions\.(\d+)\./.exec(path) ?? [];
  if (code === "adds-to-bound" && action)
    return [["Let each act on what the last left", () => edit((m) => compound(m, Number(action)))]];
  if (code === "part-individuals" && action)
    return [["Plan in whole numbers", () => edit((m) => changeAction(m, Number(action), { whole: true }))]];
  if (path.startsWith("model.history") && followsSeries(model.value) && SERIES_CURES[code])
    return [[SERIES_CURES[code], () => showHistory(code === "beyond-counts")]];
  if (code === "takes-all")
    return [["Give a floor", () => document.querySelector<HTMLElement>('[aria-label="Least count"]')?.focus()]];
  if (code === "far-fewer")
    return [["Give the least as well", () => edit((m) => restate(m, withBothSides(m, problemOf(m), usualGrowth())))]];
  if (code === "census-unknown")
    return (["before", "after"] as const).map((census) => [
      `I count ${census} breeding`,
      () => edit((m) => ({ ...m, census })),
    ]);
  if (code !== "unlike-prices") return [];
  return [[`Compare prices over ${duration(problemOf(model.value).years, model.value)}`, backToProblem]];
}

/** The cautions that could reverse the advice, from the weightiest. A fold that hides one still names it. */
const WEIGHTY: Record<string, string> = {
  "count-as-lambda": "the target may be a head-count",
  "odd-count": "a count is out of line",
  "beyond-counts": "the counts cannot show this",
  "growth-changed": "growth has changed",
  "fraction-regrows": "a fraction grows back",
  "aim-slipped": "the aim is out of reach",
  "yearly-limit": "the yearly limit hides a better plan",
  restocking: "some are removed while others are released",
  "few-futures": "there are few futures",
  "left-out": "a row is left out",
  "far-fewer": "far fewer are left",
  "most-at-once": "most are taken at once",
  "too-few": "more are paid for than are expected",
  "adds-to-bound": "a rate reaches its limit",
  "part-individuals": "numbers are rounded",
  "whole-ignored": "whole units are split",
  "end-game": "the work is left late",
};

function byWeight(warnings: Warning[]): Warning[] {
  const codes = Object.keys(WEIGHTY);
  const rank = ({ code }: Warning) => (codes.includes(code) ? codes.indexOf(code) : codes.length);
  return warnings.toSorted((p, q) => rank(p) - rank(q));
}

function foldedInWords(cautions: Warning[]): string {
  const named = [...new Set(cautions.flatMap(({ code }) => WEIGHTY[code] ?? []))];
  return `${cautions.length} more caution${cautions.length > 1 ? "s" : ""}${named.length > 0 ? `: ${list(named)}` : ""}`;
}

/** Only the first is shown, and the rest are folded within it. */
export function Cautions({ cautions: [first, ...rest] }: { cautions: Warning[] }) {
  const told = (caution: Warning) => (
    <>
      {caution.message}{" "}
      {cures(caution).map(([label, apply]) => (
        <button key={label} type="button" class="link cure interactive" onClick={apply}>
          {label}
        </button>
      ))}
    </>
  );
  if (!first) return null;
  return (
    <Notice kind="caution">
      {told(first)}
      {rest.length > 0 && (
        <Fold summary={foldedInWords(rest)}>
          {rest.map((other) => (
            <p key={other.message}>{told(other)}</p>
          ))}
        </Fold>
      )}
    </Notice>
  );
}
