/** A short path through the first example, offered on a first visit. */
import { signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { examples } from "../../model/examples/index.ts";
import { model, open } from "../../state/document.ts";
import { pane, showView } from "../../state/panes.ts";
import { RemoveButton } from "../../ui/controls.tsx";
import { closeDialog } from "../../ui/Dialog.tsx";

const SEEN = "lambda-ledger/toured";

const STEPS: { view: string; part?: string; inEditor?: boolean; title: string; text: string }[] = [
  {
    view: "growth",
    inEditor: true,
    title: "The model",
    text: "The matrix says what each stage adds to each other stage in a year. Drag the Survival slider, and every answer follows. Undo takes it back.",
  },
  {
    view: "growth",
    title: "Growth",
    text: "λ (lambda) is the factor by which numbers change each year: above 1 they grow. Elasticity says which rate moves λ most, but it knows nothing of cost.",
  },
  {
    view: "value",
    title: "Count the cost",
    text: "An action changes a rate for a price. Here the rate with the higher elasticity is so dear to change that the other action is the better buy.",
  },
  {
    view: "budget",
    part: "plan",
    title: "Spend a budget",
    text: "Set a budget to get the best plan for it, or set a target λ to see the least that reaching it costs.",
  },
  {
    view: "portfolio",
    part: "robust",
    title: "How sure is it?",
    text: "Rates and prices are never exact. Give them ranges, and this finds the split most likely to reach your target.",
  },
  {
    view: "growth",
    title: "Your turn",
    text: "Choose New to type a matrix, or Open to read a spreadsheet. Brief then writes up the decision. Your data never leave this computer.",
  },
];

const step = signal<number | "offer" | undefined>(undefined);

export function offerTour(): void {
  try {
    if (localStorage.getItem(SEEN) === null) step.value = "offer";
  } catch {
    step.value = "offer";
  }
}

function go(index?: number) {
  step.value = index;
  const next = STEPS[index ?? -1];
  if (next) showView(next.view, next.part);
  pane.value = next?.inEditor ? "model" : "answers";
  if (!next) document.querySelector<HTMLElement>("[role=tab][aria-selected=true]")?.focus();
  try {
    localStorage.setItem(SEEN, "1");
  } catch {
    // It will be offered again.
  }
}

export function startTour(): void {
  closeDialog();
  if (model.peek() !== examples[0]) open(examples[0], true);
  go(0);
}

function Step({ index }: { index: number }) {
  const next = useRef<HTMLButtonElement>(null);
  useEffect(() => next.current?.focus(), []);
  const isLast = index === STEPS.length - 1;
  return (
    <>
      <p>
        <strong>
          {index + 1} of {STEPS.length}. {STEPS[index]?.title}
        </strong>{" "}
        {STEPS[index]?.text}
      </p>
      <button type="button" disabled={index === 0} onClick={() => go(index - 1)}>
        Back
      </button>
      <button type="button" class="primary" ref={next} onClick={() => go(isLast ? undefined : index + 1)}>
        {isLast ? "Finish" : "Next"}
      </button>
    </>
  );
}

export function Tour() {
  const at = step.value;
  if (at === undefined || (at === "offer" && model.value !== examples[0])) return null;
  return (
    <section class="tour" aria-label="Tour">
      {at === "offer" ? (
        <>
          <p>Lambda Ledger finds where a budget does the most for a population. This is a worked example.</p>
          <button type="button" class="primary" onClick={startTour}>
            Take the two-minute tour
          </button>
        </>
      ) : (
        <Step index={at} />
      )}
      <RemoveButton label="Close the tour" onClick={() => go()} />
    </section>
  );
}
