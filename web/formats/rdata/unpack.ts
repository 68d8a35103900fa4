/** The three usual compressions that R writes. Each is unpacked piece by piece, so that the limit holds on the way. */
import bzip2 from "unbzip2-stream/lib/bzip2.js";
import xz from "xz-decompress";
import { refuse } from "../reading/found.ts";
import type { Pace } from "./slices.ts";

export const MAX_UNPACKED = 200e6;
/** Small, since 1 byte can unpack to 1000. */
const PIECE = 4096;

/** The packed bytes, and how many of them have been taken. */
interface Source {
  bytes: Uint8Array;
  taken: number;
}

type Unpacker = (source: Source) => AsyncGenerator<Uint8Array> | Generator<Uint8Array>;

const streamOf = (source: Source) =>
  new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller) {
      if (source.taken >= source.bytes.length) return controller.close();
      controller.enqueue(new Uint8Array(source.bytes.subarray(source.taken, source.taken + PIECE)));
      source.taken += PIECE;
    },
  });

async function* piecesOf(stream: ReadableStream<Uint8Array>) {
  const reader = stream.getReader();
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

function* bunzip(source: Source) {
  const decoder: typeof bzip2 = Object.create(bzip2);
  let [byte, left] = [0, 0];
  const bits = (count: number | null) => {
    if (count === null) left = 0;
    let value = 0;
    for (let wanted = count ?? 0; wanted > 0; ) {
      if (left === 0) {
        if (source.taken >= source.bytes.length) throw new RangeError("The stream ends early.");
        byte = source.bytes[source.taken++] ?? 0;
        left = 8;
      }
      const some = Math.min(wanted, left);
      wanted -= some;
      left -= some;
      value = (value << some) | ((byte >> left) & ((1 << some) - 1));
    }
    return value;
  };
  const full: Uint8Array[] = [];
  let piece = new Uint8Array(1 << 16);
  let used = 0;
  const put = (value: number) => {
    piece[used++] = value;
    if (used < piece.length) return;
    full.push(piece);
    piece = new Uint8Array(used);
    used = 0;
  };
  while (source.taken < source.bytes.length) {
    const work = new Int32Array(100_000 * decoder.header(bits));
    for (let sum: number | null = 0; sum !== null; ) {
      sum = decoder.decompress(bits, put, work, work.length, sum);
      yield* full.splice(0);
    }
  }
  yield piece.subarray(0, used);
}

const PACKINGS: [name: string, start: RegExp, unpacker: Unpacker][] = [
  ["gzip", /^1f8b08/, (source) => piecesOf(streamOf(source).pipeThrough(new DecompressionStream("gzip")))],
  ["bzip2", /^425a683[1-9](314159|177245)/, bunzip],
  ["xz", /^fd377a585a00/, (source) => piecesOf(new xz.XzReadableStream(streamOf(source)))],
];

const startOf = (bytes: Uint8Array) =>
  Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");

const packingOf = (bytes: Uint8Array) => PACKINGS.find(([, start]) => start.test(startOf(bytes)));

/** R 4.5 can also write this packing. */
export function refuseZstd(bytes: Uint8Array): void {
  if (startOf(bytes).startsWith("28b52ffd"))
    throw refuse(
      'The file is packed with zstd, which is not read. Load it in R and save it again with compress = "gzip", or unpack it first.',
    );
}

export const isPacked = (bytes: Uint8Array): boolean => packingOf(bytes) !== undefined;

/** Gives plain bytes back as they are. */
export async function unpack(bytes: Uint8Array, pace: Pace, limit = MAX_UNPACKED): Promise<Uint8Array> {
  const [name, , unpacker] = packingOf(bytes) ?? [];
  if (!unpacker) return bytes;
  const source = { bytes, taken: 0 };
  async function* checked(unchecked: ReturnType<Unpacker>) {
    try {
      yield* unchecked;
    } catch {
      throw refuse(`The file is packed with ${name}, but is damaged or cut short. Download or save it again.`);
    }
  }
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of checked(unpacker(source))) {
    size += piece.length;
    if (size > limit)
      throw refuse(
        `The file unpacks to over ${limit / 1e6} MB, which is the limit. In R, save the part that you need with saveRDS().`,
        "too-large",
      );
    pieces.push(piece);
    await pace.rest(Math.min(1, source.taken / bytes.length));
  }
  const whole = new Uint8Array(size);
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    size -= piece.length;
    whole.set(piece, size);
    await pace.rest(1);
  }
  return whole;
}
