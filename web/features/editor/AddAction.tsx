/** The kinds of action, and the buttons that start one. */
import { type ActionKind, addAction } from "../../model/actionEdits.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { Way } from "../../ui/Way.tsx";

export const KINDS: Record<ActionKind, { title: string; such: string }> = {
  ongoing: { title: "Ongoing work", such: "wardens or predator control, which stop when the money does" },
  "one-off": { title: "One-off work", such: "a fence or a planting, paid for once" },
  release: { title: "Release animals", such: "captive-bred young, priced by the head" },
  remove: { title: "Remove animals", such: "a cull or a translocation, priced by the head" },
  effort: { title: "Remove by effort", such: "a helicopter day, which takes a share of what is there" },
  treat: { title: "Treat animals", such: "a dose, a cage or a pen, which reaches so many" },
  save: { title: "Prevent deaths", such: "a safe power pole, which saves so many each year" },
};

const MAX_ACTIONS = 50;

function start(kind: ActionKind) {
  edit((m) => addAction(m, kind));
  reveal(".action:last-of-type input");
}

export function AddAction({ count }: { count: number }) {
  return (
    <div class="add-action">
      <fieldset class="inline bare" disabled={count >= MAX_ACTIONS}>
        <legend class="caption">Add an action</legend>
        {Object.entries(KINDS).map(([kind, { title, such }]) => (
          <button key={kind} type="button" title={`Such as ${such}`} onClick={() => start(kind as ActionKind)}>
            {title}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

/** The same choice with its examples, for a model that has no action yet. */
export function FirstAction() {
  return (
    <div class="first-action">
      <p>What could the money buy? Add each action that you might take.</p>
      {Object.entries(KINDS).map(([kind, { title, such }]) => (
        <Way key={kind} title={title} hint={`Such as ${such}.`}>
          <button type="button" aria-label={`Add: ${title}`} onClick={() => start(kind as ActionKind)}>
            Add
          </button>
        </Way>
      ))}
    </div>
  );
}
