import type { Model } from "../../engine/types.gen.ts";
import { type ActionKind, addAction } from "../../model/actionEdits.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { GoalField } from "../builder/index.ts";
import { ActionCard, KINDS } from "./ActionCard.tsx";

const MAX_ACTIONS = 50;

function start(kind: ActionKind) {
  edit((m) => addAction(m, kind));
  reveal(".action:last-of-type input");
}

export function ActionsSection({ model }: { model: Model }) {
  const { actions = [] } = model;
  return (
    <section>
      <header>
        <h2>Actions</h2>
      </header>
      <GoalField value={model.goal} onChange={(goal) => edit((m) => ({ ...m, goal }))} />
      {actions.map((action, index) => (
        <ActionCard key={index} model={model} index={index} action={action} />
      ))}
      <div class="add-action">
        <fieldset class="inline bare" disabled={actions.length >= MAX_ACTIONS}>
          <legend class="caption">Add an action</legend>
          {Object.entries(KINDS).map(([kind, { title, such }]) => (
            <button key={kind} type="button" title={`Such as ${such}`} onClick={() => start(kind as ActionKind)}>
              {title}
            </button>
          ))}
        </fieldset>
      </div>
    </section>
  );
}
