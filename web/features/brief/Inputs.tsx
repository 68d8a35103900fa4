import type { Action, Estimate, Model } from "../../engine/types.gen.ts";
import { ends } from "../../model/actionEdits.ts";
import { stageNames } from "../../model/names.ts";
import { rateLabel } from "../../model/rates.ts";
import { list, money, number, signedPercent } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { Table } from "../../ui/Table.tsx";

const MOST_STAGES_PRINTED = 12;

const span = (estimate: Estimate, format: (value: number) => string) =>
  [...new Set(ends(estimate))].map(format).join(" to ");

function effects(model: Model, action: Action): string {
  const stages = stageNames(model);
  const amount = (value: number) => (value > 0 ? "+" : "") + number(value, 4);
  return action.effects
    .map(
      ({ targets, change, relative }) =>
        `${list(targets.map((name) => rateLabel(model, stages, name)))} ${span(change, relative ? signedPercent : amount)}`,
    )
    .join("; ");
}

export function Inputs({ model, matrix }: { model: Model; matrix: number[][] }) {
  const cost = (value: number) => money(value, model);
  const rate = (value: number) => number(value, 4);
  return (
    <>
      {model.notes && <p>{model.notes}</p>}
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
              [
                `${action.returns ?? "linear"} returns`,
                action.yearly && "paid every step",
                action.delay && `starts after ${action.delay} steps`,
                action.setupCost && `set-up ${cost(action.setupCost)}`,
                action.maxSpend !== undefined && `at most ${cost(action.maxSpend)}`,
              ]
                .filter(Boolean)
                .join(", "),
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
