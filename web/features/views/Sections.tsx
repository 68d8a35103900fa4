import type { ComponentType } from "preact";
import type { Model } from "../../engine/types.gen.ts";
import { sectionId } from "../../state/panes.ts";

export interface Section {
  id: string;
  title: string;
  Body: ComponentType<{ model: Model }>;
  /** Seldom needed, so offered at the foot of the view. */
  folded?: boolean;
}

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
  const current = sections.find(({ id }) => id === sectionId.value) ?? sections[0];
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
      <current.Body key={current.id} model={model} />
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
