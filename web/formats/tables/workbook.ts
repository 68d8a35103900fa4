/** An .xlsx file to cells. It is read from its XML so that unpacking can be limited, and dates and errors are not taken for numbers. */
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import type { Raw } from "../reading/cells.ts";
import { refuse } from "../reading/found.ts";
import { decodeText } from "../reading/text.ts";
import { address, MAX_CELLS } from "./sheet.ts";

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

function readCells(part: Uint8Array | undefined, strings: string[], isDate: boolean[]): (Raw | undefined)[][] {
  const rows: (Raw | undefined)[][] = [];
  let [row, column, room] = [0, 0, MAX_CELLS];
  let pending = { v: "", f: "", t: "" };
  walk(part, (name, { r, t: type, s }, text) => {
    if (name === "v" || name === "f" || name === "t") pending[name] += text || (name === "f" ? "?" : "");
    if (name === "row") [row, column] = [r ? Number(r) : row + 1, 0];
    if (name !== "c") return;
    [row, column] = address(r ?? "") ?? [row, column];
    const { v, f, t } = pending;
    let raw: Raw = (type === "s" ? (strings[Number(v)] ?? "") : t || v || (f && type !== "str" ? `=${f}` : "")).trim();
    if (type === "b") raw = v === "1" ? "TRUE" : "FALSE";
    else if (v && (type ?? "n") === "n") raw = isDate[Number(s ?? 0)] ? "a date" : Number(v);
    if (raw !== "") {
      room -= Math.max(0, row + 1 - rows.length) + Math.max(1, column + 1 - (rows[row]?.length ?? 0));
      if (!(room >= 0)) throw tooLarge();
      while (rows.length <= row) rows.push([]);
      (rows[row] ?? [])[column] = raw;
    }
    pending = { v: "", f: "", t: "" };
    column++;
  });
  return rows;
}

/** The visible sheets, in order. */
export function readWorkbook(bytes: Uint8Array): { name: string; rows: (Raw | undefined)[][] }[] {
  const parts = unpack(bytes);
  if (!parts["xl/workbook.xml"])
    throw refuse("This archive is not an .xlsx workbook. Save the matrix as .xlsx or CSV.");
  const [strings, isDate] = [sharedStrings(parts["xl/sharedStrings.xml"]), dateStyles(parts["xl/styles.xml"])];
  const paths = new Map<string | undefined, string>();
  walk(parts["xl/_rels/workbook.xml.rels"], (_, { Id, Target = "" }) =>
    paths.set(Id, `xl/${Target.replace(/^\/?xl\//, "")}`),
  );
  const sheets: ReturnType<typeof readWorkbook> = [];
  walk(parts["xl/workbook.xml"], (tag, { name = "Sheet", id, state = "visible" }) => {
    if (tag === "sheet" && state === "visible")
      sheets.push({ name, rows: readCells(parts[paths.get(id) ?? ""], strings, isDate) });
    paths.delete(id); // no part is read twice
  });
  return sheets;
}
