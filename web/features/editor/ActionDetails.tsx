import { Fragment } from "preact";
import type { Effect, Estimate } from "../../engine/types.gen.ts";
import { isCut, negate, newEffect, newRelease, newRemoval, oldest } from "../../model/actionEdits.ts";
import { endures, isOnGroup, lifespan, movesAnimals, onlyMovesAnimals } from "../../model/actionKinds.ts";
import { handled } from "../../model/noun.ts";
import { Check, Field, Segmented } from "../../ui/controls.tsx";
import { perStep, stepsWord, titleCase } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { showsUpkeep } from "./ActionTerms.tsx";
import type { CardProps } from "./card.ts";
import { DistributionField, RangeToggle } from "./EstimateField.tsx";
import { ResponsePreview } from "./ResponsePreview.tsx";
import { Upkeep } from "./Upkeep.tsx";

/** The parts of an action that most do without. */
export function ActionDetails(props: CardProps) {
  const { model, action, change } = props;
  const { effects } = action;
  const removal = effects.find((effect) => isOnGroup(effect) && isCut(effect.change));
  // What is taken as a share, or at every step, arrives in the same way.
  const arrival = removal && { change: negate(removal.change), share: removal.share, repeats: removal.repeats };
  const optional = (
    field: "setupCost" | "maxSpend" | "delay" | "fade",
    label: string,
    kind: "money" | "count" | "percent",
    caption = label,
  ) => (
    <Field caption={caption}>
      <NumberField
        label={label}
        kind={kind}
        placeholder="none"
        value={action[field]}
        onChange={(value) => change({ [field]: value })}
        onClear={() => change({ [field]: undefined })}
      />
    </Field>
  );
  const setEffect = (e: number, effect: Effect) => change({ effects: effects.with(e, effect) });
  const adder = (text: string, effect: Effect) => (
    <button type="button" onClick={() => change({ effects: [...effects, effect] })}>
      {text}
    </button>
  );
  return (
    <>
      {!showsUpkeep(action) && <Upkeep {...props} />}
      <div class="fields">
        {optional("setupCost", "Set-up cost", "money")}
        {optional("maxSpend", "Spending cap", "money")}
        {optional("delay", "Delay", "count", `Delay, in ${stepsWord(model)}`)}
        {(action.fade !== undefined || (endures(action) && lifespan(action) !== 1)) &&
          optional("fade", "Fading", "percent", `Fading, % ${perStep(model)}`)}
        {!onlyMovesAnimals(action) && (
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
              <Field caption={`${titleCase(handled(model).many)} moved by effect ${e + 1}`}>
                <RangeToggle
                  label={`${titleCase(handled(model).many)} moved by effect ${e + 1}`}
                  value={effect.change}
                  onChange={(next: Estimate) => setEffect(e, { ...effect, change: next })}
                />
              </Field>
            )}
            {isOnGroup(effect) && (
              <Check checked={effect.repeats} onChange={(on) => setEffect(e, { ...effect, repeats: on || undefined })}>
                Effect {e + 1} comes again {perStep(model).replace(/^a /, "every ")}
              </Check>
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
          It reaches only so many {handled(model).many}
        </Check>
      )}
      <Field caption="Add another effect">
        {adder("Change a rate", newEffect(model))}
        {adder("Remove some", newRemoval())}
        {adder(removal ? "Move them to another stage" : "Release some", { ...newRelease(model), ...arrival })}
      </Field>
      {!movesAnimals(action) && <ResponsePreview model={model} action={action.name} />}
    </>
  );
}
