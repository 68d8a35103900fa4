/** The brief's first page, which stands alone. */

import { Fragment } from "preact";
import { Figure } from "../../charts/Figure.tsx";
import { headCountChart } from "../../charts/programme.ts";
import type { Model } from "../../engine/types.gen.ts";
import { hasMoney } from "../../model/money.ts";
import { aimOf, isBudgetGuessed, isLimited, problemOf } from "../../model/problem.ts";
import { list, titleCase } from "../../ui/format.ts";
import { Table } from "../../ui/Table.tsx";
import {
  type ActionVerdict,
  type Afterwards,
  acts,
  aimWords,
  assumptionsOf,
  budgetInWords,
  discountInWords,
  isRuled,
  outlayInWords,
  roughMoney,
  sentences,
  withSpent,
} from "../findings/index.ts";
import type { Findings } from "./gather.ts";
import type { Presented } from "./presented.ts";

/** In pixels. The width is that of a printed page. */
export const CHART = { width: 660, height: 210 };

function problemInWords(model: Model): string {
  const { years, budget } = problemOf(model);
  const limit = isLimited(budget) ? `, spending up to ${budgetInWords(budget, { model, years })}` : "";
  return `The aim is ${aimWords(model).wish}${limit}.${isBudgetGuessed(model) ? " No budget was stated, so that sum is taken from the actions' prices." : ""}`;
}

function costs({ advice: { plan, model, money = "" }, option }: Presented): string {
  if (isRuled(plan) || aimOf(model).isForGood) return money;
  const [low, , high] = option?.futures.cost.map((cost) => roughMoney(cost, model)) ?? [];
  return sentences(
    `${titleCase(outlayInWords(plan, model))}.`,
    low !== high &&
      `With the doubt over prices, the total${withSpent(model)} is likely to lie between ${low} and ${high}.`,
    discountInWords(plan, model, problemOf(model).discount),
    money,
  );
}

interface Props {
  model: Model;
  presented: Presented;
  comparison: Findings["comparison"];
  afterwards?: Afterwards;
  /** With one action, whether it is worth its cost is the whole question. */
  lone?: ActionVerdict;
  progress?: string;
  caveat?: string;
}

export function Summary({ model, presented, comparison, afterwards, lone, progress, caveat }: Props) {
  const { advice, name, instead, options, allOptions } = presented;
  const [impact] = comparison?.impacts[0]?.story ?? [];
  const isImpact = comparison?.impacts.some(({ story }) => story[0] === advice.lead);
  const assumed = list(assumptionsOf(model));
  const facts = {
    "So far": progress,
    Impact: !isImpact && impact,
    // The appendix has λ.
    Result: advice.outcome.replace(/ \(λ = [^)]*\)/, ""),
    [hasMoney(model) ? "Money" : "Cost"]: acts(advice.plan, model) && costs(presented),
    Worth: lone && `${lone.name}: ${lone.verdict}. ${lone.reason}`,
    Odds: advice.certain ? "None can be given, since nothing in the calculation is uncertain." : advice.odds,
    Recommended: instead,
    "Main caveat": caveat,
    Assumes: assumed && `${titleCase(assumed)}.`,
    Arrivals: advice.undoing,
  };
  const counts = { ...advice.counts, unharmed: comparison?.unharmed?.futures.median, beyond: afterwards?.beyond };
  return (
    <>
      {(!isImpact || instead) && <p>{problemInWords(model)}</p>}
      <h2>{name ?? "Recommendation"}</h2>
      <p class="lead">{advice.lead}</p>
      <dl>
        {Object.entries(facts).map(
          ([term, fact]) =>
            fact && (
              <Fragment key={term}>
                <dt>{term}</dt>
                <dd>{fact}</dd>
              </Fragment>
            ),
        )}
      </dl>
      {options && <Table plain title="Options" data={options} />}
      {allOptions && <p class="hint">All {allOptions.rows.length} options follow.</p>}
      <Figure
        chart={advice.why?.(CHART.height) ?? headCountChart(model, counts, CHART.height)}
        fixedWidth={CHART.width}
      />
    </>
  );
}
