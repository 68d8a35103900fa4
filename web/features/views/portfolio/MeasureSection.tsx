import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import type { Answer } from "../../../state/analysis.ts";
import { asShare } from "../../../ui/format.ts";
import { Headline, Method } from "../../answer/index.ts";
import { worthMeasuring } from "../../findings/index.ts";
import { OnPlan } from "../common/OnPlan.tsx";

function Doubts({ answer }: { answer: Answer<"decide"> }) {
  const [top, reason] = worthMeasuring(answer);
  const bars = answer.result.doubts.map(({ label, share: value }) => ({ label, value, quiet: label !== top }));
  return (
    <>
      <Headline warnings={[]} detail={top && reason}>
        {top ? `“${top}” is the number most worth measuring.` : reason}
      </Headline>
      {bars.length > 0 && (
        <Figure
          chart={barChart({
            title: "Where the doubt comes from",
            caption: "The rest of the spread is luck, which no measuring removes, or several doubts acting together.",
            noun: "Number",
            axis: "Share of the spread in the final count",
            format: asShare,
            bars: bars.sort((p, q) => q.value - p.value),
            most: 8,
          })}
        />
      )}
      <Method warnings={[]}>
        <p>
          The plan's futures are grouped by each uncertain number. That shows how much of the spread knowing it would
          remove, and whether a rival plan would then do better.
        </p>
      </Method>
    </>
  );
}

export const MeasureSection = ({ model }: { model: Model }) => <OnPlan whole model={model} Body={Doubts} />;
