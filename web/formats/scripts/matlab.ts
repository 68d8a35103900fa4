/** MATLAB's matrices, and nested lists as in JSON or Python, rewritten as R for its reader. Lines keep their numbers. */

/** Spaces part elements, except around an operator that has them on both sides. */
function elements(row: string): string {
  const tight = row
    .replace(/\s*([*/^])\s*/g, "$1")
    .replace(/([+-])\s+/g, " $1 ")
    .replace(/\s+([+-])\s+/g, "$1")
    .replace(/\(\s+/g, "(")
    .replace(/\s+\)/g, ")");
  return `c(${tight
    .trim()
    .split(/[\s,]+/)
    .filter(Boolean)
    .join(",")})`;
}

export function matlabToR(text: string): string {
  const lineBreaks = (some: string) => "\n".repeat(some.split("\n").length - 1);
  const bind = (rows: string[], original: string) =>
    `rbind(${rows
      .filter((row) => row.trim())
      .map(elements)
      .join(",")}${lineBreaks(original)})`;
  return text
    .replace(/^\s*%\{\s*$[\s\S]*?^\s*%\}\s*$/gm, lineBreaks)
    .replace(/[%#].*/g, "")
    .replace(/^>> /gm, "")
    .replace(/\.\.\..*\n/g, " ")
    .replace(/\.([*/^])/g, "$1")
    .replace(/\b(?:np|numpy)\.(?:array|matrix)\(/g, "(")
    .replace(/\[\s*((?:\[[^[\]]*\][\s,;]*)+)\]/g, (whole, rows: string) =>
      bind(
        [...rows.matchAll(/\[([^\]]*)\]/g)].map((row) => row[1] ?? ""),
        whole,
      ),
    )
    .replace(
      /\[([^[\]]*)\](\.?')?/g,
      (whole, body: string, flipped) =>
        `${flipped ? "t(" : ""}${bind(body.split(/[;\n]/), whole)}${flipped ? ")" : ""}`,
    )
    .replace(/(\w+)\.?'(?=\s*[;\n]|\s*$)/g, "t($1)")
    .replace(
      /^([ \t]*\w+)\(([^()\n]*)\)\s*=/gm,
      (_, name, indexes: string) => `${name}[${indexes.replace(/(^|,)\s*:\s*(?=,|$)/g, "$1")}] =`,
    )
    .replace(/^[ \t]*(?:for|if|while)\b([\s\S]*?)\bend\b/gm, "{$1}");
}
