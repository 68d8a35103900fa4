/** The stages that a column of labels names, and their order in life. */
import { distinct } from "./table.ts";

/** Labels that differ only in case, spacing or a closing stop are one stage. */
export const keyOf = (label: string): string =>
  label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(?<=\p{L})\.$/u, "");

export const isDeath = (label: string): boolean =>
  /^(dead|died|death|dies|deceased|killed|mortality|morte?|muert[oa]|mort[oa]|tot|dood)\.?$/i.test(label);

export const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** Each stage's key, with its first spelling. */
export function spellings(labels: string[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const label of labels) if (!names.has(keyOf(label))) names.set(keyOf(label), label);
  return names;
}

const YOUNGEST = [
  /^(seeds?|seed ?bank|eggs?|spores?)$/,
  /^(seedlings?|newborns?|neonates?|hatchlings?|recruits?|larvae?|chicks?|calf|calves|pups?|cubs?|fawns?|lambs?|fry)$/,
  /^(young|juv(eniles?)?)$/,
];

/** The stage whose name says that life starts there. */
export const youngest = (keys: string[]): string | undefined =>
  YOUNGEST.flatMap((pattern) => keys.filter((key) => pattern.test(key)))[0];

/** Labels such as 1, 2, 3 or "size 1", "size 2", in order. */
export function byNumber(keys: string[]): string[] | undefined {
  const stems = keys.map((key) => /^(\D*?)[<>≥]?\d/.exec(key)?.[1]);
  const start = (key: string) => Number(/\d+(\.\d+)?/.exec(key)?.[0]) - (key.includes("<") ? 1e-9 : 0);
  if (stems.includes(undefined) || distinct(stems).length > 1) return undefined;
  return keys.toSorted((a, b) => start(a) - start(b) || naturally(a, b));
}

/** Each next stage is the one that those not yet placed enter least, for how much it feeds them. */
export function byFlow(keys: string[], moves: [from: string, to: string][], first?: string): string[] {
  const left = new Map(keys.map((key) => [key, { enter: 0, leave: 0 }]));
  const tally = (some: typeof moves, by: number) => {
    for (const [from, to] of some) {
      const [source, target] = [left.get(from), left.get(to)];
      if (!source || !target || from === to) continue;
      source.leave += by;
      target.enter += by;
    }
  };
  tally(moves, 1);
  return keys.map((_, place) => {
    const shares = [...left].map(([key, { enter, leave }]) => ({
      key,
      share: leave > 0 ? enter / (enter + leave) : 1,
    }));
    const next = (place === 0 && first) || shares.reduce((best, one) => (one.share < best.share ? one : best)).key;
    tally(
      moves.filter((move) => move.includes(next)),
      -1,
    );
    left.delete(next);
    return next;
  });
}
