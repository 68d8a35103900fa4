import type { Model } from "../../engine/types.gen.ts";
import { isBlank } from "../../model/matrixEdits.ts";
import { pricedActions } from "../../model/purchases.ts";
import { viewId } from "../../state/panes.ts";
import { presentation } from "../../state/presentation.ts";
import { Unpriced } from "../answer/index.ts";
import { views as allViews, type View } from "./catalogue.ts";
import { NeedsActions, NeedsMatrix } from "./common/needs.tsx";
import { Sections } from "./Sections.tsx";

function moveBetweenTabs(event: KeyboardEvent, views: View[], index: number) {
  const moves: Record<string, number> = {
    ArrowLeft: index - 1,
    ArrowRight: (index + 1) % views.length,
    Home: 0,
    End: -1,
  };
  const next = views.at(moves[event.key] ?? views.length);
  if (!next) return;
  event.preventDefault();
  viewId.value = next.id;
  document.getElementById(`tab-${next.id}`)?.focus();
}

export function Answers({ model }: { model: Model }) {
  const views = allViews.filter(({ id }) => presentation.value.views?.includes(id) ?? true);
  const view = views.find(({ id }) => id === viewId.value) ?? views[0] ?? allViews[0];
  const unpriced = view.pricesActions && pricedActions(model).length === 0;
  const Needs = isBlank(model) ? NeedsMatrix : unpriced && (model.actions?.length ? Unpriced : NeedsActions);
  return (
    <section class="answers" aria-label="Answers">
      <div class="tabs" role="tablist" aria-label="Views">
        {views.map(({ id, title }, index) => (
          <button
            key={id}
            id={`tab-${id}`}
            type="button"
            role="tab"
            aria-selected={id === view.id}
            tabIndex={id === view.id ? 0 : -1}
            onClick={() => {
              viewId.value = id;
            }}
            onKeyDown={(event) => moveBetweenTabs(event, views, index)}
          >
            {title}
          </button>
        ))}
      </div>
      <div class="view" key={view.id} role="tabpanel" aria-labelledby={`tab-${view.id}`}>
        <h2>{view.question}</h2>
        {Needs ? <Needs /> : <Sections model={model} sections={view.sections} />}
      </div>
    </section>
  );
}
