/** A script's text as tokens, by its own language's rules for comments and strings. */

export type Dialect = "r" | "matlab" | "python" | "julia";

export interface Token {
  kind: "number" | "string" | "name" | "sign";
  /** Of a string, what is between its quotes. */
  text: string;
  /** The text of a sign, and "" for the rest. A line's end is "\n". */
  sign: string;
  line: number;
  column: number;
  /** White space comes before it, which parts the elements of a MATLAB or Julia matrix. */
  spaced: boolean;
}

const NUMBER = /(?:\d+(?:\.(?![*/^']|\.\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/u;
const rules = (skipped: RegExp, string: RegExp, name: RegExp, sign: RegExp, number = NUMBER) =>
  new RegExp(
    `([^\\S\\n]+|${skipped.source})|(${string.source})|(${number.source})|(${name.source})|${sign.source}|[\\s\\S]`,
    "muy",
  );

const RULES: Record<Dialect, RegExp> = {
  r: rules(
    /#.*/,
    /[rR]"-*\([\s\S]*?(?:\)-*"|$(?![\s\S]))|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'/,
    /`[^`\n]*`|[\p{L}.][\p{L}\p{N}_.]*/u,
    /<<?-|->>?|[=!<>:]=|%[^%\n]*%|\|>|:::?|\*\*/,
    /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?L?/,
  ),
  matlab: rules(
    /[%#].*|\.\.\..*\n?/,
    /"(?:[^"\n]|"")*"|(?<![\p{L}\p{N}_)\]}'.])'(?:[^'\n]|'')*'/u,
    WORD,
    /[=~!<>]=|\.?[-+*/^]=|\.[*/^']|\+\+|--/,
  ),
  python: rules(
    /#.*|\\\n/,
    /"""[\s\S]*?(?:"""|$(?![\s\S]))|'''[\s\S]*?(?:'''|$(?![\s\S]))|"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'/,
    WORD,
    /(?:\*\*|\/\/|[-+*/@%&|^=!<>:])=|\*\*|\/\/|->/,
  ),
  julia: rules(
    /#.*/,
    /"""[\s\S]*?(?:"""|$(?![\s\S]))|"(?:[^"\\]|\\[\s\S])*"|(?<![\p{L}\p{N}_)\]}'.])'(?:[^'\\\n]|\\.)'/u,
    /[\p{L}_][\p{L}\p{N}_]*(?:!(?!=))?/u,
    /\.?[=!<>]==?|=>|\.?[-+*/^]?=|\.[-+*/^]|::|->|\|>|\/\//,
  ),
};

/** The marks that open and close a block comment. Such comments nest. */
const BLOCK_COMMENTS: Partial<Record<Dialect, RegExp>> = {
  matlab: /(?<=^[ \t]*)[%#](?:(\{)|\})[ \t]*$/gm,
  julia: /(#=)|=#/g,
};

function blockCommentEnd(text: string, start: number, marks?: RegExp): number | undefined {
  if (!marks || !/^(#=|[%#]\{)/.test(text.slice(start, start + 2))) return undefined;
  marks.lastIndex = start;
  if (marks.exec(text)?.index !== start) return undefined;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(text);
    if (!mark) return text.length;
    depth += mark[1] ? 1 : -1;
  }
  return marks.lastIndex;
}

const unescaped = (text: string) =>
  text.replace(/\\(?:(["'\\])|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}))/g, (_, sign, short, long) =>
    sign ? sign : String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );

export function tokenize(text: string, dialect: Dialect): Token[] {
  const [tokens, rule]: [Token[], RegExp] = [[], RULES[dialect]];
  let [at, line, lineStart, spaced] = [0, 1, 0, false];
  while (at < text.length) {
    rule.lastIndex = at;
    const end = blockCommentEnd(text, at, BLOCK_COMMENTS[dialect]);
    const [whole = " ", skipped, string, number, name] = end ? [text.slice(at, end), " "] : (rule.exec(text) ?? []);
    if (!skipped) {
      const kind = string ? "string" : number ? "number" : name ? "name" : "sign";
      const inner = string ? unescaped(whole.slice(1, -1)) : name ? name.replaceAll("`", "") : whole;
      tokens.push({ kind, text: inner, sign: kind === "sign" ? whole : "", line, column: at - lineStart, spaced });
    }
    spaced = Boolean(skipped);
    if (whole.includes("\n")) {
      line += whole.split("\n").length - 1;
      lineStart = at + whole.lastIndexOf("\n") + 1;
    }
    at += whole.length;
  }
  return tokens;
}

export const opens = (token?: Token): boolean => token?.sign === "(" || token?.sign === "[" || token?.sign === "{";
export const closes = (token?: Token): boolean => token?.sign === ")" || token?.sign === "]" || token?.sign === "}";
export const word = (token?: Token): string => (token?.kind === "name" ? token.text : "");
