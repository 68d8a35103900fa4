import type { ComponentChildren } from "preact";
import type { Model } from "../../engine/types.gen.ts";
import { currency, isSymbol } from "../../ui/format.ts";

/** Puts the model's currency on the proper side of a field. */
export function Money({ model, children }: { model: Model; children: ComponentChildren }) {
  const unit = currency(model);
  return (
    <span class="inline">
      {isSymbol(unit) && unit}
      {children}
      {!isSymbol(unit) && unit}
    </span>
  );
}
