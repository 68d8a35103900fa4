/** Scripts, notebooks and LaTeX. Nothing in them is run. */
import { LedgerError } from "../../engine/error.ts";
import { type Found, refuse } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import type { Sheet } from "../tables/sheet.ts";
import { tablesIn } from "./columns.ts";
import type { Dialect } from "./languages/tokens.ts";
import { attempt, Unread } from "./languages/values.ts";
import { readLatex } from "./latex.ts";
import { byLine, type Code, chunkCode, isJupyter, jupyterCode } from "./notebook.ts";
import { offer } from "./offer.ts";
import { Trace } from "./trace.ts";

export { isJupyter };

const MOST_CHARACTERS = 6e6;
const ENDINGS: Record<string, Dialect> = { r: "r", m: "matlab", py: "python", jl: "julia" };
const R_CODE = /^[^#%\n]{0,200}?<-\s{0,20}[\w.:]+ ?\(|(^[> ]*|[=(]\s{0,20})(?<!\w\.)(matrix|rbind|cbind|structure)\(/m;
const PYTHON_CODE = /^(>>> )?(import \w|from [\w.]+ import |def \w+\()|\b(np|numpy)\.\w+\(|\barray\(\[/m;
const JULIA_CODE = /^(julia> |using [A-Z])|\w!\(|\.[-+*/]?= |^[ \t]*\w+\[[^\]\n]*\] *[-+*/]?=/m;
const BRACKETS =
  /^[ \t]*(>> |julia> )?((const )?[\p{L}\p{N}_.]+ *=[^\n"]{0,80}?(\[|\b(zeros|diag|eye)\()|\[\s*[-\d.[])/mu;
const NUMBER_ROWS = /^[^\n=[\]]*\d[ \t,;|]+[\d.]+[ \t,;|]*\n[^\n=[\]]*\d[ \t,;|]+[\d.]+[ \t,;|]*$/m;

function dialectOf(head: string, ending?: Dialect): Dialect | undefined {
  const isR = R_CODE.test(head);
  const hasBrackets = BRACKETS.test(head);
  if (ending === "r" ? /<-|=.*\(/.test(head) : ending && /=/.test(head) && !isR && /[[(]/.test(head)) return ending;
  if (PYTHON_CODE.test(head) && !/<-/.test(head)) return "python";
  if (isR) return "r";
  if (!hasBrackets) return undefined;
  if (/\[\s*\[[^[\]]*\]\s*,\s*(#.*\s*)?\[/.test(head)) return "python";
  return JULIA_CODE.test(head) ? "julia" : "matlab";
}

/** A transcript has prompts before its commands, and output between them. */
function withoutPrompts(text: string, dialect: Dialect): string {
  if (dialect === "r" && /^> .*(<-|=|\()/m.test(text))
    return text.replace(/^(?![>+] ).*$/gm, "").replace(/^[>+] /gm, "");
  if (dialect === "python" && /^>>> /m.test(text))
    return text.replace(/^(?!>>> |\.\.\. ).*$/gm, "").replace(/^.{4}/gm, "");
  return /^(>>|julia>) /m.test(text) ? text.replace(/^(>>|julia>) |^\w+ =[ \t]*$/gm, "") : text;
}

function traceOf({ text, dialect }: Code): Trace {
  const trace = text.length > MOST_CHARACTERS ? undefined : attempt(() => new Trace(text, dialect));
  if (!trace || trace instanceof Unread)
    throw refuse("The script is too large to follow. Save the matrix in a file of its own.", "too-large");
  return trace;
}

const readCode = (code: Code, questions: Questions): Found[] | undefined =>
  offer(traceOf(code), code.dialect === "python", code.place, questions);

/** The refusal of a script with no matrix. It may still write out tables. */
export class NoMatrix extends LedgerError {
  readonly tables: Sheet[];

  constructor(chunks: Code[]) {
    super(
      "unreadable",
      "The script writes out no matrix, and scripts are read but never run. Print the finished matrix, and paste that.",
      "bytes",
    );
    this.tables = chunks.map(traceOf).flatMap(tablesIn);
  }
}

/** Gives nothing for text that is not a script, such as a table or what R prints. */
export function readScript(text: string, name: string, questions: Questions): Found[] | undefined {
  const head = text.slice(0, 200_000);
  const suffix = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  const ending = Object.hasOwn(ENDINGS, suffix) ? ENDINGS[suffix] : undefined;
  const chunks = isJupyter(text) ? [jupyterCode(text)] : ending ? [] : chunkCode(text);
  if (chunks.length > 0) {
    const found = chunks.flatMap((code) => readCode(code, questions) ?? []);
    if (found.length > 0) return found;
    if (/^(#[#>] ?)?[ \t]*\[\d+,\]/m.test(head) && !isJupyter(text)) return undefined;
    throw new NoMatrix(chunks);
  }
  const latex = ending ? undefined : readLatex(text);
  if (latex) return latex;
  const isPrinted = /^[ \t]*(\[\d+,\]|\[,\d+\])/m.test(head);
  const dialect = isPrinted ? undefined : dialectOf(head, ending);
  if (!dialect) return undefined;
  const code = { text: withoutPrompts(text, dialect), dialect, place: byLine };
  const found = readCode(code, questions);
  if (found) return found;
  const mayBeTable =
    dialect === "r"
      ? /^(> |#[#>] ?[ \t]*\[\d+,\])/m.test(head)
      : !ending && dialect !== "python" && (NUMBER_ROWS.test(head) || !/^[ \t]*\w+ *=/m.test(head));
  if (mayBeTable) return undefined;
  throw new NoMatrix([code]);
}
