/** What a fit has to ask of whoever made the counts. */
import { useState } from "preact/hooks";
import type { TrendResult } from "../../engine/types.gen.ts";
import { type Series, withCount } from "../../model/series.ts";
import { Notice } from "../../ui/controls.tsx";
import { number, oddsOf } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

/** From this chance, the account that was not chosen is worth a look. */
const WORTH_OFFERING = 0.2;

/** The warnings that these questions stand in for. */
export const ASKED = ["odd-count", "growth-changed", "crowded"];

interface Props {
  series: Series;
  fit: TrendResult;
  onChange(series: Series): void;
}

function Suspect({ series, year, onChange }: Omit<Props, "fit"> & { year: number }) {
  const [corrected, setCorrected] = useState<number>();
  const { count } = series.rows.find((row) => row.year === year) ?? {};
  function correct(event: Event) {
    event.preventDefault();
    if (corrected !== undefined) onChange(withCount(series, year, corrected));
  }
  return (
    <Notice kind="caution">
      The count of {number(count)} in {year} is far out of line with the rest. Is it right?
      <form class="inline" aria-label={`The count in ${year}`} onSubmit={correct}>
        <button type="button" onClick={() => onChange({ ...series, checked: [...(series.checked ?? []), year] })}>
          Keep it
        </button>
        <button type="button" onClick={() => onChange(withCount(series, year, undefined))}>
          Leave it out
        </button>
        <span class="inline">
          <NumberField
            label={`Correct count in ${year}`}
            kind="money"
            placeholder="should be"
            value={corrected}
            onChange={setCorrected}
            onClear={() => setCorrected(undefined)}
          />
          <button type="submit" disabled={corrected === undefined}>
            Correct it
          </button>
        </span>
      </form>
    </Notice>
  );
}

function Changed({ series, fit: { changed, warnings }, onChange }: Props) {
  return (
    changed && (
      <Notice kind="caution">
        {warnings.find(({ code }) => code === "growth-changed")?.message}{" "}
        <button type="button" class="link" onClick={() => onChange({ ...series, since: changed.year })}>
          Fit since {changed.year}
        </button>
      </Notice>
    )
  );
}

function OtherAccount({ series, fit: { capacity, crowded }, onChange }: Props) {
  const isCrowded = capacity !== null;
  if (series.sparseGrowth !== undefined || (!isCrowded && crowded < WORTH_OFFERING)) return null;
  const offer = (
    <>
      From the counts, the chance that growth slows as numbers rise is {oddsOf(crowded)}.{" "}
      <button type="button" class="link" onClick={() => onChange({ ...series, crowding: !isCrowded })}>
        {isCrowded ? "Fit one steady rate instead" : "Fit a capacity instead"}
      </button>
    </>
  );
  return !isCrowded && crowded > 0.5 ? <Notice kind="caution">{offer}</Notice> : <p class="hint">{offer}</p>;
}

/** A slip can look like anything, so the suspects come first, and alone. */
export function SeriesQuestions(props: Props) {
  const { suspects } = props.fit;
  return suspects.length > 0 ? (
    suspects.map((year) => <Suspect key={year} {...props} year={year} />)
  ) : (
    <>
      <Changed {...props} />
      <OtherAccount {...props} />
    </>
  );
}

/** Each answer that is out of sight in the lists, with the way to take it back. They show even if the fit is refused. */
export function SeriesAnswers({ series, onChange }: Omit<Props, "fit">) {
  const answers: [field: keyof Series, said: string | false | undefined, undo: string][] = [
    ["since", series.since !== undefined && `Only the years since ${series.since} are fitted.`, "Fit them all"],
    ["checked", series.checked && `You kept the odd count in ${series.checked.join(" and ")}.`, "Ask again"],
    [
      "crowding",
      series.crowding !== undefined && `You chose ${series.crowding ? "a capacity" : "one steady rate"}.`,
      "Let the counts choose",
    ],
  ];
  return answers.map(
    ([field, said, undo]) =>
      said && (
        <p key={field} class="hint">
          {said}{" "}
          <button type="button" class="link" onClick={() => onChange({ ...series, [field]: undefined })}>
            {undo}
          </button>
        </p>
      ),
  );
}
