import { useMemo, useRef } from "preact/hooks";
import type { Crowding, Model, OutlookEquilibriumResult } from "../../engine/types.gen.ts";
import { usesCounts } from "../../model/formulas.ts";
import { defaultRates } from "../../model/rates.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { edit } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, RemoveButton, Select } from "../../ui/controls.tsx";
import { headCount, list, number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { RateSelect } from "../../ui/RateSelect.tsx";

const FORMS = [
  ["ceiling", "Growth stops there (a ceiling)"],
  ["beverton-holt", "Growth slows gently (Beverton–Holt)"],
  ["ricker", "Growth slows, and can overshoot (Ricker)"],
] as const;

function withoutOlderCeiling(model: Model): Model {
  const { settings } = model;
  if (settings?.outlook?.ceiling === undefined) return model;
  return { ...model, settings: { ...settings, outlook: { ...settings.outlook, ceiling: undefined } } };
}

export function balance({ total, stable, others, warnings }: OutlookEquilibriumResult): string {
  if (total === null)
    return (
      warnings.find(({ code }) => code === "no-equilibrium")?.message ??
      "With no action, there is no level at which numbers stay."
    );
  const level = stable
    ? `With no action, numbers are stable at about ${headCount(total)}.`
    : `With no action, numbers balance at about ${headCount(total)}, but that is unstable: they move away or swing about it.`;
  const rest = others.map((other) => `${headCount(other.total)} (${other.stable ? "stable" : "unstable"})`);
  const unreached = warnings.find(({ code }) => code === "not-reached")?.message;
  return [level, rest.length > 0 && `They also balance at ${list(rest)}.`, unreached].filter(Boolean).join(" ");
}

function Equilibrium({ model }: { model: Model }) {
  const { answer, error, busy } = useAnalysis("equilibrium", { model }, editorEngine).state.value;
  if (modelError.value) return null;
  return (
    <p class="hint" aria-busy={busy}>
      {error ? error.message : answer && balance(answer.result)}
    </p>
  );
}

export function CrowdingFields({ model }: { model: Model }) {
  const { crowding, matrix } = model;
  const byFormula = useMemo(() => usesCounts(matrix), [matrix]);
  // Older files may keep a ceiling for the futures alone. It is shown here, and a new capacity takes its place.
  const older = model.settings?.outlook?.ceiling;
  const set = (next: Crowding | undefined, key = "") =>
    edit((m) => ({ ...(crowding ? m : withoutOlderCeiling(m)), crowding: next }), key);
  // Emptying the field to type another number does not forget the form.
  const last = useRef(crowding);
  last.current = crowding ?? last.current;
  const error = errorAt("crowding");
  const targets = crowding?.targets ?? [];
  const usual = () => (model.fecundity ? ["[fecundity]"] : defaultRates(model).slice(0, 1));
  return (
    <div class="crowding">
      <div class="inline">
        The habitat holds about
        <NumberField
          label="The habitat holds about"
          kind="money"
          placeholder="no limit"
          invalid={errorAt("crowding.capacity") !== undefined}
          value={crowding?.capacity ?? older}
          onChange={(capacity) => set({ form: "ceiling", ...last.current, capacity }, "capacity")}
          onClear={() => set(undefined, "capacity")}
        />
      </div>
      {crowding && (
        <div class="inline">
          <Select
            label="How crowding acts"
            value={crowding.form}
            options={FORMS}
            onChange={(form) =>
              set({ ...crowding, form, targets: form === "ceiling" ? undefined : (crowding.targets ?? usual()) })
            }
          />
        </div>
      )}
      {crowding &&
        (crowding.form !== "ceiling" || targets.length > 0) &&
        [...targets, undefined].map((target, t) => (
          <div class="inline" key={t}>
            {t === 0 ? "as crowding lowers" : "and"}
            <RateSelect
              label={`Crowded rate ${t + 1}`}
              model={model}
              value={target}
              none={target || t === 0 ? undefined : "nothing else"}
              wholeParts
              onChange={(name) => set({ ...crowding, targets: targets.toSpliced(t, 1, name) })}
            />
            {target && (targets.length > 1 || crowding.form === "ceiling") && (
              <RemoveButton
                label={`Remove crowded rate ${t + 1}`}
                onClick={() => set({ ...crowding, targets: targets.toSpliced(t, 1) })}
              />
            )}
          </div>
        ))}
      {older !== undefined && (
        <p class="hint">
          This model keeps a ceiling of {number(older)} for the futures alone.{" "}
          <button
            type="button"
            class="link"
            onClick={() =>
              edit((m) => ({ ...withoutOlderCeiling(m), crowding: crowding ?? { form: "ceiling", capacity: older } }))
            }
          >
            {crowding ? "Remove it" : "Use it everywhere"}
          </button>
        </p>
      )}
      <ErrorNotice message={error} />
      {(crowding || byFormula) && <Equilibrium model={model} />}
    </div>
  );
}
