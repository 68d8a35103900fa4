import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { BuilderRequest, Model, Warning } from "../../engine/types.gen.ts";
import { stageNames } from "../../model/names.ts";
import { sum } from "../../model/numbers.ts";
import { breedersOf, countsOfBreeders, deal, type Life, perPair, stagesOf } from "../../model/starts.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { editorEngine } from "../../state/engine.ts";
import { ErrorNotice, Notice, Segmented, Select } from "../../ui/controls.tsx";
import { Dialog, showDialog } from "../../ui/Dialog.tsx";
import { lambda, number, percent } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { Table } from "../../ui/Table.tsx";
import { type Goal, GoalField } from "./GoalField.tsx";
import { LifeFields } from "./LifeFields.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { StageFields } from "./StageFields.tsx";

interface Draft {
  detail: "short" | "stages";
  life: Life;
  stages: BuilderRequest;
  count?: number;
  counted: "animals" | "adults" | "pairs";
  goal: Goal;
  /** The table that the stages were read from: what it gives the model, and what was guessed. */
  table?: { about: Partial<Model>; warnings: Warning[] };
}

const UNITS = [
  ["animals", "individuals"],
  ["adults", "adults"],
  ["pairs", "breeding pairs"],
] as const;

const INVENTED: Life = { youngPerPair: 1.1, firstSurvival: 0.4, survival: 0.75, firstBreeding: 1 };
const UNCHECKED: Partial<Model> = {
  notes: "This model began from invented rates. Check them before acting on its answers.",
};

/** Invented, to be typed over. It lasts while the page does, so closing the dialog loses nothing. */
const draft = signal<Draft>({
  detail: "short",
  life: INVENTED,
  stages: {
    census: "before",
    stages: [
      { name: "Young", survival: 0.4, fecundity: 0, duration: 1 },
      { name: "Subadult", survival: 0.7, fecundity: 0, duration: 2 },
      { name: "Adult", survival: 0.85, fecundity: 1 },
    ],
  },
  counted: "animals",
  goal: "increase",
});

function change(fields: Partial<Draft>) {
  draft.value = { ...draft.value, ...fields };
}

/** Opens the builder on the stages that a file gave. */
export function showBuilder(stages: BuilderRequest, { name, notes, timeStep }: Model, warnings: Warning[]): void {
  change({ detail: "stages", stages, count: undefined, table: { about: { name, notes, timeStep }, warnings } });
  showDialog(<BuilderDialog />);
}

/** The engine would name stages and durations that the short form does not show. */
function faultOf(life: Life): string | undefined {
  const { youngPerPair, firstSurvival, survival, firstBreeding, youngSurvival = survival, releaseAge = 1 } = life;
  if (youngPerPair <= 0) return "Enter a number of young above 0.";
  if (firstSurvival <= 0 || firstSurvival > 1 || [survival, youngSurvival].some((one) => one < 0 || one > 1))
    return "Enter each survival as above 0 and up to 100%.";
  if (firstBreeding > 2 && (releaseAge < 1 || releaseAge >= firstBreeding))
    return `Enter an age at release from 1 to ${firstBreeding - 1}, or leave it empty.`;
  return firstBreeding < 1 ? "Enter an age at first breeding of 1 or more." : undefined;
}

/** The model that a draft describes, with its count dealt among the stages. */
function useBuilt({ detail, life, stages, count, counted, goal, table }: Draft) {
  const short = detail === "short";
  const request = short ? stagesOf(life) : stages;
  const built = useAnalysis("build", request, editorEngine).state.value;
  const result = built.error ? undefined : built.answer?.result;
  const written = useMemo(() => result && (short ? perPair(result.model) : result.model), [result, short]);
  const solved = useAnalysis("eigen", written && { model: written }, editorEngine).state.value;
  const eigen = solved.answer?.request.model === written ? solved.answer?.result : undefined;
  // After breeding, a stage's fecundity does not tell whether it holds breeders now.
  const unit = request.census === "before" ? counted : "animals";
  const stable = eigen?.stableStage;
  const fault =
    (short ? faultOf(life) : undefined) ??
    built.error?.message ??
    (count !== undefined && count < 0 ? "Enter a count of 0 or more, or leave it empty." : undefined) ??
    (count && eigen && !stable ? "These rates have no stable stages. Leave the count empty for now." : undefined);
  const breeders = { animals: undefined, adults: count, pairs: count && 2 * count }[unit];
  const dealt =
    count && stable
      ? breeders
        ? countsOfBreeders(breeders, stable, eigen.fecundity)
        : deal(count, stable)
      : undefined;
  // Someone who knows the adults is told of the adults.
  const settings = unit === "adults" && eigen ? { settings: { decision: { of: breedersOf(eigen.fecundity) } } } : {};
  const population = count === 0 ? written?.matrix.map(() => 0) : dealt;
  const ready = written && !fault && !built.busy && (population || !count);
  const note = short ? life === INVENTED && UNCHECKED : table?.about;
  const sexes = short || unit === "pairs" ? "both" : undefined;
  const model: Model | undefined = ready ? { ...written, ...note, ...settings, goal, population, sexes } : undefined;
  return { result: fault ? undefined : result, model, fault, population, unit, census: request.census };
}

export function BuilderDialog() {
  const { detail, life, stages, count, goal, table } = draft.value;
  const { result, model, fault, population, unit, census } = useBuilt(draft.value);
  const short = detail === "short";
  return (
    <Dialog title="Start from rates" wide={!short}>
      <div class="inline">
        <Segmented
          label="Detail"
          value={detail}
          options={[
            ["short", "In four numbers"],
            ["stages", "Stage by stage"],
          ]}
          onChange={(next) => change({ detail: next })}
        />
        <span class="hint">
          {table && !short
            ? `Filled in from ${table.about.name ? `“${table.about.name}”` : "your table"}: check the rates.`
            : "The rates shown are invented: type over them."}
        </span>
      </div>
      {!short &&
        table?.warnings.map(({ message, severity }) => (
          <Notice key={message} kind={severity}>
            {message}
          </Notice>
        ))}
      {short ? (
        <LifeFields life={life} onChange={(next) => change({ life: next })} />
      ) : (
        <StageFields request={stages} change={(fields) => change({ stages: { ...stages, ...fields } })} />
      )}
      <div class="inline">
        Today there are
        <NumberField
          label="Count today"
          kind="count"
          placeholder="unknown"
          value={count}
          onChange={(next) => change({ count: next })}
          onClear={() => change({ count: undefined })}
        />
        <Select<Draft["counted"]>
          label="What is counted"
          value={unit}
          options={census === "before" ? UNITS : UNITS.slice(0, 1)}
          onChange={(counted) => change({ counted })}
        />
        {short && `${unit === "pairs" ? "" : "of both sexes, "}just before breeding.`}
      </div>
      <GoalField value={goal} onChange={(next) => change({ goal: next })} />
      <ErrorNotice message={fault} />
      <p role="status">
        {result && (
          <>
            <strong>λ = {lambda(result.lambda)}.</strong>{" "}
            {short
              ? `Left alone, numbers ${result.lambda < 1 ? "fall" : "grow"} by ${percent(Number(Math.abs(result.lambda - 1).toFixed(6)))} a year.`
              : `Females first breed at age ${result.firstBreeding}. If that is not right, change the durations.`}
            {unit === "pairs" &&
              population &&
              ` The model counts both sexes, as prices by the head do, so it starts from ${number(sum(population))}.`}
            {unit === "adults" &&
              population &&
              ` With the young that these rates imply there are ${number(sum(population))}, but the answers count the adults.`}
          </>
        )}
      </p>
      {result?.warnings.map(({ message, severity }) => (
        <Notice key={message} kind={severity}>
          {message}
        </Notice>
      ))}
      {result && !short && (
        <Table title="The matrix" data={matrixTable(stageNames(result.model), result.model.matrix)} plain />
      )}
      <OpenButton model={model} />
    </Dialog>
  );
}
