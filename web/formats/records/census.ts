/** A row for each individual over one step: its stage, its fate and its offspring. */
import type { Analyses } from "../../engine/client.ts";
import type { Calls } from "../../engine/types.gen.ts";
import { type Found, quote, refuse } from "../reading/found.ts";
import { byFlow, byNumber, isDeath, keyOf, naturally, spellings, youngest } from "./stages.ts";
import { type Choice, distinct, type Table } from "./table.ts";
import { labelIn, pairVisits, type Step } from "./visits.ts";

type Individual = Calls["tally"]["request"]["records"][number];

/** A row whose fate is settled. A recruit has no stage, and one that died has no fate. */
interface Followed {
  row: number;
  stage?: string;
  fate?: string;
  year?: string;
}

const MOST_STAGES = 100;

export const isCensus = (table: Table): boolean =>
  (table.has("stage") && table.has("fate")) ||
  (table.has("stage") && table.has("id") && table.has("year") && !table.has("sx")) ||
  (table.has("from") && table.has("to") && table.has("offspring", "count"));

const rowsWord = (count: number) => `${count} ${count === 1 ? "row" : "rows"}`;

const asChoices = (names: Map<string, string>): Choice[] => [...names].map(([key, name]) => [`=${key}`, name]);

/** Settles each fate that is not a stage or a death. */
function follow(table: Table, steps: Step[], column: number, names: Map<string, string>): Followed[] {
  const rows = steps.filter(({ stage, fate }) => !isDeath(stage) && (stage || (fate && !isDeath(fate))));
  if (rows.length < steps.length)
    table.caution(`Left out, as alive at neither census: ${rowsWord(steps.length - rows.length)}.`);
  const strange = distinct(rows.map(({ fate }) => fate)).filter((key) => !names.has(key) && !isDeath(key));
  if (names.size > 1 && rows.every(({ fate }) => /^([01]|true|false|yes|no|)$/.test(fate)) && strange.length > 0)
    throw table.refuse(
      `says in ${table.heading(column)} only whether each lived. Give its stage at the next census, or “dead”.`,
    );
  if (strange.length > 12)
    throw table.refuse(
      `has ${strange.length} fates that are not stages, such as ${quote(strange.at(-1) ?? "")}. A fate is the stage at the next census, or “dead”.`,
    );
  const meanings = new Map(
    strange.map((key) => {
      const some = rows.filter(({ fate }) => fate === key);
      const where = `in ${rowsWord(some.length)}. ${table.place(some[0]?.row ?? 0, column)} is the first.`;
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

/** The columns of offspring. As in popbio, one that is named after a stage holds those that enter it. */
function offspringColumns(table: Table, names: Map<string, string>): { column: number; enters?: string }[] {
  const named = table.unused().flatMap((column) => {
    const enters = keyOf(table.headings[column] ?? "");
    return names.has(enters) ? [{ column: table.use(column), enters }] : [];
  });
  if (named.length > 0) return named;
  const column = table.column("offspring");
  if (column !== undefined) return [{ column }];
  const taken = [...table.all("id"), ...table.all("count")];
  const others = table
    .unused()
    .filter((other) => !taken.includes(other) && table.rows.some((row) => table.isNumber(row, other)));
  const answer = table.ask(
    "offspring",
    "Offspring are in",
    [
      ...others.map((other): Choice => [String(other), table.heading(other)]),
      ["none", "No column: read survival alone"],
    ],
    "has no column named offspring. Say which holds the young that each individual adds to the next census.",
  );
  if (answer === "none") table.caution("The matrix has no reproduction yet, so its λ is too low. Enter the fecundity.");
  return answer === "none" ? [] : [{ column: table.use(Number(answer)) }];
}

/** The stages in order of life, and the one that offspring enter. */
function order(table: Table, names: Map<string, string>, followed: Followed[], needsEntry: boolean) {
  const listed = [...names.keys()];
  const moves = followed.flatMap(({ stage, fate }): [string, string][] =>
    stage && fate && stage !== fate ? [[stage, fate]] : [],
  );
  const [numbered, named] = [byNumber(listed), youngest(listed)];
  const keys = numbered ?? byFlow(listed, moves, named);
  const [first = ""] = keys;
  if (!needsEntry) return { keys, entry: first };
  const unentered = listed.filter((key) => !moves.some(([, to]) => to === key));
  const isClear = numbered || named || first === listed[0] || String(unentered) === first;
  const choices = keys.map((key): Choice => [key, names.get(key) ?? key]);
  const entry = isClear
    ? table.assume("entry", "Offspring enter", choices, first)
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
  return { keys, entry };
}

/** Recruits are either among the offspring already, or are all that came of them. */
function withRecruits(table: Table, followed: Followed[], canShare: boolean): Followed[] {
  const parents = followed.filter(({ stage }) => stage);
  if (parents.length === followed.length) return followed;
  const choices: Choice[] = [["omit", "Leave them out"]];
  if (canShare) choices.push(["share", "They are the true recruits: share them out in proportion to offspring"]);
  const reason = `has no earlier stage in ${rowsWord(followed.length - parents.length)}, as for new recruits. Leave them out if they are counted as offspring already.`;
  return table.ask("recruits", "Rows with no earlier stage", choices, reason) === "share" ? followed : parents;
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

function uncountedAreZero(table: Table, followed: Followed[], columns: number[]): boolean {
  const gaps = followed.filter(({ row, stage }) => stage && columns.some((column) => table.isMissing(row, column)));
  const choices: Choice[] = [
    ["zero", "They had none"],
    ["omit", "Not counted: use the mean of their stage"],
  ];
  const reason = `gives no number of offspring in ${rowsWord(gaps.length)}, from line ${(gaps[0]?.row ?? 0) + 1}. Say what that means.`;
  return gaps.length === 0 || table.ask("uncounted", "Missing offspring", choices, reason) === "zero";
}

export async function readCensus(table: Table, engine: Analyses): Promise<Found[]> {
  table.noun = "table of census records";
  const [stage = 0, fate, year] = [table.column("stage", "from"), table.column("fate", "to"), table.column("year")];
  table.gather([stage, fate ?? year ?? 0, ...table.all("offspring"), ...table.all("count")]);
  for (const column of table.all("place").filter((one) => !/plot/i.test(table.headings[one] ?? "")))
    if (table.varies(column)) table.chooseAmong(column, [["all", "All together"]]);
  const steps =
    fate === undefined
      ? pairVisits(table, stage, year ?? 0)
      : table.rows.map((row) => ({ row, stage: labelIn(table, row, stage), fate: labelIn(table, row, fate) }));
  const starts = steps.filter((step) => step.stage && !isDeath(step.stage));
  const names = spellings(starts.map(({ row }) => table.text(row, stage)));
  if (names.size === 0 || names.size > MOST_STAGES)
    throw table.refuse(
      `names ${names.size} stages in ${table.heading(stage)}. Group the individuals into 1 to ${MOST_STAGES} classes.`,
    );
  const everyone = follow(table, steps, fate ?? stage, names);
  if (everyone.every((one) => one.fate))
    table.ask(
      "deaths",
      "Deaths",
      [["none", "None died"]],
      "records no deaths. If those that died were left out, add them with the fate “dead”.",
    );
  const births = offspringColumns(table, names);
  const followed = withRecruits(table, everyone, births.length > 0);
  const count = countColumn(table, births.length > 0);
  const columns = births.map(({ column }) => column);
  const blankIsZero = uncountedAreZero(table, followed, columns);
  const { keys, entry } = order(
    table,
    names,
    followed,
    births.some(({ enters }) => !enters) && followed.every((one) => one.stage),
  );
  const offspringIn = (row: number) => {
    if (!blankIsZero && columns.some((column) => table.isMissing(row, column))) return undefined;
    return keys.map((key) => {
      const column = births.find(({ enters = entry }) => enters === key)?.column;
      return column === undefined || table.isMissing(row, column) ? 0 : table.number(row, column);
    });
  };
  // Rows that are alike cross to the engine once.
  const alike = new Map<string, Individual>();
  for (const { row, stage: start, fate: end, year: started } of followed) {
    if (year !== undefined && table.isMissing(row, year))
      throw refuse(`${table.place(row, year)} gives no year for its census record. Fill it in.`);
    const record = {
      stage: start === undefined ? start : keys.indexOf(start),
      fate: end === undefined ? end : keys.indexOf(end),
      offspring: start === undefined ? start : offspringIn(row),
      year: year === undefined ? year : (started ?? table.text(row, year)),
    };
    const [key, many] = [JSON.stringify(record), count === undefined ? 1 : table.number(row, count)];
    if (!Number.isInteger(many))
      throw refuse(
        `${table.place(row, count ?? 0)} is not a whole number of individuals. If it is a rate, name the column value.`,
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
