/** What the text in one cell of a table is. */

import { namesIn } from "../../model/formulas.ts";
import { tidy } from "../../model/numbers.ts";

export type Decimal = "." | ",";

/** A workbook's numbers are already numbers. */
export type Raw = string | number;

export type Kind = "blank" | "number" | "unknown" | "formula" | "misprint" | "word";

const UNKNOWN = /^(n\/?a|nan|null|none|\?+|\.|#[a-z/0]+[!?]?|<na>|n\.[ad]\.?|nd|missing|unknown)$/i;
const DASH = /^[-–—−‒·]{1,3}$/;
const SPACES = /(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(\D|$))/g;
/** Most cells, which need no tidying. */
const PLAIN = /^\d{1,15}(\.\d+)?$/;
const WRITTEN = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{2})*(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** The number that text is, if its decimal mark is the one given. */
export function asNumber(written: string, decimal: Decimal): number | undefined {
  if (decimal === "." && PLAIN.test(written)) return Number(written);
  const percent = /\s*%$/.test(written);
  const text = written
    .replace(/\s*%$/, "")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/[−–]/g, "-")
    .replace(SPACES, "")
    .replace(/\s*[×x]\s*10\^?(?=[-+]\d)|\s*[×x]\s*10\^/, "e");
  if (!WRITTEN[decimal].test(text)) return undefined;
  const value = Number(decimal === "." ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", "."));
  if (!Number.isFinite(value)) return undefined;
  return percent ? tidy(value / 100) : value;
}

function isFormula(text: string, names: Set<string>): boolean {
  if (/^\d+\s*[-–]\s*\d+$/.test(text)) return false; // an age class, such as 5-9
  const body = text.replace(/^=/, "");
  if (
    !/^[\p{L}\p{N}_.,$\s()+*/^×−-]+$/u.test(body) ||
    !/[\p{L}\p{N})]$/u.test(body) ||
    /[\p{L}\p{N}]\s+[\p{L}\p{N}]/u.test(body)
  )
    return false;
  const used = namesIn(body);
  if (used.length > 0 && used.every((name) => names.has(name))) return true;
  return text.startsWith("=") || (used.length === 0 ? /\d\s*[-+*/^×−]\s*[\d(]/ : /\S\s*[*^]\s*\S/).test(body);
}

export function kindOf(raw: Raw | undefined, names: Set<string>): Kind {
  if (typeof raw === "number" || raw === "0") return "number";
  if (!raw) return "blank";
  if (DASH.test(raw) || asNumber(raw, ".") !== undefined || asNumber(raw, ",") !== undefined) return "number";
  if (UNKNOWN.test(raw)) return "unknown";
  if (isFormula(raw, names)) return "formula";
  return /^[\d.,\s]+$/.test(raw) ? "misprint" : "word";
}

/** The decimal mark that some cells prove, or "both". */
export function provenDecimal(cells: (Raw | undefined)[]): Decimal | "both" | undefined {
  const only = (decimal: Decimal, other: Decimal) =>
    cells.some(
      (raw) =>
        typeof raw === "string" &&
        raw.includes(decimal) &&
        !/e/i.test(raw) &&
        asNumber(raw, other) === undefined &&
        asNumber(raw, decimal) !== undefined,
    );
  const [point, comma] = [only(".", ","), only(",", ".")];
  return point && comma ? "both" : point ? "." : comma ? "," : undefined;
}

/** A cell of kind "number". It is undefined if the text, such as 1,250, could be either of two. */
export function numberIn(raw: Raw, decimal: Decimal | "both" | undefined): number | undefined {
  if (typeof raw === "number") return raw;
  if (DASH.test(raw)) return 0;
  const [point, comma] = [asNumber(raw, "."), asNumber(raw, ",")];
  if (point === undefined || comma === undefined || point === comma) return point ?? comma;
  if (decimal === "both") return undefined;
  if (decimal) return decimal === "." ? point : comma;
  return raw.includes(",") ? undefined : point;
}
