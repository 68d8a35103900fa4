/** Why a call was refused or could not finish. */
export class LedgerError extends Error {
  override name = "LedgerError";
  /** The kind of fault, such as "out-of-range". */
  readonly code: string;
  /** Where in the request it lies, with lists counted from 0, as in "model.matrix.1.0". */
  readonly path: string;

  constructor(code: string, message: string, path = "") {
    super(message);
    this.code = code;
    this.path = path;
  }
}
