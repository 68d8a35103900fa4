/** The package's decoder, without the Node stream around it. It keeps its tables on `this`. */
declare module "unbzip2-stream/lib/bzip2.js" {
  /** Gives the next bits as a number. `null` asks it to move on to a whole byte. */
  type Bits = (count: number | null) => number;
  const bzip2: {
    /** Gives the size of a block, in units of 100,000 bytes. */
    header(bits: Bits): number;
    /** Decodes one block. Gives the checksum so far, or null at the end of the stream. */
    decompress(bits: Bits, put: (byte: number) => void, work: Int32Array, size: number, sum: number): number | null;
  };
  export default bzip2;
}
