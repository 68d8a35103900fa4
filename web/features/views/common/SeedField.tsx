import { Field } from "../../../ui/controls.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";

export function SeedField({ value, onChange }: { value: number | undefined; onChange(seed: number): void }) {
  return (
    <Field caption="Random seed">
      <NumberField label="Random seed" kind="count" value={value} onChange={onChange} />
    </Field>
  );
}
