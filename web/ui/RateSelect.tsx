import type { Model } from "../engine/types.gen.ts";
import { rateChoices } from "../model/rates.ts";

interface Props {
  label: string;
  model: Model;
  value: string | undefined;
  /** Also offers the survival or fecundity of every stage at once. */
  wholeParts?: boolean;
  /** The text of an option that chooses no rate. */
  none?: string;
  onChange(name: string): void;
}

export function RateSelect({ label, model, value, wholeParts, none, onChange }: Props) {
  const choices = rateChoices(model, [
    ...(wholeParts && model.fecundity ? ["[survival]", "[fecundity]"] : []),
    ...(value ? [value] : []),
  ]);
  return (
    <select
      class="rate"
      aria-label={label}
      value={value ?? ""}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {(!value || none) && <option value="">{none ?? "Choose a rate…"}</option>}
      {["Named rates", "Stages", "Single cells"].map((title) => {
        const members = choices.filter(({ group }) => group === title);
        return (
          members.length > 0 && (
            <optgroup key={title} label={title}>
              {members.map(({ name, label: text }) => (
                <option key={name} value={name}>
                  {text}
                </option>
              ))}
            </optgroup>
          )
        );
      })}
    </select>
  );
}
