import type { Correlation, Model } from "../../engine/types.gen.ts";
import {
  addCorrelation,
  changeCorrelation,
  freePair,
  removeCorrelation,
  varyingRates,
} from "../../model/chanceEdits.ts";
import { rateLabel } from "../../model/rates.ts";
import { edit } from "../../state/document.ts";
import { errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, Notice, RemoveButton, replaceInPair, Select } from "../../ui/controls.tsx";
import { list } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { stepWord } from "../../ui/timeWords.ts";

function Pair({
  model,
  index,
  correlation: { pair, value },
}: {
  model: Model;
  index: number;
  correlation: Correlation;
}) {
  const path = `correlations.${index}`;
  const varying = varyingRates(model);
  const label = (name: string) => rateLabel(model, [], name);
  const options = [...new Set([...varying, ...pair])].map((name) => [name, label(name)] as const);
  const steady = pair.filter((name) => !varying.includes(name));
  const error = errorAt(path);
  const change = (fields: Partial<Correlation>) =>
    edit((m) => changeCorrelation(m, index, fields), `${path}.${Object.keys(fields)}`);
  const choice = (side: 0 | 1) => (
    <Select
      label={side ? "Second rate" : "First rate"}
      value={pair[side]}
      options={options}
      onChange={(name) => change({ pair: replaceInPair(pair, side, name) })}
    />
  );
  return (
    <fieldset class="card" aria-label={`Correlation ${index + 1}`}>
      <div class="inline">
        {choice(0)} and {choice(1)}
        <RemoveButton
          label={`Remove correlation ${index + 1}`}
          onClick={() => edit((m) => removeCorrelation(m, index))}
        />
      </div>
      <div class="inline">
        {value < 0 ? "go opposite ways" : "rise and fall together"}, with a correlation of
        <NumberField
          label="Correlation"
          value={value}
          invalid={errorAt(`${path}.value`) !== undefined}
          onChange={(next) => change({ value: next })}
        />
      </div>
      <ErrorNotice message={error} />
      {!error && steady.length > 0 && (
        <Notice kind="caution">This does nothing until you give {list(steady.map(label))} a yearly variation.</Notice>
      )}
    </fieldset>
  );
}

export function CorrelationFields({ model }: { model: Model }) {
  const { correlations = [] } = model;
  const step = stepWord(model);
  return (
    <div class="correlations">
      {correlations.map((correlation, index) => (
        <Pair key={index} model={model} index={index} correlation={correlation} />
      ))}
      {modelError.value?.path === "model.correlations" && <ErrorNotice message={errorAt("correlations")} />}
      {correlations.length > 0 && !!model.observations?.length && model.settings?.outlook?.environment !== "rates" && (
        <p class="hint">Futures take their {step}s from the observations, so these correlations are not used.</p>
      )}
      {freePair(model) && (
        <button type="button" class="link" onClick={() => edit(addCorrelation)}>
          Make two rates vary together
        </button>
      )}
      {varyingRates(model).length < 2 && !model.observations?.length && (
        <p class="hint">
          To let rates vary from {step} to {step}, press “Ranges and variation” above. Two that vary can then do so
          together.
        </p>
      )}
    </div>
  );
}
