/** Individuals followed from one census to the next: their stages or sizes, their fates and their offspring. */
import type { Analyses } from "../../engine/client.ts";
import type { Calls } from "../../engine/types.gen.ts";
import { type Found, quote, refuse } from "../reading/found.ts";
import { CENSUS_USES } from "./censusUses.ts";
import { type Followed, follow } from "./fates.ts";
import type { Kind } from "./kind.ts";
import { areRecruitsShared, breedersOf, broodsFor, broodsOf, uncountedAreZero } from "./offspring.ts";
import { profileOf } from "./profile.ts";
import { labelsOf, MOST_STAGES } from "./sizes.ts";
import { byFlow, byNumber, isDeath, keyOf, naturally, spellings, youngest } from "./stages.ts";
import type { Choice, Table } from "./table.ts";
import { acrossColumns, pairVisits, type Step, statusOf, withFates } from "./visits.ts";

type Individual = Calls["tally"]["request"]["records"][number];

const isCensus = (table: Table): boolean =>
  (table.has("stage") && table.has("fate")) ||
  (table.has("stage") && table.has("id") && table.has("year") && !table.has("sx")) ||
  (table.has("from") && table.has("to") && table.has("offspring", "count"));

/** Whether there is a column for each census. */
const isWide = (table: Table) => !table.has("stage", "from") && table.all("yearly").length > 1;

/** Takes the table's rows in whichever of the three layouts they are. */
async function stepsIn(table: Table, engine: Analyses): Promise<{ steps: Step[]; classes: string[]; year?: number }> {
  const wide = isWide(table);
  const stages = wide ? table.all("yearly").map((column) => table.use(column)) : [table.column("stage", "from") ?? 0];
  const [stage = 0] = stages;
  const [fate, year] = wide ? [] : [table.column("fate", "to"), table.column("year")];
  table.gather([...stages, fate ?? year ?? [], ...table.all("offspring"), ...table.all("count")].flat());
  const status = statusOf(table);
  // Deaths that are not among the fates may be in a column of yes and no, which only the user can vouch for.
  const hasDeaths = table.rows.some((row) => isDeath(table.text(row, status ?? fate ?? stage)));
  if (
    !table.isDescribed &&
    !hasDeaths &&
    table.unused().some((column) => !table.all("offspring").includes(column) && profileOf(table, column).isYesNo)
  )
    throw table.unclear("names no deaths among its stages, but has a column of yes and no that may hold them.");
  for (const column of table.all("place").filter((one) => !/plot/i.test(table.headings[one] ?? "")))
    if (table.varies(column)) table.chooseAmong(column, [["all", "All together"]]);
  const labels = await labelsOf(table, engine, stages, fate, status);
  const { classes } = labels;
  if (wide) return { steps: acrossColumns(table, labels), classes };
  const steps =
    fate === undefined ? pairVisits(table, labels, stage, year ?? 0) : withFates(table, labels, stage, fate);
  return { steps, classes, year };
}

/** The stages in order of life, and whether the records show which is the first. */
function order(names: Map<string, string>, followed: Followed[], classes: string[]) {
  const listed = [...names.keys()];
  const moves = followed.flatMap(({ stage, fate }): [string, string][] =>
    stage && fate && stage !== fate ? [[stage, fate]] : [],
  );
  const named = youngest(listed);
  const sized = classes.map(keyOf).filter((key) => names.has(key));
  const numbered = sized.length > 0 ? [...new Set([named ?? [], sized, listed].flat())] : byNumber(listed);
  const keys = numbered ?? byFlow(listed, moves, named);
  const unentered = listed.filter((key) => !moves.some(([, to]) => to === key));
  return {
    keys,
    unentered,
    isClear: Boolean(numbered || named) || keys[0] === listed[0] || String(unentered) === keys[0],
  };
}

/** The stage that offspring enter. */
function entryOf(
  table: Table,
  names: Map<string, string>,
  { keys, unentered, isClear }: ReturnType<typeof order>,
): string {
  const choices = keys.map((key): Choice => [key, names.get(key) ?? key]);
  const entry = isClear
    ? table.assume("entry", "Offspring enter", choices, keys[0] ?? "")
    : table.ask(
        "entry",
        "Offspring enter",
        choices,
        "does not show which stage is the first. Say which one offspring enter.",
      );
  table.caution(
    `Offspring were taken to be alive at the next census, in ${quote(names.get(entry) ?? entry)}, and of the sex that the records follow.`,
  );
  for (const key of unentered.filter((one) => one !== entry))
    table.caution(`Nothing enters ${quote(names.get(key) ?? key)} from another stage. Check its spelling.`);
  return entry;
}

/** The column, if any, that says how many individuals a row stands for. */
function countColumn(table: Table, hasOffspring: boolean): number | undefined {
  const [column] = table.all("count").filter((one) => table.unused().includes(one));
  if (column === undefined) return undefined;
  const choices: Choice[] = [
    ["count", "How many had this record, with offspring given for each"],
    ["other", "Something else: each row is one individual"],
  ];
  const reason = `has a column ${table.heading(column)}. Say whether a row stands for that many individuals.`;
  return !hasOffspring || table.ask("count", `${table.heading(column)} is`, choices, reason) === "count"
    ? table.use(column)
    : undefined;
}

async function readCensus(table: Table, engine: Analyses): Promise<Found[]> {
  const { steps, classes, year } = await stepsIn(table, engine);
  const names = spellings(steps.map(({ stage }) => stage).filter((stage) => stage && !isDeath(stage)));
  if (names.size === 0 || names.size > MOST_STAGES)
    throw table.unclear(`names ${names.size} stages, and a census may have from 1 to ${MOST_STAGES}.`);
  const everyone = follow(
    table,
    steps.map((step) => ({ ...step, stage: keyOf(step.stage), fate: keyOf(step.fate) })),
    names,
  );
  if (everyone.every((one) => one.fate))
    table.ask(
      "deaths",
      "Deaths",
      [["none", "None died"]],
      "records no deaths. If those that died were left out, add them with the fate “dead”.",
    );
  const ordered = order(names, everyone, classes);
  const { keys } = ordered;
  const parents = everyone.filter(({ stage }) => stage);
  const recruits = everyone.length - parents.length;
  const broods = broodsOf(table, names, isWide(table));
  const breeders = broods.length > 0 ? [] : breedersOf(table, names, keys, recruits > 0);
  const isShared = broods.length > 0 ? recruits > 0 && areRecruitsShared(table, recruits) : breeders.length > 0;
  const followed = isShared ? everyone : parents;
  const count = countColumn(table, broods.length > 0);
  const blankIsZero = uncountedAreZero(table, followed, broods);
  const entry = !isShared && broods.some(({ enters }) => !enters) ? entryOf(table, names, ordered) : keys[0];
  const offspringOf = (one: Followed) => {
    if (breeders.length > 0) return [Number(breeders.includes(one.stage ?? ""))];
    const own = broodsFor(broods, one);
    if (!blankIsZero && own.some(({ column }) => table.isMissing(one.row, column))) return undefined;
    return keys.map((key) => {
      const column = own.find(({ enters = entry }) => enters === key)?.column;
      return column === undefined || table.isMissing(one.row, column) ? 0 : table.rate(one.row, column);
    });
  };
  // Rows that are alike cross to the engine once.
  const alike = new Map<string, Individual>();
  for (const one of followed) {
    const { row, stage: start, fate: end } = one;
    if (year !== undefined && table.isMissing(row, year))
      throw refuse(`${table.place(row, year)} gives no year for its census record. Fill it in.`);
    const record = {
      stage: start === undefined ? start : keys.indexOf(start),
      fate: end === undefined ? end : keys.indexOf(end),
      offspring: start === undefined ? start : offspringOf(one),
      year: one.year ?? (year === undefined ? year : table.text(row, year)),
    };
    const [key, many] = [JSON.stringify(record), count === undefined ? 1 : table.number(row, count)];
    if (!Number.isInteger(many))
      throw table.unclear(
        `has ${quote(table.text(row, count ?? 0))} in line ${row + 1}, which is not a whole number of individuals.`,
      );
    alike.set(key, { ...record, count: (alike.get(key)?.count ?? 0) + many });
  }
  const records = [...alike.values()].sort((a, b) => naturally(a.year ?? "", b.year ?? ""));
  const { model, warnings } = await engine
    .tally({ stages: keys.map((key) => names.get(key) ?? key), records })
    .catch(table.blame);
  const { matrix, fecundity, stages, sampleSizes, birthSampleSizes, observations } = model;
  if (observations)
    table.caution(
      `The matrix pools all records, and each of the ${observations.length} years is kept as an observation.`,
    );
  const title = [table.title, "census records"].filter(Boolean).join(": ");
  const more = { sampleSizes, birthSampleSizes, observations, notes: "Estimated from census records." };
  return [
    { title, group: title, matrix, fecundity, stages, more, warnings: [...warnings, ...table.report()], certain: true },
  ];
}

export const census: Kind = {
  id: "records",
  noun: "table of census records",
  shape: "individuals",
  uses: CENSUS_USES,
  recognises: isCensus,
  lacks(table) {
    if (isWide(table)) return undefined;
    if (!table.has("stage", "from")) return "stages or sizes";
    return table.has("fate", "to") || (table.has("id") && table.has("year"))
      ? undefined
      : "fates (the stage or size at the next census, or else a tag and a year)";
  },
  read: readCensus,
};
