/** What passes between the <lambda-ledger> element and the page in its frame. */

/** Attributes of the element, and equally the fields of a plain frame's fragment. */
export const OPTIONS = ["model", "example", "view", "views", "theme", "locked", "sliders"] as const;

/** The frame asks with READY, and the element answers with CONNECT and a private port. */
export const READY = "lambda-ledger/ready";
export const CONNECT = "lambda-ledger/connect";

export interface ToFrame {
  /** OPTIONS, as a query string. */
  options: string;
  /** A model file's text, or why there is none. It comes before `model` and `example`. */
  file?: { text: string } | { fault: string } | "same";
}

export type FromFrame =
  | { kind: "height"; height: number }
  | { kind: "result"; detail: { call: string; model: unknown; result: unknown } }
  | { kind: "fault"; detail: { message: string } };
