/** Every name that a statement could change, judged from its tokens alone, so that it holds for any syntax. */
import { closes, type Dialect, opens, type Token, word } from "./languages/tokens.ts";

export interface Effects {
  /** Given a new value whole. */
  set: Set<string>;
  /** Changed in part or in place, as is whatever shares its numbers. */
  changed: Set<string>;
  /** Names that may come to share their numbers with others. */
  shares: [name: string, others: string[]][];
  /** Changed from inside one of R's functions, whenever that is called. */
  remote: Set<string>;
  /** What runs code or loads data, and so could change anything. */
  anything?: string;
}

const KEYWORD = /^(if|elif|elseif|else|for|parfor|while|function|in|def|return|not|and|or|repeat|global|const)$/;
const ASSIGNS = /^(<<?-|%<>%|:=|\.?(\*\*|\/\/|[-+*/^@%&|])?=|\+\+|--)$/;
const RUNS: Record<Dialect, RegExp> = {
  r: /^((sys\.)?source|load|eval(q|\.parent)?|list2env|(delayedA|a)ssign|makeActiveBinding|\.GlobalEnv|globalenv|<<?-|%<-%)$/,
  matlab: /^(eval(c|in)?|assignin|load|run|source|uiimport)$/,
  python: /^(exec|eval|execfile|globals|locals|vars|setattr)$/,
  julia: /^(include|eval|load)$/,
};
const LIBRARY = /^(np|numpy|sp|scipy|la|LA|linalg|plt|pylab|matplotlib|sns|pd|math|sympy|copy|ax\w*)$/;
const IN_PLACE = /^(fill_diagonal|put\w*|place|copyto|shuffle|at)$/;
const VIEWS =
  /^(as\w*array|asmatrix|mat|transpose|reshape|ravel|squeeze|view|vec|flip\w*|swapaxes|diag(onal)?|real|atleast_\w+|DataFrame|adjoint|list|tuple|zip|enumerate|reversed|dict|Dict)$/;
const READS =
  /^(print\w*|display|format|len|range|str|repr|type|float|int|abs|round|sum|m(ax|in)|argm(ax|in)|mean|dot|(deep)?copy|astype|tolist|flatten|array|matrix(_power)?|eig\w*|inv|det|shape|size|ndim|plot|imshow|head|describe|to_csv|show)$/;
const ARITHMETIC = /^\.?[-+*/@^]$|^\*\*$/;

/** `alters` says whether one of the script's own functions changes its arguments. */
export function effects(tokens: Token[], dialect: Dialect, alters: (name: string) => boolean | undefined): Effects {
  const found: Effects = { set: new Set(), changed: new Set(), shares: [], remote: new Set() };
  const isR = dialect === "r";
  const aliases = dialect === "python" || dialect === "julia";
  const sign = (at: number) => tokens[at]?.sign ?? "";
  const name = (at: number) => (KEYWORD.test(word(tokens[at])) ? "" : word(tokens[at]));
  const isLink = (at: number) => (isR ? /^([$@]|:::?)$/ : /^(\.|::)$/).test(sign(at));

  const [partner, parent, open]: [number[], number[], number[]] = [[], [], []];
  tokens.forEach((token, at) => {
    const opener = closes(token) ? open.pop() : undefined;
    if (opener !== undefined) [partner[at], partner[opener]] = [opener, at];
    parent[at] = open.at(-1) ?? -1;
    if (opens(token)) open.push(at);
  });
  if (open.length > 0) found.anything = "a bracket that is not closed";
  const follows = (at: number) =>
    Boolean(name(at - 1) || closes(tokens[at - 1])) && !(dialect === "matlab" && sign(at) === "[");

  /** Where a chain such as a.b[1] or names(x)[2] starts, given its last token. */
  function chainStart(last: number): number {
    for (let at = last; ; ) {
      const opener = closes(tokens[at]) ? partner[at] : undefined;
      if (opener !== undefined && follows(opener)) at = opener - 1;
      else if (isLink((opener ?? at) - 1)) at = (opener ?? at) - 2;
      else return Math.max(0, opener ?? at);
    }
  }
  function chainEnd(first: number): number {
    let at = first + 1;
    while (opens(tokens[at]) || isLink(at)) at = isLink(at) ? at + 2 : (partner[at] ?? tokens.length) + 1;
    return at;
  }
  function expressionEnd(first: number, stops = /^[\n;]$/): number {
    let at = first;
    while (at < tokens.length && !closes(tokens[at]) && !stops.test(sign(at)))
      at = (opens(tokens[at]) ? (partner[at] ?? tokens.length) : at) + 1;
    return at;
  }
  const namesIn = (from: number, to: number) => tokens.slice(from, to).flatMap((token) => word(token) || []);
  const onlyReads = (at: number) =>
    !IN_PLACE.test(name(at)) &&
    alters(name(at)) === undefined &&
    (READS.test(name(at)) || LIBRARY.test(name(chainStart(at))));

  /** The names in an expression whose own numbers, and not a copy of them, may be in its value. */
  function exposed(from: number, to: number): string[] {
    const names: string[] = [];
    for (let at = from; at < to; at++) {
      if (!name(at)) continue;
      if (sign(at + 1) === "(" && !VIEWS.test(name(at)) && onlyReads(at)) at = partner[at + 1] ?? to;
      else if (!isLink(at - 1) && sign(at + 1) !== "(") {
        const computed = ARITHMETIC.test(sign(at - 1)) || ARITHMETIC.test(sign(chainEnd(at)));
        if (!computed && !(isLink(at + 1) && READS.test(name(at + 2)))) names.push(name(at));
      }
    }
    return names;
  }

  function roots(from: number, to: number): string[] {
    if (opens(tokens[from])) return namesIn(from, to);
    if (!isR) return [name(from)];
    const root = tokens
      .slice(from, to)
      .find(({ kind }, k) => kind !== "sign" && !/^(\(|:::?|=)$/.test(from + k + 1 < to ? sign(from + k + 1) : ""));
    return root ? [root.text] : [];
  }

  function assignment(at: number): void {
    const inside = parent[at] ?? -1;
    const isArgument =
      sign(at) === "=" && inside >= 0 && sign(inside) !== "{" && follows(inside) && !closes(tokens[at - 1]);
    if (isArgument) {
      if (dialect === "python" && name(at - 1) === "out")
        for (const one of namesIn(at, expressionEnd(at, /^,$/))) found.changed.add(one);
      return;
    }
    const end = aliases ? expressionEnd(at + 1) : at;
    for (let last = at - 1; last >= 0; ) {
      const start = chainStart(last);
      const isWhole = (start === last || opens(tokens[start])) && /^(=|<-)$/.test(sign(at)) && sign(start - 2) !== "@";
      for (const root of roots(start, last + 1)) {
        if (sign(at) === "<<-") found.remote.add(root);
        else if (at >= localUntil) (isWhole ? found.set : found.changed).add(root);
        if (aliases && (isWhole || end === at + 2)) found.shares.push([root, exposed(at + 1, end)]);
      }
      // Several targets, or Python's "A: type = ...".
      const annotated = sign(start - 1) === ":" && name(start - 2) && (start === 2 || sign(start - 3) === "\n");
      last = aliases && inside < 0 && (sign(start - 1) === "," || annotated) ? start - 2 : -1;
    }
  }

  function call(at: number): void {
    const [called, end] = [name(at), partner[at + 1] ?? tokens.length];
    const receiver = isLink(at - 1) ? name(chainStart(at)) : "";
    const change = (names: string[]) => {
      for (const one of names) found.changed.add(one);
    };
    // NumPy's arithmetic writes into an argument that follows its operands.
    const operands = /^(add|subtract|multiply|(true_)?divide|power|m(ax|in)imum|matmul|dot)$/.test(called)
      ? 2
      : /^(exp|log|sqrt|negative|abs|square)$/.test(called)
        ? 1
        : called === "clip"
          ? 3
          : 0;
    let output = at + 2;
    for (let k = 0; k < operands && output < end; k++) output = expressionEnd(output, /^,$/) + 1;
    if (operands > 0 && LIBRARY.test(receiver)) change(exposed(output, end));
    if (/^(append|extend|insert|push!|append!)$/.test(called) && !LIBRARY.test(receiver)) {
      const list = receiver || name(at + 2);
      found.set.add(list);
      found.shares.push([list, exposed(at + 2, end)]);
      if (sign(at - 2) === "]") change([list]);
    } else if (alters(called) !== undefined && !receiver) change(alters(called) ? exposed(at + 2, end) : []);
    else if (dialect === "julia")
      change(/!$/.test(called) && !/^(plot|scatter)/.test(called) ? exposed(at + 2, end) : []);
    else if (!onlyReads(at) && !VIEWS.test(called))
      change([LIBRARY.test(receiver) ? "" : receiver, ...exposed(at + 2, end)]);
  }

  /** In R, plain assignments before this token are a function's own. */
  let localUntil = 0;
  tokens.forEach((token, at) => {
    const text = word(token);
    if (isR && (text === "function" || token.sign === "\\") && sign(at + 1) === "(" && at >= localUntil)
      localUntil = expressionEnd((partner[at + 1] ?? at) + 1, /^[\n;,]$/);
    if (ASSIGNS.test(token.sign)) assignment(at);
    if (/^(\+\+|--)$/.test(token.sign)) found.changed.add(name(at + 1));
    if (isR && /^->>?$/.test(token.sign))
      for (const root of roots(at + 1, chainEnd(at + 1)))
        if (token.sign === "->>") found.remote.add(root);
        else if (at >= localUntil) found.changed.add(root);
    if (text === "for" && at >= localUntil && (isR || (aliases && (parent[at] ?? -1) < 0))) {
      let end = at + 1;
      while (end < tokens.length && word(tokens[end]) !== "in" && !/^[=∈\n]$/.test(sign(end))) end++;
      for (const one of namesIn(at + 1, end)) {
        found.set.add(one);
        if (aliases) found.shares.push([one, exposed(end + 1, expressionEnd(end + 1, /^[\n;:]$/))]);
      }
    }
    if (dialect === "python" && text === "del")
      for (const one of namesIn(at + 1, expressionEnd(at))) found.changed.add(one);
    if (isR && /^(data|fix)$/.test(text) && sign(at + 1) === "(") found.changed.add(tokens[at + 2]?.text ?? "");
    if (aliases && name(at) && sign(at + 1) === "(") call(at);

    // R can name a function by a string, as in do.call("assign", ...).
    const runner = isR && (token.kind === "string" || token.sign === "%<-%") ? token.text : text;
    if (!RUNS[dialect].test(runner) || (!isR && isLink(at - 1))) return;
    const isCalled = sign(at + 1) === "(" || sign(at - 1) === "@";
    const literal = tokens[at + 2]?.kind === "string" && sign(at + 3) === "," ? tokens[at + 2]?.text : undefined;
    if (runner === "assign" && isCalled && literal) found.remote.add(literal);
    else if (dialect === "matlab" ? sign(at + 1) !== "=" && !(runner === "load" && sign(at - 1) === "=") : isCalled)
      found.anything ??= `${runner}()`;
    else if (
      isR &&
      token.sign !== "<-" &&
      (/GlobalEnv|<-/.test(runner) ||
        /do\.call|apply|Map|walk/.test(name((parent[at] ?? 0) - 1)) ||
        /^(%>%|\|>)$/.test(sign(at - 1)))
    )
      found.anything ??= runner;
  });
  for (const names of [found.set, found.changed, found.remote]) names.delete("");
  return found;
}
