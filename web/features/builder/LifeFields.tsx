import type { Life } from "../../model/starts.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { SurvivalField } from "./SurvivalField.tsx";

/** A life in four sentences. */
export function LifeFields({ life, onChange }: { life: Life; onChange(life: Life): void }) {
  const blank = (field: keyof Life, label: string) => ({
    label,
    value: life[field],
    onChange: (next: number) => onChange({ ...life, [field]: next }),
  });
  const optional = (field: "youngSurvival" | "releaseAge", label: string) => ({
    ...blank(field, label),
    onClear: () => onChange({ ...life, [field]: undefined }),
  });
  return (
    <>
      <div class="inline">
        Each pair, or mother, raises <NumberField {...blank("youngPerPair", "Young raised per pair")} /> young a year,
        of both sexes.
      </div>
      <div class="inline">
        Their survival to a year old is <SurvivalField {...blank("firstSurvival", "First-year survival")} />
      </div>
      <div class="inline">
        {life.firstBreeding > 1 ? "As adults, their" : "After that,"} yearly survival is{" "}
        <SurvivalField {...blank("survival", "Later survival")} />
      </div>
      <div class="inline">
        They first breed at age <NumberField kind="count" {...blank("firstBreeding", "Age at first breeding")} />
      </div>
      {life.firstBreeding > 1 && (
        <div class="inline">
          From a year old until then, survival is
          <SurvivalField {...optional("youngSurvival", "Survival until they breed")} placeholder="same" />
        </div>
      )}
      {life.firstBreeding > 2 && (
        <div class="inline">
          Any young that are released are aged
          <NumberField kind="count" placeholder="any" {...optional("releaseAge", "Age at release")} />
        </div>
      )}
    </>
  );
}
