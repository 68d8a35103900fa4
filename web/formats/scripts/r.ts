/** Matrices defined in an R script. */

import { isName, namesIn } from "../../model/formulas.ts";
import { caution, type Found, parameter, quote, refuse, unknownValue } from "../reading/found.ts";
import { namesPart } from "../reading/parts.ts";
import { type Node, type Statement, statements } from "./rSyntax.ts";
import { namesOf, opaque, Scope, type Value } from "./rValues.ts";

const MAKES_MATRIX = ["matrix", "rbind", "cbind", "zeros", "structure"];

function define(scope: Scope, name: string, value: Value): void {
  const [cell, more] = value.kind === "vector" ? value.cells : [];
  if (typeof cell === "number" && more === undefined && isName(name)) {
    // A rate that is set again later keeps its first value in the matrices made so far.
    const fresh = scope.rates.has(name) ? `${name}.${scope.rates.size}` : name;
    scope.rates.set(fresh, cell);
    scope.variables.set(name, { kind: "vector", cells: [fresh] });
  } else scope.variables.set(name, value);
}

/** Applies `name <- value`, `A[i, j] <- value` or `colnames(A) <- names`, and reports whether it could. */
function assign(scope: Scope, target: Node, value: Value): boolean {
  if (target.kind === "name") define(scope, target.text, value);
  if (!("args" in target)) return target.kind === "name";
  const owner = target.kind === "index" ? target.target : target.args[0]?.value;
  const matrix = owner?.kind === "name" ? scope.variables.get(owner.text) : undefined;
  if (owner?.kind !== "name" || matrix?.kind !== "matrix") return false;
  if (target.kind === "call") {
    if (target.target.kind !== "name" || !/^(row\.?|col|dim)names$/.test(target.target.text)) return false;
    scope.variables.set(owner.text, { ...matrix, names: namesOf(value) ?? matrix.names });
    return true;
  }
  const [rows, columns] = target.args.map(({ value: index }, side) => {
    const size = side === 0 ? matrix.rows.length : (matrix.rows[0]?.length ?? 0);
    const chosen = index ? scope.evaluate(index) : undefined;
    const indexes = chosen
      ? chosen.kind === "vector"
        ? chosen.cells.map((cell) => Number(cell) - 1)
        : [-1]
      : [...Array(size).keys()];
    return indexes.every((i) => Number.isInteger(i) && i >= 0 && i < size) ? indexes : undefined;
  });
  if (!rows || !columns || value.kind !== "vector" || ![1, rows.length * columns.length].includes(value.cells.length))
    return false;
  const changed = matrix.rows.map((cells, i) =>
    rows.includes(i)
      ? cells.map((cell, j) =>
          columns.includes(j)
            ? (value.cells[(columns.indexOf(j) * rows.length + rows.indexOf(i)) % value.cells.length] ?? "")
            : cell,
        )
      : cells,
  );
  scope.variables.set(owner.text, { ...matrix, rows: changed });
  return true;
}

/** The variables that a statement may change: those just before an assignment sign, past any brackets. */
function assigned({ tokens }: Statement): string[] {
  const names: string[] = [];
  const opened: number[] = [];
  let start = 0;
  tokens.forEach((token, at) => {
    if ("([".includes(token)) opened.push(at);
    if (")]".includes(token)) start = opened.pop() ?? 0;
    if (token.endsWith("<-") || (token === "=" && opened.length === 0)) {
      const before = tokens[at - 1];
      names.push((before === "]" ? tokens[start - 1] : before === ")" ? tokens[start + 1] : before) ?? "");
    }
  });
  return names;
}

function toFound(scope: Scope, title: string, { rows, names }: Extract<Value, { kind: "matrix" }>): Found {
  const used = new Set(rows.flat().flatMap(namesIn));
  const parameters = [...scope.rates].filter(([name]) => used.has(name)).map(([name, value]) => parameter(name, value));
  const row = rows.findIndex((cells) => cells.includes(""));
  const fault =
    row < 0
      ? undefined
      : unknownValue(`In ${quote(title)}, row ${row + 1}, column ${(rows[row]?.indexOf("") ?? 0) + 1}`, "NA");
  return {
    title,
    matrix: rows,
    stages: names?.length === rows.length ? names : undefined,
    warnings: [],
    fault,
    ...(parameters.length > 0 && { parameters }),
  };
}

/** What a variable holds, through a list and any lists in that. With `qualified`, an item's title starts with its list's. */
function members(name: string, value: Value, qualified: boolean, depth = 0): { name: string; value: Value }[] {
  if (value.kind !== "list" || depth > 1) return [{ name, value }];
  return value.items.flatMap(({ name: own, value: item }, k) =>
    members(own ? (qualified ? `${name}: ${own}` : own) : `${name} ${k + 1}`, item, true, depth + 1),
  );
}

export function readR(text: string): Found[] {
  const scope = new Scope();
  /** Variables that are, or were meant to be, matrices, with the line that last set each. */
  const lines = new Map<string, number>();
  // A transcript has prompts before its commands.
  const script = /^> /m.test(text) ? text.replace(/^(?![>+] ).*$/gm, "").replace(/^[>+] /gm, "") : text;
  for (const statement of statements(script)) {
    const { tree, line, tokens } = statement;
    const targets: Node[] = [];
    let source = tree;
    while (source?.kind === "operator" && source.left && /^(<-|=)$/.test(source.text)) {
      targets.push(source.left);
      source = source.right;
    }
    const makes =
      MAKES_MATRIX.includes(tokens[0] ?? "") || (tokens[0] === "t" && MAKES_MATRIX.includes(tokens[2] ?? ""));
    if (targets.length === 0 && makes) targets.push({ kind: "name", text: `Matrix at line ${line}` });
    const value = source && targets.length > 0 ? scope.evaluate(source) : undefined;
    const understood = value && targets.every((target) => assign(scope, target, value));
    for (const name of makes ? [`Matrix at line ${line}`] : assigned(statement)) {
      if (!understood)
        scope.variables.set(
          name,
          opaque(
            tree
              ? "it is changed in a way that cannot be followed without running the script"
              : "it is not plain data, or a bracket or a comma is missing",
          ),
        );
      if (
        lines.has(name) ||
        tokens.some((token) => MAKES_MATRIX.includes(token) || lines.has(token)) ||
        scope.variables.get(name)?.kind === "matrix"
      )
        lines.set(name, line);
    }
  }
  const found: Found[] = [];
  // Lists such as matU and matF give their items the same names.
  const partLists = [...lines.keys()].filter((name) => namesPart(name) && scope.variables.get(name)?.kind === "list");
  let complaint: string | undefined;
  for (const [name, line] of lines) {
    const value = scope.variables.get(name);
    for (const member of value ? members(name, value, partLists.length > 1 && partLists.includes(name)) : []) {
      const { value: held } = member;
      if (held.kind === "matrix" && held.rows.length === held.rows[0]?.length) {
        if (!found.some(({ matrix }) => matrix === held.rows)) found.push(toFound(scope, member.name, held));
      } else if (held.kind === "matrix")
        complaint ??= `In line ${line}, ${quote(name)} has ${held.rows.length} rows and ${held.rows[0]?.length} columns, but a matrix is square.`;
      else if (held.kind === "opaque")
        complaint ??= `In line ${line}, ${quote(name)} cannot be read: ${held.reason}. Print the finished matrix, and paste that.`;
    }
  }
  if (found.length === 0)
    throw refuse(
      complaint ??
        "The script defines no matrix. Write it with matrix(), rbind() or square brackets, or paste the printed matrix.",
    );
  if (complaint) found[0]?.warnings.push(caution("skipped", `Not everything was read. ${complaint}`));
  return found;
}
