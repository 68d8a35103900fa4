import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { explain } from "./Term.tsx";

/** A caption beside controls that carry their own accessible names. */
export function Field({ caption, children }: { caption: string; children: ComponentChildren }) {
  return (
    <div class="field">
      <span class="caption">{explain(caption)}</span>
      <div class="inline">{children}</div>
    </div>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value | undefined;
  options: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  invalid,
  onChange,
}: ChoiceProps<Value> & { invalid?: boolean }) {
  return (
    <select
      aria-label={label}
      aria-invalid={invalid}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as Value)}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** Radio buttons drawn as one switch. */
export function Segmented<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </div>
  );
}

/** A switch under a caption that is also its name. */
export function SegmentedField<Value extends string>(props: ChoiceProps<Value>) {
  return (
    <Field caption={props.label}>
      <Segmented {...props} />
    </Field>
  );
}

interface CheckProps {
  checked: boolean | undefined;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}

export function Check({ checked = false, onChange, children }: CheckProps) {
  return (
    <label class="inline">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {children}
    </label>
  );
}

interface ChecksProps {
  options: readonly (readonly [value: string, text: string])[];
  chosen: string[];
  /** The last one ticked cannot be cleared. */
  keepOne?: boolean;
  onToggle(value: string): void;
}

export function Checks({ options, chosen, keepOne, onToggle }: ChecksProps) {
  return (
    <div class="checks">
      {options.map(([value, text]) => (
        <label key={value}>
          <input
            type="checkbox"
            checked={chosen.includes(value)}
            disabled={keepOne && chosen.length === 1 && chosen[0] === value}
            onChange={() => onToggle(value)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

export function RemoveButton({ label, onClick }: { label: string; onClick(): void }) {
  return (
    <button type="button" class="icon" aria-label={label} title={label} onClick={onClick}>
      ×
    </button>
  );
}

/** Content that is folded away, and not rendered, until it is wanted. `open` unfolds it, as for an error within. */
export function Fold({ summary, open, children }: { summary: string; open?: boolean; children: ComponentChildren }) {
  const [unfolded, setUnfolded] = useState(false);
  return (
    <details class="fold" open={unfolded || open} onToggle={(event) => setUnfolded(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {(unfolded || open) && <div class="folded">{children}</div>}
    </details>
  );
}

export function Notice({ kind, children }: { kind: "error" | "caution" | "note"; children: ComponentChildren }) {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      {children}
    </div>
  );
}

export const ErrorNotice = ({ message }: { message: string | undefined }) =>
  message ? <Notice kind="error">{message}</Notice> : null;

interface PairProps {
  labels: [string, string];
  pair: readonly [string, string];
  options: ChoiceProps<string>["options"];
  onChange(pair: [string, string]): void;
}

/** Two captioned choices that must differ. */
export const PairSelect = ({ labels, pair, options, onChange }: PairProps) => (
  <>
    {labels.map((label, side) => (
      <Field key={label} caption={label}>
        <Select
          label={label}
          value={pair[side]}
          options={options}
          onChange={(value) => onChange(replaceInPair(pair, side, value))}
        />
      </Field>
    ))}
  </>
);

/** Changes one of two choices that must differ. Choosing the other's value swaps them. */
export function replaceInPair([one, other]: readonly [string, string], side: number, value: string): [string, string] {
  if (side === 0) return [value, value === other ? one : other];
  return [value === one ? other : one, value];
}
