import type { Catastrophe, Model } from "../../engine/types.gen.ts";
import { changeCatastrophe, removeCatastrophe } from "../../model/chanceEdits.ts";
import { problemOf } from "../../model/problem.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, RemoveButton } from "../../ui/controls.tsx";
import { percent, stepsWord, titleCase } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { RateChanges } from "./RateChanges.tsx";
import { oneIn, TimelineFields } from "./TimelineFields.tsx";

interface Props {
  model: Model;
  index: number;
  catastrophe: Catastrophe;
}

/** A sentence with blanks: "Fire, 1 year in 10, lowers all survival by 60%". */
export function CatastropheCard({ model, index, catastrophe: { name, chance, effects, overTime } }: Props) {
  const path = `catastrophes.${index}`;
  const step = stepWord(model);
  const title = name.trim() || `Catastrophe ${index + 1}`;
  const change = (fields: Partial<Catastrophe>) =>
    edit((m) => changeCatastrophe(m, index, fields), `${path}.${Object.keys(fields)}`);
  const tooOften =
    errorAt(`${path}.chance`) && `“${title}” can strike at most once a ${step}. Give a number of 1 or more.`;
  function startChange() {
    change({ overTime: [{ step: Math.max(1, problemOf(model).years), value: chance }] });
    reveal(`[data-catastrophe="${index}"] [aria-label^="Later value"]`);
  }
  return (
    <fieldset class="card catastrophe" aria-label={title} data-catastrophe={index}>
      <div class="inline">
        <input
          class="grow title"
          aria-label="Name of the catastrophe"
          aria-invalid={errorAt(`${path}.name`) !== undefined}
          placeholder="Such as Fire"
          value={name}
          onInput={(event) => change({ name: event.currentTarget.value })}
        />
        1 {step} in
        <NumberField
          label={`${titleCase(stepsWord(model))} between strikes, on average`}
          value={oneIn(chance)}
          invalid={!!tooOften}
          onChange={(steps) => change({ chance: steps && 1 / steps })}
          onClear={() => change({ chance: 0 })}
        />
        <RemoveButton label={`Remove ${title}`} onClick={() => edit((m) => removeCatastrophe(m, index))} />
      </div>
      {chance === 0 && !overTime && <p class="hint">It never strikes until you say how often.</p>}
      <RateChanges keepOne model={model} effects={effects} onChange={(next) => change({ effects: next })} />
      <div class="inline">
        {overTime ? (
          <>
            <span class="grow">Its chance starts at {percent(chance)}</span>
            <RemoveButton label={`Remove the change in ${title}`} onClick={() => change({ overTime: undefined })} />
          </>
        ) : (
          <button type="button" class="link" onClick={startChange}>
            It gets more or less common
          </button>
        )}
      </div>
      {overTime && (
        <TimelineFields
          isChance
          {...{ model, title, path }}
          line={{ value: chance, overTime }}
          onChange={(line) => change({ chance: line.value, overTime: line.overTime })}
        />
      )}
      <ErrorNotice message={tooOften || (errorAt(`${path}.overTime`) ? undefined : errorAt(path))} />
    </fieldset>
  );
}
