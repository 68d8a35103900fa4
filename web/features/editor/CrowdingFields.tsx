import { useMemo, useRef, useState } from "preact/hooks";
import type { Crowding, Model } from "../../engine/types.gen.ts";
import { usesCounts } from "../../model/formulas.ts";
import { defaultRates } from "../../model/rates.ts";
import { fittedCrowding } from "../../model/series.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, RemoveButton, Select } from "../../ui/controls.tsx";
import { headCount, number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { RateSelect } from "../../ui/RateSelect.tsx";
import { CrowdingCurve } from "./CrowdingCurve.tsx";

const FORMS = [
  ["ceiling", "Growth stops there (a ceiling)"],
  ["beverton-holt", "Growth slows gently (Beverton–Holt)"],
  ["ricker", "Growth slows, and can overshoot (Ricker)"],
] as const;

const PLACES = [
  ["today", "today's numbers"],
  ["sparse", "a sparse population"],
  ["stated", "another count"],
] as const;

function withoutOlderCeiling(model: Model): Model {
  const { settings } = model;
  if (settings?.outlook?.ceiling === undefined) return model;
  return { ...model, settings: { ...settings, outlook: { ...settings.outlook, ceiling: undefined } } };
}

interface CurveProps {
  crowding: Crowding;
  onChange(crowding: Crowding, key?: string): void;
}

/** What the rates describe, and how late crowding is felt. */
function CurveFields({ crowding, onChange }: CurveProps) {
  const { at, shape, capacity } = crowding;
  // A count that is being typed may pass through 0.
  const [isStated, setStated] = useState(!!at);
  const place = at === undefined ? "today" : at === 0 && !isStated ? "sparse" : "stated";
  return (
    <>
      <div class="inline">
        The rates are those of
        <Select
          label="What the rates describe"
          value={place}
          options={PLACES}
          onChange={(next) => {
            setStated(next === "stated");
            onChange({ ...crowding, at: { today: undefined, sparse: 0, stated: Math.round(capacity / 2) }[next] });
          }}
        />
        {place === "stated" && (
          <NumberField
            label="Count at which the rates hold"
            kind="money"
            invalid={errorAt("crowding.at") !== undefined}
            value={at}
            onChange={(next) => {
              setStated(true);
              onChange({ ...crowding, at: next }, "crowding.at");
            }}
          />
        )}
      </div>
      <div class="inline">
        The curve's shape is
        <NumberField
          label="Shape of the curve"
          placeholder="1"
          invalid={errorAt("crowding.shape") !== undefined}
          value={shape}
          onChange={(next) => onChange({ ...crowding, shape: next }, "crowding.shape")}
          onClear={() => onChange({ ...crowding, shape: undefined }, "crowding.shape")}
        />
        <span class="hint">Above 1, it is felt only near the limit</span>
      </div>
    </>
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
  const fitted = fittedCrowding(model);
  if (fitted && !crowding && older === undefined)
    return (
      <div class="crowding">
        <p>The habitat holds about {headCount(fitted.capacity.value)}, by the past counts.</p>
        <CrowdingCurve model={model} />
      </div>
    );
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
              set(
                form === "ceiling"
                  ? { form, capacity: crowding.capacity }
                  : { ...crowding, form, targets: crowding.targets ?? usual() },
              )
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
      {crowding && (crowding.form !== "ceiling" || crowding.at !== undefined || crowding.shape !== undefined) && (
        <CurveFields crowding={crowding} onChange={set} />
      )}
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
      {(crowding || byFormula) && <CrowdingCurve model={model} />}
    </div>
  );
}
