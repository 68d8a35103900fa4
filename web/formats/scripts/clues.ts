/** What a statement is for, as far as its tokens show. */
import { closes, type Dialect, opens, type Token, word } from "./languages/tokens.ts";

export function writesMatrix(tokens: Token[], dialect: Dialect): boolean {
  if (dialect === "r")
    return tokens.some(
      (token, at) => /^(matrix|[rc]bind|structure)$/.test(word(token)) && tokens[at + 1]?.sign === "(",
    );
  // A bracket that is no subscript, and holds rows or further brackets.
  const isLiteral: boolean[] = [];
  return tokens.some((token, at) => {
    const within = isLiteral.at(-1);
    const before = tokens[at - 1];
    if (opens(token)) isLiteral.push(token.sign === "[" && (!before || (before.kind === "sign" && !closes(before))));
    if (closes(token)) isLiteral.pop();
    return (
      within && ((token.sign === "[" && before?.sign === "[") || (dialect !== "python" && /^[;\n]$/.test(token.sign)))
    );
  });
}

/** Whether a function starts an empty matrix, to be filled cell by cell. */
export const startsMatrix = (tokens: Token[]): boolean =>
  tokens.some(
    (token, at) =>
      /^(zeros|empty|eye|identity|diag|diagm|diagflat|[vh]stack|block)$/.test(word(token)) &&
      tokens[at + 1]?.sign === "(",
  );

/** The start of each assignment to a name within a loop or condition. */
export const assignmentsTo = (tokens: Token[], name: string): Token[] =>
  tokens.flatMap((token, at) => {
    if (word(token) !== name || !/^(<-|=)$/.test(tokens[at + 1]?.sign ?? "")) return [];
    const rest = tokens.slice(at, at + 400);
    let depth = 0;
    const end = rest.findIndex((one) => {
      depth += Number(opens(one)) - Number(closes(one));
      return depth <= 0 && /^[;\n]$/.test(one.sign);
    });
    return end < 0 ? rest : rest.slice(0, end);
  });

/** The name that a statement defines as a function. */
export function routineName(tokens: Token[], dialect: Dialect): string | undefined {
  const [first, second, third] = tokens;
  if (dialect === "r")
    return /^(<-|=)$/.test(second?.sign ?? "") && (word(third) === "function" || third?.sign === "\\")
      ? first?.text
      : undefined;
  if (dialect === "matlab")
    return word(first) === "function"
      ? word(tokens[tokens.findIndex(({ sign }) => /^[(\n]$/.test(sign)) - 1])
      : undefined;
  if (/^(def|class|function)$/.test(word(first))) return word(second);
  const isShort =
    dialect === "julia" &&
    second?.sign === "(" &&
    tokens[tokens.findIndex(({ sign }) => sign === ")") + 1]?.sign === "=";
  return isShort ? word(first) : undefined;
}

export function causeOf(tokens: Token[]): string | undefined {
  const first = word(tokens[0]);
  if (/^(for|parfor|while|repeat)$/.test(first))
    return "it is set in a loop that does more than fill cells, and scripts are read but never run";
  if (/^(if|switch|try)$/.test(first)) return "it is set under a condition, and scripts are read but never run";
  const sign = tokens.find((token) => /^(<<-|->>|%<?>%|\|>)$/.test(token.sign))?.sign;
  return sign && `it is set through ${sign}, which is not followed`;
}

/** Whether a statement only ever gives the name new values, and reads it after the first of them. */
export function replacesInBlock(tokens: Token[], name: string): boolean {
  const first = tokens.findIndex((token) => word(token) === name);
  const rest = tokens.slice(first + 1);
  const end = rest.findIndex(({ sign }) => sign === "\n");
  return (
    first > 1 &&
    /^(<-|=)$/.test(rest[0]?.sign ?? "") &&
    end > 0 &&
    !rest.slice(0, end).some((token) => word(token) === name)
  );
}
