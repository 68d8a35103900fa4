import { useState } from "preact/hooks";
import type { Action, Model } from "../../engine/types.gen.ts";
import { capFor, unitLimit } from "../../model/actionEdits.ts";
import { actionKind, isByTheHead, lifespan, onlyMovesAnimals } from "../../model/actionKinds.ts";
import { Check, Select } from "../../ui/controls.tsx";
import { duration, list, money, percent, perStep, stepsWord } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

interface Props {
  model: Model;
  action: Action;
  change(fields: Partial<Action>): void;
}

/** A limit counts the units that have been bought and have not lapsed. */
function limitPeriod(model: Model, action: Action): string {
  const steps = lifespan(action);
  return steps === undefined ? "in all" : steps === 1 && !action.delay ? perStep(model) : "at a time";
}

function WorkLimit({ model, action, change }: Props) {
  const units = unitLimit(action);
  // "Up to 10" passes through 1 as it is typed.
  const [counting, setCounting] = useState(false);
  const way = action.maxSpend === undefined ? "none" : (units ?? 1) === 1 && !counting ? "once" : "several";
  return (
    <div class="inline">
      Buy it
      <Select
        label="How often it can be bought"
        value={way}
        options={[
          ["once", "at most once"],
          ["several", "up to"],
          ["none", "with no limit"],
        ]}
        onChange={(next) => {
          setCounting(next === "several");
          change({ maxSpend: next === "none" ? undefined : capFor(action, next === "once" ? 1 : 2) });
        }}
      />
      {way === "several" && (
        <>
          <NumberField
            label="Most times it can be bought"
            value={units}
            onChange={(most) => {
              setCounting(true);
              change({ maxSpend: capFor(action, most) });
            }}
          />
          times{" "}
        </>
      )}
      {way !== "none" && lifespan(action) !== undefined && limitPeriod(model, action)}
    </div>
  );
}

function AnimalLimit({ model, action, change }: Props) {
  const noun = !isByTheHead(action) ? "of these" : actionKind(action) === "treat" ? "doses" : "animals";
  return (
    <div class="inline">
      At most
      <NumberField
        label="Most that can be bought"
        placeholder="no limit"
        value={unitLimit(action)}
        onChange={(most) => change({ maxSpend: capFor(action, most) })}
        onClear={() => change({ maxSpend: undefined })}
      />
      {noun} {limitPeriod(model, action)}
      {actionKind(action) === "remove" && action.returns === "diminishing" && action.maxSpend !== undefined && (
        <span class="hint">The limit is on their cost at today's price, so fewer are taken as they get scarce.</span>
      )}
    </div>
  );
}

/** What is set under the fold, so that nothing that changes an answer is out of sight. */
function foldedTerms(model: Model, action: Action): string {
  const { setupCost, upkeep, delay, fade, returns, maxSpend } = action;
  const terms = [
    setupCost && `costs ${money(setupCost, model)} to set up`,
    upkeep && `needs ${money(upkeep, model)} ${perStep(model)} in upkeep`,
    delay && `acts after ${duration(delay, model)}`,
    fade && `fades by ${percent(fade)} ${perStep(model)}`,
    returns === "diminishing" && actionKind(action) !== "remove" && "has diminishing returns",
  ].filter((term) => typeof term === "string");
  const waits = delay && maxSpend !== undefined && lifespan(action) !== undefined;
  return terms.length > 0 ? `It ${list(terms)}.${waits ? " What is waiting to act counts toward the limit." : ""}` : "";
}

/** How long an action lasts and how often it can be bought, which are never folded away. */
export function ActionTerms(props: Props) {
  const { model, action, change } = props;
  const kind = actionKind(action);
  const isWork = kind === "ongoing" || kind === "one-off";
  const steps = lifespan(action);
  const folded = foldedTerms(model, action);
  return (
    <div class="terms">
      {(action.lasts !== undefined || !(kind === "ongoing" || onlyMovesAnimals(action))) && (
        <div class="inline">
          It lasts
          <NumberField
            label="How long it lasts"
            kind="count"
            placeholder="for good"
            value={steps}
            onChange={(lasts) => change({ lasts, yearly: undefined })}
            onClear={() => change({ lasts: undefined, yearly: undefined })}
          />
          {steps === undefined ? (
            <span class="hint">or so many {stepsWord(model)}</span>
          ) : (
            stepsWord(model).replace(steps === 1 ? /s\b/ : /$/, "")
          )}
        </div>
      )}
      {isWork ? <WorkLimit {...props} /> : <AnimalLimit {...props} />}
      {(action.whole || !isByTheHead(action)) && (
        <Check checked={action.whole} onChange={(whole) => change({ whole: whole || undefined })}>
          {isWork ? "All or nothing" : "Whole ones only"}
        </Check>
      )}
      {kind === "remove" && (
        <Check
          checked={action.returns === "diminishing"}
          onChange={(dearer) => change({ returns: dearer ? "diminishing" : undefined })}
        >
          Dearer as animals get scarce
        </Check>
      )}
      {kind === "release" && isByTheHead(action) && (
        <p class="hint">Each joins the count at once. If only half live to do so, release 0.5.</p>
      )}
      {folded && <p class="hint">{folded}</p>}
    </div>
  );
}
