/** One statement as a tree. Only data, arithmetic and assignment are parsed. */
import { quote } from "../../reading/found.ts";
import { closes, type Dialect, opens, type Token, word } from "./tokens.ts";
import { Unread } from "./values.ts";

export interface Argument {
  name?: string;
  /** Absent for a whole row or column: nothing in R, and a colon elsewhere. */
  value?: Node;
}

export type Node =
  | { kind: "number"; text: string }
  | { kind: "string"; text: string }
  | { kind: "name"; text: string }
  /** f(x), A[i] and R's A[[i]]. */
  | { kind: "call" | "index" | "item"; target: Node; args: Argument[] }
  | { kind: "field"; target: Node; text: string }
  | { kind: "unary"; text: string; value: Node }
  | { kind: "binary"; text: string; left: Node; right: Node }
  | { kind: "assign"; text: string; target: Node; value: Node }
  | { kind: "slice"; from?: Node; to?: Node }
  | { kind: "brackets"; opener: string; rows: Node[][]; commas: boolean };

const [ASSIGN, UNARY, POWER] = [1, 7, 8];
const level = (power: number, signs: string) => signs.split(" ").map((sign) => [sign, power] as const);
const POWERS: Record<Dialect, Map<string, number>> = {
  r: new Map(
    [
      level(1, "<- = ->"),
      level(2, "=="),
      level(3, "+ -"),
      level(4, "* /"),
      level(5, "%*%"),
      level(6, ":"),
      level(8, "^ **"),
    ].flat(),
  ),
  matlab: new Map(
    [level(1, "= += -= *= /="), level(2, ":"), level(3, "+ -"), level(4, "* / .* ./"), level(8, "^ .^")].flat(),
  ),
  python: new Map([level(1, "= += -= *= /="), level(3, "+ -"), level(4, "* / @"), level(8, "**")].flat()),
  julia: new Map(
    [
      level(1, "= += -= *= /= .= .+= .-= .*= ./="),
      level(2, ":"),
      level(3, "+ - .+ .-"),
      level(4, "* / .* ./"),
      level(8, "^ .^"),
    ].flat(),
  ),
};
const MAX_DEPTH = 200;

export function parse(all: Token[], dialect: Dialect): Node {
  const [isR, isPython] = [dialect === "r", dialect === "python"];
  const hasRows = !isR && !isPython;
  const within: string[] = [];
  const tokens = all.filter((token) => {
    if (opens(token)) within.push(token.sign);
    if (closes(token)) within.pop();
    return token.sign !== "\n" || (hasRows && within.at(-1) !== "(");
  });
  let at = dialect === "julia" && word(tokens[0]) === "const" ? 1 : 0;
  const sign = (ahead = 0) => tokens[at + ahead]?.sign ?? "";
  const accept = (wanted: string) => sign() === wanted && ++at > 0;
  const stuck = () =>
    new Unread(
      tokens[at]
        ? `${quote(tokens[at]?.text.trim() ?? "")} is not understood there. If it is plain data, look for a missing comma or bracket`
        : "a bracket is not closed, or the statement is cut short",
    );
  const expect = (wanted: string) => {
    if (!accept(wanted)) throw stuck();
  };

  function subscript(closer: string, depth: number): Node | undefined {
    const ends = () => sign() === "," || sign() === closer;
    if (isR) return ends() ? undefined : expression(2, depth);
    const from = sign() === ":" ? undefined : expression(2, depth);
    if (!accept(":")) return from;
    const to = ends() || !isPython ? undefined : expression(2, depth);
    return from || to ? { kind: "slice", from, to } : undefined;
  }

  function args(closer: string, depth: number): Argument[] {
    const found: Argument[] = [];
    while (!accept(closer)) {
      const name = sign(1) === "=" ? tokens[at]?.text : undefined;
      if (name !== undefined) at += 2;
      found.push({ name, value: subscript(closer, depth) });
      if (sign() === closer) continue;
      expect(",");
      if (isR && sign() === closer) found.push({});
    }
    return found;
  }

  function brackets(opener: string, closer: string, depth: number): Node {
    const rows: Node[][] = [[]];
    let [commas, parted] = [false, true];
    while (!accept(closer)) {
      if (hasRows && (sign() === ";" || sign() === "\n")) {
        if (dialect === "julia" && sign() === ";" && sign(1) === ";") throw stuck();
        at++;
        rows.push([]);
        parted = true;
      } else if (!parted && accept(",")) [commas, parted] = [true, true];
      else if (parted || (hasRows && tokens[at]?.spaced)) {
        rows.at(-1)?.push(expression(2, depth, hasRows));
        parted = false;
      } else throw stuck();
    }
    return { kind: "brackets", opener, rows: rows.filter((row) => row.length > 0), commas };
  }

  function atom(depth: number): Node {
    const token = tokens[at];
    if (token && token.kind !== "sign") {
      at++;
      return { kind: token.kind, text: token.text };
    }
    if (!isR && accept("[")) return brackets("[", "]", depth);
    if (dialect === "matlab" && accept("{")) return brackets("{", "}", depth);
    expect("(");
    if (isPython) {
      const tuple = brackets("(", ")", depth);
      return (tuple.kind === "brackets" && !tuple.commas && tuple.rows[0]?.[0]) || tuple;
    }
    const inner = expression(ASSIGN, depth);
    expect(")");
    return inner;
  }

  function operand(depth: number, inRow: boolean): Node {
    const text = sign();
    if (accept("-") || accept("+")) return { kind: "unary", text, value: expression(UNARY, depth, inRow) };
    let node = atom(depth);
    for (let links = depth; !(inRow && tokens[at]?.spaced); links++) {
      if (links > MAX_DEPTH) throw new Unread("it is nested too deeply");
      if (accept("(")) node = { kind: "call", target: node, args: args(")", links) };
      else if (isR && sign() === "[" && sign(1) === "[") {
        at += 2;
        node = { kind: "item", target: node, args: args("]", links) };
        expect("]");
      } else if (dialect !== "matlab" && accept("[")) node = { kind: "index", target: node, args: args("]", links) };
      else if (hasRows && (accept("'") || accept(".'"))) node = { kind: "unary", text: "'", value: node };
      else if (sign() === (isR ? "$" : ".") && word(tokens[at + 1])) {
        node = { kind: "field", target: node, text: word(tokens[at + 1]) };
        at += 2;
      } else break;
    }
    return node;
  }

  function expression(least: number, depth: number, inRow = false): Node {
    if (depth > MAX_DEPTH) throw new Unread("it is nested too deeply");
    let left = operand(depth + 1, inRow);
    for (let length = 1; ; length++) {
      const text = sign();
      const power = POWERS[dialect].get(text) ?? 0;
      // [1 -2] has two elements, and [1 - 2] has one.
      const startsElement = inRow && /^[+-]$/.test(text) && tokens[at]?.spaced && !tokens[at + 1]?.spaced;
      if (power < least || startsElement) return left;
      at++;
      const next = power === ASSIGN && text !== "->" ? ASSIGN : power === POWER ? UNARY : power + 1;
      const right = expression(next, depth + length, inRow);
      if (dialect === "matlab" && power === POWER && /\^|'/.test(chained(right)))
        throw new Unread("it chains powers or transposes. Add brackets and a name for each step");
      if (power !== ASSIGN) left = { kind: "binary", text: text === "**" ? "^" : text, left, right };
      else if (text === "->") left = { kind: "assign", text: "=", target: right, value: left };
      else left = { kind: "assign", text: text === "<-" ? "=" : text, target: left, value: right };
    }
  }

  /** Python's tuple without brackets, as on both sides of "a, b = 1, 2". */
  function tuple(first: Node): Node {
    const row = [first];
    while (accept(",")) row.push(expression(2, 0));
    return row.length > 1 ? { kind: "brackets", opener: "(", rows: [row], commas: true } : first;
  }

  let tree = expression(ASSIGN, 0);
  if (isPython && tree.kind === "name" && sign() === ",") {
    const target = tuple(tree);
    expect("=");
    tree = { kind: "assign", text: "=", target, value: tuple(expression(2, 0)) };
  }
  if (at < tokens.length) throw stuck();
  return tree;
}

/** The outermost operators of an exponent, which MATLAB alone would apply from the left. */
const chained = (node: Node): string =>
  node.kind === "unary" ? node.text + chained(node.value) : node.kind === "binary" ? node.text : "";
