/** Survival and fecundity matrices, joined where their titles and their numbers both show them to be parts. */
import type { Cell } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { allRates, allWarnings, caution, type Found } from "./found.ts";
import { agree, couldBeSurvival, fitsWithin, isBirthsAlone, isStripped } from "./shapes.ts";

const PARTS = {
  whole: /^(mat)?[_. ]?a([_. ]?mat(rix)?)?$/i,
  survival: /^(mat)?[_. ]?([utps]|surv(ival)?|transitions?)([_. ]?mat(rix)?)?$/i,
  births: /^(mat)?[_. ]?([fc]|fec(undity)?|fert(ility)?|repro(duction)?|clonal)([_. ]?mat(rix)?)?$/i,
};

type Part = keyof typeof PARTS;

const partNamed = (text: string) => (Object.keys(PARTS) as Part[]).find((part) => PARTS[part].test(text));

export const namesPart = (text: string): boolean => partNamed(text) !== undefined;

export function addParts(parts: Cell[][][]): Cell[][] {
  const add = (a: Cell, b: Cell): Cell => {
    if (a === "" || b === "") return "";
    if (a === 0 || b === 0) return a === 0 ? b : a;
    return typeof a === "number" && typeof b === "number" ? tidy(a + b) : `${a}+${b}`;
  };
  return parts.reduce((total, part) => total.map((cells, i) => cells.map((cell, j) => add(cell, part[i]?.[j] ?? 0))));
}

/** A title such as "matU 2019", "$wet$F" or "Survival matrix (U)", as the word for its part and the rest. */
export function splitTitle(title: string): { part?: Part; word: string; label: string } {
  const words = title
    .replace(/\(line \d+\)/, "")
    .replace(/\b(mat)[_. ]([a-z])(?![a-z])/gi, "$1$2")
    .split(/[\s_.:,()$@`=[\]-]+|(?<=^\p{L}+)(?=\d)/u)
    .filter((word) => word && !/^mat(rix)?$/i.test(word));
  // In "Site A: matU" the longer word is the part.
  const [word = ""] = words
    .filter(namesPart)
    .reverse()
    .sort((p, q) => q.length - p.length);
  const part = partNamed(word);
  return { part, word, label: words.filter((other) => !part || partNamed(other) !== part).join(" ") };
}

const sumOf = (some: Found[]) => addParts(some.map(({ matrix }) => matrix));

export function added(survival: Found[], births: Found[], whole?: Found): Found | undefined {
  const parts = [...survival, ...births];
  const base = whole ?? parts[0];
  if (!base) return undefined;
  const all = whole ? [whole, ...parts] : parts;
  const titles = parts.map((part) => part.title || "an untitled matrix").join(" + ");
  const message = whole
    ? `${births.map(({ title }) => title).join(" + ")} was taken as the fecundity part of ${whole.title}.`
    : `${titles} were added, as the survival and fecundity parts of one matrix.`;
  return {
    ...base,
    title: whole?.title ?? titles,
    matrix: whole?.matrix ?? sumOf(parts),
    values: whole?.values,
    fecundity: births.length > 0 ? sumOf(births) : undefined,
    stages: all.find(({ stages }) => stages)?.stages,
    parameters: allRates(all),
    fault: all.find(({ fault }) => fault)?.fault,
    rank: Math.max(...all.map(({ rank = 0 }) => rank)),
    derived: whole?.derived,
    warnings: [...allWarnings(all), caution("guessed-parts", message)],
  };
}

/** The sum in numbers, where a script gives them. */
const numbersOf = (some: Found[]) => addParts(some.map(({ matrix, values }) => values ?? matrix));

/** Formulas of unknown value must be the same, letter for letter. */
function addsUpTo(parts: Found[], whole: Found): boolean {
  const bare = (cell: Cell) => (typeof cell === "string" ? cell.replace(/\s/g, "").split("+").sort().join("+") : cell);
  const [sum = [], total = []] = [parts, [whole]].map((some) => numbersOf(some).map((cells) => cells.map(bare)));
  return agree(
    sum.map((cells, i) => cells.map((cell, j) => (cell === "" || total[i]?.[j] === "" ? (total[i]?.[j] ?? "") : cell))),
    total,
  );
}

/**
 * A script's whole that is not its parts' sum, such as U + F·U for births after survival. Its fecundity is A − U, if
 * they differ only in the rows, or only in the columns, that F fills.
 */
function workedOut(whole: Found, survival: Found, births: Found[]): Found {
  const [total, lived, born] = [numbersOf([whole]), numbersOf([survival]), numbersOf(births)];
  const differing = total.flatMap((cells, i) => cells.flatMap((cell, j) => (cell === lived[i]?.[j] ? [] : { i, j })));
  const isBirths =
    fitsWithin(lived, total) &&
    (differing.every(({ i }) => born[i]?.some(Boolean)) || differing.every(({ j }) => born.some((cells) => cells[j])));
  const less = (cell: Cell, i: number, j: number): Cell => {
    const part = survival.matrix[i]?.[j] ?? 0;
    if (total[i]?.[j] === lived[i]?.[j]) return 0;
    if (part === 0) return cell;
    return typeof cell === "number" && typeof part === "number" ? tidy(cell - part) : `${cell}-(${part})`;
  };
  const message = isBirths
    ? `${whole.title} is not the plain sum of its parts, so its fecundity was taken as ${whole.title} − ${survival.title}.`
    : `${whole.title} is not the plain sum of its parts, so its fecundity was not marked.`;
  return {
    ...whole,
    fecundity: isBirths ? whole.matrix.map((cells, i) => cells.map((cell, j) => less(cell, i, j))) : undefined,
    parameters: allRates([whole, survival]),
    warnings: [...whole.warnings, caution("guessed-parts", message)],
  };
}

function join(some: Found[]): Found | undefined {
  const titled = (part: Part) => some.filter(({ title }) => splitTitle(title).part === part);
  // A clonal part that is NA throughout was not measured.
  const isMeasured = ({ title, matrix }: Found) => !/matC$/.test(title) || matrix.flat().some((cell) => cell !== "");
  const [wholes, survival, births] = [titled("whole"), titled("survival"), titled("births").filter(isMeasured)];
  const [whole] = wholes;
  const kinds = new Set(births.map(({ title }) => /^(mat)?c/i.test(splitTitle(title).word)));
  if (wholes.length > 1 || survival.length > 1 || births.length === 0 || kinds.size < births.length) return undefined;
  if (survival.length === 0)
    return whole && isBirthsAlone(sumOf(births)) && fitsWithin(numbersOf(births), numbersOf([whole]))
      ? added([], births, whole)
      : undefined;
  // A "transition matrix" may hold its births already.
  const holdsBirths = ({ matrix }: Found) => sumOf(births).flat().some(Boolean) && isStripped(sumOf(births), matrix);
  if (survival.some(holdsBirths)) return undefined;
  // Single letters may be sites, or a treatment and its control, so their numbers must bear them out.
  const isLettered = [...survival, ...births].every(({ title }) => splitTitle(title).word.length === 1);
  const fits = ({ matrix, title }: Found) =>
    couldBeSurvival(matrix) || (isBirthsAlone(sumOf(births)) && !/s/i.test(splitTitle(title).word));
  const noGrowth = sumOf(births).every((cells, i) => i < 2 || cells[i - 1] === 0);
  if (isLettered && !(survival.every(fits) && kinds.has(false) && noGrowth)) return undefined;
  const parts = [...survival, ...births];
  if (!whole || addsUpTo(parts, whole)) return added(survival, births, whole);
  const isMadeOfThem = parts.every(({ title }) => whole.madeFrom?.includes(title));
  return survival[0] && isMadeOfThem ? workedOut(whole, survival[0], births) : undefined;
}

/** The matrices with the parts of each year or site joined, and what each joined one was made from. */
export function joinParts(same: Found[]): { wholes: Found[]; sources: Map<Found, Found[]> } {
  const byLabel = new Map<string, Found[]>();
  for (const one of same) {
    const { part, label } = splitTitle(one.title);
    if (part && !one.fecundity) byLabel.set(label, [...(byLabel.get(label) ?? []), one]);
  }
  const joined = [...byLabel].flatMap(([label, parts]) => {
    const whole = join(parts);
    return whole ? [{ label, parts, whole }] : [];
  });
  const each = caution(
    "guessed-parts",
    "Matrices titled as survival and fecundity were joined, for each year or site.",
  );
  const [into, sources] = [new Map<Found, Found>(), new Map<Found, Found[]>()];
  for (const { label, parts, whole } of joined) {
    const one =
      joined.length > 1 && label ? { ...whole, title: label, warnings: whole.warnings.with(-1, each) } : whole;
    sources.set(one, parts);
    for (const part of parts) into.set(part, one);
  }
  return { wholes: [...new Set(same.map((one) => into.get(one) ?? one))], sources };
}
