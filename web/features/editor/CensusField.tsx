import type { Model } from "../../engine/types.gen.ts";
import { edit } from "../../state/document.ts";
import { described, errorAt } from "../../state/validation.ts";
import { ErrorNotice, Notice, SegmentedField } from "../../ui/controls.tsx";

const MEANINGS = {
  before: "Fecundity counts the young that live to the next count, whatever becomes of their mother.",
  after: "A mother must survive the step to breed, so her survival also scales her fecundity.",
  unstated: "After breeding, the first stage is newborns. Before it, they are almost a step old.",
};

export function CensusField({ model }: { model: Model }) {
  const census = model.census ?? "unstated";
  const matters = !model.census && described.value?.result.warnings.some(({ code }) => code === "census-unknown");
  return (
    <div class="census">
      <SegmentedField
        label="Census: when you count"
        value={census}
        options={[
          ["before", "Before breeding"],
          ["after", "After breeding"],
          ["unstated", "Not stated"],
        ]}
        onChange={(next) => edit((m) => ({ ...m, census: next === "unstated" ? undefined : next }))}
      />
      {matters ? (
        <Notice kind="caution">Choose one: it changes this model's answers. {MEANINGS.unstated}</Notice>
      ) : (
        <p class="hint">{MEANINGS[census]}</p>
      )}
      <ErrorNotice message={errorAt("census")} />
    </div>
  );
}
