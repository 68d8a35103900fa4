/** Uses of a column that several kinds of table share. */
import type { Use } from "./kind.ts";
import { isChance, isNumeric, isYears } from "./profile.ts";

export const STAGE_WORDS = /stag|stad|class|klass|clase|etapa|estad|state|phase|\bfase/;
export const SURVIVAL_WORDS = /surv|superviv|sobreviv|[uo]e?berleb|overlev|sopravv|\bphi\b/;
export const BIRTH_WORDS =
  /fec|fert|fruchtb|birth|matern|natal|offspring|young|reprod|recruit|egg|seed|semill|graine|samen|plantul|fruit|litter|clutch|fawn|calv|\bcub|\bpup|chick|lamb\b|lambs|daughter|naiss|petits|nachkom|geburt|crias|hijas/;

export const SURVIVAL: Use = {
  role: "sx",
  slot: "survival",
  label: "Survival over one step",
  words: SURVIVAL_WORDS,
  allows: (column) => column.isNumeric && !column.isYesNo && column.numbers.every((value) => value <= 1000),
  suggests: isChance,
};

export const FECUNDITY: Use = {
  role: "mx",
  label: "Fecundity (mx)",
  words: BIRTH_WORDS,
  allows: isNumeric,
  suggests: ({ numbers }) => numbers[0] === 0 && numbers.some((value, k) => value !== k * (numbers[1] ?? 0)),
};

export const PLACE: Use = {
  role: "place",
  label: "Site or group",
  many: true,
  words: /\bsite|\bsitio|standort|treatment|species/,
};

export const YEAR: Use = {
  role: "year",
  label: "Year",
  words: /year|\byr|annee|jahr|\bano\b|\banno\b|jaar/,
  allows: (column) => column.repeats || isYears(column),
  suggests: isYears,
};
