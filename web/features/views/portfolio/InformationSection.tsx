import { type Bar, barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { drawsRequest } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { fixed, oddsOf } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers } from "../../answer/index.ts";
import { informationLead, mostInformative } from "../../findings/index.ts";
import { exactRates, OnDraws } from "./Draws.tsx";

const points = (gain: number) => fixed(100 * gain, 1);

function showInformation({ request, result }: Answer<"information">) {
  const top = mostInformative(result);
  const bars = result.inputs.map(
    ({ label, gain, standardError }): Bar => ({
      label,
      value: gain,
      range: [Math.max(0, gain - 2 * standardError), gain + 2 * standardError],
      quiet: label !== top?.label,
    }),
  );
  const more = result.perfect < 0.0005 ? "under 0.1" : points(result.perfect);
  const perfect = `Today that chance is ${oddsOf(result.probability)}, and knowing everything would add ${more} percentage points.${exactRates(request)}`;
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={
          top
            ? `Choosing the split after learning it would add ${points(top.gain)} percentage points to the chance of the target. ${perfect}`
            : perfect
        }
      >
        {informationLead(result, request.target)}
      </Headline>
      {top && (
        <Figure
          chart={barChart({
            title: "What knowing each would add",
            caption: "Whiskers are two standard errors.",
            noun: "Input",
            axis: "Percentage points of chance",
            format: points,
            bars,
            most: 12,
          })}
        />
      )}
      {result.inputs.length > 0 && (
        <Numbers
          title="Value of information"
          data={{
            columns: ["Input", "Points of chance", "Standard error", "Gain in expected λ"],
            rows: result.inputs.map(({ label, gain, standardError, lambdaGain }) => [
              label,
              shown(gain, points),
              shown(standardError, points),
              shown(lambdaGain, (value) => fixed(value, 4)),
            ]),
          }}
        />
      )}
      <Method warnings={result.warnings}>
        <p>
          This is the expected value of partial perfect information. An input has value only if learning it would lead
          you to another plan, so a rate can matter greatly to λ and still not be worth measuring. The draws are sorted
          by each input and grouped; half of a group finds its own best plan and the other half judges it, so the
          figures are, if anything, a little low.
        </p>
      </Method>
    </>
  );
}

export function InformationSection({ model }: { model: Model }) {
  return <OnDraws model={model} analysis={useAnalysis("information", drawsRequest(model))} show={showInformation} />;
}
