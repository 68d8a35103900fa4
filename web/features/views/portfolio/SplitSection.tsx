import { useLayoutEffect } from "preact/hooks";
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
import { asShare, finePercent, lambda, oddsOf, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { unitOutlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Lacking, Method, Numbers, Outcome } from "../../answer/index.ts";
import { sources, splitStory } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { PricingFields } from "../common/PricingFields.tsx";
import { Correlations, correlationMatrix } from "./Correlations.tsx";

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
      ["Chance", ...columns.map((column) => shown(column.probability ?? null, oddsOf))],
      ...actions.map(({ name }, a) => [
        `Share for ${name}`,
        ...columns.map((column) => shown(column.shares?.[a] ?? null, asShare)),
      ]),
    ],
  };
}

function showPortfolio({ request: { model, distribution = "uniform" }, result }: Answer<"portfolio">) {
  const scale = result.amount / result.lambda;
  const per = `${model.goal === "decrease" ? "fall" : "rise"} in λ for ${unitOutlay(result.amount, model)}`;
  const axis = { scale, distribution, label: `Threshold: least ${per}` };
  const [lead, detail] = splitStory(result, model, distribution === "uniform");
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
                  shown(share, asShare),
                ),
                ...[low, efficiency, high].map((value) => shown(value * scale, finePercent)),
                shown(probability, oddsOf),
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

export function SplitSection({ model, giveWay }: { model: Model; giveWay?: () => void }) {
  const request = portfolioRequest(model);
  const uncertain = hasRanges(model);
  const analysis = useAnalysis("portfolio", uncertain ? request : undefined);
  const result = analysis.state.value.answer?.result;
  // Only on the first answer, so that an edit never takes the part away.
  useLayoutEffect(() => {
    if (result?.check?.holds === false) giveWay?.();
  }, [result === undefined]);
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
      <Controls>
        <PricingFields model={model} sum />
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
      </Controls>

      <Outcome analysis={analysis} show={showPortfolio} />
    </>
  );
}
