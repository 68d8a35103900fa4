import type { Estimate, Parameter } from "../../engine/types.gen.ts";
import { midpoint, widen } from "../../model/actionEdits.ts";
import { tidy } from "../../model/numbers.ts";
import { Field, Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

interface Props<Value> {
  label: string;
  value: Value;
  kind?: "money" | "percent";
  onChange(value: Value): void;
}

export function RangeFields({ label, value: [low, high], kind, onChange }: Props<[number, number]>) {
  return (
    <>
      <NumberField label={`${label}, low`} kind={kind} value={low} onChange={(next) => onChange([next, high])} />
      to
      <NumberField label={`${label}, high`} kind={kind} value={high} onChange={(next) => onChange([low, next])} />
    </>
  );
}

/** One number or a range. */
export function EstimateField({ value, ...props }: Props<Estimate>) {
  return typeof value === "number" ? (
    <NumberField {...props} value={value} />
  ) : (
    <RangeFields {...props} value={value} />
  );
}

export function RangeToggle({ label, value, onChange }: Props<Estimate>) {
  const exact = typeof value === "number";
  const text = exact ? "Use a range" : "Use one value";
  return (
    <button
      type="button"
      class="link"
      aria-label={`${text}: ${label}`}
      onClick={() => onChange(exact ? widen(value, 0.25) : tidy(midpoint(value)))}
    >
      {text}
    </button>
  );
}

type Distribution = NonNullable<Parameter["distribution"]>;

const DISTRIBUTIONS: [Distribution, string][] = [
  ["uniform", "Uniform"],
  ["triangular", "Triangular"],
  ["beta", "Beta (PERT)"],
  ["normal", "Normal, 95% in range"],
  ["lognormal", "Lognormal, 95% in range"],
];

export function DistributionField({
  caption,
  value = "uniform",
  onChange,
}: {
  caption: string;
  value: Distribution | undefined;
  onChange(value: Distribution): void;
}) {
  return (
    <Field caption={caption}>
      <Select label={caption} value={value} options={DISTRIBUTIONS} onChange={onChange} />
    </Field>
  );
}
