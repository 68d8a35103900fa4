import { type Bar, barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model, OutlookGain, OutlookRelief } from "../../../engine/types.gen.ts";
import { budgetOf, overOf, roundUp, USUAL_DISCOUNT, yearsOf } from "../../../model/defaults.ts";
import { pricedNames } from "../../../model/purchases.ts";
import { hasCounts, trialOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { Field } from "../../../ui/controls.tsx";
import { currency, money, number, sampledChance } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { overWords } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome, Unpriced } from "../../answer/index.ts";
import { falling, falls, isRandom, sources } from "../../findings/index.ts";
import { NeedsActions, NeedsCounts } from "../common/needs.tsx";
import { DiscountField, OverDiscountField } from "../common/PricingFields.tsx";
import { TrialFields } from "./controls.tsx";

/** A change in a chance is in percentage points: "4%" could be read as a share of the risk. */
const points = (change: number) => number(100 * change, Math.abs(change) >= 0.1 ? 3 : 2);

const MEASURES = {
  minimum: { name: "the expected minimum", title: "Expected minimum population" },
  average: { name: "the average total", title: "Average population over the years" },
};

function baseline({ request: { threshold, runs }, result }: Answer<"risk">): string {
  const level = `With no action ${MEASURES[result.measure].name} is ${number(result.measure === "minimum" ? result.expectedMinimum : result.average)}`;
  return isRandom(result)
    ? `${level}, and the chance of ${falling(threshold)} is ${sampledChance(result.extinction, runs)}.`
    : `${level}, and the population ${result.extinction > 0 ? "" : "never "}${falls(threshold)}. Nothing varies, so there is no chance to give.`;
}

function showRisk(answer: Answer<"risk">) {
  const {
    request: { model, budget, years },
    result,
  } = answer;
  const { measure } = result;
  const random = isRandom(result);
  const [moves, cuts] = model.goal === "decrease" ? ["lowers", "raises"] : ["raises", "cuts"];
  const ranked = result.actions
    .filter(({ name }) => pricedNames(model).includes(name))
    .sort((p, q) => q[measure].perMoney - p[measure].perMoney);
  const [best, second] = ranked;
  const most = ranked.find(({ name }) => name === result.most);
  // A sum larger than an action can use would show a gain that cannot be had.
  const per = roundUp(Math.min(budget, ...ranked.map(({ spend }) => spend || budget)) / 10 || 1);
  const error = ({ spend }: OutlookRelief, gain: OutlookGain) => (spend > 0 ? (per * gain.standardError) / spend : 0);
  const unclear =
    best &&
    second &&
    per * (best[measure].perMoney - second[measure].perMoney) <
      2 * Math.hypot(error(best, best[measure]), error(second, second[measure]));
  const chart = (
    title: string,
    unit: string,
    pick: (relief: OutlookRelief) => OutlookGain,
    format: (value: number) => string,
  ) => {
    const bars = ranked.map((relief): Bar => {
      const [value, reach] = [per * pick(relief).perMoney, 2 * error(relief, pick(relief))];
      return {
        label: relief.name,
        value,
        range: random ? [value - reach, value + reach] : undefined,
        quiet: relief !== best,
      };
    });
    return (
      <Figure
        chart={barChart({
          title,
          caption: random ? "Whiskers are two standard errors." : undefined,
          noun: "Action",
          axis: `${unit} per ${money(per, model)}`,
          format,
          bars,
        })}
      />
    );
  };
  const cost = (amount: number) => money(amount, model);
  const buys = (relief: OutlookRelief, on = "") =>
    `${cost(relief.spend)}${relief.payment > 0 ? overWords(model, { years }) : ""}${on} ${moves} ${MEASURES[measure].name} by ${number(relief[measure].value)}`;
  const leaves = ({ unspent }: OutlookRelief) => unspent > 0.001 * budget;
  const detail = [
    result.best && best && leaves(best) && `That leaves ${cost(best.unspent)} unspent.`,
    most && most !== best && `${most.name} does most in all: ${buys(most)}.`,
    baseline(answer),
  ];
  const columns: [title: string, cell: (relief: OutlookRelief) => ReturnType<typeof shown>, wanted?: boolean][] = [
    ["Uses", ({ spend }) => shown(spend, cost)],
    ["Paid each step", ({ payment }) => shown(payment || null, cost)],
    ["Unspent", (relief) => shown(leaves(relief) ? relief.unspent : null, cost), ranked.some(leaves)],
    [`It ${moves} the ${measure} by`, (relief) => shown(relief[measure].value, number)],
    ["Standard error", (relief) => shown(relief[measure].standardError, (value) => number(value, 2)), random],
    [`It ${cuts} the risk by (percentage points)`, ({ extinction }) => shown(extinction.value, points), random],
    ["Standard error", ({ extinction }) => shown(extinction.standardError, points), random],
  ];
  const drawn = columns.filter(([, , wanted = true]) => wanted);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail.filter(Boolean).join(" ")}>
        {result.best && best
          ? unclear
            ? `These runs cannot tell ${best.name} from ${second.name}: ${buys(best, " on the first")}.`
            : `${best.name} does most for the money: ${buys(best)}.`
          : `No action improves ${MEASURES[measure].name}.`}
      </Headline>
      <div class={random ? "pair" : undefined}>
        {chart(
          MEASURES[measure].title,
          "Individuals",
          (relief) => relief[measure],
          (value) => number(value, 2),
        )}
        {random && chart("Extinction risk", "Percentage points", (relief) => relief.extinction, points)}
      </div>
      <Numbers
        title="Each action with the whole budget"
        data={{
          columns: ["Action", ...drawn.map(([title]) => title)],
          rows: ranked.map((relief) => [relief.name, ...drawn.map(([, cell]) => cell(relief))]),
        }}
      />
      <Method warnings={result.warnings} source={sources.baxter}>
        <p>
          Every action meets the same sequences of years, so the gaps between them are far more exact than the risks
          themselves. An action moves each year's rates as it moves the model's, after its delay. One that is paid
          yearly gets the level payment, at the start of each step, whose discounted value is the budget.
        </p>
        <p>
          Actions are judged on the expected minimum population. A pest, or a population whose minimum no action moves,
          is judged on its average total over the years after today.
        </p>
      </Method>
    </>
  );
}

export function RiskSection({ model }: { model: Model }) {
  const ready = hasCounts(model) && pricedNames(model).length > 0;
  const over = overOf(model);
  const { budget = ready ? budgetOf(model, { years: yearsOf(model) }) : 0, discount: own = USUAL_DISCOUNT } =
    model.settings?.outlook ?? {};
  const discount = over ? (over.discount ?? 0) : own;
  const analysis = useAnalysis("risk", ready ? { ...trialOf(model), budget, discount } : undefined);
  if (!hasCounts(model)) return <NeedsCounts />;
  if (!ready) return model.actions?.length ? <Unpriced /> : <NeedsActions />;
  return (
    <>
      <div class="controls">
        <Field caption={`Whole budget, today (${currency(model)})`}>
          <NumberField
            label="Whole budget"
            kind="money"
            value={budget}
            onChange={(value) => choose("outlook", { budget: value })}
          />
        </Field>
        {over ? (
          <OverDiscountField model={model} over={over} />
        ) : (
          <DiscountField model={model} value={discount} onChange={(value) => choose("outlook", { discount: value })} />
        )}
        <TrialFields model={model} last={analysis.state.value.answer?.result} />
      </div>
      <Outcome analysis={analysis} show={showRisk} />
    </>
  );
}
