/** A script's top-level statements. A loop, condition or function is one statement, with all of its body. */
import { closes, type Dialect, opens, type Token, word } from "./languages/tokens.ts";

const BLOCKS: Record<Dialect, RegExp> = {
  r: /^(if|for|while|function)$/,
  matlab: /^(if|for|parfor|while|switch|try|function|do|unwind_protect)$/,
  python: /^(if|for|while|try|with|def|class|match|async)$/,
  julia: /^(if|for|while|try|function|begin|let|do|struct|module|macro|quote)$/,
};
const END = /^(end(if|for|parfor|while|switch|function|_try_catch|_unwind_protect)?|until)$/;

export function statements(tokens: Token[], dialect: Dialect): Token[][] {
  const found: Token[][] = [];
  let current: Token[] = [];
  let [depth, blocks] = [0, 0];
  /** In R: the last bracket at the top level holds a condition or a function's arguments, so a body is due. */
  let header = false;

  function goesOn(token: Token, next?: Token): boolean {
    const [first, last] = [current[0], current.at(-1)];
    if (!first || !last) return false;
    if (depth > 0 || blocks > 0) return true;
    if (dialect === "python") {
      const compound = BLOCKS.python.test(word(first));
      if (token.sign === ";") return compound;
      return compound && ((next?.column ?? 0) > first.column || /^(else|elif|except|finally)$/.test(word(next)));
    }
    if (token.sign !== "\n" || dialect === "matlab") return false;
    const dangling = last.kind === "sign" && !closes(last) && last.sign !== "'";
    if (dialect === "julia") return dangling;
    return dangling || /^(else|repeat)$/.test(word(last)) || (header && last.sign === ")") || word(next) === "else";
  }

  tokens.forEach((token, at) => {
    const [before, next] = [tokens[at - 1], tokens[at + 1]];
    if (token.sign === "\n" && next?.sign === "\n") return;
    if (token.sign === "\n" || token.sign === ";" || (token.sign === "," && dialect === "matlab")) {
      if (!goesOn(token, next)) {
        if (current.length > 0) found.push(current);
        current = [];
      } else if (depth > 0 || blocks > 0 || dialect === "python") current.push(token);
      return;
    }
    if (depth === 0 && opens(token)) header = BLOCKS.r.test(word(before)) || before?.sign === "\\";
    if (depth === 0 && (dialect === "matlab" || dialect === "julia") && before?.sign !== ".") {
      // The first function of a MATLAB function file is its main program.
      const main = dialect === "matlab" && word(token) === "function" && found.length + current.length === 0;
      if (main) return;
      if (BLOCKS[dialect].test(word(token))) blocks++;
      else if (END.test(word(token))) blocks = Math.max(0, blocks - 1);
    }
    depth = Math.max(0, depth + Number(opens(token)) - Number(closes(token)));
    current.push(token);
  });
  return current.length > 0 ? [...found, current] : found;
}
