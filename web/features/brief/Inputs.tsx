import type { Action, Crowding, Estimate, Model, Scenario } from "../../engine/types.gen.ts";
import { ends, isCut, negate } from "../../model/actionEdits.ts";
import { lifespan } from "../../model/actionKinds.ts";
import { EVERYONE, isGroup } from "../../model/groups.ts";
import { observationNames, stageNames } from "../../model/names.ts";
import { sum } from "../../model/numbers.ts";
import { isPriced, measureOf } from "../../model/purchases.ts";
import { rateLabel } from "../../model/rates.ts";
import { isSampled } from "../../model/requests.ts";
import { duration, list, money, number, percent, perStep, signedPercent } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { Table } from "../../ui/Table.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { runsInWords, unitWords } from "../findings/index.ts";

const MOST_STAGES_PRINTED = 12;

const span = (estimate: Estimate, format: (value: number) => string) =>
  [...new Set(ends(estimate))].map((end) => format(end)).join(" to ");

const CROWDING = { "beverton-holt": "Beverton–Holt", ricker: "Ricker" };

const labels = (model: Model, names: string[]) => list(names.map((name) => rateLabel(model, stageNames(model), name)));

function effects(model: Model, action: Partial<Pick<Action, "effects">>): string {
  const amount = (value: number) => (value > 0 ? "+" : "") + number(value, 4);
  return (action.effects ?? [])
    .map(({ targets, change, relative }) => {
      if (!targets.some(isGroup)) return `${labels(model, targets)} ${span(change, relative ? signedPercent : amount)}`;
      const [verb, heads, way] = isCut(change) ? ["Removes", negate(change), "from"] : ["Releases", change, "into"];
      return `${verb} ${span(heads, number)} ${way} ${list(targets.map((group) => members(model, group)))}`;
    })
    .join("; ");
}

const members = (model: Model, group: string) => (group === EVERYONE ? "the population" : labels(model, [group]));

function terms(model: Model, action: Action): string {
  const { returns = "linear", covers, delay, fade, upkeep, setupCost, maxSpend } = action;
  const life = lifespan(action);
  const moves = !isPriced(action);
  return [
    moves ? returns === "diminishing" && "dearer as they get scarcer" : `${returns} returns`,
    (!moves || action.lasts) && (life === undefined ? "lasts for good" : `lasts ${duration(life, model)}`),
    covers && `one unit reaches ${number(covers.count)} of ${members(model, covers.of)}`,
    action.whole && "whole units only",
    delay && `starts after ${duration(delay, model)}`,
    fade && `fades by ${percent(fade)} ${perStep(model)}`,
    upkeep && `upkeep ${money(upkeep, model)} ${perStep(model)}`,
    setupCost && `set-up ${money(setupCost, model)}`,
    maxSpend !== undefined && `at most ${money(maxSpend, model)}${life === 1 ? ` ${perStep(model)}` : ""}`,
  ]
    .filter(Boolean)
    .join(", ");
}

function crowdingInWords(model: Model, { form, capacity, targets = [] }: Crowding): string {
  const how =
    form === "ceiling"
      ? "Any more are lost"
      : `Crowding lowers ${labels(model, targets)} as numbers rise, in the ${CROWDING[form]} form`;
  return `The habitat holds about ${number(capacity)}. ${how}.`;
}

function samplesInWords(model: Model): string {
  const { sampleSizes = [] } = model;
  const stages = stageNames(model);
  const sizes =
    sampleSizes.length > MOST_STAGES_PRINTED
      ? `${number(sum(sampleSizes), 7)} in all`
      : sampleSizes.map((size, i) => `${stages[i]} ${size ? number(size, 7) : "taken as known"}`).join(", ");
  return `Sample sizes behind the rates: ${sizes}. Their sampling error counts as doubt.`;
}

/** What makes one year differ from another, and today's counts. */
function circumstances(model: Model): string[] {
  const { population = [], observations = [], catastrophes = [], correlations = [], autocorrelation } = model;
  const stages = stageNames(model);
  const ceiling = model.settings?.outlook?.ceiling;
  return [
    population.some(Boolean) &&
      (population.length > MOST_STAGES_PRINTED
        ? `Today's count is ${number(sum(population))}.`
        : `Today's counts: ${population.map((count, i) => `${stages[i]} ${number(count)}`).join(", ")}.`),
    isSampled(model) && samplesInWords(model),
    model.crowding && crowdingInWords(model, model.crowding),
    ceiling !== undefined && `In the futures, the total is held at or below ${number(ceiling)}.`,
    observations.length > 0 && `Observed matrices: ${list(observationNames(model))}.`,
    ...catastrophes.map(
      (one) =>
        `Catastrophe “${one.name}”, with a chance of ${percent(one.chance)} ${perStep(model)}: ${effects(model, one)}.`,
    ),
    ...correlations.map(
      ({ pair, value }) => `${labels(model, pair)} vary together, with a correlation of ${number(value)}.`,
    ),
    autocorrelation &&
      `Good and bad ${stepWord(model)}s come in runs, with an autocorrelation of ${number(autocorrelation)}.`,
  ].filter((line) => typeof line === "string");
}

function purchases({ recommended, schedule = [] }: Scenario, model: Model): string {
  if (recommended) return "The recommended plan";
  const bought = schedule.flatMap(({ action: name, units }) => {
    const action = model.actions?.find((one) => one.name === name);
    if (!action || !(sum(units) > 0)) return [];
    const amounts = runsInWords(units, model, (amount) => number(amount * measureOf(action).perUnit));
    return [`${name} (${unitWords(action, model)}): ${amounts}`];
  });
  return bought.join("; ") || "No action";
}

export function Inputs({ model, matrix }: { model: Model; matrix: number[][] }) {
  const cost = (value: number) => money(value, model);
  const rate = (value: number) => number(value, 4);
  return (
    <>
      {model.notes && <p>{model.notes}</p>}
      <ul class="points">
        {circumstances(model).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {model.actions?.length ? (
        <Table
          plain
          title="Actions"
          data={{
            columns: ["Action", "Cost", "Buys", "Terms"],
            rows: model.actions.map((action) => [
              action.name,
              span(action.cost, cost),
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
            rows: model.parameters.map(({ name, label, value, range, variation, distribution = "uniform" }) => [
              label || name,
              rate(value),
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
            columns: ["Scenario", "What is done", "Changed rates"],
            rows: model.scenarios.map((one) => [one.name, purchases(one, model), effects(model, one) || "—"]),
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
