/** An .xlsx file to cells. It is read from its XML so that unpacking can be limited, and dates and errors are not taken for numbers. */
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import type { Warning } from "../../engine/types.gen.ts";
import type { Raw } from "../reading/cells.ts";
import { caution, listed, note, quote, refuse, UNSAVED } from "../reading/found.ts";
import { decodeText } from "../reading/text.ts";
import { address, columnLetters, MAX_CELLS } from "./sheet.ts";
import { fillIn, moved, type Worksheet } from "./unsaved.ts";

const MAX_UNPACKED = 50e6;
const tooLarge = () =>
  refuse(
    "The workbook unpacks to more than 50 MB or 2 million cells, which is the limit. Copy the matrix to a workbook of its own.",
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
  visit: (name: string, attributes: Attributes, text: string, parent: string) => void,
): void {
  if (!part?.length) return;
  const parser = new Parser();
  const open: { name: string; attributes: Attributes; text: string }[] = [];
  parser.on("openTag", (name, attributes, decode) => {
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
  parser.on("closeTag", () => {
    const element = open.pop();
    if (element) visit(element.name, element.attributes, element.text, open.at(-1)?.name ?? "");
  });
  parser.on("error", () => {
    throw refuse("The workbook is damaged. Save it again as .xlsx.");
  });
  parser.parse(decodeText(part).text);
}

function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let pending = "";
  walk(part, (name, _, text, parent) => {
    if (name === "t" && parent !== "rPh") pending += text;
    if (name !== "si") return;
    strings.push(pending);
    pending = "";
  });
  return strings;
}

/** Whether each cell style shows a date. */
function dateStyles(part: Uint8Array | undefined): boolean[] {
  const dates = new Set(["14", "15", "16", "17", "22"]);
  const styles: boolean[] = [];
  walk(part, (name, { numFmtId = "", formatCode = "" }, _, parent) => {
    if (name === "numFmt" && /[dy]|mmm/i.test(formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""))) dates.add(numFmtId);
    if (name === "xf" && parent === "cellXfs") styles.push(dates.has(numFmtId));
  });
  return styles;
}

const isOn = (flag: string | undefined) => flag === "1" || flag === "true";

/** With `recalculate`, the workbook says that its saved values are not to be trusted, and 0 is a placeholder. */
function readCells(part: Uint8Array | undefined, strings: string[], isDate: boolean[], recalculate: boolean) {
  const rows: Worksheet["rows"] = [];
  const formulas: Worksheet["formulas"] = new Map();
  const hidden: string[] = [];
  const shared = new Map<string, { text: string; row: number; column: number }>();
  const arrays: number[][] = [];
  let [row, column, room] = [0, 0, MAX_CELLS];
  let pending: { v?: string; t?: string; f?: Attributes } = {};
  const put = (r: number, c: number, raw: Raw) => {
    room -= Math.max(0, r + 1 - rows.length) + Math.max(1, c + 1 - (rows[r]?.length ?? 0));
    if (!(room >= 0)) throw tooLarge();
    while (rows.length <= r) rows.push([]);
    (rows[r] ?? [])[c] = raw;
  };
  walk(part, (name, attributes, text, parent) => {
    const { r, t: type, s, min, max } = attributes;
    if (name === "v" || name === "t") pending[name] = (pending[name] ?? "") + text;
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
    let raw: Raw = (type === "s" && v ? (strings[Number(v)] ?? "") : t || v || "").trim();
    if (type === "b") raw = v === "1" ? "TRUE" : "FALSE";
    else if (v && (type ?? "n") === "n") raw = isDate[Number(s ?? 0)] ? "a date" : Number(v);
    if (f?.si && f.text) shared.set(f.si, { text: f.text, row, column });
    const isSaved = t || (type === "str" && !recalculate ? v !== undefined : v && !(recalculate && Number(v) === 0));
    if (f && !isSaved) {
      const origin = shared.get(f.si ?? "");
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
export function readWorkbook(bytes: Uint8Array): { name: string; rows: Worksheet["rows"]; warnings: Warning[] }[] {
  const parts = unpack(bytes);
  if (!parts["xl/workbook.xml"])
    throw refuse("This archive is not an .xlsx workbook. Save the matrix as .xlsx or CSV.");
  const [strings, isDate] = [sharedStrings(parts["xl/sharedStrings.xml"]), dateStyles(parts["xl/styles.xml"])];
  const paths = new Map<string | undefined, string>();
  walk(parts["xl/_rels/workbook.xml.rels"], (_, { Id, Target = "" }) =>
    paths.set(Id, `xl/${Target.replace(/^\/?xl\//, "")}`),
  );
  const entries: { name: string; path: string; visible: boolean }[] = [];
  let recalculate = false;
  walk(parts["xl/workbook.xml"], (tag, { name = "Sheet", id, state = "visible", fullCalcOnLoad, forceFullCalc }) => {
    if (tag === "calcPr") recalculate = isOn(fullCalcOnLoad) || isOn(forceFullCalc);
    if (tag !== "sheet") return;
    const path = paths.get(id) ?? "";
    // No part is read twice.
    if (!entries.some((entry) => entry.path === path)) entries.push({ name, path, visible: state === "visible" });
  });
  const sheets = entries.map((entry) => ({ ...entry, ...readCells(parts[entry.path], strings, isDate, recalculate) }));
  fillIn(sheets);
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
