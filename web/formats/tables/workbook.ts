/** An .xlsx file to cells. It is read from its XML so that unpacking can be limited, and dates and errors are not taken for numbers. */
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import type { Warning } from "../../engine/types.gen.ts";
import { address, columnLetters } from "../reading/addresses.ts";
import type { Allowance } from "../reading/allowance.ts";
import type { Raw } from "../reading/cells.ts";
import { caution, DATE, listed, note, quote, refuse, TIME, UNSAVED } from "../reading/found.ts";
import { decodeText } from "../reading/text.ts";
import { fillIn, moved, type Worksheet } from "./unsaved.ts";

const MAX_UNPACKED = 50e6;
const tooLarge = () =>
  refuse(
    "The workbook unpacks to more than 50 MB, which is the limit. Copy the matrix to a workbook of its own.",
    "too-large",
  );

type Attributes = Record<string, string | undefined>;

function unpack(bytes: Uint8Array): Record<string, Uint8Array | undefined> {
  let total = 0;
  try {
    // Each part is unpacked into a buffer of its declared size, so a false declaration cannot take more.
    return unzipSync(bytes, {
      filter({ name, originalSize }) {
        const wanted = /^xl\/(workbook|styles|sharedStrings|worksheets\/[^/]+|_rels\/workbook\.xml)\.(xml|rels)$/i.test(
          name,
        );
        total += wanted ? originalSize : 0;
        if (total > MAX_UNPACKED) throw tooLarge();
        return wanted;
      },
    });
  } catch (error) {
    throw total > MAX_UNPACKED ? error : refuse("The workbook is damaged or incomplete. Save it again as .xlsx.");
  }
}

/** Calls back as each element closes, with its attributes and the text directly inside it. */
function walk(
  part: Uint8Array | undefined,
  allowance: Allowance,
  visit: (name: string, attributes: Attributes, text: string, parent: string) => void,
): void {
  if (!part?.length) return;
  const parser = new Parser();
  const open: { name: string; attributes: Attributes; text: string }[] = [];
  parser.on("openTag", (name, attributes, decode) => {
    allowance.spend(1, "element");
    const decoded = Object.entries(attributes()).map(([key, value]) => [
      key.replace(/^\w+:(?=id$)/, ""),
      decode(value),
    ]);
    open.push({ name: name.replace(/^\w+:/, ""), attributes: Object.fromEntries(decoded), text: "" });
  });
  parser.on("text", (text, decode) => {
    const element = open.at(-1);
    if (element) element.text += decode(text);
  });
  parser.on("cdata", (text) => {
    const element = open.at(-1);
    if (element) element.text += text;
  });
  parser.on("closeTag", () => {
    const element = open.pop();
    if (element) visit(element.name, element.attributes, element.text, open.at(-1)?.name ?? "");
  });
  parser.on("error", () => {
    throw refuse("The workbook is damaged. Save it again as .xlsx.");
  });
  parser.parse(decodeText(part).text);
}

/** A workbook writes a character that XML cannot hold as _x000D_. Such marks only part words, so they become spaces. */
const unescaped = (text: string) =>
  text
    .replace(/_x([0-9A-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, " ");

function sharedStrings(part: Uint8Array | undefined, allowance: Allowance): string[] {
  const strings: string[] = [];
  let pending = "";
  walk(part, allowance, (name, _, text, parent) => {
    if (name === "t" && parent !== "rPh") pending += text;
    if (name !== "si") return;
    strings.push(unescaped(pending));
    pending = "";
  });
  return strings;
}

/** The formats that need no definition (ECMA-376, 18.8.30). Those from 27 are East Asian, and from 71 Thai. */
const BUILT_IN: [first: number, last: number, shows: string][] = [
  [14, 17, DATE],
  [18, 21, TIME],
  [22, 22, DATE],
  [27, 31, DATE],
  [32, 35, TIME],
  [36, 36, DATE],
  [45, 47, TIME],
  [50, 58, DATE],
  [71, 81, DATE],
];

function shownBy(format: string): string | undefined {
  // Quoted text, padding, colours and conditions say nothing, but [h] is a length of time.
  const signs = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, "");
  if (/[dy]|mmm/i.test(signs)) return DATE;
  return /[hms]/i.test(signs) ? TIME : undefined;
}

/** For each cell style, whether it shows a date or a time. */
function dateStyles(part: Uint8Array | undefined, allowance: Allowance): (string | undefined)[] {
  const defined = new Map<number, string>();
  const styles: number[] = [];
  walk(part, allowance, (name, { numFmtId = "0", formatCode = "" }, _, parent) => {
    if (name === "numFmt" && parent === "numFmts") defined.set(Number(numFmtId), formatCode);
    if (name === "xf" && parent === "cellXfs") styles.push(Number(numFmtId));
  });
  const shows = new Map([...defined].map(([id, format]) => [id, shownBy(format)]));
  return styles.map((id) =>
    shows.has(id) ? shows.get(id) : BUILT_IN.find(([first, last]) => first <= id && id <= last)?.[2],
  );
}

/** What a workbook's sheets share. */
interface Book {
  strings: string[];
  dates: (string | undefined)[];
  /** The workbook says that its saved values are not to be trusted, and 0 is a placeholder. */
  recalculate: boolean;
  allowance: Allowance;
}

const isOn = (flag: string | undefined) => flag === "1" || flag === "true";

function readCells(part: Uint8Array | undefined, { strings, dates, recalculate, allowance }: Book) {
  const rows: Worksheet["rows"] = [];
  const formulas: Worksheet["formulas"] = new Map();
  const hidden: string[] = [];
  const shared = new Map<string, { text: string; row: number; column: number }>();
  const arrays: number[][] = [];
  let [row, column] = [0, 0];
  let pending: { v?: string; t?: string; f?: Attributes } = {};
  const put = (r: number, c: number, raw: Raw) => {
    allowance.spend(Math.max(0, r + 1 - rows.length), "line");
    allowance.spend(Math.max(1, c + 1 - (rows[r]?.length ?? 0)), "cell");
    while (rows.length <= r) rows.push([]);
    (rows[r] ?? [])[c] = raw;
  };
  walk(part, allowance, (name, attributes, text, parent) => {
    const { r, t: type, s, min, max } = attributes;
    if (name === "v" || (name === "t" && parent !== "rPh")) pending[name] = (pending[name] ?? "") + text;
    if (name === "f" && parent === "c") pending.f = { ...attributes, text };
    if (name === "col" && isOn(attributes.hidden)) {
      const [first, last] = [min, max].map((number) => columnLetters(Math.min(Number(number) || 1, 16384) - 1));
      hidden.push(first === last ? `column ${first}` : `columns ${first} to ${last}`);
    }
    if (name === "row") [row, column] = [r ? Number(r) : row + 1, 0];
    if (name === "row" && isOn(attributes.hidden) && rows[row - 1]?.length) hidden.push(`row ${row}`);
    if (name !== "c") return;
    [row, column] = address(r ?? "") ?? [row, column];
    const { v, f, t } = pending;
    let raw: Raw = (type === "s" && v ? (strings[Number(v)] ?? "") : unescaped(t || v || "")).trim();
    if (type === "b") raw = v === "1" ? "TRUE" : "FALSE";
    else if (v && (type ?? "n") === "n") raw = dates[Number(s ?? 0)] ?? Number(v);
    else if (v && type === "d") raw = dates[Number(s ?? 0)] ?? DATE;
    if (f?.si && f.text) shared.set(f.si, { text: f.text, row, column });
    const isSaved = t || (type === "str" && !recalculate ? v !== undefined : v && !(recalculate && Number(v) === 0));
    if (f && !isSaved) {
      const origin = shared.get(f.si ?? "");
      allowance.spend((f.text || origin?.text || "").length, "character");
      const formula = f.text || (origin && moved(origin.text, row - origin.row, column - origin.column));
      if (f.t === "array" && f.ref?.includes(":")) arrays.push(f.ref.split(":").flatMap((end) => address(end) ?? []));
      else if (formula) formulas.set(`${row},${column}`, formula);
      raw = UNSAVED;
    }
    if (raw !== "") put(row, column, raw);
    pending = {};
    column++;
  });
  // Only the first cell of an array holds its formula.
  for (const [top = 0, left = 0, bottom = -1, right = -1] of arrays)
    for (let r = top; r <= bottom; r++) for (let c = left; c <= right; c++) put(r, c, UNSAVED);
  return { rows, formulas, hidden };
}

/** The visible sheets, in order. */
export function readWorkbook(
  bytes: Uint8Array,
  allowance: Allowance,
): { name: string; rows: Worksheet["rows"]; warnings: Warning[] }[] {
  const parts = unpack(bytes);
  if (!parts["xl/workbook.xml"])
    throw refuse("This archive is not an .xlsx workbook. Save the matrix as .xlsx or CSV.");
  const strings = sharedStrings(parts["xl/sharedStrings.xml"], allowance);
  const dates = dateStyles(parts["xl/styles.xml"], allowance);
  const paths = new Map<string | undefined, string>();
  walk(parts["xl/_rels/workbook.xml.rels"], allowance, (_, { Id, Target = "" }) =>
    paths.set(Id, `xl/${Target.replace(/^\/?xl\//, "")}`),
  );
  const entries: { name: string; path: string; visible: boolean }[] = [];
  let recalculate = false;
  walk(
    parts["xl/workbook.xml"],
    allowance,
    (tag, { name = "Sheet", id, state = "visible", fullCalcOnLoad, forceFullCalc }) => {
      if (tag === "calcPr") recalculate = isOn(fullCalcOnLoad) || isOn(forceFullCalc);
      if (tag !== "sheet") return;
      const path = paths.get(id) ?? "";
      // No part is read twice.
      allowance.spend(entries.length, "glance");
      if (!entries.some((entry) => entry.path === path)) entries.push({ name, path, visible: state === "visible" });
    },
  );
  const sheets = entries.map((entry) => ({
    ...entry,
    ...readCells(parts[entry.path], { strings, dates, recalculate, allowance }),
  }));
  fillIn(sheets, allowance);
  const unseen = sheets.filter(({ visible }) => !visible).map(({ name }) => quote(name));
  return sheets
    .filter(({ visible }) => visible)
    .map(({ name, rows, formulas, hidden }) => {
      const warnings = [];
      if (hidden.length > 0)
        warnings.push(
          caution("hidden", `Sheet ${quote(name)} has hidden cells, which were read like the rest: ${listed(hidden)}.`),
        );
      if (unseen.length > 0) warnings.push(note("hidden", `These hidden sheets were not read: ${listed(unseen)}.`));
      if (formulas.size > 0)
        warnings.push(
          note("worked-out", `Sheet ${quote(name)} has formulas with no saved value. Plain arithmetic was worked out.`),
        );
      return { name, rows, warnings };
    });
}
