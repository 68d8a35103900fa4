/** Long work in short slices, so that the page can draw and answer between them. */

/** Is told the share of the work that is done. It may throw, to stop the work. */
export type Progress = (share: number) => void;

/** Work that yields the share that it has done, wherever it can be interrupted. */
export type Work<Result> = Generator<number, Result, void>;

const SLICE_MS = 15;

/** A message, unlike a timer, is not slowed in a hidden tab. */
const nextTask = () =>
  new Promise<void>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });

export class Pace {
  private since = performance.now();
  private span: [from: number, to: number] = [0, 1];

  constructor(private readonly progress?: Progress) {}

  /** Starts the part of the work that lies between two shares of the whole. */
  part(from: number, to: number): this {
    this.span = [from, to];
    return this;
  }

  async rest(share: number): Promise<void> {
    if (performance.now() - this.since < SLICE_MS) return;
    const [from, to] = this.span;
    this.progress?.(from + share * (to - from));
    await nextTask();
    this.since = performance.now();
  }

  async run<Result>(work: Work<Result>): Promise<Result> {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      await this.rest(step.value);
    }
  }
}
