import type { InputHTMLAttributes } from "preact";
import { useState } from "preact/hooks";
import type { Cell } from "../../engine/types.gen.ts";
import { cellFromText } from "../../model/matrixEdits.ts";

type Props = Omit<InputHTMLAttributes<HTMLInputElement>, "onChange" | "role" | "type" | "list"> & {
  cell: Cell;
  /** Shown in place of the cell while it is not being edited. */
  resting?: string;
  onChange(cell: Cell): void;
};

/** A field for a number or a formula, which keeps the text as typed until it loses focus. */
export function CellInput({ cell, resting, onChange, ...attributes }: Props) {
  const [typed, setTyped] = useState<string>();
  const plain = cell === 0 ? "" : String(cell);
  const editing = typed !== undefined;
  return (
    <input
      {...attributes}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      placeholder={cell === "" ? "?" : "0"}
      value={editing ? (cellFromText(typed) === cell ? typed : plain) : (resting ?? plain)}
      onFocus={({ currentTarget: input }) => {
        input.value = plain;
        input.select();
        setTyped(plain);
      }}
      onBlur={() => setTyped(undefined)}
      onInput={({ currentTarget: { value } }) => {
        setTyped(value);
        onChange(cellFromText(value));
      }}
    />
  );
}
