import { useState } from "preact/hooks";
import type { Estimate } from "../../engine/types.gen.ts";
import { lacksPrice, NO_PRICE } from "../../model/actionEdits.ts";
import { actionKind, isByTheHead } from "../../model/actionKinds.ts";
import { perHead } from "../../model/noun.ts";
import { Select } from "../../ui/controls.tsx";
import { perStep } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import type { CardProps } from "./card.ts";
import { RangeFields, RangeToggle } from "./EstimateField.tsx";
import { Money } from "./Money.tsx";

/** What the price is for: "once", "a head", or "for each day". */
function PricedFor({ model, action, change }: CardProps) {
  const kind = actionKind(action);
  if (kind === "ongoing" || kind === "one-off")
    return (
      <Select
        label="Paid"
        value={kind}
        options={[
          ["ongoing", (action.every ?? 1) > 1 ? "each time" : perStep(model).replace(/^a /, "every ")],
          ["one-off", "once"],
        ]}
        onChange={(next) => change({ yearly: next === "ongoing" || undefined, lasts: undefined })}
      />
    );
  if (isByTheHead(action))
    return <span>{kind !== "treat" ? perHead(model) : action.covers?.females ? "a female" : "a dose"}</span>;
  return (
    <>
      for each
      <input
        class="grow"
        aria-label="What one is called"
        placeholder={kind === "save" ? "such as pole" : "unit"}
        value={action.unit ?? ""}
        onInput={({ currentTarget: { value } }) => change({ unit: value || undefined })}
      />
    </>
  );
}

/** An action's price, which starts empty and is asked for. */
export function ActionPrice(props: CardProps) {
  const { model, action, change } = props;
  const { cost } = action;
  // A 0 that was typed, as on the way to 0.5, stays in the field.
  const [isZero, setZero] = useState(false);
  const field = { label: "Cost", kind: "money" as const, onChange: (next: Estimate) => change({ cost: next }) };
  function type(price?: number) {
    setZero(price === 0);
    change({ cost: price ?? NO_PRICE });
  }
  return (
    <>
      <div class={lacksPrice(action) ? "inline unpriced" : "inline"}>
        <Money model={model}>
          {typeof cost === "number" ? (
            <NumberField
              {...field}
              placeholder={action.income === undefined ? "price" : "free"}
              value={cost === NO_PRICE && !isZero ? undefined : cost}
              onChange={type}
              onClear={type}
            />
          ) : (
            <RangeFields {...field} value={cost} />
          )}
        </Money>
        <PricedFor {...props} />
        {cost !== NO_PRICE && <RangeToggle {...field} value={cost} />}
      </div>
      {lacksPrice(action) && (
        <p class="hint">
          What does it cost? {isZero ? "Even unpaid work uses time that has a price." : "A rough price will do."}
        </p>
      )}
    </>
  );
}
