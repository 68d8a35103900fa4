import { Figure } from "../../../charts/Figure.tsx";
import { probabilityChart, sharesChart } from "../../../charts/portfolioCurves.ts";
import type { Model, PortfolioRequest, PortfolioResult } from "../../../engine/types.gen.ts";
import type { TableData } from "../../../formats/tableText.ts";
import { hasRanges, widenCosts } from "../../../model/actionEdits.ts";
import { budgetOf } from "../../../model/defaults.ts";
import { priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose, edit } from "../../../state/document.ts";
import { Field, Segmented, SegmentedField } from "../../../ui/controls.tsx";
import { chance, finePercent, lambda, list, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { outlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Lacking, Method, Numbers, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { BudgetField } from "../common/BudgetFields.tsx";
import { PricingFields } from "../common/PricingFields.tsx";
import { Correlations, correlationMatrix } from "./Correlations.tsx";

function advice({ shares, probability, actions }: PortfolioResult): string {
  if (!shares) return "The actions cannot be compared for this model.";
  if (probability === 0) return "No split can deliver that much.";
  const used = actions
    .map(({ name }, a) => ({ name, share: shares[a] ?? 0 }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
  if (used.length === 1) return `Put the whole budget into ${used[0]?.name}.`;
  const named = used.slice(0, 3).map(({ name, share }) => `${chance(share)} into ${name}`);
  return `Put ${list(used.length > 3 ? [...named, "the rest as in the table"] : named)}.`;
}

function prospect(result: PortfolioResult, model: Model, bounded: boolean): string | undefined {
  const { threshold, probability, shareRanges, shares } = result;
  if (threshold === null || !probability || !shareRanges || !shares) return undefined;
  const [helps, harms] = model.goal === "decrease" ? ["lowers", "raises"] : ["raises", "lowers"];
  const size = finePercent(Math.abs(threshold * result.amount) / result.lambda);
  const outcome = `${outlay(result.amount, model)} ${threshold < 0 ? `${harms} λ by at most` : `${helps} λ by at least`} ${size}`;
  const odds =
    probability === 1 && bounded
      ? `Within the ranges given, it is certain that ${outcome}, if returns stay at today's rate.`
      : `The chance is then ${chance(probability)} that ${outcome}, if returns stay at today's rate.`;
  const lead = shares.indexOf(Math.max(...shares));
  const [low = 0, high = 0] = shareRanges[lead] ?? [];
  return high - low < 0.005
    ? odds
    : `${odds} Any share from ${chance(low)} to ${chance(high)} for ${result.actions[lead]?.name} can be just as sure.`;
}

function assumptions(
  { actions, shares, probability, other, chebyshev }: PortfolioResult,
  distribution: string,
): TableData {
  const columns = [
    { title: titleCase(distribution), shares, probability },
    { title: titleCase(other?.distribution ?? ""), ...other },
    { title: `Any shape with the ${distribution}'s mean and spread (Chebyshev), at least`, ...chebyshev },
  ];
  return {
    columns: ["At this threshold", ...columns.map(({ title }) => title)],
    rows: [
      ["Chance", ...columns.map((column) => shown(column.probability ?? null, chance))],
      ...actions.map(({ name }, a) => [
        `Share for ${name}`,
        ...columns.map((column) => shown(column.shares?.[a] ?? null, chance)),
      ]),
    ],
  };
}

/** No chance is headlined where the method's assumptions fail. */
function verdict(result: PortfolioResult, model: Model, bounded: boolean): [lead: string, detail?: string] {
  const better = "“Everything uncertain” gives the plan and its chance on the exact λ.";
  if (result.check?.holds === false)
    return [
      "This quick method does not hold here, so it should not be relied on.",
      `${better} This one would say: ${advice(result)}`,
    ];
  if (result.warnings.some(({ code }) => code === "lopsided"))
    return [advice(result), `That is by a quick method, whose chances are too hopeful here. ${better}`];
  return [advice(result), prospect(result, model, bounded)];
}

function showPortfolio({ request: { model, distribution = "uniform" }, result }: Answer<"portfolio">) {
  const scale = result.amount / result.lambda;
  const per = `${model.goal === "decrease" ? "fall" : "rise"} in λ for ${outlay(result.amount, model)}`;
  const axis = { scale, distribution, label: `Threshold: least ${per}` };
  const [lead, detail] = verdict(result, model, distribution === "uniform");
  const ranged = result.shareRanges?.some(([low, high]) => low < high);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        {lead}
      </Headline>
      {result.shares && (
        <>
          <Figure chart={sharesChart(result, axis)} />
          <Figure chart={probabilityChart(result, axis)} />
          <Numbers
            title={`Shares, and each action's ${per}`}
            data={{
              columns: [
                "Action",
                "Share",
                ...(ranged ? ["Equally good from", "To"] : []),
                "Worst",
                "Estimate",
                "Best",
                "Chance on its own",
              ],
              rows: result.actions.map(({ name, efficiency, efficiencyRange: [low, high], probability }, a) => [
                name,
                ...[result.shares?.[a] ?? 0, ...((ranged && result.shareRanges?.[a]) || [])].map((share) =>
                  shown(share, chance),
                ),
                ...[low, efficiency, high].map((value) => shown(value * scale, finePercent)),
                shown(probability, chance),
              ]),
            }}
          />
          <Numbers title="Under other assumptions" data={assumptions(result, distribution)} />
          {result.check?.holds && (
            <p class="hint">
              Returns do add up at this budget: the split is assumed to give λ = {lambda(result.check.linear)}, and
              exactly gives {lambda(result.check.exact)}.
            </p>
          )}
        </>
      )}
      <Method warnings={result.warnings} source={sources.salomon}>
        <p>
          The ranges of an action's cost and effects give an interval for its efficiency. The uniform spreads evenly
          over that interval. The normal centres on the estimate, and its coverage is the chance that it gives to an
          interval that wide. The best split has the highest chance of meeting the threshold. Spreading the money pays
          when the threshold is modest; a bold one is best chased with a single action. A confidence of 100% gives the
          worst case. Chebyshev's bound trusts only the means and variances.
        </p>
        <p>
          Returns are taken to add up and to stay at today's rate, which holds for small budgets. The rates themselves
          are taken as known.
        </p>
      </Method>
    </>
  );
}

function portfolioRequest(model: Model): PortfolioRequest {
  const { distribution = "uniform", coverage, threshold, confidence = 0.9 } = model.settings?.portfolio ?? {};
  return {
    ...priced(model),
    distribution,
    budget: budgetOf(model),
    coverage,
    ...(distribution === "normal" && { correlation: correlationMatrix(model) }),
    ...(threshold === undefined ? { confidence } : { threshold }),
  };
}

export function SplitSection({ model }: { model: Model }) {
  const request = portfolioRequest(model);
  const uncertain = hasRanges(model);
  const analysis = useAnalysis("portfolio", uncertain ? request : undefined);
  const result = analysis.state.value.answer?.result;
  const scale = result?.shares ? result.amount / result.lambda : undefined;
  if (!uncertain) {
    return (
      <Lacking offer="Make every cost ±25%" onAccept={() => edit((m) => widenCosts(m, 0.25))}>
        This view weighs uncertain prices, and every action has one exact cost. Give each a low and a high price, or
        start from a common range and adjust it.
      </Lacking>
    );
  }
  const ask = (side: string) =>
    choose("portfolio", {
      threshold:
        side === "threshold"
          ? Number(((result?.threshold ?? 0) * (scale ?? 1)).toPrecision(2)) / (scale ?? 1)
          : undefined,
    });
  return (
    <>
      <div class="controls">
        <BudgetField model={model} />
        <PricingFields model={model} />
        <SegmentedField
          label="Start from"
          value={request.threshold === undefined ? "confidence" : "threshold"}
          options={[
            ["confidence", "A confidence"],
            ["threshold", "A threshold"],
          ]}
          onChange={ask}
        />
        {request.threshold === undefined ? (
          <Field caption="Confidence">
            <NumberField
              key="confidence"
              label="Confidence"
              kind="percent"
              value={request.confidence}
              onChange={(confidence) => choose("portfolio", { confidence })}
            />
            %
          </Field>
        ) : (
          result &&
          scale !== undefined && (
            <Field caption={"Least change in λ"}>
              <NumberField
                key="threshold"
                label="Threshold"
                kind="percent"
                value={Number((request.threshold * scale).toPrecision(6))}
                onChange={(gain) => choose("portfolio", { threshold: gain / scale })}
              />
              %
            </Field>
          )
        )}
        <Field caption="Within the ranges">
          <Segmented
            label="Distribution"
            value={request.distribution}
            options={[
              ["uniform", "Uniform"],
              ["normal", "Normal"],
            ]}
            onChange={(distribution) => choose("portfolio", { distribution })}
          />
        </Field>
        {request.distribution === "normal" && (
          <Field caption="A range covers">
            <NumberField
              label="Coverage"
              kind="percent"
              value={request.coverage ?? 0.95}
              onChange={(coverage) => choose("portfolio", { coverage })}
            />
            %
          </Field>
        )}
        {request.distribution === "normal" && <Correlations model={model} />}
      </div>
      <Outcome analysis={analysis} show={showPortfolio} />
    </>
  );
}
