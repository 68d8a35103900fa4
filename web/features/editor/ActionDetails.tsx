import { Fragment } from "preact";
import type { Action, Effect, Estimate, Model } from "../../engine/types.gen.ts";
import { newEffect, newRelease, newRemoval, oldest } from "../../model/actionEdits.ts";
import { actionKind, isOnGroup, lifespan, movesAnimals, onlyMovesAnimals } from "../../model/actionKinds.ts";
import { Check, Field, Segmented } from "../../ui/controls.tsx";
import { perStep, stepsWord } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { DistributionField, RangeToggle } from "./EstimateField.tsx";
import { ResponsePreview } from "./ResponsePreview.tsx";

interface Props {
  model: Model;
  action: Action;
  change(fields: Partial<Action>): void;
  /** As `change`, but keeps the limit at the same number of units. */
  reprice(fields: Partial<Action>): void;
}

/** The parts of an action that most do without. */
export function ActionDetails({ model, action, change, reprice }: Props) {
  const { effects } = action;
  const removes = actionKind(action) === "remove";
  const optional = (
    field: "setupCost" | "upkeep" | "maxSpend" | "delay" | "fade",
    label: string,
    kind: "money" | "count" | "percent",
    caption = label,
  ) => {
    const write = field === "setupCost" ? reprice : change;
    return (
      <Field caption={caption}>
        <NumberField
          label={label}
          kind={kind}
          placeholder="none"
          value={action[field]}
          onChange={(value) => write({ [field]: value })}
          onClear={() => write({ [field]: undefined })}
        />
      </Field>
    );
  };
  const setEffect = (e: number, effect: Effect) => change({ effects: effects.with(e, effect) });
  const adder = (text: string, effect: Effect) => (
    <button type="button" onClick={() => change({ effects: [...effects, effect] })}>
      {text}
    </button>
  );
  return (
    <>
      <div class="fields">
        {optional("setupCost", "Set-up cost", "money")}
        {optional("upkeep", "Upkeep", "money", `Upkeep ${perStep(model)}`)}
        {optional("maxSpend", "Spending cap", "money")}
        {optional("delay", "Delay", "count", `Delay, in ${stepsWord(model)}`)}
        {(action.fade !== undefined || lifespan(action) !== 1) &&
          optional("fade", "Fading", "percent", `Fading, % ${perStep(model)}`)}
        {!removes && (action.returns === "diminishing" || !onlyMovesAnimals(action)) && (
          <Field caption="Returns on more money">
            <Segmented
              label="Returns"
              value={action.returns ?? "linear"}
              options={[
                ["linear", "Linear"],
                ["diminishing", "Diminishing"],
              ]}
              onChange={(returns) => change({ returns })}
            />
          </Field>
        )}
        {typeof action.cost !== "number" && (
          <DistributionField
            caption="Spread of the cost"
            value={action.distribution}
            onChange={(distribution) => change({ distribution })}
          />
        )}
        {effects.map((effect, e) => (
          <Fragment key={e}>
            {isOnGroup(effect) && (
              <Field caption={`Animals moved by effect ${e + 1}`}>
                <RangeToggle
                  label={`Animals moved by effect ${e + 1}`}
                  value={effect.change}
                  onChange={(next: Estimate) => setEffect(e, { ...effect, change: next })}
                />
              </Field>
            )}
            {typeof effect.change !== "number" && (
              <DistributionField
                caption={`Spread of effect ${e + 1}`}
                value={effect.distribution}
                onChange={(distribution) => setEffect(e, { ...effect, distribution })}
              />
            )}
          </Fragment>
        ))}
        <Field caption="Notes">
          <input
            aria-label="Notes on the action"
            value={action.notes ?? ""}
            onInput={(event) => change({ notes: event.currentTarget.value })}
          />
        </Field>
      </div>
      {(action.covers || !onlyMovesAnimals(action)) && (
        <Check
          checked={action.covers !== undefined}
          onChange={(on) => change({ covers: on ? { count: 1, of: oldest(model) } : undefined })}
        >
          It reaches only so many animals
        </Check>
      )}
      <Field caption="Add another effect">
        {adder("Change a rate", newEffect(model))}
        {adder("Remove some", newRemoval())}
        {adder(removes ? "Move them to another stage" : "Release some", newRelease(model))}
      </Field>
      {!movesAnimals(action) && <ResponsePreview model={model} action={action.name} />}
    </>
  );
}
