/** Rates that change with the years: "falls to 0.4 by year 20". */
import type { Model, Parameter } from "../../engine/types.gen.ts";
import { problemOf } from "../../model/problem.ts";
import { changeParameter } from "../../model/rateEdits.ts";
import { addTimeline, changeable } from "../../model/timelines.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { RemoveButton, Select } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { stepWord } from "../../ui/timeWords.ts";
import { TimelineFields } from "./TimelineFields.tsx";

function ChangeCard({ model, index, rate }: { model: Model; index: number; rate: Parameter }) {
  const { value, overTime = [] } = rate;
  const title = rate.label || rate.name;
  const change = (fields: Partial<Parameter>) =>
    edit((m) => changeParameter(m, index, fields), `rate.${index}.overTime`);
  return (
    <fieldset class="card" aria-label={`Change in ${title}`} data-rate={index}>
      <div class="inline">
        <span class="grow">
          <strong>{title}</strong> starts at {number(value, 4)}
        </span>
        <RemoveButton label={`Remove the change in ${title}`} onClick={() => change({ overTime: undefined })} />
      </div>
      <TimelineFields
        model={model}
        title={title}
        path={`parameters.${index}`}
        line={{ value, overTime }}
        onChange={change}
      />
    </fieldset>
  );
}

export function ChangeSection({ model }: { model: Model }) {
  const rates = changeable(model);
  function start(name: string) {
    const place = model.parameters?.findIndex((rate) => rate.name === name) ?? -1;
    edit((m) => addTimeline(m, name, Math.max(1, problemOf(m).years)));
    reveal(`.timelines [data-rate="${place < 0 ? (model.parameters?.length ?? 0) : place}"] input`);
  }
  return (
    <section class="timelines">
      <header>
        <h2>Change with the {stepWord(model)}s</h2>
        <Select
          label="Rate that changes"
          value=""
          options={[["", "Choose a rate…"], ...rates]}
          onChange={(name) => name && start(name)}
        />
      </header>
      {model.parameters?.map(
        (rate, index) => rate.overTime && <ChangeCard key={index} model={model} index={index} rate={rate} />,
      )}
    </section>
  );
}
