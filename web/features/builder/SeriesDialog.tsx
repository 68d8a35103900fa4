import { useState } from "preact/hooks";
import type { Model, Warning } from "../../engine/types.gen.ts";
import type { RoughSurvival } from "../../model/oneStage.ts";
import { followsSeries, refitted, roughSurvivalOf, type Series, seriesOf, withSeries } from "../../model/series.ts";
import { edit, model as live } from "../../state/document.ts";
import { closeDialog, Dialog, showDialog } from "../../ui/Dialog.tsx";
import { headCount, titleCase } from "../../ui/format.ts";
import { unreadFields } from "../../ui/NumberField.tsx";
import { type Goal, GoalField } from "./GoalField.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { type Sexes, SexesSelect } from "./SexesSelect.tsx";
import { SurvivalQuestion } from "./SurvivalQuestion.tsx";
import { useSeries } from "./useSeries.tsx";

const Start = ({ model, year }: { model?: Model; year?: number }) =>
  model ? (
    <p class="hint">
      Plans will start from {headCount(model.population?.[0])} in {year}, and treat all individuals alike.
    </p>
  ) : null;

/** Starts a model. A series from a file comes with its name, and with what was guessed in reading it. */
export function SeriesDialog({ from, guesses }: { from?: Model; guesses?: Warning[] }) {
  const [name, setName] = useState(from?.name ?? "");
  const [sexes, setSexes] = useState<Sexes>(from?.sexes ?? "both");
  const [survival, setSurvival] = useState<RoughSurvival>({});
  const [chosen, setGoal] = useState<Goal>();
  const typed = useSeries(from ? seriesOf(from) : { rows: [] }, survival, { guesses });
  const goal = chosen ?? (isCulled(typed.series) ? "decrease" : "increase");
  return (
    <Dialog title="Start from yearly counts" wide>
      <div class="series">
        <div>{typed.fields}</div>
        {typed.findings}
        <div>
          <div class="inline">
            They are
            <input
              class="grow"
              aria-label="What they are"
              placeholder="animals"
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
            <SexesSelect value={sexes} onChange={setSexes} />
          </div>
          <GoalField value={goal} onChange={setGoal} />
          <SurvivalQuestion growth={typed.growth} value={survival} onChange={setSurvival} />
          <Start model={typed.model} year={typed.start} />
        </div>
      </div>
      <OpenButton model={typed.model && { ...typed.model, name: titleCase(name.trim()), sexes, goal }} />
    </Dialog>
  );
}

/** The dialog fits the series again, so of its warnings it takes only those about the file. */
export function showSeries(from: Model, warnings: Warning[]): void {
  const guesses = warnings.filter(({ path }) => path === "bytes");
  showDialog(<SeriesDialog key={from} from={from} guesses={guesses} />);
}

/** Opens the series of the model that is being edited. */
export const showHistory = (asksRebound = false): void =>
  showDialog(<HistoryDialog model={live.peek()} asksRebound={asksRebound} />);

const isCulled = (series?: Series) =>
  series?.rows.some(({ removed }) => removed) && !series.rows.some(({ released }) => released);

/** Changes the series of the open model. One that was fitted to its series is fitted again. */
function HistoryDialog({ model, asksRebound }: { model: Model; asksRebound?: boolean }) {
  const follows = followsSeries(model);
  const [survival, setSurvival] = useState(follows ? roughSurvivalOf(model) : undefined);
  const {
    fields,
    findings,
    series,
    growth,
    model: fitted,
    start,
  } = useSeries(seriesOf(model), survival, { asksRebound });
  return (
    <Dialog title="Past counts" wide>
      <div class="series">
        <div>{fields}</div>
        {findings}
        <div>
          {survival && <SurvivalQuestion growth={growth} value={survival} onChange={setSurvival} />}
          {follows ? (
            <Start model={fitted} year={start} />
          ) : (
            <p class="hint">Count every stage together. This checks the model's rates, and does not change them.</p>
          )}
        </div>
      </div>
      <footer class="pinned">
        <button
          type="button"
          class="primary"
          disabled={!fitted || Object.keys(unreadFields.value).length > 0}
          onClick={() => {
            closeDialog();
            edit((m) => (follows && fitted ? refitted(m, fitted) : withSeries(m, series)));
          }}
        >
          {follows ? "Fit the model again" : "Keep with the model"}
        </button>
      </footer>
    </Dialog>
  );
}
