import type { Action, Crowding, Estimate, Model } from "../../engine/types.gen.ts";
import { ends, isCut, negate } from "../../model/actionEdits.ts";
import { lifespan } from "../../model/actionKinds.ts";
import { EVERYONE, isGroup } from "../../model/groups.ts";
import { stageNames } from "../../model/names.ts";
import { isPriced } from "../../model/purchases.ts";
import { rateLabel } from "../../model/rates.ts";
import { duration, list, money, number, percent, perStep, signedPercent } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { Table } from "../../ui/Table.tsx";

const MOST_STAGES_PRINTED = 12;

const span = (estimate: Estimate, format: (value: number) => string) =>
  [...new Set(ends(estimate))].map((end) => format(end)).join(" to ");

const CROWDING = { "beverton-holt": "Beverton–Holt", ricker: "Ricker" };

const labels = (model: Model, names: string[]) => list(names.map((name) => rateLabel(model, stageNames(model), name)));

function effects(model: Model, action: Action): string {
  const amount = (value: number) => (value > 0 ? "+" : "") + number(value, 4);
  return action.effects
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

export function Inputs({ model, matrix }: { model: Model; matrix: number[][] }) {
  const cost = (value: number) => money(value, model);
  const rate = (value: number) => number(value, 4);
  return (
    <>
      {model.notes && <p>{model.notes}</p>}
      {model.crowding && <p>{crowdingInWords(model, model.crowding)}</p>}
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
            columns: ["Rate", "Value", "Plausible range"],
            rows: model.parameters.map(({ name, label, value, range, distribution = "uniform" }) => [
              label || name,
              rate(value),
              range ? `${span(range, rate)}, ${distribution}` : "—",
            ]),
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
