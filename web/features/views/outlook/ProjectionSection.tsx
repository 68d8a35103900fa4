import { Figure } from "../../../charts/Figure.tsx";
import { stageScale, stagesChart, totalsChart } from "../../../charts/futures.ts";
import type { Model, OutlookPath } from "../../../engine/types.gen.ts";
import { budgetOf, outlookOver, yearsOf } from "../../../model/defaults.ts";
import { actionNames, stageNames } from "../../../model/names.ts";
import { sum } from "../../../model/numbers.ts";
import { pricedActions } from "../../../model/purchases.ts";
import { hasCounts, isCrowded } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chooseOutlook } from "../../../state/commands.ts";
import { Field } from "../../../ui/controls.tsx";
import { duration, lambda, money, number } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { moneyMeaning, outlay, overWords } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { Controls } from "../common/Controls.tsx";
import { Elsewhere } from "../common/Elsewhere.tsx";
import { Joined } from "../common/Joined.tsx";
import { NeedsCounts } from "../common/needs.tsx";
import { PricingFields } from "../common/PricingFields.tsx";
import { timeScale, YearsField } from "./controls.tsx";
import { Equilibrium } from "./Equilibrium.tsx";
import { Swings } from "./Swings.tsx";

function showProjection({ request: { model, years, budget = 0, count, over }, result }: Answer<"project">) {
  const { noAction, plan, spend } = result;
  const paths: [string, OutlookPath][] = [
    ["No action", noAction],
    ...(plan ? [["Best for long-run growth", plan] as [string, OutlookPath]] : []),
  ];
  const spent = sum(spend ?? []);
  const part = spent < 0.995 * budget ? ` That uses only ${outlay(spent, model, over)}.` : "";
  const counts = stageScale(paths.map(([, path]) => path));
  const end = (path: OutlookPath) => number(path.totals.at(-1), 2);
  const when = (title: string, pick: (path: OutlookPath) => number | null) => [
    title,
    ...paths.map(([, path]) =>
      pick(path) === null ? { value: null, text: "Never" } : shown(pick(path), (steps) => duration(steps, model)),
    ),
  ];
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={`${plan ? `With ${outlay(budget, model, over)}, split as is best for long-run growth, it ends at ${end(plan)}.${part}${moneyMeaning(model, over)} ` : ""}This is not a forecast: it assumes ${isCrowded(model) ? "" : "no crowding and "}no bad years.`}
      >
        With no action, the population goes from {number(noAction.totals[0])} to {end(noAction)} in{" "}
        {duration(years, model)}.
      </Headline>
      <Elsewhere favoured={spend} basis="follows the split that is best for long-run growth" />
      <Figure chart={totalsChart(result, timeScale(model), count)} />
      {isCrowded(model) && <Equilibrium model={model} />}
      {model.matrix.length > 1 && (
        <div class="pair">
          {paths.map(([title, path]) => (
            <Figure
              key={title}
              chart={stagesChart(`By stage: ${title.toLowerCase()}`, path, stageNames(model), timeScale(model), counts)}
            />
          ))}
        </div>
      )}
      <Numbers
        title="Milestones"
        data={{
          columns: ["Measure", ...paths.map(([title]) => title)],
          rows: [
            ["Long-run λ", ...paths.map(([, path]) => shown(path.lambda, lambda))],
            when("Doubles after", (path) => path.doubles),
            when("Halves after", (path) => path.halves),
            ...(count === undefined ? [] : [when(`Reaches ${number(count)} after`, (path) => path.reaches)]),
          ],
        }}
      />
      {spend && (
        <Numbers
          title="That split"
          data={{
            columns: ["Action", `Spend${overWords(model, over)}`],
            rows: actionNames(model).map((name, a) => [name, shown(spend[a] ?? 0, (amount) => money(amount, model))]),
          }}
        />
      )}
      <Method warnings={result.warnings}>
        <p>
          Today's counts are multiplied by the matrix at each step, so this shows what today's rates would do if they
          held, with no bad years and only the crowding that the model states. An action starts after its delay, and is
          then kept up. One that is paid every step lapses when the years that the money pays for are over. “Never”
          means not within 1,000 steps.
        </p>
      </Method>
    </>
  );
}

function Projection({ model }: { model: Model }) {
  const { count } = model.settings?.outlook ?? {};
  const budget = pricedActions(model).length > 0 ? budgetOf(model) : undefined;
  const analysis = useAnalysis(
    "project",
    hasCounts(model) ? { model, years: yearsOf(model), budget, count, over: outlookOver(model) } : undefined,
  );
  if (!hasCounts(model)) return <NeedsCounts />;
  return (
    <>
      <Controls>
        <YearsField model={model} />
        {budget !== undefined && <PricingFields model={model} sum />}
        <Field caption="Total to reach">
          <NumberField
            label="Total to reach"
            placeholder="none"
            value={count}
            onChange={(value) => chooseOutlook({ count: value })}
            onClear={() => chooseOutlook({ count: undefined })}
          />
        </Field>
      </Controls>

      <Outcome analysis={analysis} show={showProjection} />
    </>
  );
}

export function ProjectionSection({ model }: { model: Model }) {
  return (
    <Joined
      findings={[
        { id: "projection", title: "Projection", body: <Projection model={model} /> },
        { id: "transient", title: "Short-term swings", body: <Swings model={model} /> },
      ].filter(({ id }) => id === "projection" || model.matrix.length > 1)}
    />
  );
}
