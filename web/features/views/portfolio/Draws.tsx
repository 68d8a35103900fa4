/** The controls that the analyses on random draws share. */

import type { Calls, Model, UncertaintyRequest } from "../../../engine/types.gen.ts";
import { drawsRequest, ratesAreExact } from "../../../model/requests.ts";
import { choose } from "../../../state/document.ts";
import { Field, Fold, Segmented } from "../../../ui/controls.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Outcome, type OutcomeProps } from "../../answer/index.ts";
import { TargetField, targetDoubt } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { PricingFields } from "../common/PricingFields.tsx";
import { SeedField } from "../common/SeedField.tsx";

/** Without this, a chance from prices alone would pass for one that allows for doubt about the rates. */
export const exactRates = (request: UncertaintyRequest): string =>
  ratesAreExact(request)
    ? " The rates are taken as exact, because none has a range or a sample size. Choose “Every rate ±” to doubt them too."
    : "";

function DrawControls({ model }: { model: Model }) {
  const { spread, samples, seed } = drawsRequest(model);
  return (
    <Controls>
      <PricingFields model={model} sum />
      <TargetField model={model} />
      <Field caption="Rates are uncertain by">
        <Segmented
          label="Rates are uncertain by"
          value={spread === undefined ? "own" : "all"}
          options={[
            ["own", "Their own ranges"],
            ["all", "Every rate ±"],
          ]}
          onChange={(way) => choose("portfolio", { spread: way === "all" ? 0.1 : undefined })}
        />
        {spread !== undefined && (
          <>
            <NumberField
              label="Spread of every rate"
              kind="percent"
              value={spread}
              onChange={(value) => choose("portfolio", { spread: value })}
            />
            %
          </>
        )}
      </Field>
      <Fold summary="Draws">
        <div class="fields">
          <Field caption="Number of draws">
            <NumberField
              label="Number of draws"
              kind="count"
              value={samples}
              onChange={(value) => choose("portfolio", { samples: value })}
            />
          </Field>
          <SeedField value={seed} onChange={(value) => choose("portfolio", { seed: value })} />
        </div>
      </Fold>
    </Controls>
  );
}

export const OnDraws = <Name extends keyof Calls>({ model, ...outcome }: { model: Model } & OutcomeProps<Name>) => (
  <>
    <DrawControls model={model} />
    <Outcome {...outcome} raised={targetDoubt(model)} />
  </>
);
