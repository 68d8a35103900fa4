/** The kinds of action, and the buttons that start one. */
import type { Model } from "../../engine/types.gen.ts";
import { type ActionKind, addAction } from "../../model/actionEdits.ts";
import { handled, PLANT } from "../../model/noun.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { Way } from "../../ui/Way.tsx";

/** Each kind has other examples for plants. */
export function kindsOf(model: Model): Record<ActionKind, { title: string; such: string }> {
  const { many } = handled(model);
  const such = (usual: string, forPlants: string) => (many === PLANT.many ? forPlants : usual);
  return {
    ongoing: {
      title: "Ongoing work",
      such: `${such("wardens or predator control", "mowing or weeding")}, which stop when the money does`,
    },
    "one-off": { title: "One-off work", such: "a fence or a planting, paid for once" },
    release: {
      title: such(`Release ${many}`, "Add plants"),
      such: such("captive-bred young, priced by the head", "nursery stock, priced by the plant"),
    },
    remove: {
      title: `Remove ${many}`,
      such: such("a cull or a translocation, priced by the head", "pulling or felling, priced by the plant"),
    },
    effort: {
      title: "Remove by effort",
      such: `${such("a helicopter day", "a day of spraying")}, which takes a share of what is there`,
    },
    treat: {
      title: `Treat ${many}`,
      such: `${such("a dose, a cage or a pen", "a guard or a cage")}, which reaches so many`,
    },
    save: {
      title: "Prevent deaths",
      such: `${such("a safe power pole", "a boardwalk")}, which saves so many each year`,
    },
  };
}

const MAX_ACTIONS = 50;

function start(kind: ActionKind) {
  edit((m) => addAction(m, kind));
  reveal(".action:last-of-type input");
}

export function AddAction({ model }: { model: Model }) {
  return (
    <div class="add-action">
      <fieldset class="inline bare" disabled={(model.actions?.length ?? 0) >= MAX_ACTIONS}>
        <legend class="caption">Add an action</legend>
        {Object.entries(kindsOf(model)).map(([kind, { title, such }]) => (
          <button key={kind} type="button" title={`Such as ${such}`} onClick={() => start(kind as ActionKind)}>
            {title}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

/** The same choice with its examples, for a model that has no action yet. */
export function FirstAction({ model }: { model: Model }) {
  return (
    <div class="first-action">
      <p>What could the money buy? Add each action that you might take.</p>
      {Object.entries(kindsOf(model)).map(([kind, { title, such }]) => (
        <Way key={kind} title={title} hint={`Such as ${such}.`}>
          <button type="button" aria-label={`Add: ${title}`} onClick={() => start(kind as ActionKind)}>
            Add
          </button>
        </Way>
      ))}
    </div>
  );
}
