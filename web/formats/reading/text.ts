/** Bytes to text. */
import type { Model, Warning } from "../../engine/types.gen.ts";
import { caution, listed, note, quote, refuse } from "./found.ts";

/** Windows-1252's characters 0x80 to 0x9F, which some releases of Node decode as Latin-1. */
const WESTERN = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length / head.length;
  if (zeros(1) > 0.25 && zeros(0) < 0.05) return "utf-16le";
  if (zeros(0) > 0.25 && zeros(1) < 0.05) return "utf-16be";
  // A stray byte does not undo a file that is otherwise UTF-8.
  const text = new TextDecoder().decode(bytes);
  const [broken, sound] = [/\ufffd/g, /[\u0080-\ufffc]/g].map((pattern) => text.match(pattern)?.length ?? 0);
  return !broken || (sound ?? 0) > broken ? "utf-8" : undefined;
}

/** Cyrillic words are runs of high bytes, where Western ones have them singly. */
function guessCodePage(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 20000);
  const high = (i: number) => (head[i] ?? 0) >= 0xc0;
  const inRuns = head.filter((_, i) => high(i) && high(i + 1) && high(i + 2)).length;
  return inRuns > head.filter((_, i) => high(i)).length / 3 ? "windows-1251" : "windows-1252";
}

export function decodeText(bytes: Uint8Array, chosen?: string): { text: string; warnings: Warning[] } {
  const known = chosen ?? unicodeEncoding(bytes);
  const encoding = known ?? guessCodePage(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding).decode(bytes);
  } catch {
    throw refuse(`The encoding “${encoding}” is not known. Use a name such as utf-8 or windows-1250.`);
  }
  if (encoding === "windows-1252")
    text = text.replace(/[\x80-\x9f]/g, (sign) => WESTERN.charAt(sign.charCodeAt(0) - 0x80));
  if (text.slice(0, 4000).includes("\0"))
    throw refuse("This is not a text file or an .xlsx workbook. Save the matrix as CSV or .xlsx.");
  const warnings = known
    ? []
    : [
        note(
          "guessed-encoding",
          `The file does not say how its letters are encoded, so ${encoding} was guessed. Check any accents in the names.`,
        ),
      ];
  // The last two are an old end-of-file mark, and invisible characters that come with copying from the web.
  return {
    text: text
      .replace(/\r+\n|[\r\u2028\u0085]/g, "\n")
      .replaceAll("\x1a", "")
      .replace(/[\u200b\ufeff\u200e\u200f]/g, "")
      .normalize("NFC"),
    warnings,
  };
}

/** A byte that is no letter in its encoding becomes U+FFFD. That matters only where it reaches the model. */
export function damagedText(model: Model): Warning[] {
  const damaged = new Set<string>();
  JSON.stringify(model, (_, value) => {
    if (typeof value === "string" && value.includes("\ufffd")) damaged.add(quote(value));
    return value;
  });
  if (damaged.size === 0) return [];
  const message = `A character could not be read, and shows as \ufffd, in ${listed([...damaged])}. Retype it, or save the file as UTF-8.`;
  return [caution("damaged-text", message)];
}
