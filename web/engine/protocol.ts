export type ToWorker = { kind: "start"; wasm: ArrayBuffer } | { kind: "call"; name: string; request: string };

export type FromWorker =
  | { kind: "reply"; text: string }
  | { kind: "progress"; done: number }
  | { kind: "holding"; lock: string }
  | { kind: "failed"; cause: string };

/** One running copy of the core. It takes one call at a time, and is of no use once a call has thrown. */
export interface Runner {
  run(name: string, request: string, onProgress: (done: number) => void): Promise<string>;
  stop(): void;
  readonly stopped: boolean;
}

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
