import { signal } from "@preact/signals";
import { useEffect, useId, useState } from "preact/hooks";
import { readNumber, tidy } from "../model/numbers.ts";

/** Fields whose text is not a number, by id. While there are any, the model is not what the screen shows. */
export const unreadFields = signal<Record<string, string>>({});

interface Props {
  label: string;
  value: number | undefined;
  onChange(value: number): void;
  /** Makes the field optional. */
  onClear?(): void;
  /** A percent field shows a fraction times 100. */
  kind?: "money" | "percent" | "count";
  placeholder?: string;
  invalid?: boolean;
  /** Refuses a number below 0, with this advice. */
  ifNegative?: string;
}

function show(value: number | undefined, kind: Props["kind"]): string {
  if (value === undefined) return "";
  if (kind === "money" || kind === "count") return value.toLocaleString("en", { maximumSignificantDigits: 14 });
  return String(tidy(kind === "percent" ? value * 100 : value));
}

/** Passes on each number as it is typed, and keeps the text until the value changes from elsewhere. */
export function NumberField({ label, value, onChange, onClear, kind, placeholder, invalid, ifNegative }: Props) {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; value: number | undefined; unread: boolean }>();
  const current = typed?.value === value ? typed : undefined;
  const isBarred = (text: string) => ifNegative !== undefined && /^\s*[-−–]/.test(text);
  const misread = current?.text.includes(",")
    ? "Write it with a decimal point and no commas."
    : `Enter a ${kind === "count" ? "whole " : ""}number.`;
  const advice = current && isBarred(current.text) ? ifNegative : misread;
  const fault = current?.unread
    ? `${label} is ${current.text.trim() ? `“${current.text}”` : "empty"}. ${advice}`
    : undefined;

  useEffect(() => {
    if (!fault) return;
    unreadFields.value = { ...unreadFields.peek(), [id]: fault };
    return () => {
      const { [id]: _, ...others } = unreadFields.peek();
      unreadFields.value = others;
    };
  }, [id, fault]);

  function accept(text: string) {
    const number = readNumber(
      kind === "percent" ? `${text.replace("%", "")}%` : text,
      kind === "money" || kind === "count",
    );
    const read = isBarred(text) || (kind === "count" && !Number.isSafeInteger(number)) ? undefined : number;
    const cleared = onClear !== undefined && text.trim() === "";
    setTyped({ text, value: cleared ? undefined : (read ?? value), unread: !cleared && read === undefined });
    if (cleared) onClear();
    else if (read !== undefined) onChange(read);
  }

  return (
    <>
      <input
        class={`number ${kind ?? ""}`}
        // An iPhone's decimal keypad has no minus sign, so it is only for kinds that are never negative.
        inputMode={kind === "money" || kind === "count" ? "decimal" : "text"}
        autocomplete="off"
        spellcheck={false}
        aria-label={label}
        aria-invalid={invalid || fault !== undefined}
        aria-describedby={fault && id}
        placeholder={placeholder}
        value={current?.text ?? show(value, kind)}
        onInput={(event) => accept(event.currentTarget.value)}
        onBlur={() => fault || setTyped(undefined)}
      />
      {fault && (
        <span id={id} class="field-fault">
          {advice}
        </span>
      )}
    </>
  );
}
