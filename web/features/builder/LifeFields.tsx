import type { Life } from "../../model/starts.ts";
import { NumberField } from "../../ui/NumberField.tsx";

/** A life in four sentences. */
export function LifeFields({ life, onChange }: { life: Life; onChange(life: Life): void }) {
  const blank = (field: keyof Life, label: string, kind?: "percent" | "count") => (
    <NumberField
      label={label}
      kind={kind}
      value={life[field]}
      onChange={(next) => onChange({ ...life, [field]: next })}
    />
  );
  return (
    <>
      <div class="inline">
        Each pair, or mother, raises {blank("youngPerPair", "Young raised per pair")} young a year, of both sexes.
      </div>
      <div class="inline">
        Of those, {blank("firstSurvival", "First-year survival, %", "percent")}% live to be a year old.
      </div>
      <div class="inline">After that, {blank("survival", "Later survival, %", "percent")}% survive each year.</div>
      <div class="inline">They first breed at age {blank("firstBreeding", "Age at first breeding", "count")}</div>
    </>
  );
}
