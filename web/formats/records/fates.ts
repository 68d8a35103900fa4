/** The fate of each individual in a census, as a stage or a death. */
import { quote } from "../reading/found.ts";
import { isDeath } from "./stages.ts";
import { type Choice, distinct, type Table } from "./table.ts";
import type { Step } from "./visits.ts";

/** A row whose fate is settled. A recruit has no stage, and one that died has no fate. */
export interface Followed {
  row: number;
  stage?: string;
  fate?: string;
  year?: string;
}

export const rowsWord = (count: number): string => `${count} ${count === 1 ? "row" : "rows"}`;

const asChoices = (names: Map<string, string>): Choice[] => [...names].map(([key, name]) => [`=${key}`, name]);

/** Settles each fate that is not a stage or a death. */
export function follow(table: Table, steps: Step[], names: Map<string, string>): Followed[] {
  const rows = steps.filter(({ stage, fate }) => !isDeath(stage) && (stage || (fate && !isDeath(fate))));
  if (rows.length < steps.length)
    table.caution(`Left out, as alive at neither census: ${rowsWord(steps.length - rows.length)}.`);
  const strange = distinct(rows.map(({ fate }) => fate)).filter((key) => !names.has(key) && !isDeath(key));
  if (names.size > 1 && rows.every(({ fate }) => /^([01]|true|false|yes|no|)$/.test(fate)) && strange.length > 0)
    throw table.unclear(
      `says in ${table.heading(rows[0]?.column ?? 0)} only whether each lived. A matrix also needs its stage at the next census.`,
    );
  if (strange.length > 12)
    throw table.unclear(
      `has ${strange.length} fates that are not stages, such as ${quote(strange.at(-1) ?? "")}. A fate is the stage at the next census, or “dead”.`,
    );
  const meanings = new Map(
    strange.map((key) => {
      const some = rows.filter(({ fate }) => fate === key);
      const where = `in ${rowsWord(some.length)}. ${table.place(some[0]?.row ?? 0, some[0]?.column ?? 0)} is the first.`;
      const choices: Choice[] = [
        ["omit", "Unknown: leave them out"],
        ["dead", "They died"],
        ["stay", "They stayed in their stage"],
        ...asChoices(names).map(([value, name]): Choice => [value, `They became ${name}`]),
      ];
      const answer = key
        ? table.ask(
            `fate-${key}`,
            `The fate ${quote(key)}`,
            choices,
            `has the fate ${quote(key)}, a stage that no individual starts in, ${where} Say what it means.`,
          )
        : table.ask(
            "unknown-fates",
            "Unknown fates",
            choices.slice(0, 2),
            `has no known fate ${where} Say whether they died.`,
          );
      if (answer === "omit")
        table.caution(`Left out, for an unknown fate: ${rowsWord(some.length)}. If they died, survival is too high.`);
      return [key, answer];
    }),
  );
  return rows.flatMap(({ row, stage, fate: end, year }) => {
    const start = stage || undefined;
    const meaning = meanings.get(end) ?? (isDeath(end) ? "dead" : `=${end}`);
    const next = meaning === "stay" ? start : meaning.startsWith("=") ? meaning.slice(1) : undefined;
    return meaning === "omit" || !(start ?? next) ? [] : [{ row, stage: start, fate: next, year }];
  });
}
