import type { Model, ValidatePrice } from "../../engine/types.gen.ts";
import { recordedSteps } from "../../model/record.ts";
import { countTaken, priceAtHalf, scarcityPower, withPriceAtHalf } from "../../model/scarcity.ts";
import { headCount, money } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import type { CardProps } from "./card.ts";
import { Money } from "./Money.tsx";

const [WIDTH, HEIGHT] = [100, 36];

/** The price as numbers fall, from left to right, with its two ends in words. */
function PriceCurve({ model, prices }: { model: Model; prices: ValidatePrice[] }) {
  const [first, last] = [prices[0], prices.at(-1)];
  if (!first || !last) return null;
  const points = prices.map(({ cost }, i) => `${(WIDTH * i) / (prices.length - 1)},${HEIGHT * (1 - cost / last.cost)}`);
  return (
    <p class="hint price-curve">
      <span>
        {money(first.cost, model)} at {recordedSteps(model) > 0 ? "the starting" : "today's"} {headCount(first.count)}
      </span>{" "}
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} width={WIDTH} height={HEIGHT} aria-hidden="true">
        <polyline points={points.join(" ")} />
      </svg>
      <span>
        {money(last.cost, model)} when {headCount(last.count)} are left
      </span>
    </p>
  );
}

/** "It costs $360 when half are left", for a removal by the head. */
export function RisingPrice({ model, action, change, prices }: CardProps & { prices?: ValidatePrice[] }) {
  const half = priceAtHalf(action);
  const set = (price?: number) => change(withPriceAtHalf(model, action, price));
  const quote = (at?: number) => change({ scarcity: { power: scarcityPower(action), at } });
  const at = action.scarcity?.at;
  return (
    <>
      <div class="inline">
        It costs
        <Money model={model}>
          <NumberField
            label="Cost when half are left"
            kind="money"
            placeholder="the same"
            value={half}
            onChange={set}
            onClear={set}
          />
        </Money>
        when half are left
      </div>
      {half !== undefined && (
        <div class="inline">
          The first price is for a count of
          <NumberField
            label="Count that the price is for"
            kind="money"
            placeholder={countTaken(model, action)?.toLocaleString("en") ?? "today's"}
            value={at}
            onChange={quote}
            onClear={quote}
          />
        </div>
      )}
      {prices && <PriceCurve model={model} prices={prices} />}
    </>
  );
}
