/** Which columns of a table are a series' years, counts, removals and releases. */
import { plainWordsOf, wordsOf } from "../reading/units.ts";
import { fills } from "./columns.ts";
import type { Use } from "./kind.ts";
import { isChance, isWhole, type Profile, profileOf } from "./profile.ts";
import { DASH, isNumbering, numbersSites } from "./seriesShapes.ts";
import { SIZE_WORDS } from "./sizes.ts";
import { isDeath } from "./stages.ts";
import { distinct, type Table } from "./table.ts";
import { PLACE, YEAR } from "./uses.ts";

/** The first year in a label such as "2019", "2019/20", "X2019" or "winter 2019". */
const CALENDAR = /(?<![\d.,])(1[6-9]|20)\d\d(?!\d)/;
export const YEAR_WORDS = /\b(years?|yrs?|annees?|jahr|anos?|anno|jaar|aa?r|vuosi|season|winter|date|time)\b/;
const COUNT_WORDS =
  /count|popula|\bpop\b|abundan|estimate|census|\btotal|^n( t)?$|^(number|no|size)$|effectif|bestand|anzahl|censo|conteo/;
export const REMOVED_WORDS =
  /remov|harvest|cull|\bshot\b|\bkill|\btaken?\b|offtake|\bbag\b|catch|caught|trapped|hunted|gathered|prelev|abschuss|strecke|erlegt|avgang|felt|cosecha|abatid/;
const RELEASED_WORDS = /releas|introduc|stocked|stocking|\badded\b|supplement|lacher|laches|ausgesetzt|liberad/;
const GROUP_WORDS = /\b(region|area|zone|unit|herd|colony|island|district|county|state|location|sex)\b/;
/** Such a column is about the counts or the removals, and is neither. */
const ASIDE =
  /%|\b(s ?[de]|var\w*|c[ivl]|low(er)?|high(er)?|upper|[lu]c[il]|error|rates?|ratio|percent|proportion|lambda|growth|change|log|ln|quota|target|effort|cost|id|rownames|month|day)\b/;

/** The heading of a matrix, or of its first cell, in a table that has one in each row. */
const MATRIX = /^(mat[_. ]?[AU]|\D*1\D?1\D?)$/i;
const FEWEST_YEARS = 3;

export const calendarYear = (text: string): number | undefined => Number(CALENDAR.exec(text)?.[0]) || undefined;

const isAmount = (column: Profile) => column.isNumeric && !isChance(column);

export const SERIES_USES: Use[] = [
  {
    ...YEAR,
    words: YEAR_WORDS,
    allows: undefined,
    suggests: (column) => runsByYear(column),
  },
  { role: "counted", label: "Count", many: true, words: COUNT_WORDS, allows: isAmount, suggests: isAmount },
  { role: "removed", label: "Number removed", many: true, words: REMOVED_WORDS, allows: isAmount },
  { role: "released", label: "Number released", many: true, words: RELEASED_WORDS, allows: isAmount },
  { role: "error", label: "The count's error or limit", many: true },
  PLACE,
];

/** Counts may lie between 1600 and 2099 too, but do not mostly go up or down by one. */
function runsByYear({ texts }: Profile): boolean {
  const years = distinct(texts.flatMap((text) => calendarYear(text) ?? [])).sort((a, b) => a - b);
  const neighbours = years.filter((year, k) => year - 1 === years[k - 1]).length;
  return years.length >= FEWEST_YEARS && neighbours >= (years.length - 1) / 2;
}

export interface SeriesColumns {
  year?: number;
  counts: number[];
  removed: number[];
  released: number[];
  /** Those that may tell sites apart. */
  groups: number[];
  /** Amounts whose headings do not say what they are, as "Elk" does not. */
  unnamed: number[];
  /** Columns of fractions. */
  rates: number[];
  /** Numbers that are about the counts or the removals, such as their errors. */
  asides: number[];
}

function asDescribed(table: Table): SeriesColumns {
  const [counts = [], removed = [], released = [], groups = []] = ["counted", "removed", "released", "place"].map(
    table.all,
  );
  return {
    year: table.all("year")[0],
    counts,
    removed,
    released,
    groups,
    unnamed: [],
    rates: [],
    asides: table.all("error"),
  };
}

export function seriesColumns(table: Table): SeriesColumns {
  if (table.isDescribed) return asDescribed(table);
  const all = table.headings.map((heading, column) => ({
    column,
    words: plainWordsOf(heading),
    values: profileOf(table, column),
  }));
  const filled = all.filter(({ values }) => values.texts.some((text) => !DASH.test(text)));
  const dated = filled.filter(({ words }) => YEAR_WORDS.test(words) && !COUNT_WORDS.test(words.replace("census", "")));
  const year =
    dated.find(({ values }) => values.texts.some(calendarYear)) ??
    filled.find(({ values }) => runsByYear(values)) ??
    dated.find(({ words }) => /^(years?|yr)$/.test(words));
  const found: SeriesColumns = {
    counts: [],
    removed: [],
    released: [],
    groups: [],
    unnamed: [],
    rates: [],
    asides: [],
  };
  for (const { column, words, values } of filled) {
    const isPlace = fills(words, "place") && !fills(words, "count") && !(values.isNumeric && COUNT_WORDS.test(words));
    if (column === year?.column) continue;
    if (!values.isNumeric || isPlace || (GROUP_WORDS.test(words) && values.repeats)) found.groups.push(column);
    else if (isChance(values)) found.rates.push(column);
    else if (ASIDE.test(words)) found.asides.push(column);
    else if (REMOVED_WORDS.test(words)) found.removed.push(column);
    else if (RELEASED_WORDS.test(words)) found.released.push(column);
    else if (COUNT_WORDS.test(words)) found.counts.push(column);
    else found.unnamed.push(column);
  }
  return withoutLabels(table, { ...found, year: year?.column });
}

/** Numbers that only label the lines or the sites are no counts, whatever their headings. The last column that could be the counts stays. */
function withoutLabels(table: Table, found: SeriesColumns): SeriesColumns {
  const { year, groups, asides } = found;
  let { counts, unnamed } = found;
  for (const column of [...unnamed, ...counts, ...asides]) {
    if (counts.length + unnamed.length < 2 && !asides.includes(column)) continue;
    const isSite = year !== undefined && !counts.includes(column) && numbersSites(table, column, year, groups);
    if (!isSite && !isNumbering(table, column, year)) continue;
    if (isSite) groups.push(column);
    counts = counts.filter((other) => other !== column);
    unnamed = unnamed.filter((other) => other !== column);
  }
  return { ...found, counts, unnamed, asides: asides.filter((column) => !groups.includes(column)) };
}

/** Whether a table with no headings is years and one other column of numbers, which can only be the counts. */
export function isBareSeries(table: Table): boolean {
  const { year, unnamed, rates } = seriesColumns(table);
  if (year === undefined || unnamed.length !== 1 || rates.length > 0) return false;
  const years = profileOf(table, year);
  return !years.repeats && [table.text(0, year), ...years.texts].every(calendarYear);
}

/** Whether its headings are only a title or a dated note, with the true ones below. One line of units may follow real headings. */
function standsAboveHeadings(table: Table): boolean {
  const [first, end] = table.span;
  const isTitle = table.headings.filter(Boolean).length < 2 || table.headings.some(calendarYear);
  for (let row = first; row < end && table.isWords(row); row++) {
    const isLine = table.headings.filter((_, column) => table.text(row, column)).length > 1;
    if (isLine && (isTitle || row > first)) return true;
  }
  return false;
}

/** Whether its lines are of individuals, as in a census: some die, or a year has many that are measured and not counted. */
function followsIndividuals(table: Table, { counts, unnamed, groups }: SeriesColumns): boolean {
  const hasDeaths = groups.some((column) => profileOf(table, column).texts.some(isDeath));
  const isSize = (column: number) => {
    const words = plainWordsOf(table.headings[column] ?? "");
    return SIZE_WORDS.test(words) && (words === "size" || !COUNT_WORDS.test(words));
  };
  const isCount = (column: number) => !isSize(column) && (counts.includes(column) || isWhole(profileOf(table, column)));
  return hasDeaths || ![...counts, ...unnamed].some(isCount) || (counts.length === 0 && table.has("id"));
}

/** Whether a table is plainly a series, and nothing else stands beside it. */
export function isSeries(table: Table): boolean {
  const hasFigure = table.headings.some((heading) => /^[-\d.,\s]+$/.test(heading));
  if (hasFigure || table.headings.some((heading) => MATRIX.test(heading)) || !table.headings.some(Boolean))
    return false;
  const columns = seriesColumns(table);
  const { year, counts, unnamed, rates, groups } = columns;
  if (year === undefined || counts.length + unnamed.length === 0 || standsAboveHeadings(table)) return false;
  const years = profileOf(table, year);
  // Past a gap, only an amount for every year belongs to the same table.
  const belongs = (column: number) =>
    table.headings.slice(Math.min(year, column) + 1, Math.max(year, column) + 1).every(Boolean) ||
    (!!table.headings[column] &&
      !rates.includes(column) &&
      profileOf(table, column).texts.length === years.texts.length);
  if (![...counts, ...unnamed, ...rates].every(belongs)) return false;
  const isOneEach = !years.repeats || ((groups.length > 0 || counts.length > 0) && !followsIndividuals(table, columns));
  const isPlain =
    rates.length === 0 && runsByYear(years) && unnamed.every((column) => isWhole(profileOf(table, column)));
  const isNamed =
    counts.length > 0 || unnamed.length === 1 || isPlain || YEAR_WORDS.test(wordsOf(table.headings[year] ?? ""));
  // Among columns of rates, only whole numbers can be told for counts.
  const isCounted = rates.length === 0 || [...counts, ...unnamed].some((column) => isWhole(profileOf(table, column)));
  return distinct(years.texts).length >= FEWEST_YEARS && isOneEach && isNamed && isCounted;
}
