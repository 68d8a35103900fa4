import type { Series } from "../../model/series.ts";
import type { SeriesLists } from "../../model/seriesLists.ts";
import { Check, Fold } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

export type Counting = Omit<Series, "rows">;

interface Props {
  lists: SeriesLists;
  counting: Counting;
  /** The list that cannot be read. */
  faulty?: keyof SeriesLists;
  /** The year that is taken to be the first, if none is given. */
  firstYear?: number;
  onLists(lists: SeriesLists): void;
  onCounting(counting: Counting): void;
  /** Reports whether it took the text. */
  onPaste(text: string): boolean;
}

export function SeriesFields({ lists, counting, faulty, firstYear, onLists, onCounting, onPaste }: Props) {
  const when = counting.countedAfter ? "before" : "after";
  const list = (name: keyof SeriesLists, caption: string, placeholder: string, rows = 1) => (
    <label class="series-list">
      <span class="caption">{caption}</span>
      <textarea
        aria-label={caption}
        aria-invalid={faulty === name}
        autofocus={name === "counts"}
        spellcheck={false}
        rows={rows}
        placeholder={placeholder}
        value={lists[name]}
        onInput={(event) => onLists({ ...lists, [name]: event.currentTarget.value })}
        onPaste={(event) => onPaste(event.clipboardData?.getData("text/plain") ?? "") && event.preventDefault()}
      />
    </label>
  );
  const share = (name: "seen" | "countError", label: string, placeholder: string) => (
    <NumberField
      label={label}
      kind="percent"
      placeholder={placeholder}
      value={counting[name]}
      onChange={(value) => onCounting({ ...counting, [name]: value })}
      onClear={() => onCounting({ ...counting, [name]: undefined })}
    />
  );
  return (
    <>
      {list("counts", "Counts, oldest first", "Such as 120, 135, –, 160. Or paste a table from a sheet", 2)}
      {list("removed", `Removed ${when} each count`, "None")}
      {(lists.removed || lists.released || counting.countedAfter) && (
        <Check
          checked={counting.countedAfter}
          onChange={(on) => onCounting({ ...counting, countedAfter: on || undefined })}
        >
          Each count was made after that year's {lists.removed ? "removals" : "releases"}
        </Check>
      )}
      {list("years", "First year, or every year", firstYear ? `Taken as ${firstYear}` : "Such as 2017")}
      <Fold
        summary="Releases, and how good the counts are"
        open={!!lists.released || !!lists.errors || counting.seen !== undefined || counting.countError !== undefined}
      >
        {list("released", `Released ${when} each count`, "None")}
        <div class="inline">A count sees about {share("seen", "Share seen, %", "100")}% of those there.</div>
        <div class="inline">
          It is usually right to within {share("countError", "Error of a count, %", "")}%.
          <span class="hint">Left empty, that is estimated.</span>
        </div>
        {list("errors", "Or the error of each count, %", "Such as 10, 10, 40")}
      </Fold>
    </>
  );
}
