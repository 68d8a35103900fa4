/** How much of an action can be bought, and how often. */
import { useState } from "preact/hooks";
import type { Action, Model } from "../../engine/types.gen.ts";
import { actionKind, isByTheHead, lifespan } from "../../model/actionKinds.ts";
import { handled } from "../../model/noun.ts";
import { unitNoun } from "../../model/purchases.ts";
import { scarcityPower } from "../../model/scarcity.ts";
import { Select } from "../../ui/controls.tsx";
import { duration, perStep, stepsFor } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import type { CardProps } from "./card.ts";

export const isWork = (action: Action): boolean => ["ongoing", "one-off"].includes(actionKind(action));

/** A limit counts the units that have been bought and have not lapsed. */
function limitPeriod(model: Model, action: Action): string {
  const steps = lifespan(action);
  return steps === undefined ? "in all" : steps === 1 && !action.delay ? perStep(model) : "at a time";
}

/** "every 3 years", which ends the sentence of a limit. */
function Spacing({ model, action, limit, change }: CardProps) {
  const { every, delay = 0 } = action;
  const held = (lifespan(action) ?? Infinity) + delay;
  // A third of a burn in each of three years is not what "once every 3 years" means.
  const space = (steps?: number) =>
    change({ every: steps, ...(isWork(action) && limit === 1 && (steps ?? 1) > 1 && { whole: true }) });
  return (
    <>
      <span class="inline">
        every
        <NumberField
          label="How often it can be repeated"
          kind="count"
          placeholder={held < Infinity ? String(held) : undefined}
          value={every}
          onChange={space}
          onClear={space}
        />
        {stepsFor(every ?? held, model)}
      </span>
      {every !== undefined && every < held && (
        <span class="hint">
          One counts toward the limit {held < Infinity ? `for ${duration(held, model)}` : "for good"}, until it lapses.
        </span>
      )}
    </>
  );
}

function WorkLimit(props: CardProps) {
  const { action, limit, setLimit } = props;
  // "Up to 10" passes through 1 as it is typed.
  const [counting, setCounting] = useState(false);
  const way = limit === undefined ? "none" : limit === 1 && !counting ? "once" : "several";
  const recurs = way !== "none" && lifespan(action) !== undefined;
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
          setLimit({ once: 1, several: 2, none: undefined }[next]);
        }}
      />
      {way === "several" && (
        <>
          <NumberField
            label="Most times it can be bought"
            value={limit}
            onChange={(most) => {
              setCounting(true);
              setLimit(most);
            }}
          />
          times{" "}
        </>
      )}
      {(recurs || action.every !== undefined) && <Spacing {...props} />}
    </div>
  );
}

function AnimalLimit(props: CardProps) {
  const { model, action, limit, setLimit } = props;
  const noun = !isByTheHead(action)
    ? unitNoun(action, true)
    : actionKind(action) === "treat"
      ? "doses"
      : handled(model).many;
  // A limit is kept as a sum of money, so what is free can have none.
  if (action.cost === 0 && action.income !== undefined && action.maxSpend === undefined) return null;
  const isSpaced = action.every !== undefined || (limit !== undefined && lifespan(action) === 1);
  return (
    <div class="inline">
      At most
      <NumberField
        label="Most that can be bought"
        placeholder="no limit"
        value={limit}
        onChange={setLimit}
        onClear={() => setLimit(undefined)}
      />
      {noun} {isSpaced ? <Spacing {...props} /> : limitPeriod(model, action)}
      {scarcityPower(action) > 0 && limit !== undefined && (
        <span class="hint">The limit is on their cost at the first price, so fewer are taken as they get scarce.</span>
      )}
    </div>
  );
}

export const ActionLimit = (props: CardProps) =>
  isWork(props.action) ? <WorkLimit {...props} /> : <AnimalLimit {...props} />;
