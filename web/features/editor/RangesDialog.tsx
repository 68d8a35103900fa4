/** Doubt and yearly variation for every rate in one table. */
import { useState } from "preact/hooks";
import type { Model, Parameter } from "../../engine/types.gen.ts";
import { hasCounts } from "../../model/actionKinds.ts";
import { stageNames } from "../../model/names.ts";
import { tidy } from "../../model/numbers.ts";
import { changeParameter, giveOrTake, nameCell, rangeWithin, usedNames } from "../../model/rateEdits.ts";
import { cellName, kindOf, parseRate, rateLabel } from "../../model/rates.ts";
import { edit, model as live } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice } from "../../ui/controls.tsx";
import { closeDialog, Dialog, showDialog } from "../../ui/Dialog.tsx";
import { number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { CountDoubt } from "./CountDoubt.tsx";

/** More rates than this are better described by sample sizes or observations. */
const MOST_ROWS = 40;

/** The named rates in use, then the cells that are plain numbers. A cell of two parts cannot vary as one. */
function ratesOf(model: Model): string[] {
  const used = usedNames(model);
  const named = model.parameters?.filter(({ name, value }) => used.has(name) && value !== 0) ?? [];
  const cells = model.matrix.flatMap((row, i) =>
    row.flatMap((cell, j) =>
      typeof cell === "number" && cell > 0 && kindOf(model, i, j) !== "both" ? [cellName(i, j)] : [],
    ),
  );
  return [...named.map(({ name }) => name), ...cells];
}

/** A rate's place among the parameters, in a model where it has one. Only a named rate can vary, so a cell is named. */
function asParameter(model: Model, rate: string): { named: Model; index: number } {
  const { row, column = 0 } = parseRate(rate) ?? {};
  const isPlain = row !== undefined && typeof model.matrix[row]?.[column] === "number";
  const named = isPlain ? nameCell(model, row, column) : model;
  const name = row === undefined ? rate : named.matrix[row]?.[column];
  return { named, index: named.parameters?.findIndex((parameter) => parameter.name === name) ?? -1 };
}

function Row({ model, rate }: { model: Model; rate: string }) {
  const { named, index } = asParameter(model, rate);
  const parameter = named.parameters?.[index];
  if (!parameter) return null;
  const { value, range, variation } = parameter;
  const label = rateLabel(model, stageNames(model), rate);
  const change = (fields: Partial<Parameter>) =>
    edit(() => changeParameter(named, index, fields), `doubt.${rate}.${Object.keys(fields)}`);
  const setRange = (part?: number) => change({ range: part === undefined ? part : rangeWithin(parameter, part) });
  const setVariation = (part?: number) => change({ variation: part && tidy(part * Math.abs(value)) });
  return (
    <tr>
      <th scope="row">
        {label} <span class="hint">({number(value, 4)})</span>
      </th>
      <td>
        <NumberField
          label={`${label}, give or take, %`}
          kind="percent"
          value={giveOrTake(parameter)}
          onChange={setRange}
          onClear={setRange}
        />{" "}
        % <span class="hint">{range && `${number(range[0])} to ${number(range[1])}`}</span>
      </td>
      <td>
        <NumberField
          label={`${label}, varies by, %`}
          kind="percent"
          value={variation && Number((variation / Math.abs(value)).toPrecision(9))}
          onChange={setVariation}
          onClear={setVariation}
        />{" "}
        % <span class="hint">{!!variation && `SD ${number(variation, 2)}`}</span>
      </td>
    </tr>
  );
}

function RangesDialog() {
  const model = live.value;
  // A cell keeps its row once it has been named.
  const [rates] = useState(() => ratesOf(model));
  const step = stepWord(model);
  return (
    <Dialog title="Ranges and variation">
      <p>
        The odds allow for what you enter here, as a percentage of each rate. <strong>Give or take</strong> is how wrong
        its average could be. <strong>Varies by</strong> is how far an ordinary {step} is from that average.
      </p>
      <table class="ranges" aria-label="Ranges and variation">
        <thead>
          <tr>
            <th scope="col">Rate</th>
            <th scope="col">Give or take</th>
            <th scope="col">Varies by</th>
          </tr>
        </thead>
        <tbody>
          {rates.slice(0, MOST_ROWS).map((rate) => (
            <Row key={rate} model={model} rate={rate} />
          ))}
        </tbody>
      </table>
      <ErrorNotice message={errorAt("parameters")} />
      {hasCounts(model) && <CountDoubt model={model} />}
      <p class="hint">
        {rates.length > MOST_ROWS &&
          `These are the first ${MOST_ROWS} rates. Sample sizes, under the matrix, cover them all. `}
        For a price or an effect, press “Use a range” on its action.
      </p>
      <footer class="pinned">
        <button type="button" class="primary" onClick={closeDialog}>
          Done
        </button>
      </footer>
    </Dialog>
  );
}

export const showRanges = (): void => showDialog(<RangesDialog />);
