/** A short path through the first example, offered on a first visit. */
import { signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { examples } from "../../model/examples/index.ts";
import { model, open } from "../../state/document.ts";
import { pane, showView } from "../../state/panes.ts";
import { RemoveButton } from "../../ui/controls.tsx";
import { closeDialog } from "../../ui/Dialog.tsx";

const SEEN = "lambda-ledger/toured";

const STEPS: { view: string; inEditor?: boolean; title: string; text: string }[] = [
  {
    view: "decision",
    title: "State the problem",
    text: "The sentence with blanks holds the aim, the years and the money: here, as many plovers as $40,000 a year can bring. Change a blank, and the plan follows.",
  },
  {
    view: "decision",
    title: "Read the plan and its odds",
    text: "One plan says what to do each year and what it costs. It is tested across good and bad futures, and the chart sets it against no action.",
  },
  {
    view: "decision",
    inEditor: true,
    title: "See what it rests on",
    text: "The model holds the actions, their prices, today's counts and the birds' rates. Try a higher price for nest cages. Undo takes it back.",
  },
  {
    view: "compare",
    title: "Compare",
    text: "No action, the plan and any scenario of your own meet the same futures.",
  },
  {
    view: "value",
    title: "Weigh the evidence",
    text: "Here is what each action buys alone, and what another budget would. Robustness asks how wrong the data may be, and Portfolio what being surer changes. A switch puts each question to long-run growth instead.",
  },
  {
    view: "decision",
    title: "Take the brief",
    text: "Brief puts the decision on one page for a director. For your own population, choose New or Open. Your data never leave this computer.",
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
  if (next) showView(next.view);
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
