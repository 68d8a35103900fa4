/** What a removal brings in. The model keeps it by the head, but a tag or a licence is sold by the unit. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { Estimate } from "../../engine/types.gen.ts";
import { times } from "../../model/money.ts";
import { perHead } from "../../model/noun.ts";
import { headsMoved, takeVaries, unitNoun } from "../../model/purchases.ts";
import { Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import type { CardProps } from "./card.ts";
import { RangeFields, RangeToggle } from "./EstimateField.tsx";
import { Money } from "./Money.tsx";

export function IncomeField({ model, action, change }: CardProps) {
  const { income } = action;
  const heads = takeVaries(action) ? 0 : headsMoved(action);
  const [isByUnit, setByUnit] = useState(heads <= 1);
  const factor = isByUnit && heads > 0 ? heads : 1;
  // A tag keeps its price while the share that is filled is typed.
  const shownAt = useRef(factor);
  useEffect(() => {
    if (heads === 0 || !isByUnit) return;
    if (income !== undefined && shownAt.current !== heads) change({ income: times(income, shownAt.current / heads) });
    shownAt.current = heads;
  }, [heads]);
  function choose(basis: string) {
    shownAt.current = basis === "unit" ? heads : 1;
    setByUnit(basis === "unit");
    if (income !== undefined) change({ income: times(income, factor / shownAt.current) });
  }
  const field = {
    label: "Income",
    kind: "money" as const,
    onChange: (next: Estimate) =>
      change({ income: typeof next === "number" ? next / factor : times(next, 1 / factor) }),
  };
  const shown = income === undefined ? undefined : times(income, factor);
  const each = perHead(model);
  return (
    <div class="inline">
      It brings in
      <Money model={model}>
        {typeof shown === "object" ? (
          <RangeFields {...field} value={shown} />
        ) : (
          <NumberField {...field} placeholder="nothing" value={shown} onClear={() => change({ income: undefined })} />
        )}
      </Money>
      {heads > 0 && heads !== 1 ? (
        <Select
          label="Income is for"
          value={isByUnit ? "unit" : "head"}
          options={[
            ["head", each],
            ["unit", `for each ${unitNoun(action)}`],
          ]}
          onChange={choose}
        />
      ) : (
        each
      )}
      {!!shown && <RangeToggle {...field} value={shown} />}
    </div>
  );
}
