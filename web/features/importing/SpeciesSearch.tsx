import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Entry } from "../../formats/rdata/index.ts";
import { Dialog } from "../../ui/Dialog.tsx";

const MOST_SHOWN = 50;

/** Where the user was, for coming back from a preview. */
export interface Place {
  query: string;
  species?: string;
}

const plain = (text: string) =>
  text
    .normalize("NFD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase();

const counted = (count: number, one: string, many: string) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

function speciesIn(entries: Entry[]) {
  return [...Map.groupBy(entries, ({ species }) => species)]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([name, own]) => {
      const common = [...new Set(own.map(({ commonName }) => commonName))].filter(Boolean).join("; ");
      const matrices = own.filter(({ rows }) => rows.length === 1).length;
      return { name, common, own, matrices, words: plain(`${name} ${common}`) };
    });
}

/** One study at a time, since a well-studied species has hundreds of matrices. */
function Studies({ entries, onChoose }: { entries: Entry[]; onChoose(entry: Entry): void }) {
  const studies = Map.groupBy(entries, ({ study }) => study || "Study not named");
  const where = ({ population, treatment }: Entry) =>
    [population || "Population not named", treatment].filter(Boolean).join(" · ");
  return (
    <div>
      {[...studies].map(([study, own]) => (
        <details key={study} open={studies.size === 1 || entries.length <= 12}>
          <summary>{study}</summary>
          {[...Map.groupBy(own, where)].map(([place, some]) => (
            <section key={place} class="population" aria-label={place}>
              <p>{place}</p>
              <ul>
                {some.map((entry) => (
                  <li key={entry.index} class={entry.rows.length > 1 ? "set" : undefined}>
                    <button type="button" class="link" onClick={() => onChoose(entry)}>
                      {entry.period}
                    </button>{" "}
                    <span class="hint">
                      {counted(entry.stages, "stage", "stages")}
                      {entry.unknown && <strong> · has unknown cells</strong>}
                    </span>
                  </li>
                ))}
              </ul>
            </section>
          ))}
        </details>
      ))}
    </div>
  );
}

/** A COMPADRE or COMADRE download: first the species, then its study, population and treatment. */
export function SpeciesSearch({
  entries,
  start = { query: "" },
  onChoose,
}: {
  entries: Entry[];
  start?: Place;
  onChoose(entry: Entry, place: Place): void;
}) {
  const all = useMemo(() => speciesIn(entries), [entries]);
  const [place, setPlace] = useState(start);
  const focus = useRef<HTMLElement | null>(null);
  const focused = (element: HTMLElement | null) => {
    if (element) focus.current = element;
  };
  useLayoutEffect(() => void requestAnimationFrame(() => focus.current?.focus()), [place.species]);
  const { query } = place;
  const chosen = all.find(({ name }) => name === place.species);
  const wanted = plain(query).split(/[\s_-]+/);
  const matches = all.filter(({ words }) => wanted.every((word) => words.includes(word)));
  return (
    <Dialog title="Find a species">
      {chosen ? (
        <>
          <div>
            <button ref={focused} type="button" class="link" onClick={() => setPlace({ query })}>
              Back to the species
            </button>
          </div>
          <h3>
            <i>{chosen.name}</i> {chosen.common && `(${chosen.common})`}
          </h3>
          <Studies entries={chosen.own} onChoose={(entry) => onChoose(entry, place)} />
        </>
      ) : (
        <>
          <input
            ref={focused}
            type="search"
            aria-label="Scientific or common name"
            placeholder="Scientific or common name"
            value={query}
            onInput={({ currentTarget }) => setPlace({ query: currentTarget.value })}
          />
          <p class="hint" role="status">
            {matches.length === 0
              ? "No species in this file has that name. Try its genus, or a close relative."
              : `${counted(matches.length, "species", "species")}${matches.length > MOST_SHOWN ? `. The first ${MOST_SHOWN} are shown` : ""}.`}
          </p>
          <ul class="species">
            {matches.slice(0, MOST_SHOWN).map(({ name, common, matrices }) => (
              <li key={name} class="way">
                <div>
                  <button type="button" class="link" onClick={() => setPlace({ query, species: name })}>
                    <i>{name}</i>
                  </button>{" "}
                  {common}
                </div>
                <span class="hint">{counted(matrices, "matrix", "matrices")}</span>
              </li>
            ))}
          </ul>
        </>
      )}
    </Dialog>
  );
}
