/** The matrices found in a file, as the models that they could be. The likeliest comes first. */
import type { Cell } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { caution, type Found, quote } from "./found.ts";

/** One matrix, or with `members` a set of observations. */
export interface Candidate extends Found {
  members?: Found[];
}

const DERIVED =
  /sensitiv|elasticit|\b(sd|se|cv|sds|std|var)\b|st\.? ?dev|deviation|error|variance|lower|upper|counts?\b|sample/i;
const MEAN = /\b(mean|average|pooled)\b/i;
const PARTS = {
  whole: /^(mat)?[_. ]?a([_. ]?mat(rix)?)?$/i,
  survival: /^(mat)?[_. ]?([utp]|survival|transitions?)([_. ]?mat(rix)?)?$/i,
  births: /^(mat)?[_. ]?([fc]|fecundity|fertility|clonal)([_. ]?mat(rix)?)?$/i,
};

export function addParts(parts: Cell[][][]): Cell[][] {
  const add = (a: Cell, b: Cell): Cell => {
    if (a === "" || b === "") return "";
    if (a === 0 || b === 0) return a === 0 ? b : a;
    return typeof a === "number" && typeof b === "number" ? tidy(a + b) : `${a}+${b}`;
  };
  return parts.reduce((total, part) => total.map((cells, i) => cells.map((cell, j) => add(cell, part[i]?.[j] ?? 0))));
}

const allRates = (some: Found[]) => [
  ...new Map(some.flatMap(({ parameters = [] }) => parameters.map((rate) => [rate.name, rate]))).values(),
];

type Part = keyof typeof PARTS;

const partNamed = (text: string) => (Object.keys(PARTS) as Part[]).find((part) => PARTS[part].test(text));

export const namesPart = (text: string): boolean => partNamed(text) !== undefined;

/** Matrices titled as survival and fecundity are the parts of one. */
function fromParts(same: Found[], words = (one: Found): string[] => one.title.split(": ")): Candidate | undefined {
  const titled = (pattern: RegExp) => same.filter((one) => words(one).some((word) => pattern.test(word)));
  const [[whole], survival, births] = [titled(PARTS.whole), titled(PARTS.survival), titled(PARTS.births)];
  const [base] = survival;
  if (!base || survival.length > 1 || births.length === 0) return undefined;
  const parts = [base, ...births];
  const title = parts.map((part) => part.title).join(" + ");
  const parameters = allRates(same);
  return {
    ...(whole ?? { ...base, title, matrix: addParts(parts.map(({ matrix }) => matrix)) }),
    fecundity: addParts(births.map(({ matrix }) => matrix)),
    parameters: parameters.length > 0 ? parameters : undefined,
    fault: [whole, ...parts].find((part) => part?.fault)?.fault,
    warnings: [
      ...(whole ?? base).warnings,
      caution("guessed-parts", `${title} were taken as the survival and fecundity parts of one matrix.`),
    ],
  };
}

/** A title such as "matU 2019", "2019: F" or "U_wet", as the word for its part and the rest. */
function splitTitle(title: string): { word: string; label: string } | undefined {
  const words = title
    .replace(/\b(mat)[_. ]([a-z])(?![a-z])/gi, "$1$2")
    .split(/[\s_.:,()-]+|(?<=^\p{L}+)(?=\d)/u)
    .filter((word) => word && !/^mat(rix)?$/i.test(word));
  // In "Site A: matU" the longer word is the part.
  const [word] = words
    .filter(namesPart)
    .reverse()
    .sort((p, q) => q.length - p.length);
  return word ? { word, label: words.toSpliced(words.lastIndexOf(word), 1).join(" ") } : undefined;
}

/** Joins the parts of each year or site, if several have them. T and C alone may be a treatment and its control. */
function joinEach(same: Found[]): Found[] | undefined {
  const titles = new Map(same.map((one) => [one, splitTitle(one.title)]));
  const word = (one: Found) => titles.get(one)?.word ?? "";
  const joined = new Map<Found, Found>();
  for (const label of new Set([...titles.values()].flatMap((title) => title?.label ?? []))) {
    const parts = same.filter((one) => titles.get(one)?.label === label);
    const whole = parts.some((one) => partNamed(word(one)) === "births" && !/^c$/i.test(word(one)))
      ? fromParts(parts, (one) => [word(one)])
      : undefined;
    if (!whole) continue;
    const warnings = [
      ...whole.warnings.filter(({ code }) => code !== "guessed-parts"),
      caution("guessed-parts", "Matrices titled as survival and fecundity were joined, for each year or site."),
    ];
    const one = { ...whole, title: label, warnings };
    for (const part of parts) joined.set(part, one);
  }
  return new Set(joined.values()).size > 1 ? [...new Set(same.map((one) => joined.get(one) ?? one))] : undefined;
}

function asSet(same: Found[]): Candidate | undefined {
  const means = same.filter(({ title }) => MEAN.test(title));
  const members = same.filter((one) => !DERIVED.test(one.title) && !(means.length === 1 && means[0] === one));
  const omitted = same.filter((one) => !members.includes(one)).map(({ title }) => quote(title));
  const [first] = members;
  if (!first || members.length < 2) return undefined;
  const parameters = allRates(members);
  const warnings = [
    ...new Map(members.flatMap((member) => member.warnings).map((warning) => [warning.message, warning])).values(),
  ];
  if (omitted.length > 0)
    warnings.push(caution("guessed-set", `Left out, as not being observations: ${omitted.join(", ")}.`));
  if (means.length > 1)
    warnings.push(
      caution(
        "guessed-set",
        `${means.length} of the matrices seem to be means of others. Remove them so that nothing counts twice.`,
      ),
    );
  return {
    ...first,
    title: `${first.group ? `${first.group}: all` : "All"} ${members.length} matrices, as observations`,
    members,
    parameters: parameters.length > 0 ? parameters : undefined,
    fault: members.find(({ fault }) => fault)?.fault,
    warnings: [
      ...warnings,
      caution(
        "guessed-set",
        `The ${members.length} matrices were taken as observations of one population, and the model's matrix is their mean.`,
      ),
    ],
  };
}

export function candidates(found: Found[]): Candidate[] {
  const groups = new Map<string, Found[]>();
  for (const one of found) {
    const key = JSON.stringify([one.group, one.matrix.length, one.stages]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(one);
  }
  const likelihood = ({ title, certain, matrix, group }: Found) =>
    (DERIVED.test(title) ? -1e4 : 0) + (certain ? 1e3 : 0) + (group ? 0 : matrix.length);
  const ranked = [...groups.values()]
    .map((same) => same.toSorted((p, q) => likelihood(q) - likelihood(p)))
    .sort(([p], [q]) => (p && q ? likelihood(q) - likelihood(p) : 0));
  const readings = (same: Found[]): Candidate[] => {
    const joined = joinEach(same);
    const likeliest = joined ? asSet(joined) : (fromParts(same) ?? asSet(same));
    return [...new Set([likeliest ?? [], joined ?? [], same].flat())];
  };
  return ranked.flatMap(readings);
}

/** Life cycles have fecundity along the first row and growth below the diagonal, and survival that sums to 1 at most. */
export function looksTransposed(matrix: Cell[][]): boolean {
  const at = (flipped: boolean, i: number, j: number) => (flipped ? matrix[j]?.[i] : matrix[i]?.[j]) ?? 0;
  const total = (term: (k: number) => number) => matrix.reduce((sum, _, k) => sum + term(k), 0);
  const pattern = (flipped: boolean) =>
    total((k) => Number(k > 1 && at(flipped, 0, k) !== 0) + Number(k > 1 && at(flipped, k, k - 1) !== 0));
  const excess = (flipped: boolean) =>
    total((j) => Math.max(0, total((i) => (i > 0 ? Number(at(flipped, i, j)) || 0 : 0)) - 1.02));
  return (
    (excess(false) > 0 && excess(true) < excess(false) / 2) ||
    (pattern(true) > pattern(false) && excess(true) <= excess(false))
  );
}
