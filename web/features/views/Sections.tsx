import type { ComponentType } from "preact";
import type { Model } from "../../engine/types.gen.ts";
import { sectionId } from "../../state/panes.ts";

export interface Section {
  id: string;
  title: string;
  Body: ComponentType<{ model: Model }>;
}

/** A view's parts, of which one is shown at a time. */
export function Sections({ model, sections }: { model: Model; sections: [Section, ...Section[]] }) {
  const current = sections.find(({ id }) => id === sectionId.value) ?? sections[0];
  return (
    <>
      {sections.length > 1 && (
        <nav class="sections" aria-label="Parts of this view">
          {sections.map(({ id, title }) => (
            <button
              key={id}
              type="button"
              aria-current={id === current.id}
              onClick={() => {
                sectionId.value = id;
              }}
            >
              {title}
            </button>
          ))}
        </nav>
      )}
      <current.Body key={current.id} model={model} />
    </>
  );
}
