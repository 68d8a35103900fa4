/** Which of a script's definitions are offered, in what order, and when a spoilt one stops the import. */
import { mapNames, namesIn } from "../../model/formulas.ts";
import { caution, type Found, parameter, quote, refuse, unknownValue } from "../reading/found.ts";
import { namesPart } from "../reading/parts.ts";
import type { Questions } from "../reading/questions.ts";
import { impossibility } from "../reading/shapes.ts";
import { asArray } from "./languages/python.ts";
import { attempt, isSquare, type Numbers, rowsOf, Unread, type Value } from "./languages/values.ts";
import type { Definition, Trace } from "./trace.ts";

/** A line's number as the user would find it: "line 4", or "cell 2, line 1". */
export type Place = (line: number) => string;

interface Held {
  title: string;
  value: Numbers | Unread;
  definition: Definition;
  listed: boolean;
}

const valuesOf = (value: Numbers) => rowsOf(value).map((row) => row.map((one) => one.value));

/** Lessons start with small whole numbers that no population could have. */
function isToy(value: Numbers): boolean {
  const rows = valuesOf(value);
  const cells = rows.flat();
  if (!cells.every((cell) => Number.isInteger(2 * cell))) return false;
  return cells.some((cell) => cell < 0) || impossibility(rows) !== undefined;
}

/** From 0, a blank to be filled in, through a table that no life cycle gives and a part of one, to 4, a whole one. */
function likeness(value?: Value | Unread): number {
  if (!isSquare(value)) return 0;
  const rows = valuesOf(value);
  if (rows.length === 1) return 2;
  if (value.terms.every((one) => Object.is(one.value, value.terms[0]?.value))) return 0;
  const some = (test: (cell: number, i: number, j: number) => boolean) =>
    rows.some((row, i) => row.some((cell, j) => test(cell, i, j)));
  const total = (cells: number[]) => cells.reduce((sum, cell) => sum + (cell || 0), 0);
  const columns = rows.map((_, j) => total(rows.map((row) => row[j] ?? 0)));
  const isChain = [rows.map(total), columns].some((sums) => sums.every((sum) => Math.abs(sum - 1) < 1e-9));
  if (isChain || isToy(value) || !some((cell, i, j) => cell !== rows[j]?.[i])) return 1;
  if (!some((cell, i, j) => i < j && cell !== 0) || !some((cell, i, j) => i > j && cell !== 0)) return 2;
  return columns.some((sum) => sum > 1) ? 4 : 3;
}

/** What a definition holds, through a list and any lists in that. */
function contents(definition: Definition, title: string, value: Value | Unread, qualified: boolean, depth = 0): Held[] {
  const held = (one: Numbers | Unread) => [{ title, value: one, definition, listed: depth > 0 }];
  if (value instanceof Unread || value.kind === "numbers") return held(value);
  if (value.kind === "strings" || depth > 1) return [];
  return value.items.flatMap(({ name, value: item }, k) =>
    contents(definition, name ? (qualified ? `${title}: ${name}` : name) : `${title} ${k + 1}`, item, true, depth + 1),
  );
}

/** Python's and JSON's lists of rows, as matrices. */
function withRows(value: Value | Unread, depth = 0): Value | Unread {
  if (value instanceof Unread || value.kind !== "list" || depth > 1) return value;
  const isRow = ({ value: item }: { value: Value | Unread }) =>
    !(item instanceof Unread) &&
    item.kind === "list" &&
    item.items.every((one) => one.value instanceof Unread || (one.value.kind === "numbers" && !one.value.dim));
  if (value.items.length > 0 && value.items.every(isRow)) return attempt(() => asArray(value));
  return { ...value, items: value.items.map((item) => ({ ...item, value: withRows(item.value, depth + 1) })) };
}

function toFound({ rates }: Trace, title: string, value: Numbers): Found {
  const cells = rowsOf(value).map((row) => row.map(({ cell }) => cell));
  const used = [...new Set(cells.flat().flatMap(namesIn))];
  const row = cells.findIndex((some) => some.includes(""));
  const place = `In ${quote(title)}, row ${row + 1}, column ${(cells[row]?.indexOf("") ?? 0) + 1}`;
  return {
    title,
    matrix: cells,
    values: valuesOf(value),
    stages: value.names ?? value.columns,
    warnings: [],
    fault: row < 0 ? undefined : unknownValue(place, "NA"),
    ...(used.length > 0 && {
      parameters: [...rates].flatMap(([id, rate]) => (used.includes(id) ? parameter(id, rate.value) : [])),
    }),
  };
}

/** A rate that was set twice needs its second name only where both values are in use. */
function withPlainNames({ rates }: Trace, found: Found[]): Found[] {
  const used = [...new Set(found.flatMap(({ parameters = [] }) => parameters.map(({ name }) => name)))];
  const own = (id: string) => rates.get(id)?.name ?? id;
  const isShared = (id: string) => used.some((other) => other !== id && (own(other) === own(id) || other === own(id)));
  const names = new Map(used.map((id) => [id, own(id) === id || isShared(id) ? id : own(id)]));
  const plain = (id: string) => names.get(id) ?? id;
  return found.map((one) => ({
    ...one,
    matrix: one.matrix.map((row) => row.map((cell) => (typeof cell === "string" ? mapNames(cell, plain) : cell))),
    parameters: one.parameters?.map((rate) => ({ ...rate, name: plain(rate.name) })),
  }));
}

function ancestors(definition: Definition): Definition[] {
  const all = new Set(definition.sources);
  for (const one of all) for (const source of one.sources) all.add(source);
  return [...all];
}

/** What comes of analysing a matrix, such as a projection or its sensitivities, and is not itself analysed. */
const isOutcome = (definition: Definition) =>
  definition.analysed !== "solved" &&
  likeness(definition.before) < 2 &&
  [definition, ...ancestors(definition)].some(({ outcome }) => outcome);

/** Gives nothing if the script has no matrix, readable or not. */
export function offer(trace: Trace, nestedRows: boolean, place: Place, questions: Questions): Found[] | undefined {
  const definitions = [...trace.definitions];
  const analysed = new Set(definitions.flatMap((one) => (one.analysed ? one.name : [])));
  // Lists such as matU and matF give their items the same names.
  const partLists = definitions.filter(
    ({ name, value }) => namesPart(name) && "kind" in value && value.kind === "list",
  );
  const all = definitions.flatMap((one) =>
    contents(
      one,
      one.name,
      nestedRows ? withRows(one.value) : one.value,
      partLists.length > 1 && partLists.includes(one),
    ),
  );
  // A list that was later replaced was only a step on the way, unless it wrote out matrices itself.
  const isStep = ({ listed, definition }: Held) => listed && definition.fate && !definition.written;
  const squares = all
    .filter((held) => !isStep(held))
    .flatMap((held) => (isSquare(held.value) ? { ...held, value: held.value, like: likeness(held.value) } : []));
  const hasSquare = (value?: Value) =>
    value &&
    contents(definitions[0] as Definition, "", nestedRows ? withRows(value) : value, false).some((one) =>
      isSquare(one.value),
    );
  const wasMeant = ({ value, definition, listed }: Held) => {
    if (!(value instanceof Unread)) {
      const [rows = 0, columns = 0] = value.dim ?? [];
      if (rows === columns || Math.min(rows, columns) < 2) return false;
      if (squares.some((one) => one.definition.sources.has(definition)) && !analysed.has(definition.name)) return false;
      const lacksALine = Math.abs(rows - columns) === 1 && new Set(value.terms.map((one) => one.value)).size > 2;
      return analysed.has(definition.name) || squares.length === 0 || (lacksALine && !listed && !definition.fate);
    }
    if (listed) return definition.written && squares.some((one) => one.definition === definition);
    const { before } = definition;
    const wasOblong = before?.kind === "numbers" && before.dim && !isSquare(before);
    // What is worked out from a whole life cycle and then multiplied, such as an eigenvector, is a result.
    const isResult =
      definition.analysed === "multiplied" && ancestors(definition).some((one) => likeness(one.value) === 4);
    return hasSquare(before) || (definition.analysed && !isResult) || (definition.written && !wasOblong);
  };
  const spoilt = all.filter(wasMeant);
  const complaint = ({ title, value, definition }: Held) =>
    value instanceof Unread
      ? `In ${place(value.line ?? definition.line)}, ${quote(title)} cannot be read: ${value.cause}.`
      : `In ${place(definition.line)}, ${quote(title)} has ${value.dim?.[0]} rows and ${value.dim?.[1]} columns, but a matrix is square.`;
  const cure = "Print the finished matrix, and paste that.";

  // A list's item stands for the variable that it was taken from, and a plain copy adds nothing.
  const origin = (one: Held) => {
    const holders = squares.filter((other) => other.value === one.value && !other.listed);
    return holders.find(({ definition }) => !definition.fate) ?? holders[0];
  };
  const isListed = new Set(squares.flatMap((one) => (one.listed ? one.value : [])));
  const kept = squares.filter(
    (one) =>
      (one.like > 0 || one.listed || (squares.length === 1 && spoilt.length === 0)) &&
      (one.listed || (!isListed.has(one.value) && origin(one) === one)),
  );
  if (kept.length === 0) {
    // A table of data that is not square takes no blame for a life cycle that could not be read.
    const unread = spoilt.filter(({ value }) => value instanceof Unread);
    const blamed =
      unread.length > 0 || trace.writer
        ? spoilt.filter((one) => unread.includes(one) || one.definition.analysed === "solved")
        : spoilt;
    const first = blamed.find(({ definition }) => definition.analysed) ?? blamed[0];
    if (first) throw refuse(`${complaint(first)} ${cure}`);
    if (!trace.writer) return undefined;
    throw refuse(
      `In ${place(trace.writer.line)}, the matrix is made inside the function ${quote(trace.writer.name)}, and scripts are read but never run. ${cure}`,
    );
  }

  const rated = kept.map((one) => {
    const { definition, listed, like } = one;
    const parents = listed ? [] : [...definition.sources].filter(({ value }) => likeness(value) >= 2);
    const isCopy =
      parents.length > 0 &&
      (parents.some(({ value }) => likeness(value) === 4) || parents.every(({ value }) => likeness(value) >= 3));
    const whole =
      like < 4 && !listed
        ? kept.find((other) => other.like > like && !other.listed && other.definition.sources.has(definition))
        : undefined;
    const derived = isCopy
      ? `made from ${parents.map(({ name }) => quote(name)).join(" and ")}`
      : whole && `a part of ${quote(whole.title)}`;
    const isAnalysed = squares.some(
      (other) =>
        other.value === one.value &&
        (other.definition.fate ? other.definition.analysed : analysed.has(other.definition.name)),
    );
    // What is analysed comes first, then what looks like a life cycle, a name's last meaning, and an original.
    const rank =
      (isAnalysed && like > 1 ? 16 : 0) +
      (like > 2 ? 8 : like > 1 ? 4 : 0) +
      (definition.fate ? 0 : 2) +
      (derived ? 0 : 1);
    return { ...one, derived, isAnalysed, rank };
  });
  const best = rated.reduce((most, one) => (one.rank > most.rank ? one : most));

  /** Whether what is spoilt may be the script's main matrix, so that the best of the rest must not open unasked. */
  const outranks = ({ definition, listed, value }: Held) => {
    const isBeside = definition.name !== best.definition.name && (definition.analysed !== "solved" || best.isAnalysed);
    if (!(value instanceof Unread) && best.like > 2 && isBeside) return false; // it is only not square
    if (listed) return definition === best.definition || best.like < 4;
    if (definition.name === best.definition.name && !definition.fate)
      return best.definition.fate === "changed" || !best.definition.analysed;
    if (definition.fate === "replaced" && !definition.analysed) return best.like < 3;
    if (definition.analysed === "solved" && best.definition.analysed !== "solved") return true;
    if (best.isAnalysed && best.like > 1)
      return analysed.has(definition.name) && definition.line < best.definition.line;
    return (
      analysed.has(definition.name) ||
      best.like < 4 ||
      !ancestors(definition).includes(best.definition) ||
      definition.line < best.definition.line
    );
  };
  const titleOf = (one: (typeof rated)[number]) => {
    const isNumbered = one.listed && one.title.startsWith(`${one.definition.name} `);
    const title = (isNumbered && origin(one)?.title) || one.title;
    const isReused =
      !one.listed &&
      [...kept, ...spoilt].some(
        (other) => other.title === title && !other.listed && other.definition !== one.definition,
      );
    return isReused ? `${title}, ${place(one.definition.line)}` : title;
  };
  const rival = spoilt.find(outranks);
  if (rival)
    questions.ask(
      {
        id: "spoilt",
        prompt: `${quote(rival.title)} cannot be read`,
        choices: [["others", `Go on without it, and show ${quote(titleOf(best))}`]],
      },
      `${complaint(rival)} ${cure}`,
    );

  const lost = spoilt.filter((held) => held === rival || !isOutcome(held.definition));
  const dropped = [...new Set(lost.map(complaint))];
  const listing = [...dropped.slice(0, 8), ...(dropped.length > 8 ? [`There are ${dropped.length - 8} more.`] : [])];
  const found = rated
    .toSorted((p, q) => q.rank - p.rank)
    .map((one, k): Found => {
      const { definition, listed, derived, like, rank } = one;
      const isReused = titleOf(one) !== one.title && !listed;
      const standsApart = !listed && (isReused || like < 2 || (derived && !namesPart(one.title)));
      const list = listed && !partLists.includes(definition) && kept.some((other) => other.definition !== definition);
      return {
        ...toFound(trace, titleOf(one), one.value),
        warnings: dropped.length > 0 ? [caution("skipped", `Not everything was read. ${listing.join(" ")}`)] : [],
        group: standsApart
          ? `${one.title} ${k}`
          : list
            ? definition.name + (definition.fate ? `, ${place(definition.line)}` : "")
            : undefined,
        observed: listed,
        scripted: true,
        madeFrom: ancestors(definition).map(({ name }) => name),
        derived: namesPart(one.title) && !derived?.startsWith("made") ? undefined : derived,
        rank,
      };
    });
  return withPlainNames(trace, found);
}
