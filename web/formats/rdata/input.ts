/** The header, numbers and strings of R's binary serialization ("R Internals", section 1.8). */
import { refuse } from "../reading/found.ts";
import type { RObject } from "./objects.ts";

const NA_INTEGER = -(2 ** 31);
const [LATIN1, UTF8] = [1 << 14, 1 << 15];
const CODE_PAGES: Record<string, string> = { CP932: "shift_jis", CP936: "gbk", CP949: "euc-kr", CP950: "big5" };

export const damaged = () =>
  refuse("This is an R data file, but it is damaged or cut short. Download or save it again.");

/** save() writes a line such as RDX3 before the line that names the format, and saveRDS() does not. */
const START =
  /^(RD[ABX][1-9]\r?\n)?(?:([XB])\n(?=\0\0\0[^\0]|[^\0]\0\0\0)|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n)|^RD[ABX]1\n/;

const startOf = (bytes: Uint8Array) => START.exec(String.fromCharCode(...bytes.subarray(0, 32)));

export const isSerialized = (bytes: Uint8Array): boolean => startOf(bytes) !== null;

function decoderFor(encoding: string): TextDecoder | undefined {
  try {
    // R names plain ASCII when it knows of no encoding.
    return /^(ANSI|US-ASCII|ASCII|UTF)/i.test(encoding) ? undefined : new TextDecoder(CODE_PAGES[encoding] ?? encoding);
  } catch {
    return undefined;
  }
}

export class Input {
  position: number;
  readonly isWorkspace: boolean;
  private readonly view: DataView;
  private readonly little: boolean;
  private readonly native: TextDecoder | undefined;
  private readonly unicode = new TextDecoder("utf-8", { fatal: true });
  private readonly western = new TextDecoder("windows-1252");

  constructor(readonly bytes: Uint8Array) {
    const [start, workspace, format] = startOf(bytes) ?? [];
    if (!start) throw refuse("This is a compressed file, and not one of R's. Unpack it, and open the file inside.");
    if (!format)
      throw refuse(
        "This R data file was saved with ascii = TRUE, or in version 1 of the format. Load it in R, and save it with the usual settings.",
      );
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.position = start.length;
    this.isWorkspace = workspace !== undefined;
    this.little = bytes[start.length] !== 0;
    const version = this.integer();
    if (version !== 2 && version !== 3)
      throw refuse(`This R data file is in version ${version} of the format. Save it in R with version = 3.`);
    this.skip(8); // the versions of R that wrote it and that can read it
    if (version === 3)
      this.native = decoderFor(this.western.decode(bytes.subarray(this.skip(this.integer()), this.position)));
  }

  /** Gives the position before the step. */
  skip(count: number): number {
    if (count < 0 || count > this.bytes.length - this.position) throw damaged();
    this.position += count;
    return this.position - count;
  }

  private integerAt = (position: number) => this.view.getInt32(position, this.little);

  integer(): number {
    return this.integerAt(this.skip(4));
  }

  /** A vector's length. That of a long vector, marked -1, could not fit within the limit on size. */
  length(): number {
    const length = this.integer();
    if (length < 0 || length > this.bytes.length - this.position) throw damaged();
    return length;
  }

  integers(kind: "numbers" | "logicals"): RObject {
    const length = this.length();
    const start = this.skip(4 * length);
    const at = (index: number) => {
      const value = this.integerAt(start + 4 * index);
      return value === NA_INTEGER ? Number.NaN : value;
    };
    return { kind, length, at, attributes: undefined };
  }

  doubles(): RObject {
    const length = this.length();
    const start = this.skip(8 * length);
    const at = (index: number) => this.view.getFloat64(start + 8 * index, this.little);
    return { kind: "numbers", length, at, attributes: undefined };
  }

  /** Steps over one string, which is its flags, its length (-1 for NA) and its bytes. Gives its position. */
  skipString(): number {
    const start = this.position;
    if ((this.integer() & 0x2ff) !== 9) throw damaged();
    const length = this.integer();
    if (length !== -1) this.skip(length);
    return start;
  }

  stringAt(position: number): string | undefined {
    const [flags, length] = [this.integerAt(position), this.integerAt(position + 4)];
    if (length < 0) return undefined;
    const bytes = this.bytes.subarray(position + 8, position + 8 + length);
    if (flags & LATIN1) return this.western.decode(bytes);
    if (this.native && !(flags & UTF8)) return this.native.decode(bytes);
    try {
      return this.unicode.decode(bytes);
    } catch {
      return this.western.decode(bytes);
    }
  }

  strings(): RObject {
    const length = this.length();
    const start = this.position;
    for (let k = 0; k < length; k++) this.skipString();
    let places: number[] | undefined;
    const at = (index: number) => {
      places ??= [start];
      while (places.length <= index) {
        const last = places.at(-1) ?? start;
        places.push(last + 8 + Math.max(0, this.integerAt(last + 4)));
      }
      return this.stringAt(places[index] ?? start);
    };
    return { kind: "strings", length, at, attributes: undefined };
  }
}
