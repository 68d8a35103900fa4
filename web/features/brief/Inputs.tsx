import type { Action, Crowding, Effect, Estimate, Model, Scenario, Waypoint } from "../../engine/types.gen.ts";
import { ends, isCut, negate, unitLimit } from "../../model/actionEdits.ts";
import { endures, FOR_LIFE, lifespan, onlyMovesAnimals } from "../../model/actionKinds.ts";
import { hasArrivals } from "../../model/arrivals.ts";
import { EVERYONE, isGroup } from "../../model/groups.ts";
import { observationNames, parameterNamed, stageNames } from "../../model/names.ts";
import { sum } from "../../model/numbers.ts";
import { measureOf, unitNoun } from "../../model/purchases.ts";
import { isChance, rateLabel } from "../../model/rates.ts";
import { recordedSteps } from "../../model/record.ts";
import { isSampled } from "../../model/requests.ts";
import { countTaken, priceAtHalf, scarcityPower } from "../../model/scarcity.ts";
import { duration, list, money, number, percent, perStep, signedPercent } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { upkeepTerm } from "../../ui/priceWords.ts";
import { Table } from "../../ui/Table.tsx";
import { stepSpan, stepWord } from "../../ui/timeWords.ts";
import { ruleInWords, runsInWords, unitWords } from "../findings/index.ts";
import { Points } from "./Points.tsx";

const MOST_STAGES_PRINTED = 12;

const MOST_POINTS_PRINTED = 4;

const span = (estimate: Estimate, format: (value: number) => string) =>
  [...new Set(ends(estimate))].map((end) => format(end)).join(" to ");

const CROWDING = { "beverton-holt": "Beverton–Holt", ricker: "Ricker" };

const labels = (model: Model, names: string[]) => list(names.map((name) => rateLabel(model, stageNames(model), name)));

function effectInWords(model: Model, { targets, change, relative, share, repeats }: Effect): string {
  const signed = (value: number) => (value > 0 ? "+" : "") + number(value, 4);
  if (!targets.some(isGroup)) {
    const inPoints = !relative && targets.every((name) => isChance(model, name));
    const size = inPoints
      ? `${span(change, (value) => signed(100 * value))} percentage points`
      : span(change, relative ? signedPercent : signed);
    return `${labels(model, targets)} ${size}`;
  }
  const [verb, way] = isCut(change) ? ["Removes", "from"] : repeats ? ["Saves", "of"] : ["Releases", "into"];
  const size = span(isCut(change) ? negate(change) : change, share || relative ? percent : number);
  const basis = share ? " of what is there" : relative ? " of today's count" : "";
  const again = repeats ? ` ${perStep(model)}` : "";
  return `${verb} ${size}${basis}${again} ${way} ${list(targets.map((group) => members(model, group)))}`;
}

const effects = (model: Model, owner: { effects?: Effect[] }) =>
  owner.effects?.map((effect) => effectInWords(model, effect)).join("; ") ?? "";

const members = (model: Model, group: string) => (group === EVERYONE ? "the population" : labels(model, [group]));

function limitInWords(model: Model, action: Action): string | undefined {
  const { maxSpend, every = 1, delay = 0 } = action;
  if (maxSpend === undefined) return undefined;
  const most = unitLimit(action) === 1 ? "once" : money(maxSpend, model);
  const held = (lifespan(action) ?? FOR_LIFE) + delay;
  if (held >= FOR_LIFE) return `at most ${most}`;
  const steps = Math.max(held, every);
  return `at most ${most} ${steps === 1 ? perStep(model) : `every ${duration(steps, model)}`}`;
}

function terms(model: Model, action: Action): string {
  const { returns = "linear", covers, delay, fade, upkeep, setupCost } = action;
  const life = lifespan(action);
  const quotedAt = action.scarcity?.at ?? countTaken(model, action);
  return [
    !onlyMovesAnimals(action) && `${returns} returns`,
    scarcityPower(action) > 0 &&
      `${money(priceAtHalf(action), model)} when half ${quotedAt ? `of ${number(quotedAt)} ` : ""}are left`,
    endures(action) && (life === undefined ? "lasts for good" : `lasts ${duration(life, model)}`),
    covers &&
      `one ${unitNoun(action)} reaches ${number(covers.count)} ${covers.females ? "of the females in" : "of"} ${members(model, covers.of)}`,
    action.income && `brings in ${span(action.income, (sum) => money(sum, model))} for each one removed`,
    action.whole && `whole ${unitNoun(action, true)} only`,
    delay && `starts after ${duration(delay, model)}`,
    fade && `fades by ${percent(fade)} ${perStep(model)}`,
    upkeep && `upkeep ${upkeepTerm(model, action)}`,
    setupCost && `set-up ${money(setupCost, model)}`,
    limitInWords(model, action),
  ]
    .filter(Boolean)
    .join(", ");
}

function crowdingInWords(model: Model, { form, capacity, targets = [], at, shape = 1 }: Crowding): string {
  const curve = shape === 1 ? "" : `, to the power ${number(shape)}`;
  const where = at === undefined ? "at today's count" : at === 0 ? "when there are few" : `at a count of ${number(at)}`;
  const how =
    form === "ceiling"
      ? "Any more are lost"
      : `Crowding lowers ${labels(model, targets)} as numbers rise, in the ${CROWDING[form]} form${curve}. The rates below hold ${where}`;
  return `The habitat holds about ${number(capacity)}. ${how}.`;
}

function arrivalsInWords(model: Model): string {
  const stages = stageNames(model);
  const each = (model.arrivals ?? []).flatMap((cell, stage) => {
    const count = parameterNamed(model, cell)?.value ?? cell;
    const joining = stages.length > 1 ? ` (${stages[stage]})` : "";
    return cell === 0 ? [] : [`${typeof count === "number" ? number(count) : count}${joining}`];
  });
  return `Arrivals from outside: ${list(each)} ${perStep(model)}.`;
}

/** A long table is told by its ends. */
function timelineInWords(model: Model, points: Waypoint[], format: (value: number) => string): string {
  const told = ({ step, value }: Waypoint) => `${format(value)} by ${stepWord(model)} ${step}`;
  const isLong = points.length > MOST_POINTS_PRINTED;
  const through = isLong ? `, through ${points.length - 1} other values that are in the model file` : "";
  return `changes to ${list((isLong ? points.slice(-1) : points).map(told))}${through}`;
}

function samplesInWords(model: Model): string {
  const { sampleSizes = [], birthSampleSizes } = model;
  const stages = stageNames(model);
  const told = (sizes: number[]) =>
    sizes.length > MOST_STAGES_PRINTED
      ? `${number(sum(sizes), 7)} in all`
      : sizes.map((size, i) => `${stages[i]} ${size ? number(size, 7) : "taken as known"}`).join(", ");
  const survival = told(sampleSizes) || "none";
  const sizes = birthSampleSizes
    ? `survival: ${survival}. Behind births: ${told(birthSampleSizes)}`
    : `the rates: ${survival}`;
  return `Sample sizes behind ${sizes}. Their sampling error counts as doubt.`;
}

const SEXES = {
  both: "Both sexes are counted, and half are taken to be female.",
  females: "Only females are counted.",
};

/** What makes one year differ from another, and today's counts. */
function circumstances(model: Model): string[] {
  const { population = [], observations = [], catastrophes = [], correlations = [], autocorrelation } = model;
  const { parameters = [] } = model;
  const stages = stageNames(model);
  const countError = model.populationError ?? model.countError;
  const first = recordedSteps(model) > 0 ? "The starting" : "Today's";
  const ceiling = model.settings?.outlook?.ceiling;
  return [
    population.some(Boolean) &&
      (population.length > MOST_STAGES_PRINTED
        ? `${first} count is ${number(sum(population))}.`
        : `${first} counts: ${population.map((count, i) => `${stages[i]} ${number(count)}`).join(", ")}.`),
    countError && `${first} total is right give or take ${percent(countError)}, as one standard deviation.`,
    recordedSteps(model) > 0 &&
      (model.countError
        ? `Recorded counts are right give or take ${percent(model.countError)}.`
        : "Recorded counts are taken as exact."),
    model.sexes && SEXES[model.sexes],
    isSampled(model) && samplesInWords(model),
    model.crowding && crowdingInWords(model, model.crowding),
    hasArrivals(model) && arrivalsInWords(model),
    ...(model.damage ?? []).map(
      ({ of = EVERYONE, cost, above }) =>
        `Each of ${members(model, of)}${above ? ` past the first ${number(above)}` : ""} does ${span(cost, (sum) => money(sum, model))} of damage ${perStep(model)}.`,
    ),
    ...parameters.map(
      ({ name, label, value, overTime = [] }) =>
        overTime.length > 0 &&
        `${label || name} starts at ${number(value)}, and ${timelineInWords(model, overTime, number)}.`,
    ),
    ceiling !== undefined && `In the futures, the total is held at or below ${number(ceiling)}.`,
    observations.length > 0 && `Observed matrices: ${list(observationNames(model))}.`,
    ...catastrophes.map(
      (one) =>
        `Catastrophe “${one.name}”, with a chance of ${percent(one.chance)} ${perStep(model)}${one.overTime?.length ? ` that ${timelineInWords(model, one.overTime, percent)}` : ""}: ${effects(model, one)}.`,
    ),
    ...correlations.map(
      ({ pair, value }) => `${labels(model, pair)} vary together, with a correlation of ${number(value)}.`,
    ),
    autocorrelation &&
      `Good and bad ${stepWord(model)}s come in runs, with an autocorrelation of ${number(autocorrelation)}.`,
  ].filter((line) => typeof line === "string");
}

function purchases({ recommended, schedule = [], rules = [] }: Scenario, model: Model): string {
  if (recommended) return "The recommended plan";
  const bought = schedule.flatMap(({ action: name, units }) => {
    const action = model.actions?.find((one) => one.name === name);
    if (!action || !(sum(units) > 0)) return [];
    const amounts = runsInWords(units, model, (amount) => number(amount * measureOf(action).perUnit));
    return [`${name} (${unitWords(action, model)}): ${amounts}`];
  });
  return [...bought, ...rules.map((rule) => ruleInWords(rule, model))].join("; ") || "No action";
}

/** What a scenario changes, and when. */
export function impactInWords(scenario: Scenario, model: Model): string {
  const { from = 0, until } = scenario;
  const when = until === undefined ? `from ${stepSpan(model, from)} on` : `in ${stepSpan(model, from, until - 1)}`;
  return scenario.effects?.length ? `${effects(model, scenario)}, each ${stepWord(model)} ${when}` : "";
}

export function Inputs({ model, matrix }: { model: Model; matrix: number[][] }) {
  const cost = (value: number) => money(value, model);
  const rate = (value: number) => number(value, 4);
  return (
    <>
      {model.notes && <p>{model.notes}</p>}
      <Points points={circumstances(model)} />
      {model.actions?.length ? (
        <Table
          plain
          title="Actions"
          data={{
            columns: ["Action", "Cost", "Buys", "Terms"],
            rows: model.actions.map((action) => [
              action.name,
              `${span(action.cost, cost)}${action.unit ? ` for each ${unitNoun(action)}` : ""}`,
              effects(model, action),
              terms(model, action),
            ]),
          }}
        />
      ) : null}
      {model.parameters?.length ? (
        <Table
          plain
          title="Rates"
          data={{
            columns: ["Rate", "Value", "Plausible range", `Variation by ${stepWord(model)} (SD)`],
            rows: model.parameters.map(({ name, label, value, range, variation, guess, distribution = "uniform" }) => [
              label || name,
              `${rate(value)}${guess ? ", a guess" : ""}`,
              range ? `${span(range, rate)}, ${distribution}` : "—",
              variation ? rate(variation) : "—",
            ]),
          }}
        />
      ) : null}
      {model.scenarios?.length ? (
        <Table
          plain
          title="Scenarios"
          data={{
            columns: ["Scenario", "What is done", "Impact"],
            rows: model.scenarios.map((one) => [one.name, purchases(one, model), impactInWords(one, model) || "—"]),
          }}
        />
      ) : null}
      {matrix.length <= MOST_STAGES_PRINTED ? (
        <Table plain title="Matrix" data={matrixTable(stageNames(model), matrix, rate)} />
      ) : (
        <p>The matrix has {matrix.length} stages, and is in the model file.</p>
      )}
    </>
  );
}
