import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { heatMap } from "../../../charts/heatMap.ts";
import { lifeCycle, MOST_DRAWN_STAGES, type Transition } from "../../../charts/lifeCycle.tsx";
import type { EigenRate, EigenResult, Model } from "../../../engine/types.gen.ts";
import type { TableData } from "../../../formats/tableText.ts";
import { stageNames } from "../../../model/names.ts";
import { trendOf } from "../../../model/oneStage.ts";
import { isAllFormulas } from "../../../model/rates.ts";
import { isSampled } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { fixed, list, number, percent, tied } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { cautionsIn, Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { intervalInWords, sources, trend } from "../../findings/index.ts";

function leverage(rates: EigenRate[]): string | undefined {
  const size = (rate: EigenRate) => Math.abs(rate.elasticity ?? 0);
  const largest = Math.max(...rates.map(size));
  const leaders = rates.filter((rate) => size(rate) > largest * (1 - 1e-9));
  const [first] = leaders;
  if (!first?.elasticity) return undefined;
  if (leaders.length > 3)
    return `${leaders.length} rates tie for the most influence: a 1% change in any of them moves λ by ${percent(largest / 100)}.`;
  if (leaders.length > 1)
    return `${list(leaders.map(({ label }) => label))} matter most: a 1% change in any one moves λ by ${percent(largest / 100)}.`;
  return `${first.label} matters most: 1% more ${first.elasticity > 0 ? "raises" : "lowers"} λ by ${percent(largest / 100)}.`;
}

/** A stage's rate is left out if it bears a named rate's label, or is that rate over again. */
function distinctRates({ parameters, stageRates }: EigenResult): EigenRate[] {
  const repeats = (one: EigenRate, other: EigenRate) =>
    one.label.toLowerCase() === other.label.toLowerCase() ||
    (tied(one.value, other.value) && !!one.sensitivity && tied(one.sensitivity, other.sensitivity ?? 0));
  return [...parameters, ...stageRates.filter((rate) => !parameters.some((named) => repeats(named, rate)))];
}

function transitions({ matrix, fecundity, elasticity }: EigenResult): Transition[] {
  return matrix.flatMap((row, to) =>
    row.flatMap((value, from) =>
      value > 0
        ? [
            {
              from,
              to,
              value,
              elasticity: elasticity?.[to]?.[from] ?? null,
              isFecundity: (fecundity?.[to]?.[from] ?? 0) > value / 2,
            },
          ]
        : [],
    ),
  );
}

function RateFigure({ rates }: { rates: EigenRate[] }) {
  const bars = rates.flatMap(({ label, elasticity }) => (elasticity === null ? [] : [{ label, value: elasticity }]));
  if (bars.length === 0) return null;
  return (
    <Figure
      chart={barChart({
        title: "The rates that matter",
        caption: "The percentage change in λ for a 1% rise in the rate.",
        noun: "Rate",
        axis: "Elasticity",
        most: 8,
        format: (value) => fixed(value, 3),
        bars: bars.sort((a, b) => (tied(a.value, b.value) ? 0 : b.value - a.value)),
      })}
    />
  );
}

function StageFigures({ result, stages }: { result: EigenResult; stages: string[] }) {
  const { stableStage, reproductiveValue, sensitivity, elasticity, matrix } = result;
  if (stages.length === 1 || !stableStage || !reproductiveValue || !sensitivity || !elasticity) return null;
  const bars = (values: number[]) => ({
    noun: "Stage",
    bars: values.map((value, i) => ({ label: stages[i] ?? "", value })),
  });
  const cells = { stages, present: (row: number, column: number) => matrix[row]?.[column] !== 0 };
  const unit = stages[reproductiveValue.findIndex((value) => value > 0)];
  const brief = (value: number) => (value >= 10 ? number(value) : fixed(value, 3));
  return (
    <>
      <div class="pair">
        <Figure
          chart={barChart({
            ...bars(stableStage),
            title: "Stable stages",
            caption: "The mix of stages in the long run.",
            axis: "Share of the population",
            format: percent,
          })}
        />
        <Figure
          chart={barChart({
            ...bars(reproductiveValue),
            title: "Reproductive value",
            caption: "What one individual adds to future numbers.",
            axis: `Worth, with ${unit} as 1`,
            format: (value) => number(value),
          })}
        />
      </div>
      <div class={stages.length > 5 ? undefined : "pair"}>
        <Figure
          chart={heatMap({
            ...cells,
            title: "Elasticity of each cell",
            caption: "Response to a proportional change. The cells sum to 1.",
            values: elasticity,
            format: brief,
          })}
        />
        <Figure
          chart={heatMap({
            ...cells,
            title: "Sensitivity of each cell",
            caption: "Change in λ per unit added. Unshaded cells are 0 today.",
            values: sensitivity,
            format: brief,
            showAbsent: true,
          })}
        />
      </div>
    </>
  );
}

function summary(result: EigenResult): TableData {
  const [low, high] = result.lambdaBounds;
  const rows = [
    [
      "Growth rate λ",
      shown(result.lambda, (value) => number(value, 7)),
      high - low > 1e-9 * high
        ? `Calculated to within ${number((high - low) / 2, 1)}`
        : "The factor by which numbers change each step, in the long run",
    ],
    ["Damping ratio", shown(result.dampingRatio, number), "The larger it is, the sooner the mix of stages settles"],
    ["Period", shown(result.period, number), "Steps in which the mix of stages repeats; 1 if it settles"],
    [
      "Irreducible",
      { value: Number(result.irreducible), text: result.irreducible ? "Yes" : "No" },
      "Whether every stage leads to every other",
    ],
  ];
  return { columns: ["Measure", "Value", "Meaning"], rows: result.matrix.length > 1 ? rows : rows.slice(0, 1) };
}

function showInterval({ request, result }: Answer<"confidence">) {
  const [range, meaning] = intervalInWords(result, request.model);
  return (
    <p>
      <strong>{range}</strong> {meaning}
    </p>
  );
}

function Growth({ request: { model }, result }: Answer<"eigen">) {
  const interval = useAnalysis("confidence", isSampled(model) ? { model } : undefined, chartEngine);
  const sampling = isSampled(model) ? interval.state.value.answer?.result.warnings : undefined;
  const stages = stageNames(model);
  // A trend's other rates only carry its doubt and its variation.
  const isVital = ({ name }: EigenRate) => !trendOf(model)?.survival || name === "survival" || name === "births";
  const rates = distinctRates(result).filter(isVital);
  const arrows = stages.length <= MOST_DRAWN_STAGES ? transitions(result) : undefined;
  const cellRates = arrows?.map(({ from, to, value, elasticity }) => ({
    name: "",
    label: `${stages[from]} → ${stages[to]}`,
    value,
    elasticity,
    sensitivity: null,
  }));
  const leading =
    [isAllFormulas(model) ? result.parameters.filter(isVital) : [], rates, cellRates].find((set) => set?.length) ?? [];
  return (
    <>
      <Headline
        warnings={[...result.warnings, ...cautionsIn(sampling ?? [], result.warnings)]}
        detail={leverage(leading)}
      >
        {trend(result, model)}
      </Headline>
      {isSampled(model) && <Outcome nested analysis={interval} show={showInterval} />}
      <RateFigure rates={leading} />
      {arrows ? (
        stages.length > 1 && <Figure chart={lifeCycle(stages, arrows)} />
      ) : (
        <p class="hint">
          The life cycle is drawn for up to {MOST_DRAWN_STAGES} stages. The elasticity map below holds the same weights.
        </p>
      )}
      <StageFigures result={result} stages={stages} />
      <Numbers title="Growth in numbers" data={summary(result)} />
      {rates.length > 0 && (
        <Numbers
          title="Rates"
          data={{
            columns: ["Rate", "Today", "Sensitivity", "Elasticity"],
            rows: rates.map((rate) => [
              rate.label,
              shown(rate.value, (value) => number(value, 4)),
              ...[rate.sensitivity, rate.elasticity].map((figure) => shown(figure, (value) => fixed(value, 4))),
            ]),
          }}
        />
      )}
      <Method
        warnings={result.warnings.filter(({ code }) => stages.length > 1 || code !== "no-damping-ratio")}
        source={sources.caswell}
      >
        <p>
          λ is the dominant eigenvalue of the matrix: the factor by which numbers change each step once the mix of
          stages has settled. The stable stages w and reproductive values v are its eigenvectors. A cell's sensitivity
          is vᵢwⱼ / (v·w), and its elasticity is that times the cell over λ. A named rate's follow by the chain rule, so
          they need not sum to 1.
        </p>
        <p>
          The rates are taken as constant: no crowding, no good and bad years, no migration. Elasticity says nothing of
          cost.
        </p>
        {isSampled(model) && (
          <p>
            The interval holds the central 95% of λ when each stage's fates are redrawn as multinomial, and its
            offspring as Poisson, from its sample size. It leaves out the rates' own ranges, and a transition that was
            never seen stays at 0.
          </p>
        )}
      </Method>
    </>
  );
}

const showGrowth = (answer: Answer<"eigen">) => <Growth {...answer} />;

export function GrowthSection({ model }: { model: Model }) {
  return <Outcome analysis={useAnalysis("eigen", { model })} show={showGrowth} />;
}
