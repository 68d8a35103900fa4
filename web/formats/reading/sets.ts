/** Which of several matrices are observations of one population, and which are copies, means or results. */
import { type Found, quote } from "./found.ts";
import { addParts, splitTitle } from "./parts.ts";
import { agree, identical, isBirthsAlone, isNumeric, isStripped, lacksBirths } from "./shapes.ts";

const RESULT =
  /sensitiv|elasticit|\b(sd|se|cv|sds|std|var|sens|elas|cov|corr?)\b|st\.? ?dev|deviation|\berrors?\b|variance|correlation|\b(lower|upper) ?(ci|cl|limit|bound|\d|$)|\bcounts?\b|sample size/i;
const MEAN = /\b(mean|average|avg|pooled)\b/i;
const TITLED_MEAN = "titled as a mean";
const YEAR = /(?<!\d)(1[89]|20)\d\d(?!\d)/;
const CONDITION =
  /\b(years?|yr|sites?|plots?|wet|dry|good|bad|poor|normal|drought|flood|fire|(un)?burn(t|ed)|mild|harsh|warm|cold)\b/i;
const SEASON = /\b(spring|summer|autumn|fall|winter|seasons?)\b/i;
/** Numbers that a program gave, and that say nothing of what is numbered. */
const AUTOMATIC = /\b(line|sheet|table|feuil|tabelle|hoja|species|sp|model|scenario|example) ?\d/i;
/** Comparing each with all the others is for a handful. */
const MOST_COMPARED = 30;

const words = ({ title }: Found) => title.replace(/[_.$]|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, " ");

export const isResult = (one: Found): boolean => !one.declared && RESULT.test(words(one));

function inSeries(one: Found, all: Found[]): boolean {
  if (one.declared) return true;
  if (SEASON.test(words(one)) && !YEAR.test(one.title)) return false;
  if (one.observed) return true;
  const title = words(one).replace(/\(line \d+\)/, "");
  if (YEAR.test(title) || CONDITION.test(title)) return true;
  const stem = (other: Found) => /^(.*?)\d+\]*$/.exec(other.title)?.[1];
  return (
    !one.scripted &&
    stem(one) !== undefined &&
    !AUTOMATIC.test(title) &&
    all.some((other) => other.title !== one.title && stem(other) === stem(one))
  );
}

/** Why a matrix is no observation of its own, if the file or its numbers show that. */
function whyLeftOut(one: Found, all: Found[]): string | undefined {
  if (one.derived) return one.derived;
  if (one.doubt) return "not like a projection matrix";
  if (isResult(one)) return "titled as a result or a measure of error";
  // "An average year" stands beside good and bad ones, unless its numbers show it to be their mean.
  const isTitledMean = MEAN.test(words(one));
  if (isTitledMean && !/\baverage\b/i.test(words(one))) return TITLED_MEAN;
  if (all.length > MOST_COMPARED) return isTitledMean ? TITLED_MEAN : undefined;
  const isPart = /survival|births/.test(splitTitle(one.title).part ?? "");
  if (!isTitledMean && inSeries(one, all) && !(isPart && lacksBirths(one.matrix))) return undefined;
  const others = all.filter((other) => other !== one && !other.derived && !other.doubt && !isResult(other));
  const name = (other: Found) => quote(other.title || `Matrix ${all.indexOf(other) + 1}`);
  const twin = others.find(
    (other) => identical(other.matrix, one.matrix) && (all.indexOf(other) < all.indexOf(one) || inSeries(other, all)),
  );
  if (twin && !inSeries(one, all)) return `a copy of ${name(twin)}`;
  const whole = others.find((other) => isStripped(one.matrix, other.matrix));
  if (whole && (isPart || lacksBirths(one.matrix) || isBirthsAlone(one.matrix))) return `a part of ${name(whole)}`;
  if (others.length > 1 && others.every(({ matrix }) => isNumeric(matrix))) {
    const timesAll = addParts(others.map(() => one.matrix));
    if (agree(timesAll, addParts(others.map(({ matrix }) => matrix))) && !twin) return "the mean of the others";
  }
  return isTitledMean && !others.some((other) => /\b(good|bad|poor)\b/i.test(words(other))) ? TITLED_MEAN : undefined;
}

export interface Sorted {
  members: Found[];
  leftOut: Map<Found, string>;
  /** Members that may be means of other members. */
  suspects: Found[];
  /** Whether some member is only survival or only births, so that neither it nor the mean is a life cycle. */
  partial: boolean;
  /** Whether the file shows the members to be years or sites of one population. */
  proven: boolean;
}

export function sortOut(all: Found[]): Sorted {
  const leftOut = new Map<Found, string>();
  for (const one of all.length > 1 ? all : []) {
    const reason = whyLeftOut(one, all);
    if (reason) leftOut.set(one, reason);
  }
  // Several such rows of one table may each stand for a place that has no other, so their titles do not settle it.
  const titled = [...leftOut].flatMap(([one, reason]) => (one.declared && reason === TITLED_MEAN ? [one] : []));
  const suspects = titled.length > 1 ? titled : [];
  for (const one of suspects) leftOut.delete(one);
  const members = all.filter((one) => !leftOut.has(one));
  const isPartial = (one: Found) =>
    !one.declared &&
    !one.fecundity &&
    (isBirthsAlone(one.matrix) ||
      (lacksBirths(one.matrix) && (splitTitle(one.title).part === "survival" || !inSeries(one, all))));
  const partial = members.length > 1 && members.some(isPartial);
  const proven = !partial && members.every((one) => inSeries(one, all) || /\baverage\b/i.test(words(one)));
  return { members, leftOut, suspects, partial, proven };
}

/** As in Primula veris, or Cirsium_pitcheri. */
const BINOMIAL = /^\p{Lu}\p{Ll}{2,}[ _.]\p{Ll}{3,}$/u;

/**
 * Parts a set whose titles name different things, each with years of its own or a species' name. They may be sites, but to
 * average two species gives a population that never was. With one such thing, or no sign of several, there is one part.
 */
export function bySubject(members: Found[]): Map<string, Found[]> {
  const subjectOf = ({ title }: Found) =>
    title.replace(/\(line \d+\)|\d+/g, "").replace(/^[\s_.:,/–-]+|[\s_.:,/–-]+$/g, "");
  const subjects = [...new Set(members.map(subjectOf))];
  const isNamed = members.every((one) => !one.declared && (YEAR.test(one.title) || BINOMIAL.test(subjectOf(one))));
  const isOneKind = members.some(
    (one) => CONDITION.test(words(one)) || SEASON.test(words(one)) || MEAN.test(words(one)),
  );
  const comeBack = subjects.length < members.length || subjects.every((subject) => BINOMIAL.test(subject));
  if (!isNamed || isOneKind || !comeBack) return new Map([["", members]]);
  return new Map(subjects.map((subject) => [subject, members.filter((one) => subjectOf(one) === subject)]));
}
