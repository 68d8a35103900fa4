/** The brief's first page, which stands alone. */
import { Figure } from "../../charts/Figure.tsx";
import { headCountChart } from "../../charts/programme.ts";
import type { Model } from "../../engine/types.gen.ts";
import { isBudgetGuessed, isLimited, problemOf } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { number, oddsOf, titleCase } from "../../ui/format.ts";
import { cautionsIn } from "../answer/index.ts";
import {
  type ActionVerdict,
  type Advice,
  type Afterwards,
  acts,
  aimWords,
  budgetInWords,
  Deeds,
  discountInWords,
  isRuled,
  outlayInWords,
  roughMoney,
  withSpent,
} from "../findings/index.ts";

const CHART_WIDTH = 660;

function problemInWords(model: Model): string {
  const { years, budget } = problemOf(model);
  const limit = isLimited(budget) ? `, spending up to ${budgetInWords(budget, { model, years })}` : "";
  return `The aim is ${aimWords(model).wish}${limit}.${isBudgetGuessed(model) ? " No budget was stated, so that sum is taken from the actions' prices." : ""}`;
}

function costs({ plan, model, money = "" }: Advice, discount: number, decision?: Answer<"decide">): string {
  if (isRuled(plan)) return money;
  const [low, , high] = decision?.result.futures.cost.map((cost) => roughMoney(cost, model)) ?? [];
  const range =
    low === high
      ? ""
      : ` With the doubt over prices, the total${withSpent(model)} is likely to lie between ${low} and ${high}.`;
  return `${titleCase(outlayInWords(plan, model))}.${range} ${discountInWords(plan, model, discount)} ${money}`;
}

interface Props {
  model: Model;
  advice: Advice;
  decision?: Answer<"decide">;
  afterwards?: Afterwards;
  verdicts: ActionVerdict[];
}

export function Summary({ model, advice, decision, afterwards, verdicts }: Props) {
  // With one action, whether it is worth its cost is the whole question.
  const lone = verdicts.length === 1 ? verdicts[0] : undefined;
  const [caution, ...others] = cautionsIn(advice.warnings);
  const { futures, chance } = decision?.result ?? {};
  const spends = acts(advice.plan, advice.model);
  const odds = advice.certain
    ? "None can be given, since nothing in the calculation is uncertain."
    : advice.odds || "They are in the headline.";
  const better =
    spends &&
    !lone &&
    futures &&
    !chance?.certain &&
    ` The plan beats no action in ${oddsOf(futures.better)} of ${number(chance?.runs)} simulated futures.`;
  return (
    <>
      <p>{problemInWords(model)}</p>
      <h2>Recommendation</h2>
      <p class="lead">{advice.lead}</p>
      <Deeds advice={advice} />
      <dl>
        <dt>Result</dt>
        <dd>{advice.outcome}</dd>
        {spends && <dt>Cost</dt>}
        {spends && <dd>{costs(advice, problemOf(model).discount, decision)}</dd>}
        {lone && <dt>Worth</dt>}
        {lone && (
          <dd>
            {lone.name}: {lone.verdict}. {lone.reason}
          </dd>
        )}
        <dt>Odds</dt>
        <dd>
          {odds}
          {better}
        </dd>
        <dt>Main caveat</dt>
        <dd>
          {caution?.message ?? advice.caveat}
          {others.length > 0 && " More cautions follow on the next page."}
        </dd>
      </dl>
      <Figure
        chart={headCountChart(advice.model, { ...advice.counts, beyond: afterwards?.beyond }, 260)}
        fixedWidth={CHART_WIDTH}
      />
      {afterwards && <p>{afterwards.words}</p>}
    </>
  );
}
