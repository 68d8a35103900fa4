import type { Model } from "../../engine/types.gen.ts";
import { aimOf } from "../../model/problem.ts";
import { edit } from "../../state/document.ts";
import { GoalField } from "../builder/index.ts";
import { ActionCard } from "./ActionCard.tsx";
import { AddAction } from "./AddAction.tsx";

export function ActionsSection({ model }: { model: Model }) {
  const { actions = [] } = model;
  return (
    <section>
      <header>
        <h2>Actions</h2>
      </header>
      {!aimOf(model).isForGood && <GoalField value={model.goal} onChange={(goal) => edit((m) => ({ ...m, goal }))} />}
      {actions.map((action, index) => (
        <ActionCard key={index} model={model} index={index} action={action} />
      ))}
      <AddAction model={model} />
    </section>
  );
}
