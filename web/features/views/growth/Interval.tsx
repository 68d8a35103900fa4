import type { Model } from "../../../engine/types.gen.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { FurtherCautions, Outcome } from "../../answer/index.ts";
import { intervalInWords } from "../../findings/index.ts";

function showInterval({ request, result }: Answer<"confidence">) {
  const [range, meaning] = intervalInWords(result, request.model);
  return (
    <>
      <p>
        <strong>{range}</strong> {meaning}
      </p>
      <FurtherCautions warnings={result.warnings} />
    </>
  );
}

/** The sampling error in λ. */
export function Interval({ model }: { model: Model }) {
  return <Outcome analysis={useAnalysis("confidence", { model }, chartEngine)} show={showInterval} nested />;
}
