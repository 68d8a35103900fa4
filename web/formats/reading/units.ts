/** What a heading says about the unit of its numbers. */

/** Parts names such as "fawns_per100" and "MonthlySurvival" into words. */
export const wordsOf = (heading: string): string =>
  heading
    .normalize("NFKC")
    .replace(/(?<=\d)[ ,.'’](?=000)/g, "")
    .replace(/_|(?<!\d)\.|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, " ")
    .toLowerCase();

/** The same with no accents, and one space between words. */
export const plainWordsOf = (heading: string): string =>
  wordsOf(heading).normalize("NFD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").trim();

const NAMED: Record<string, number> = { ten: 10, hundred: 100, thousand: 1000, mille: 1000, mil: 1000, million: 1e6 };
/** A slash after a figure is part of a date, as in 2009/10. */
const PER =
  /(?:\b(?:per|pour|por|pro|je)\s|(?<!\d\s?)\/(?=\s?10+\b))\s*(?:one |a )?([1-9]\d+|ten|hundred|thousand|mille|mil|million)\b\s*(\p{L}*)/u;
/** "Per 100 m²" and "per 10 days" do not count individuals. */
const INDIVIDUALS =
  /^(|females?|wom[ae]n|mothers?|adults?|individuals?|animals?|plants?|does|cows|ewes|hens|hinds|sows|born)$/;

/** Whether its numbers are for many of something. */
export const isPerMany = (text: string): boolean => text.includes("‰") || PER.test(wordsOf(text));

/** How many individuals the numbers are for, as in "fawns per 100 does". */
export function scaleIn(heading: string): number | undefined {
  if (heading.includes("‰")) return 1000;
  const [, amount, noun = ""] = PER.exec(wordsOf(heading)) ?? [];
  return amount && INDIVIDUALS.test(noun) ? (NAMED[amount] ?? Number(amount)) : undefined;
}

/** Whether it hints at some other scale, a logarithm, or the young of both sexes. */
export const hasOddUnit = (heading: string): boolean =>
  isPerMany(heading) ||
  /\b(100+|hundreds?|thousands?|millions?|log|logit|ln|instant\w*|pairs?|ha)\b|10 ?(\^|[-−])\s*[-−]?\d|[x×*] ?10\b|\bk?m ?2|both sexes|\bmales? ?(and|&|\+)|(and|&|\+) ?males?/.test(
    wordsOf(heading),
  );

const TIMES = {
  year: /(?:(\d+)[ -]*)?\b(?:years?|yrs?|yearly|annual(?:ly)?)\b/,
  month: /(?:(\d+)[ -]*)?\b(?:months?|monthly)\b/,
  week: /(?:(\d+)[ -]*)?\b(?:weeks?|weekly)\b/,
  day: /(?:(\d+)[ -]*)?\b(?:days?|daily)\b/,
};

/** The time that it names, as in "Age (days)", "annual survival" or "5-year survival". */
export function timeIn(heading: string): { length: number; unit: keyof typeof TIMES } | undefined {
  for (const unit of ["month", "week", "day", "year"] as const) {
    const match = TIMES[unit].exec(wordsOf(heading));
    if (match) return { length: Number(match[1] ?? 1), unit };
  }
  return undefined;
}
