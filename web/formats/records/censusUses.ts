/** What a column of census records can be. */
import type { Use } from "./kind.ts";
import { isNumeric, isWhole, isYears, type Profile } from "./profile.ts";
import { SIZE_WORDS, UNSEEN } from "./sizes.ts";
import { isDeath } from "./stages.ts";
import { BIRTH_WORDS, PLACE, STAGE_WORDS, SURVIVAL_WORDS, YEAR } from "./uses.ts";

const STATE = `(${STAGE_WORDS.source}|${SIZE_WORDS.source})`;
const LATER = "(next|\\bt ?\\+? ?[12]\\b|\\b[12]$|\\bend|final|after|later|suivant|siguiente|folge)";
const DATED = "(19|20)\\d\\d";

/** Too few rows for labels to have to repeat. */
const FEW = 10;

const isState = (column: Profile) =>
  (column.isNumeric || column.repeats || column.texts.length < FEW) && !column.isYesNo && !isYears(column);
/** As z1 follows z, size_t1 follows size_t0, and sizeNext follows size. */
function follows(later: string, first: string): boolean {
  const [[, stem = "", turn = ""] = [], [, otherStem, otherTurn = ""] = []] = [later, first].map(
    (heading) => /^(\D*?)[ _.(]*t?[ +]*(\d|next|)\)?$/i.exec(heading) ?? [],
  );
  return (
    stem !== "" &&
    stem === otherStem &&
    (/next/i.test(turn) ? otherTurn === "" : turn !== "" && Number(turn) > Number(otherTurn) && Number(turn) < 3)
  );
}

const hasDeaths = ({ texts }: Profile) => texts.some(isDeath);
const isLiving = (text: string) => !isDeath(text) && !UNSEEN.test(text);
const isYesNo = (column: Profile) => column.isYesNo;

export const CENSUS_USES: Use[] = [
  {
    role: "stage",
    label: "Stage or size",
    words: new RegExp(`^(?!.*(${DATED}|next|final|after|later|suivant|siguiente|folge)).*${STATE}`),
    allows: isState,
    pairs: (heading, others) => others.some((other) => follows(other, heading)),
    suggests: (column) => !column.isNumeric && new Set(column.texts).size > 1,
  },
  {
    role: "fate",
    label: "Next stage or size",
    words: new RegExp(`fate|devenir|destino|schicksal|${STATE}.*${LATER}|${LATER}.*${STATE}`),
    allows: isState,
    pairs: (heading, others) => others.some((other) => follows(heading, other)),
    suggests: hasDeaths,
  },
  {
    role: "yearly",
    label: "That year's stage or size",
    many: true,
    words: new RegExp(`${STATE}.*${DATED}|${DATED}.*${STATE}`),
    allows: (column) => column.texts.length > 1 && !isYears(column),
  },
  {
    role: "lived",
    slot: "alive",
    label: "Lived (1 or 0)",
    words: new RegExp(`${SURVIVAL_WORDS.source}|alive|lived|viv[ao]|status`),
    allows: isYesNo,
  },
  { role: "died", slot: "alive", label: "Died (1 or 0)", words: /dead|died|death|mort|muert/, allows: isYesNo },
  {
    role: "status",
    slot: "alive",
    label: "Status (seen, dead, missing)",
    words: /status/,
    allows: (column) => hasDeaths(column) && !column.isYesNo && new Set(column.texts.filter(isLiving)).size < 2,
  },
  { role: "offspring", label: "Offspring", words: BIRTH_WORDS, allows: isNumeric },
  { role: "id", label: "Tag or ID", words: /\bid\b|\btag|indiv|\bplant|\bring|\bband|genet/ },
  YEAR,
  { role: "count", label: "Number of such records", allows: isWhole },
  PLACE,
];
