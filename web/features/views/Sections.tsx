import type { ComponentType } from "preact";
import { useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { sectionId } from "../../state/panes.ts";

export interface Section {
  id: string;
  title: string;
  /** A part that the view opened on unasked may `giveWay` to the next, if its method does not suit the model. */
  Body: ComponentType<{ model: Model; giveWay?: () => void }>;
  /** The name in links of a second finding that it holds. */
  joins?: string;
  /** Seldom needed, so offered at the foot of the view. */
  folded?: boolean;
}

export const namesOf = ({ id, joins }: Section): string[] => (joins ? [id, joins] : [id]);

const show = (id: string) => {
  sectionId.value = id;
};

/** The button that was pressed moves from the foot to the head, and the reader goes with it. */
function unfold(id: string) {
  show(id);
  setTimeout(() => document.querySelector<HTMLElement>(".sections [aria-current=true]")?.focus());
}

/** A view's parts, of which one is shown at a time. */
export function Sections({ model, sections }: { model: Model; sections: [Section, ...Section[]] }) {
  const [opening, setOpening] = useState(0);
  const named = sections.find((section) => namesOf(section).includes(sectionId.value));
  const current = named ?? sections[opening] ?? sections[0];
  const offered = sections.filter((section) => !section.folded || section === current);
  const further = sections.filter((section) => !offered.includes(section));
  return (
    <>
      {offered.length > 1 && (
        <nav class="sections" aria-label="Parts of this view">
          {offered.map(({ id, title }) => (
            <button key={id} type="button" aria-current={id === current.id} onClick={() => show(id)}>
              {title}
            </button>
          ))}
        </nav>
      )}
      <current.Body key={current.id} model={model} giveWay={named ? undefined : () => setOpening(opening + 1)} />
      {further.length > 0 && (
        <nav class="further" aria-label="More detail">
          <span>More detail:</span>
          {further.map(({ id, title }) => (
            <button key={id} type="button" class="link" onClick={() => unfold(id)}>
              {title}
            </button>
          ))}
        </nav>
      )}
    </>
  );
}
