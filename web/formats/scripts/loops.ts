/** A counted loop, taken apart into its counter, what it counts over, and its body. */
import { notData, type Scope } from "./languages/language.ts";
import { type Node, parse } from "./languages/syntax.ts";
import { closes, type Dialect, opens, type Token, word } from "./languages/tokens.ts";
import { need, numbers, sequence, shape, type Term, term, whole } from "./languages/values.ts";
import { statements } from "./statements.ts";

interface Loop {
  counter: string;
  over: Node;
  body: Token[][];
}

/** Where the first of some signs stands outside all brackets. */
function outside(tokens: Token[], signs: RegExp): number {
  let depth = 0;
  const at = tokens.findIndex((token) => {
    depth += Number(opens(token)) - Number(closes(token));
    return depth === 0 && signs.test(token.sign);
  });
  if (at < 0) throw notData();
  return at;
}

export function loopOf(tokens: Token[], dialect: Dialect): Loop | undefined {
  if (word(tokens[0]) !== "for") return undefined;
  const end = outside(tokens, dialect === "r" ? /^\)$/ : dialect === "python" ? /^:$/ : /^[\n;,]$/);
  let [head, body] = [tokens.slice(1, dialect === "r" ? end + 1 : end), tokens.slice(end + 1)];
  if (head[0]?.sign === "(" && outside(head, /^\)$/) === head.length - 1) head = head.slice(1, -1);
  if (dialect === "r" && body[0]?.sign === "{" && outside(body, /^\}$/) === body.length - 1) body = body.slice(1, -1);
  if (dialect === "matlab" || dialect === "julia") {
    // Julia's "for i in a, j in b" is two loops.
    if (!/^end(for)?$/.test(word(body.pop())) || (dialect === "julia" && tokens[end]?.sign === ",")) throw notData();
  }
  if (!word(head[0]) || !/^(in|=)$/.test(head[1]?.text ?? "")) throw notData();
  return { counter: word(head[0]), over: parse(head.slice(2), dialect), body: statements(body, dialect) };
}

/** The values that the counter takes. */
export function counted(over: Node, dialect: Dialect, scope: Scope): Term[] {
  if (dialect !== "python") {
    const value = numbers(scope.evaluate(over));
    // MATLAB counts over columns.
    if (dialect === "matlab" && shape(value)[0] !== 1) throw notData();
    return value.terms;
  }
  if (over.kind !== "call" || over.target.kind !== "name" || over.target.text !== "range") throw notData();
  if (scope.has("range") || over.args.length > 2) throw notData();
  const ends = over.args.map(({ value }) => whole(scope.evaluate(need(value))));
  const [from = 0, to = 0] = ends.length === 1 ? [0, ...ends] : ends;
  return sequence(to - from, (k) => ({ ...term(from + k), type: "integer" }));
}
