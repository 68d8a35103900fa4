import { useRef } from "preact/hooks";
import { tidy } from "../model/numbers.ts";

interface Props {
  label: string;
  value: number;
  min?: number;
  max?: number;
  onChange(value: number): void;
}

/** Spans a few times the last value that was not set by dragging, so that the scale holds still under the pointer. */
export function Slider({ label, value, min = 0, max = Infinity, onChange }: Props) {
  const memory = useRef({ anchor: value, dragged: value });
  if (value !== memory.current.dragged) memory.current = { anchor: value, dragged: value };
  const { anchor } = memory.current;
  const reach = 2 * Math.abs(anchor) || 1;
  const [low, high] = [Math.max(min, anchor - reach), Math.min(max, anchor + reach)];
  const step = 10 ** Math.floor(Math.log10((high - low) / 100 || 1));
  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      min={tidy(Math.floor(tidy(low / step)) * step)}
      max={tidy(Math.ceil(tidy(high / step)) * step)}
      step={tidy(step)}
      value={value}
      onInput={({ currentTarget }) => {
        memory.current.dragged = Math.min(max, Math.max(min, currentTarget.valueAsNumber));
        onChange(memory.current.dragged);
      }}
    />
  );
}
