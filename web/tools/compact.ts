/**
 * Makes the engine's download smaller, and leaves what it does unchanged.
 *
 * Go's linker cuts the module's data into some hundred thousand segments, to leave out runs of zeros. Each segment then
 * carries an address, which gzip cannot shorten, though it shortens zeros to next to nothing. This joins them again.
 */

const HEADER_BYTES = 8;
const DATA_SECTION = 11;
/** A segment starts with a flag for memory 0, and its address is the instruction i32.const and an end. */
const [MEMORY_ZERO, I32_CONST, END] = [0x00, 0x41, 0x0b];

class Reader {
  at: number;
  private readonly bytes: Buffer;

  constructor(bytes: Buffer, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  /** LEB128. Addresses are signed, but never negative, so they read the same. */
  number(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.bytes.readUInt8(this.at++);
      value += (byte % 128) * weight;
      if (byte < 128) return value;
    }
  }

  expect(byte: number): void {
    if (this.bytes[this.at++] !== byte)
      throw new Error("The engine's data is not laid out as Go has laid it out before.");
  }

  take(length: number): Buffer {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

/** LEB128 in five bytes, which is valid signed or not. */
const padded = (value: number) =>
  [0, 1, 2, 3, 4].map((place) => (Math.floor(value / 128 ** place) % 128) + (place < 4 ? 128 : 0));

function joinSegments(section: Buffer): Buffer {
  const reader = new Reader(section, 0);
  const segments = Array.from({ length: reader.number() }, () => {
    reader.expect(MEMORY_ZERO);
    reader.expect(I32_CONST);
    const address = reader.number();
    reader.expect(END);
    return { address, content: reader.take(reader.number()) };
  });
  const start = segments.reduce((least, { address }) => Math.min(least, address), Infinity);
  const end = segments.reduce((most, { address, content }) => Math.max(most, address + content.length), 0);
  const memory = Buffer.alloc(end - start);
  for (const { address, content } of segments) content.copy(memory, address - start);
  const head = [1, MEMORY_ZERO, I32_CONST, ...padded(start), END, ...padded(memory.length)];
  return Buffer.concat([Buffer.from(head), memory]);
}

export function compact(module: Buffer): Buffer {
  const reader = new Reader(module, 0);
  const parts = [reader.take(HEADER_BYTES)];
  while (reader.at < module.length) {
    const id = reader.number();
    const given = reader.take(reader.number());
    const content = id === DATA_SECTION ? joinSegments(given) : given;
    parts.push(Buffer.from([id, ...padded(content.length)]), content);
  }
  return Buffer.concat(parts);
}
