/** What a statement is for, as far as its tokens show. */
import { type Dialect, type Token, word } from "./tokens.ts";

export function writesMatrix(tokens: Token[], dialect: Dialect): boolean {
  if (dialect === "r")
    return tokens.some(
      (token, at) => /^(matrix|[rc]bind|structure)$/.test(word(token)) && tokens[at + 1]?.sign === "(",
    );
  const start = tokens.findIndex(
    ({ sign }, at) => sign === "[" && (at === 0 || /^[=([*]$/.test(tokens[at - 1]?.sign ?? "")),
  );
  return (
    start >= 0 &&
    tokens
      .slice(start)
      .some(({ sign }, k) =>
        dialect === "python" ? k === 1 && sign === "[" : /^[;\n]$/.test(sign) || (k === 1 && sign === "["),
      )
  );
}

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
  if (/^(for|parfor|while|repeat)$/.test(first)) return "it is set in a loop, and scripts are read but never run";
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
