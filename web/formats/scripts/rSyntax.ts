/** R text to syntax trees. Only data is understood, and nothing is ever run. */

export type Node =
  | { kind: "number" | "string" | "name"; text: string }
  | { kind: "call" | "index"; target: Node; args: { name?: string; value?: Node }[] }
  | { kind: "operator"; text: string; left?: Node; right: Node };

export interface Statement {
  line: number;
  /** Absent if the statement is more than plain data. */
  tree?: Node;
  tokens: string[];
}

const TOKEN =
  /#.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`\n]*`|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?L?|[\p{L}.][\p{L}\p{N}_.]*|<<?-|[=!<>]=|%[^%\n]*%|\n|\S/gu;
const POWERS: Record<string, number> = { "<-": 1, "=": 1, "+": 3, "-": 3, "*": 4, "/": 4, ":": 5, "^": 7 };
const MAX_DEPTH = 200;

function parse(tokens: string[]): Node {
  let at = 0;
  const expect = (sign: string) => {
    if (tokens[at++] !== sign) throw new SyntaxError(sign);
  };

  function args(closer: string, depth: number) {
    const found: { name?: string; value?: Node }[] = [];
    for (; tokens[at] !== closer; tokens[at] === closer || expect(",")) {
      const name = tokens[at + 1] === "=" ? tokens[at]?.replace(/^["'`]|["'`]$/g, "") : undefined;
      if (name !== undefined) at += 2;
      found.push({ name, value: tokens[at] === "," ? undefined : expression(2, depth) });
    }
    if (tokens[at++ - 1] === ",") found.push({});
    return found;
  }

  function operand(depth: number): Node {
    const token = tokens[at++] ?? "";
    if (token === "-" || token === "+") return { kind: "operator", text: token, right: expression(6, depth) };
    let node: Node;
    if (token === "(") {
      node = expression(1, depth);
      expect(")");
    } else if (/^\.?\d/.test(token)) node = { kind: "number", text: token.replace("L", "") };
    else if (/^["']./s.test(token)) node = { kind: "string", text: token.slice(1, -1).replace(/\\(.)/g, "$1") };
    else if (/^[\p{L}.`]/u.test(token)) node = { kind: "name", text: token.replaceAll("`", "") };
    else throw new SyntaxError(token);
    while (tokens[at] === "(" || tokens[at] === "[") {
      const isCall = tokens[at++] === "(";
      node = { kind: isCall ? "call" : "index", target: node, args: args(isCall ? ")" : "]", depth) };
    }
    return node;
  }

  function expression(least: number, depth: number): Node {
    if (depth > MAX_DEPTH) throw new SyntaxError("deep");
    let left = operand(depth + 1);
    for (
      let length = 0;
      (Object.hasOwn(POWERS, tokens[at] ?? "") ? (POWERS[tokens[at] ?? ""] ?? 0) : 0) >= least;
      length++
    ) {
      const text = tokens[at++] ?? "";
      const power = POWERS[text] ?? 0;
      left = {
        kind: "operator",
        text,
        left,
        right: expression(power === 1 ? 1 : text === "^" ? 6 : power + 1, depth + length + 1),
      };
    }
    return left;
  }

  const tree = expression(1, 0);
  if (at < tokens.length) throw new SyntaxError("end");
  return tree;
}

export function statements(text: string): Statement[] {
  const found: Statement[] = [];
  let [line, depth, header] = [1, 0, false];
  let current: Statement = { line, tokens: [] };
  for (const [token] of `${text}\n;`.matchAll(TOKEN)) {
    const last = current.tokens.at(-1) ?? "";
    // The body of a loop or a condition belongs with its head, so that it is not taken for a plain assignment.
    const unfinished =
      /^(<-|[-+*/^=,]|else)$/.test(last) || (header && last === ")" && current.tokens.lastIndexOf("<-") < 0);
    if (token === "\n") line++;
    if (depth === 0 && (token === ";" || (token === "\n" && !unfinished))) {
      if (current.tokens.length > 0) found.push(current);
      current = { line, tokens: [] };
    } else if (token !== "\n" && !token.startsWith("#")) {
      if (current.tokens.length === 0) [current.line, header] = [line, /^(for|if|while)$/.test(token)];
      depth = Math.max(0, depth + Number("([{".includes(token)) - Number(")]}".includes(token)));
      current.tokens.push(token);
    }
  }
  if (current.tokens.length > 0) found.push(current);
  for (const statement of found) {
    try {
      statement.tree = parse(statement.tokens);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return found;
}
