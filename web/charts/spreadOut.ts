/** Centres for labels of some sizes, near where they are wanted and in that order, from 0 to `room` with no overlap. */
export function spreadOut(wanted: number[], sizes: number[], room: number): number[] {
  const labels = wanted.map((place, k) => ({ place, half: (sizes[k] ?? 0) / 2 }));
  const rising = labels.toSorted((p, q) => p.place - q.place);
  let edge = 0;
  for (const label of rising) {
    label.place = Math.max(label.place, edge + label.half);
    edge = label.place + label.half;
  }
  edge = room;
  for (const label of rising.toReversed()) {
    label.place = Math.min(label.place, edge - label.half);
    edge = label.place - label.half;
  }
  return labels.map(({ place }) => place);
}
