import { actionKind, endures, FOR_LIFE, isByTheHead, lifespan } from "../../model/actionKinds.ts";
import { scarcityPower } from "../../model/scarcity.ts";
import { perStep, stepsFor, stepsWord } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import type { CardProps } from "./card.ts";
import { Money } from "./Money.tsx";

/** Upkeep is due while a unit lasts. A removal or a release is over at once, so this asks how long it is paid for. */
export function Upkeep({ model, action, change }: CardProps) {
  const isOver = !endures(action);
  const isKept = actionKind(action) === "remove" && isByTheHead(action);
  const steps = lifespan(action) === FOR_LIFE ? undefined : lifespan(action);
  const payFor = (lasts = FOR_LIFE) => change({ lasts, yearly: undefined });
  function set(upkeep?: number) {
    if (!isOver) change({ upkeep });
    else if (upkeep === undefined) change({ upkeep, lasts: undefined });
    else
      change({
        upkeep,
        yearly: undefined,
        lasts: action.upkeep === undefined ? (action.lasts ?? FOR_LIFE) : (steps ?? FOR_LIFE),
      });
  }
  const asksYears = isOver && (action.upkeep !== undefined || action.lasts !== undefined);
  return (
    <>
      <div class="inline">
        {isKept ? "Keeping each then costs" : "Upkeep is"}
        <Money model={model}>
          <NumberField
            label="Upkeep"
            kind="money"
            placeholder="nothing"
            value={action.upkeep}
            onChange={set}
            onClear={set}
          />
        </Money>
        {perStep(model)}
        {asksYears && (
          <span class="inline">
            for
            <NumberField
              label="How long upkeep is paid"
              kind="count"
              placeholder="how many"
              value={steps}
              onChange={payFor}
              onClear={payFor}
            />
            {stepsFor(steps, model)}
          </span>
        )}
      </div>
      {asksYears && (
        <p class="hint">
          {steps === undefined && `Until you say for how many ${stepsWord(model)}, it is paid to the end of the plan. `}
          What falls due after the plan ends is not counted.
          {scarcityPower(action) > 0 &&
            " It is charged on the number paid for at the first price, so it is overstated once they get dearer."}
        </p>
      )}
    </>
  );
}
