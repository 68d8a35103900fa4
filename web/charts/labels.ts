export const shorten = (text: string, length: number): string =>
  [...text].length > length ? `${[...text].slice(0, Math.max(1, length - 1)).join("")}…` : text;

/**
 * A label on two lines if it is too long for one, broken at its arrow or else at the last space that fits. A line that
 * is still too long is cut, but may first overrun the room by `slack` characters.
 */
export function wrap(label: string, room: number, slack = 0): string[] {
  if (label.length <= room) return [label];
  const arrow = label.indexOf(" → ");
  const space = arrow > 0 ? arrow : label.lastIndexOf(" ", room);
  return (space > 0 ? [label.slice(0, space), label.slice(space + 1)] : [label]).map((line) =>
    shorten(line, room + slack),
  );
}
