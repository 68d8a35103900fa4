/** The stage that each cell of a census names: its own words, or the class that its size is in. */
import type { Analyses } from "../../engine/client.ts";
import { readNumber } from "../../model/numbers.ts";
import { note, quote } from "../reading/found.ts";
import { wordsOf } from "../reading/units.ts";
import { isDeath } from "./stages.ts";
import { type Choice, distinct, type Table } from "./table.ts";

export const MOST_STAGES = 100;
/** In a table whose headings are not known, more whole numbers than this are likelier to be sizes than stages. */
const MOST_NUMBERED = 12;
export const SIZE_WORDS =
  /size|height|length|diam|dbh|mass|weight|area|volume|width|leaves|stems|taille|talla|tamano|gro(ss|ß)e|altura|hauteur/;
export const UNSEEN = /^([-–—]+|lost|not ?(found|seen)|unk|censored)$/i;
/** Sizes that often stand for something else. */
const CODES = [0, -9, -99, -999, -9999];

export interface Labels {
  /** It is "" where the individual was not seen. */
  at(row: number, column: number): string;
  /** The classes of size, from the smallest. */
  classes: string[];
}

function areSizes(table: Table, column: number, values: number[]): boolean {
  const heading = wordsOf(table.headings[column] ?? "");
  const isCoded =
    values.every(Number.isInteger) && distinct(values).length <= (table.isDescribed ? MOST_NUMBERED : MOST_STAGES);
  const usual = !isCoded || (SIZE_WORDS.test(heading) && !/class|stage|state/.test(heading));
  const choices: Choice[] = [
    ["stages", "Stages"],
    ["sizes", "Sizes, to be cut into classes"],
  ];
  return (
    table.assume("numbers", `The numbers in ${table.heading(column)} are`, choices, usual ? "sizes" : "stages") ===
    "sizes"
  );
}

/** The label of each size that is a code. */
function codesIn(table: Table, values: number[]): Map<number, string> {
  const choices: Choice[] = [
    ["size", "A size like any other"],
    ["dead", "It was dead"],
    ["unseen", "It was not seen"],
  ];
  return new Map(
    CODES.filter((code) => values.includes(code)).flatMap((code): [number, string][] => {
      const answer = table.ask(
        `size-${code}`,
        `A size of ${code}`,
        choices,
        `has sizes of ${code}. Say what that means.`,
      );
      return answer === "size" ? [] : [[code, answer === "dead" ? answer : ""]];
    }),
  );
}

async function askLimits(table: Table, engine: Analyses, sizes: number[]): Promise<number[]> {
  const { limits, histogram } = await engine.sizeClasses({ sizes }).catch(table.blame);
  const guess = limits.join(" ");
  const answer = table.askFor(
    {
      id: "limits",
      prompt: "Cut the sizes at",
      choices: [[guess, "Classes of about equal numbers"]],
      guess,
      entry: "limits",
      histogram,
    },
    "gives sizes, and a matrix needs classes. Say at which sizes to cut them.",
  );
  return answer
    .split(/,?[\s;]+/)
    .filter(Boolean)
    .map((text) => {
      const limit = readNumber(text);
      if (limit === undefined)
        throw table.refuse(`cannot be cut at ${quote(text)}. Give the limits as numbers, with a space between them.`);
      return limit;
    });
}

const namesOf = (limits: number[]) => [
  `Under ${limits[0]}`,
  ...limits.map((limit, k) => (k + 1 < limits.length ? `${limit} to ${limits[k + 1]}` : `${limit} and over`)),
];

/** Where no column holds fates alone, a mark for death that is not known would pass for a stage. */
function withDeaths(table: Table, labels: Labels, columns: number[]): Labels {
  if (table.has("lived", "died")) return labels;
  const all = distinct(columns.flatMap((column) => table.rows.map((row) => labels.at(row, column))));
  const marks = all.filter((label) => label && !labels.classes.includes(label));
  if (marks.length === 0 || marks.length > MOST_STAGES || marks.some(isDeath)) return labels;
  const choices: Choice[] = [
    ["absent", "By being absent"],
    ...marks.map((mark): Choice => [`=${mark}`, `As ${quote(mark)}`]),
  ];
  const answer = table.ask(
    "death",
    "The dead are marked",
    choices,
    "never says “dead”. Say how it marks those that died.",
  );
  const at = (row: number, column: number) =>
    `=${labels.at(row, column)}` === answer ? "dead" : labels.at(row, column);
  return { ...labels, at };
}

/** `starts` are the columns that hold a stage at the start of a step, and `ends` those that hold only its end. */
async function classify(table: Table, engine: Analyses, starts: number[], ends: number[]): Promise<Labels> {
  const isUnseen = (row: number, column: number) =>
    table.isMissing(row, column) || UNSEEN.test(table.text(row, column));
  const isSize = (row: number, column: number) => !isUnseen(row, column) && table.isNumber(row, column);
  const word = (row: number, column: number) => (isUnseen(row, column) ? "" : table.label(row, column));
  const valuesIn = (columns: number[]) =>
    columns.flatMap((column) => table.rows.flatMap((row) => (isSize(row, column) ? table.signed(row, column) : [])));
  const first = valuesIn(starts);
  if (distinct(first).length < 2 || !areSizes(table, starts[0] ?? 0, first)) return { at: word, classes: [] };
  const all = [...first, ...valuesIn(ends)];
  const codes = codesIn(table, all);
  const [measured = [], sizes = []] = [first, all].map((some) => some.filter((size) => !codes.has(size)));
  const limits = await askLimits(table, engine, measured);
  const { classes } = await engine.sizeClasses({ sizes, limits }).catch(table.blame);
  const names = namesOf(limits);
  const started = new Set(classes.slice(0, measured.length));
  const empty = names.find((_, k) => !started.has(k));
  if (empty) throw table.refuse(`has no individual that starts in the class ${quote(empty)}. Move or remove a limit.`);
  table.warnings.push(
    note(
      "classes",
      "A size on a limit is in the class above it. Other limits give a somewhat different λ, so try a few.",
    ),
  );
  const labels = new Map([...codes, ...sizes.map((size, k): [number, string] => [size, names[classes[k] ?? 0] ?? ""])]);
  const at = (row: number, column: number) =>
    isSize(row, column) ? (labels.get(table.signed(row, column)) ?? "") : word(row, column);
  return { at, classes: names };
}

export async function labelsOf(
  table: Table,
  engine: Analyses,
  stages: number[],
  fate?: number,
  status?: number,
): Promise<Labels> {
  const labels = await classify(table, engine, stages, fate === undefined ? [] : [fate]);
  return (fate ?? status) === undefined ? withDeaths(table, labels, stages) : labels;
}
