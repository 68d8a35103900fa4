/** The least time in ms over at least three tries and a second and a half, in which V8 finishes compiling, with the work's result. */
export async function fastest<T>(work: () => Promise<T>, repeats = 1): Promise<{ ms: number; result: T }> {
  const result = await work();
  let ms = Infinity;
  const until = performance.now() + 1500;
  for (let attempt = 0; attempt < 3 || performance.now() < until; attempt++) {
    const start = performance.now();
    for (let i = 0; i < repeats; i++) await work();
    ms = Math.min(ms, (performance.now() - start) / repeats);
  }
  return { ms, result };
}

export const round = (value: number): string => String(Number(value.toPrecision(3)));
export const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

export function table(...heads: string[]): void {
  console.log();
  row(...heads);
  row(...heads.map(() => "---"));
}
