/** The matrices found in a file, as the models that they could be. The likeliest comes first. */
import { allRates, allWarnings, caution, type Found, listed, quote } from "./found.ts";
import { added, joinParts } from "./parts.ts";
import { bySubject, isResult, sortOut } from "./sets.ts";
import { isBirthsAlone, sumsToOne } from "./shapes.ts";

/** One matrix, or with `members` a set of observations. */
export interface Candidate extends Found {
  members?: Found[];
  /** The file's matrices that went into it, or that its warnings account for. */
  covers?: Found[];
  /** Nothing shows how it is related to the others of its size: they may be years or species, or else parts. */
  unsettled?: "wholes" | "parts";
}

function asSet(first: Found, members: Found[]): Candidate {
  const shared = Object.entries(first.more ?? {}).filter(
    ([key, value]) =>
      key !== "observations" && members.every(({ more }) => String(more?.[key as keyof typeof more]) === String(value)),
  );
  const faulty = members.find(({ fault }) => fault);
  return {
    ...first,
    title: `${first.group && !/^\d+$/.test(first.group) ? `${first.group}: all` : "All"} ${members.length} matrices, as observations`,
    members,
    life: undefined,
    stages: members.find(({ stages }) => stages)?.stages,
    parameters: allRates(members),
    more: Object.fromEntries(shared),
    fault: faulty && `${faulty.title && `${quote(faulty.title)} has a fault. `}${faulty.fault}`,
    warnings: allWarnings(members),
  };
}

/** A name that has two values cannot serve one model. */
function ratesClash(members: Found[]): boolean {
  const values = new Map(allRates(members)?.map(({ name, value }) => [name, value]));
  return members.some(({ parameters }) => parameters?.some(({ name, value }) => values.get(name) !== value));
}

/** Every way to read matrices that have the same stages. */
function readings(same: Found[]): Candidate[] {
  const { wholes, sources } = joinParts(same);
  const { members, leftOut, suspects, partial, proven } = sortOut(wholes);
  const reasons = [...leftOut].map(([{ title }, reason]) => `${title ? quote(title) : "one untitled"} (${reason})`);
  const omissions = reasons.length > 0 ? [caution("guessed-set", `Left out: ${listed(reasons)}.`)] : [];
  const ofAll = (one: Candidate): Candidate => ({
    ...one,
    covers: same,
    warnings: [...one.warnings, ...omissions],
  });
  const singles = [...new Set([...members, ...wholes, ...same])].map(
    (one): Candidate => ({ ...one, covers: sources.get(one) ?? [one] }),
  );
  const [first] = members;
  if (!first) return singles;
  if (members.length === 1) return [ofAll(first), ...singles.slice(1)];
  const sets = ratesClash(members) ? [] : [ofAll(asSet(first, members))];
  const plain = members.filter((one) => !suspects.includes(one));
  if (sets[0] && plain[0] && plain.length > 1 && suspects.length > 0) {
    const title = `The ${plain.length} that are not means, as observations`;
    const message = `${suspects.length} of the matrices are titled as means or pooled, so some years may count twice. To leave them out, read “${title}”.`;
    sets[0].warnings.push(caution("guessed-set", message));
    singles.push(ofAll({ ...asSet(plain[0], plain), title }));
  }
  const subjects = [...bySubject(members)];
  if (subjects.length > 1) {
    const apart = subjects.flatMap(([subject, [one, ...others]]) =>
      one && others.length > 0 && !ratesClash([one, ...others])
        ? [
            {
              ...asSet({ ...one, group: subject }, [one, ...others]),
              covers: [one, ...others].flatMap((part) => sources.get(part) ?? part),
            },
          ]
        : [],
    );
    return [...apart, ...singles, ...sets].map((one) => ({ ...one, unsettled: "wholes" }));
  }
  if (proven) return [...sets, ...singles];
  const births = members.filter(({ matrix }) => isBirthsAlone(matrix));
  const survival = members.filter((one) => !births.includes(one));
  const sum = partial && members.length <= 4 ? added(survival, births) : undefined;
  const sums = sum ? [ofAll({ ...sum, title: `The sum of ${members.length} parts` })] : [];
  const options = [...sums, ...singles.slice(0, members.length), ...sets, ...singles.slice(members.length)];
  return options.map((one) => ({ ...one, unsettled: partial ? "parts" : "wholes" }));
}

/** Each entry outranks all that follow it. */
const merits = (one: Found): number[] => [
  one.doubt || isResult(one) ? 0 : 1,
  one.rank ?? 0,
  sumsToOne(one.matrix) && !one.observed && !one.declared ? 0 : 1,
  one.certain ? 1 : 0,
  one.group ? 0 : one.matrix.length,
];

export function candidates(found: Found[]): Candidate[] {
  const scores = new Map(found.map((one) => [one, merits(one)]));
  const likelierFirst = (p: Found, q: Found) =>
    scores
      .get(q)
      ?.map((merit, k) => merit - (scores.get(p)?.[k] ?? 0))
      .find(Boolean) ?? 0;
  const kind = ({ group, matrix, timeStep, more }: Found) =>
    JSON.stringify([group, matrix.length, timeStep, more?.source]);
  // A matrix with no labels goes with the first of its kind that has some.
  const labels = new Map(found.toReversed().flatMap((one) => (one.stages ? [[kind(one), one.stages]] : [])));
  const groups = new Map<string, Found[]>();
  for (const one of found.toSorted(likelierFirst)) {
    const key = `${kind(one)}${(one.stages ?? labels.get(kind(one)))?.join("|").toLowerCase()}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(one);
  }
  return [...groups.values()].flatMap(readings);
}
