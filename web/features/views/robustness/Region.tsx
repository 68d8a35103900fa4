import { Figure } from "../../../charts/Figure.tsx";
import { boundaryFamily, safeRegion } from "../../../charts/safeRegion.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { defaultRates, hasRate, rateChoices } from "../../../model/rates.ts";
import { familyOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose, model as live } from "../../../state/document.ts";
import { chartEngine } from "../../../state/engine.ts";
import { Field, Fold, replaceInPair } from "../../../ui/controls.tsx";
import { NumberList } from "../../../ui/NumberList.tsx";
import { RateSelect } from "../../../ui/RateSelect.tsx";
import { FurtherCautions, Outcome } from "../../answer/index.ts";
import { FamilyFields } from "./controls.tsx";

function showRegion({ request: { model }, result }: Answer<"safeRegion">) {
  return (
    <>
      <Figure chart={safeRegion(result, model)} />
      {result.family.length > 0 && <Figure chart={boundaryFamily(result)} />}
      <FurtherCautions warnings={result.warnings} />
    </>
  );
}

/** The safe region, in the plane of the chosen rates or else the leading ones. */
export function Region({ model, target, leading }: { model: Model; target: number; leading: string[] }) {
  const { plane: chosen, targets = [] } = live.value.settings?.robustness ?? {};
  const [x, y] = chosen?.every((name) => hasRate(model, name))
    ? chosen
    : new Set([...leading, ...defaultRates(model), ...rateChoices(model).map(({ name }) => name)]);
  const plane: [string, string] | undefined = x && y ? [x, y] : undefined;
  const third = familyOf({ ...model, settings: live.value.settings });
  const family = third && !plane?.includes(third.rate) ? third : undefined;
  const analysis = useAnalysis(
    "safeRegion",
    plane && { model, plane, targets: [target, ...targets], family },
    chartEngine,
  );
  if (!plane) return null;
  return (
    <>
      <Outcome nested analysis={analysis} show={showRegion} />
      <div class="controls interactive">
        {["Across", "Up"].map((label, side) => (
          <Field key={label} caption={label}>
            <RateSelect
              label={label}
              model={model}
              value={plane[side]}
              onChange={(name) => choose("robustness", { plane: replaceInPair(plane, side, name) })}
            />
          </Field>
        ))}
        <Fold summary="More boundaries">
          <div class="fields">
            <Field caption="Other targets">
              <NumberList
                label="Other targets"
                placeholder="such as 0.98, 1.03"
                values={targets}
                onChange={(values) => choose("robustness", { targets: values })}
              />
            </Field>
            <FamilyFields model={live.value} caption="A third rate" />
          </div>
          {third && !family && (
            <p class="hint">The third rate is one of the axes, so it has no boundaries of its own.</p>
          )}
        </Fold>
      </div>
    </>
  );
}
