import type { Model } from "../../engine/types.gen.ts";
import { Select } from "../../ui/controls.tsx";

export type Sexes = NonNullable<Model["sexes"]>;

/** Ends a sentence such as "This counts". */
export function SexesSelect({ value, onChange }: { value: Sexes | undefined; onChange(sexes: Sexes): void }) {
  return (
    <Select<Sexes | "">
      label="Who is counted"
      value={value ?? ""}
      options={[...(value ? [] : [["", "which sexes?"] as const]), ["both", "both sexes"], ["females", "females only"]]}
      onChange={(sexes) => sexes && onChange(sexes)}
    />
  );
}
