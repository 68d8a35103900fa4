/** Whether the labels of a table are those of a projection matrix. */
import { listed, quote } from "../reading/found.ts";
import { isPerMany } from "../reading/units.ts";
import { type Block, plainLabel, YEAR } from "./layout.ts";

/** Names of things that are measured or recorded, which no stage has. */
const VARIABLE =
  /^(age|ageclass|stage|class|year|yr|date|time|site|plot|id|species|sex|from|to|value|estimate|mean|median|sd|se|cv|var|variance|min|max|lower|upper|lcl|ucl|count|number|abundance|density|weight|mass|length|lat|latitude|lon|longitude|cost|price|rate|lambda|duration|surv|survival|survivorship|mortality|fec|fecundity|fertility|growth|births|deaths|[lmspqdfbne]x|lxmx)$/;

const isVariable = (label: string) => VARIABLE.test(plainLabel(label.replace(/\s*[([][^)\]]{2,}[)\]]$/, "")));

/** A title or label such as "fawns per 100 does", which shows that some cells are not for one individual. */
export function otherUnit({ title, corner = "", top = [], side = [] }: Block): string | undefined {
  const label = [title, corner, ...top, ...side].find(isPerMany);
  return label && `${quote(label)} may give numbers for many individuals, and a matrix needs them for one`;
}

/** Why labels that are not the same on both sides cannot be stages. */
export function doubtOf({ top, side }: Block): string | undefined {
  for (const [labels = [], where] of [
    [top, "columns"],
    [side, "rows"],
  ] as const) {
    const variables = labels.filter(isVariable);
    if (variables.length > 0) return `its ${where} hold measurements (${listed(variables.map(quote))}), not stages`;
    if (labels.length > 0 && labels.every((label) => YEAR.test(label))) return `its ${where} are years, not stages`;
  }
  if (!top || !side) return undefined;
  const columns = top.map(plainLabel);
  const isWord = (label: string) => /\p{L}/u.test(label);
  const misplaced = side.find(
    (label, i) => isWord(label) && columns[i] !== plainLabel(label) && columns.includes(plainLabel(label)),
  );
  if (misplaced)
    return `its rows and columns are different stages, and ${quote(misplaced)} is in another place in each`;
  // Short forms, such as Juv for Juvenile, start alike.
  const named = (labels: string[]) => labels.every((label) => /^\p{L}{3}[\p{L} ]*$/u.test(label));
  return named(top) && named(side) && side.every((label, i) => plainLabel(label)[0] !== columns[i]?.[0])
    ? `its rows (${listed(side)}) are not the same things as its columns (${listed(top)})`
    : undefined;
}
