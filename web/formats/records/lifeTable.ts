/** A row for each age, with survival in one of its forms, and fecundity. */
import type { Analyses } from "../../engine/client.ts";
import type { Calls } from "../../engine/types.gen.ts";
import { sum, tidy } from "../../model/numbers.ts";
import { type Found, MAX_STAGES } from "../reading/found.ts";
import { timeIn } from "../reading/units.ts";
import { build, oneGroup, timeStepOf } from "./built.ts";
import { fills, plain } from "./columns.ts";
import type { Kind } from "./kind.ts";
import { falls, isChance, isNumeric, isYears } from "./profile.ts";
import type { Choice, Table } from "./table.ts";
import { FECUNDITY, PLACE, SURVIVAL, SURVIVAL_WORDS } from "./uses.ts";

type Request = Calls["lifeTable"]["request"];

const FORMS = ["lx", "sx", "qx", "nx"] as const;
const OPEN = /\+|[>≥]|older|over/i;

const isLifeTable = (table: Table): boolean =>
  (table.has("age") && (table.has("lx") || (table.has(...FORMS) && table.has("mx", "fx")))) ||
  (table.has("lx", "nx") && table.has("mx")) ||
  (table.has("sx", "qx") && table.headings.some((heading) => plain(heading) === "mx"));

/** The age at which each row starts, as in "2", "2–3" or "5+". Undefined if the rows are named instead. */
function agesOf(table: Table, column: number | undefined): number[] | undefined {
  if (column === undefined) return undefined;
  const ages = table.rows.map((row) => {
    if (table.isNumber(row, column)) return table.number(row, column);
    const text = table.text(row, column);
    return /^<\s*\d/.test(text)
      ? 0
      : Number(/^(?:age|[>≥]=?)?\s*(\d+(?:[.,]\d+)?)/i.exec(text)?.[1]?.replace(",", "."));
  });
  if (ages.some(Number.isNaN)) return undefined;
  const order = [...ages.keys()].sort((i, j) => (ages[i] ?? 0) - (ages[j] ?? 0));
  table.rows = order.map((i) => table.rows[i] ?? 0);
  return order.map((i) => ages[i] ?? 0);
}

interface Survival {
  column: number;
  form: Request["column"];
  values: number[];
}

/** Newborns that all live suggest that each row gives the chance of reaching its age, and not of living through it. */
function meaningOf(table: Table, given: Survival): Survival {
  const { column, form, values } = given;
  const [first = 0] = values;
  const isFalling = form === "sx" && values.every((value, i) => value <= (values[i - 1] ?? value));
  const allLive = first === Number(form === "sx");
  if (!allLive && !(isFalling && first > 1)) return given;
  const meanings: Choice[] = isFalling ? [["lx", "Those still alive at each age (lx)"]] : [];
  if (allLive)
    meanings.push(
      ["to", "For the step that ends at each age"],
      [form, `For the step that starts at each age (${form})`],
    );
  const reason = isFalling
    ? `has a column ${table.heading(column)} that starts at ${first} and only falls, as survivorship from birth does. Say what it is.`
    : `has a column ${table.heading(column)} in which none of the first age dies, as if each row gave survival to its age, and not from it. Say which it is.`;
  const meaning = table.ask("meaning", `${table.heading(column)} is`, meanings, reason);
  if (meaning === "lx") return { column, form: "lx", values };
  // No row gives the last age's own chance. It keeps that of the age before, and the user says whether any live on.
  return meaning === "to" ? { column, form, values: [...values.slice(1), ...values.slice(-1)] } : given;
}

function survivalOf(table: Table, isOpen: boolean): Survival {
  const forms = FORMS.filter((form) => table.has(form));
  const choices = forms.map((form): Choice => [form, table.heading(table.all(form)[0] ?? 0)]);
  // Only a chance can say how long an open last class lives.
  const usual = (isOpen && forms.find((form) => form === "sx" || form === "qx")) || forms[0] || "lx";
  const chosen = table.assume("survival", "Survival is read from", choices, usual);
  const role = forms.find((form) => form === chosen) ?? usual;
  const column = table.column(role) ?? 0;
  const isRate = role === "sx" || role === "qx";
  const isUnsaid = (row: number) => table.isMissing(row, column) || /^[-–—]+$/.test(table.text(row, column));
  // A table has no chance to give for its last age, nor for a closing row that nobody reaches.
  const last = table.rows.findLastIndex((row) => !isUnsaid(row));
  const values = table.rows.map((row, i) => {
    if (isRate && i > last && i >= table.rows.length - 2) return Number(role === "qx");
    return role === "nx" ? table.number(row, column) : table.rate(row, column);
  });
  return isRate ? meaningOf(table, { column, form: role, values }) : { column, form: "lx", values };
}

/** The length of a step, and the steps in each row. */
function spacing(table: Table, ages: number[] | undefined): { length: number; steps?: number[] } {
  const each: Choice = ["steps", "Each row is one step"];
  if (!ages) {
    table.ask("ages", "Its rows", [each], "does not give an age for every row. Add them, unless each row is one step.");
    return { length: 1 };
  }
  const gaps = ages.slice(1).map((age, i) => Number((age - (ages[i] ?? 0)).toPrecision(10)));
  const [length = 1] = gaps;
  if (gaps.includes(0)) throw table.refuse("has two rows that start at the same age. Give each age one row.");
  const odd = gaps.findIndex((gap) => gap !== length);
  if (odd < 0) return { length };
  const spread: Choice = ["spread", "Survival is to the next row's age, and fecundity is for each unit of age"];
  const reason = `has uneven ages: ${ages.slice(odd - 1, odd + 2).join(", ")}. A matrix needs equal steps, so say how to read them.`;
  const choices = ages.every(Number.isInteger) ? [spread, each] : [each];
  return { length: 1, steps: table.ask("ages", "Uneven ages", choices, reason) === "spread" ? gaps : undefined };
}

/** A row to put before a table that does not start with newborns, if it needs one. */
function youthOf(table: Table, { rows: [first], column }: Request, age: number, length: number, births: number) {
  const { value = 1, fecundity = 0 } = first ?? {};
  const mayBeTopRow = fills(table.headings[births] ?? "", "fx");
  if (age === 0 && fecundity === 0 && !mayBeTopRow) return undefined;
  const steps = age === 0 ? 1 : tidy(age / length);
  const choices: Choice[] = [];
  if (age > 0 && column === "lx" && value < 1 && Number.isInteger(steps))
    choices.push(["share", "Survivorship is a share of those born"]);
  if (fecundity === 0) choices.push(["newborn", "The first row is the newborns"]);
  choices.push(["recruits", "Fecundity counts the young that live to enter the first row"]);
  const reason =
    age > 0
      ? `starts at age ${age}, not at birth, so the survival of the young is not stated. Add a row for age 0, or say how to read it.`
      : fecundity > 0
        ? "has fecundity in its first row, but newborns cannot breed. Correct it, or say how to read it."
        : `has ${table.heading(births)}, which could be births per female or the top row of a Leslie matrix. Name it mx if it is births, or say how to read it.`;
  const answer = table.ask("start", "How it starts", choices, reason);
  if (answer === "newborn") return undefined;
  const allLive = { lx: value, sx: 1, qx: 0 }[column];
  return {
    name: "Newborn",
    value: answer === "share" ? 1 : allLive,
    fecundity: 0,
    steps: Math.max(1, Math.round(steps)),
  };
}

/** Whether the last row lasts until death. */
function staysOpen(table: Table, { rows, column }: Request, isOpen: boolean): boolean {
  const { name, value = 0 } = rows.at(-1) ?? {};
  if (value === Number(column === "qx")) return false;
  if (isOpen && column !== "lx") return true;
  const choices: Choice[] = [
    ["ends", "None lives beyond it"],
    ["open", `It goes on until death${column === "lx" ? ", with the survival of the age before" : ""}`],
  ];
  if (isOpen || column !== "lx")
    return (
      table.ask("end", "The last age", choices, `still has survivors after “${name}”. Say what becomes of them.`) ===
      "open"
    );
  const open = table.assume("end", "The last age", choices, "ends") === "open";
  if (!open) table.caution(`None was taken to live beyond “${name}”.`);
  return open;
}

/** No population that was studied replaces itself so many times in a lifetime, or so few. */
const REPLACEMENT = { least: 0.1, most: 10 };

/** Beside a cohort's numbers, offspring may be those of all who are alive. It gives what to divide each row's by. */
function mothersOf(table: Table, births: number): (row: number) => number {
  const [column] = table.all("nx");
  const heading = table.headings[births] ?? "";
  if (column === undefined || /\bper\b|\/|mean|average|rate/i.test(heading) || /^[mb]x$/.test(plain(heading)))
    return () => 1;
  const figure = (row: number, at: number) => (table.isNumber(row, at) ? table.number(row, at) : 0);
  const cohort = Math.max(...table.rows.map((row) => figure(row, column)));
  const ifTotal = sum(table.rows.map((row) => figure(row, births))) / cohort;
  const ifEach = sum(table.rows.map((row) => figure(row, births) * figure(row, column))) / cohort;
  const isWhole = table.rows.every((row) => Number.isInteger(figure(row, births)));
  if (ifTotal < REPLACEMENT.least || !(isWhole || ifEach > REPLACEMENT.most)) return () => 1;
  const choices: Choice[] = [
    ["total", "The total, of all who are alive at that age"],
    ["each", "For each one alive"],
  ];
  const reason = `has offspring beside the numbers alive. As totals, each newborn leaves ${Number(ifTotal.toPrecision(2))} in its life, and otherwise ${Number(ifEach.toPrecision(2))}. Say which they are.`;
  const guess = Math.abs(Math.log(ifTotal)) < Math.abs(Math.log(ifEach)) ? "total" : "each";
  if (table.ask("births", `${table.heading(births)} is`, choices, reason, guess) === "each") return () => 1;
  table.caution(
    `${table.heading(births)} was divided by ${table.heading(table.use(column))}, to give the offspring of one.`,
  );
  return (row) => figure(row, column) || 1;
}

async function readLifeTable(table: Table, engine: Analyses): Promise<Found[]> {
  const [age, births = 0] = [table.column("age", "stage"), table.column("mx", "fx")];
  table.gather([age ?? [], births, FORMS.flatMap(table.all)].flat());
  const group = oneGroup(table, age);
  if (table.rows.length > MAX_STAGES)
    throw table.refuse(`has ${table.rows.length} ages, and the limit is ${MAX_STAGES}.`);
  const ages = agesOf(table, age);
  const isActuarial =
    !table.isDescribed && table.has("qx") && table.headings.some((heading) => /^n?(ax|tx|ex)$/.test(plain(heading)));
  if (isActuarial && plain(table.headings[births] ?? "") === "mx" && table.number(table.rows[0] ?? 0, births, 0) > 0)
    throw table.refuse(
      "seems to use mx for the death rate, as actuaries do, and so has no fecundity. Put births per female there.",
    );
  const labels = table.rows.map((row, i) => (age === undefined ? String(i) : table.label(row, age)));
  const isOpen = OPEN.test(labels.at(-1) ?? "");
  const { form, values, column } = survivalOf(table, isOpen);
  const { length, steps } = spacing(table, ages);
  if (steps && form !== "lx" && timeIn(table.withUnit(column)))
    throw table.refuse(
      `has uneven ages, but ${table.heading(column)} is not survival to the next row's age. Give each age a row.`,
    );
  const mothers = mothersOf(table, births);
  const rows = table.rows.map((row, i) => ({
    name: /^[\d<>≥]/.test(labels[i] ?? "") ? `Age ${labels[i]}` : labels[i],
    value: values[i] ?? 0,
    fecundity:
      form === "lx" && values[i] === 0 && table.isMissing(row, births) ? 0 : table.rate(row, births, 0) / mothers(row),
    steps: steps?.[i],
  }));
  const request: Request = { column: form, rows };
  const youth = youthOf(table, request, ages?.[0] ?? 0, length, births);
  const open = staysOpen(table, request, isOpen);
  const { stages, warnings } = await engine
    .lifeTable({ column: form, rows: youth ? [youth, ...rows] : rows, open })
    .catch(table.blame);
  table.warnings.push(...warnings);
  if (youth?.value !== undefined && stages[0]?.survival === 1)
    table.caution("Newborns were given a survival of 1, since the fecundity already allows for their deaths.");
  else
    table.caution(
      `${table.heading(births)} was taken as newborn females per female. Halve it if it counts both sexes.`,
    );
  const timeStep = timeStepOf(table, age, form === "lx" ? [births] : [births, column], length);
  if (length !== 1)
    table.caution(
      `The ages are ${length} apart, so λ and the fecundity are for a step of ${length} ${timeStep?.unit}s.`,
    );
  return build(table, engine, stages, { group, timeStep });
}

export const lifeTable: Kind = {
  id: "life",
  noun: "life table",
  shape: "a row for each age",
  uses: [
    {
      role: "age",
      label: "Age",
      words: /\bage|alter|edad|idade|\beta\b|leeftijd|alder|wiek/,
      allows: (column) => !isYears(column),
      suggests: ({ numbers: [first = 9, second = 0, third] }) =>
        first <= 1 && second > first && third === 2 * second - first,
    },
    {
      role: "lx",
      slot: "survival",
      label: "Share still alive (lx)",
      words: SURVIVAL_WORDS,
      allows: (column) => falls(column) && column.numbers[0] === 1,
      suggests: isChance,
    },
    { ...SURVIVAL, label: "Survival to next age (sx)" },
    {
      role: "nx",
      slot: "survival",
      label: "Number still alive",
      words: /aliv|living|surviv|count|number|^n$|viv[ao]/,
      allows: (column) => isNumeric(column) && !isChance(column) && !column.isYesNo,
      suggests: falls,
    },
    {
      role: "qx",
      slot: "survival",
      label: "Chance of dying (qx)",
      words: /mort|death|dying|sterb/,
      allows: isChance,
    },
    FECUNDITY,
    PLACE,
  ],
  recognises: isLifeTable,
  lacks: (table) => (!table.has(...FORMS) ? "survival" : table.has("mx", "fx") ? undefined : "fecundity"),
  read: readLifeTable,
};
