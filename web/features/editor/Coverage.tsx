import type { Coverage as Covers } from "../../engine/types.gen.ts";
import { groupSize } from "../../model/groups.ts";
import { handled } from "../../model/noun.ts";
import { recordedSteps } from "../../model/record.ts";
import { edit } from "../../state/document.ts";
import { Select } from "../../ui/controls.tsx";
import { headCount, titleCase } from "../../ui/format.ts";
import { GroupSelect } from "../../ui/GroupSelect.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { SexesSelect } from "../builder/index.ts";
import type { CardProps } from "./card.ts";

/** Whom one dose or pen reaches: "treats 1 female of the adults, and for them". */
export function Coverage({ model, covers, change }: CardProps & { covers: Covers }) {
  const set = (fields: Partial<Covers>) => change({ covers: { ...covers, ...fields } });
  const plural = covers.count === 1 ? "" : "s";
  const { one, many } = handled(model);
  const size = groupSize(model, covers.of);
  return (
    <>
      <div class="inline">
        treats
        <NumberField label={`${titleCase(many)} treated`} value={covers.count} onChange={(count) => set({ count })} />
        <Select
          label="Who is treated"
          value={covers.females ? "females" : "any"}
          options={[
            ["any", plural ? many : one],
            ["females", `female${plural}`],
          ]}
          onChange={(who) => set({ females: who === "females" || undefined })}
        />
        of
        <GroupSelect label="Stage treated" model={model} value={covers.of} onChange={(of) => set({ of })} />
        <span>and for them</span>
      </div>
      {covers.females && !model.sexes && (
        <div class="inline">
          Are both sexes counted, or only females?
          <SexesSelect value={undefined} onChange={(sexes) => edit((m) => ({ ...m, sexes }))} />
        </div>
      )}
      {covers.females && model.sexes === "both" && (
        <p class="hint">
          Half are taken to be female
          {size > 0 && `: ${headCount(size / 2)} ${recordedSteps(model) > 0 ? "at the start" : "today"}`}.
        </p>
      )}
    </>
  );
}
