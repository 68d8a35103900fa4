import type { Model } from "../../engine/types.gen.ts";
import { awaitingPrice } from "../../model/actionEdits.ts";
import { isBlank } from "../../model/matrixEdits.ts";
import { viewId } from "../../state/panes.ts";
import { views as allViews } from "./catalogue.ts";
import { NeedsActions, NeedsMatrix, NeedsPrice } from "./common/needs.tsx";
import { offersView } from "./common/offersView.ts";
import { Sections } from "./Sections.tsx";
import { Tabs } from "./Tabs.tsx";

export function Answers({ model }: { model: Model }) {
  const views = allViews.filter(({ id }) => offersView(id));
  const view = views.find(({ id }) => id === viewId.value) ?? views[0] ?? allViews[0];
  const Needs = isBlank(model) ? NeedsMatrix : view.pricesActions && !model.actions?.length && NeedsActions;
  const waiting = awaitingPrice(model);
  return (
    <section class="answers" aria-label="Answers">
      <Tabs views={views} shown={view} />
      <div class="view" key={view.id} role="tabpanel" aria-labelledby={`tab-${view.id}`}>
        <h2>{view.question}</h2>
        {Needs ? (
          <Needs />
        ) : waiting ? (
          <NeedsPrice name={waiting.name} />
        ) : (
          <Sections model={model} sections={view.sections} pricesActions={view.pricesActions} />
        )}
      </div>
    </section>
  );
}
