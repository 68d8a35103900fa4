/** The points that a changing number passes through, typed one by one or pasted as a column, with their chart. */
import { useMemo, useState } from "preact/hooks";
import { Figure } from "../../charts/Figure.tsx";
import { timelineChart } from "../../charts/timeline.ts";
import type { Model, Waypoint } from "../../engine/types.gen.ts";
import { isEveryStep, readColumn, type Timeline } from "../../model/timelines.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, Fold, RemoveButton } from "../../ui/controls.tsx";
import { number, percent } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { stepWord } from "../../ui/timeWords.ts";

/** A table with more points than this is changed as a column. */
const MOST_ROWS = 4;

interface Props {
  model: Model;
  title: string;
  /** From the model to what changes. */
  path: string;
  line: Timeline;
  /** It is a chance, which is typed as "1 in 4". */
  isChance?: boolean;
  onChange(line: Timeline): void;
}

export const oneIn = (chance: number): number | undefined => (chance ? Number((1 / chance).toPrecision(6)) : undefined);

function Point({ model, title, path, line, isChance, onChange, index }: Props & { index: number }) {
  const { overTime } = line;
  const point = overTime[index] ?? { step: 1, value: line.value };
  const before = overTime[index - 1]?.value ?? line.value;
  const set = (fields: Partial<Waypoint>) =>
    onChange({ ...line, overTime: overTime.with(index, { ...point, ...fields }) });
  const way = point.value < before ? "falls" : point.value > before ? "rises" : "goes";
  const which = overTime.length > 1 ? ` ${index + 1}` : "";
  const isFaulty = (field: string) => errorAt(`${path}.overTime.${index}.${field}`) !== undefined;
  return (
    <div class="inline">
      {index > 0 ? "then" : "and"} {way} to {isChance && "1 in"}
      <NumberField
        label={`Later value${which} of ${title}`}
        invalid={isFaulty("value")}
        value={isChance ? oneIn(point.value) : point.value}
        onChange={(typed) => set({ value: isChance ? typed && 1 / typed : typed })}
      />
      by {stepWord(model)}
      <NumberField
        label={`When ${title} reaches value${which}`}
        kind="count"
        invalid={isFaulty("step")}
        value={point.step}
        onChange={(step) => set({ step })}
      />
      {overTime.length > 1 && (
        <RemoveButton
          label={`Remove value${which} of ${title}`}
          onClick={() => onChange({ ...line, overTime: overTime.toSpliced(index, 1) })}
        />
      )}
    </div>
  );
}

function Column({ model, line, isChance, onChange }: Props) {
  const [typed, setTyped] = useState<{ text: string; fault?: string }>();
  const written = isEveryStep(line.overTime) ? [line.value, ...line.overTime.map(({ value }) => value)].join("\n") : "";
  function accept(text: string) {
    const read = readColumn(text);
    setTyped({ text, fault: text.trim() && typeof read === "string" ? `${read} The change is as it was.` : undefined });
    if (typeof read !== "string") onChange(read);
  }
  const caption = `${isChance ? "A chance, such as 0.2," : "A value"} for each ${stepWord(model)}, starting with this one`;
  return (
    <label class="series-list">
      <span class="caption">{caption}</span>
      <textarea
        aria-label={caption}
        aria-invalid={!!typed?.fault}
        rows={4}
        value={typed?.text ?? written}
        onInput={(event) => accept(event.currentTarget.value)}
        onBlur={() => typed?.fault || setTyped(undefined)}
      />
      {typed?.fault && <span class="field-fault">{typed.fault}</span>}
    </label>
  );
}

export function TimelineFields(props: Props) {
  const { model, title, path, line, isChance, onChange } = props;
  const { value, overTime } = line;
  const isTable = overTime.length > MOST_ROWS && isEveryStep(overTime);
  const fault = errorAt(`${path}.overTime`);
  const last = overTime.at(-1) ?? { step: 1, value };
  const chart = useMemo(
    () =>
      timelineChart(model, `${title} over time`, line, {
        label: isChance ? "Chance" : "Value",
        format: (one) => (isChance ? percent(one) : number(one, 4)),
      }),
    [title, value, overTime, model.timeStep],
  );
  return (
    <>
      {!isTable && overTime.map((_, index) => <Point key={index} {...props} index={index} />)}
      <Fold summary="More points, or paste a column" open={isTable}>
        {!isTable && (
          <button
            type="button"
            class="link"
            onClick={() => onChange({ value, overTime: [...overTime, { ...last, step: 2 * last.step }] })}
          >
            Add a later point
          </button>
        )}
        <Column {...props} />
      </Fold>
      <ErrorNotice message={fault} />
      {!fault && <Figure chart={chart} />}
    </>
  );
}
