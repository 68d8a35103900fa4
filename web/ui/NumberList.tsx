import { useState } from "preact/hooks";
import { readNumber } from "../model/numbers.ts";

interface Props {
  label: string;
  values: number[];
  placeholder?: string;
  onChange(values: number[]): void;
}

/** A few numbers, set apart by spaces, semicolons or a comma and a space. */
export function NumberList({ label, values, placeholder, onChange }: Props) {
  const [typed, setTyped] = useState<{ text: string; unread: boolean }>();
  function accept(text: string) {
    const items = text.split(/,?[\s;]+|,$/).filter(Boolean);
    const numbers = items.flatMap((item) => readNumber(item) ?? []);
    setTyped({ text, unread: numbers.length < items.length });
    if (numbers.length === items.length) onChange(numbers);
  }
  return (
    <>
      <input
        aria-label={label}
        aria-invalid={typed?.unread}
        placeholder={placeholder}
        value={typed?.text ?? values.join(", ")}
        onInput={(event) => accept(event.currentTarget.value)}
        onBlur={() => typed?.unread || setTyped(undefined)}
      />
      {typed?.unread && <span class="field-fault">Enter numbers with a space between them.</span>}
    </>
  );
}
