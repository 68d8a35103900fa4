/** The matrix at today's rates. JSON's string escapes are also R's. */
export function rCode(stages: string[], matrix: number[][]): string {
  const rows = matrix.map((cells) => `  ${cells.join(", ")}`).join(",\n");
  return `stages <- c(${stages.map((name) => JSON.stringify(name)).join(", ")})\nA <- matrix(c(\n${rows}\n), nrow = ${matrix.length}, byrow = TRUE, dimnames = list(stages, stages))\n`;
}
