import type { ComponentType } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { aimOf } from "../../model/problem.ts";
import { pricedActions } from "../../model/purchases.ts";
import { basis, sectionId, showView, viewId } from "../../state/panes.ts";
import type { Basis } from "../../state/places.ts";
import { Segmented } from "../../ui/controls.tsx";
import { Unpriced } from "../answer/index.ts";

export interface Section {
  id: string;
  title: string;
  /** A part that the view opened on unasked may `giveWay` to the next, if its method does not suit the model. */
  Body: ComponentType<{ model: Model; giveWay?: () => void }>;
  /** The side of the view's switch that it is on. */
  on?: Basis;
  /** It is offered only to some models, though a link may still name it. */
  suits?(model: Model): boolean;
}

interface Props {
  model: Model;
  sections: [Section, ...Section[]];
  /** Its parts on λ need an action that changes a rate. */
  pricesActions?: boolean;
}

/** A view's switch and its parts, of which one is shown at a time. An aim of long-run growth has only the parts on λ. */
export function Sections({ model, sections, pricesActions }: Props) {
  const [opening, setOpening] = useState(0);
  const hasSwitch = !!sections[0].on && !!aimOf(model).results;
  const named = sections.find(({ id, on }) => id === sectionId.value && (hasSwitch || on !== "aim"));
  const side = hasSwitch ? (named?.on ?? basis.value) : "lambda";
  const offered = sections.filter(
    (section) => (section.on ?? side) === side && (section === named || (section.suits?.(model) ?? true)),
  );
  const current = named ?? offered[side === "lambda" ? opening : 0] ?? sections[0];
  // The switch stays where a link put it, in the other views too.
  useLayoutEffect(() => {
    if (named?.on) basis.value = named.on;
  }, [named]);
  const isUnpriced = pricesActions && side === "lambda" && pricedActions(model).length === 0;
  return (
    <>
      {hasSwitch && (
        <div class="basis inline interactive">
          <span aria-hidden="true">Judged on</span>
          <Segmented
            label="Judged on"
            value={side}
            options={[
              ["aim", "The aim"],
              ["lambda", "Long-run growth"],
            ]}
            onChange={(next) => showView(viewId.value, next)}
          />
        </div>
      )}
      {offered.length > 1 && !isUnpriced && (
        <nav class="sections" aria-label="Parts of this view">
          {offered.map(({ id, title }) => (
            <button key={id} type="button" aria-current={id === current.id} onClick={() => showView(viewId.value, id)}>
              {title}
            </button>
          ))}
        </nav>
      )}
      {isUnpriced ? (
        <Unpriced />
      ) : (
        <current.Body key={current.id} model={model} giveWay={named ? undefined : () => setOpening(1)} />
      )}
    </>
  );
}
