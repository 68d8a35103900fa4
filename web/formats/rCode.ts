const hex = (sign: string, digits: number) => (sign.codePointAt(0) ?? 0).toString(16).padStart(digits, "0");

/** R's parser refuses direction marks unless they are escaped, and has no escape for NUL or half a surrogate pair. */
function rString(text: string): string {
  const escaped = text
    .replace(/[\0\p{Cs}]/gu, "\ufffd")
    .replace(/["\\]/g, "\\$&")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (sign) => (sign.length > 1 ? `\\U${hex(sign, 8)}` : `\\u${hex(sign, 4)}`));
  return `"${escaped}"`;
}

/** The matrix at today's rates. */
export function rCode(stages: string[], matrix: number[][]): string {
  const rows = matrix.map((cells) => `  ${cells.join(", ")}`).join(",\n");
  return `stages <- c(${stages.map(rString).join(", ")})\nA <- matrix(c(\n${rows}\n), nrow = ${matrix.length}, byrow = TRUE, dimnames = list(stages, stages))\n`;
}
