import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Entry, glossary } from "./glossary.ts";

const GAP = 6;

/** Puts a note under its word, or over it at the foot of the window, and never off the side. */
function place(note: HTMLElement, word: HTMLElement): void {
  const { left, top, bottom } = word.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = bottom + note.offsetHeight + 2 * GAP <= clientHeight;
  note.style.left = `${Math.max(GAP, Math.min(left, clientWidth - note.offsetWidth - GAP))}px`;
  note.style.top = `${Math.max(GAP, fitsBelow ? bottom + GAP : top - GAP - note.offsetHeight)}px`;
}

/** A word that shows its meaning when pressed. The note is empty until then, so that copied text leaves it out. */
export function Term({ entry, children }: { entry: Entry; children: string }) {
  const id = useId();
  const word = useRef<HTMLButtonElement>(null);
  const note = useRef<HTMLSpanElement>(null);
  const [open, setOpen] = useState(false);

  useLayoutEffect(() => {
    if (!open) return;
    const follow = () => note.current && word.current && place(note.current, word.current);
    // Left open, the note could cover whatever takes the focus next.
    const close = () => note.current?.hidePopover();
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    follow();
    addEventListener("scroll", follow, options);
    addEventListener("resize", follow, options);
    word.current?.addEventListener("blur", (event) => event.relatedTarget && close(), options);
    return () => listening.abort();
  }, [open]);

  return (
    <>
      <button ref={word} type="button" class="term" popovertarget={id} aria-description={entry.meaning}>
        {children}
      </button>
      <span ref={note} id={id} class="meaning" popover="auto" onToggle={(event) => setOpen(event.newState === "open")}>
        {open && (
          <>
            <strong>{entry.name}</strong> {entry.meaning}
          </>
        )}
      </span>
    </>
  );
}

const alternatives = glossary.map(({ name, pattern = name }) => `(${pattern})`).join("|");
const MENTION = new RegExp(`(?<![\\p{L}\\d_])(?:${alternatives})(?![\\p{L}\\d_])`, "giu");

/**
 * Gives a function that makes a term of each glossary word in a text, the first time that it meets the word. λ stands
 * almost everywhere, so it is left plain unless asked for.
 */
export function explainer({ lambda = false } = {}) {
  const met = new Set<Entry>();
  return (text: string) => {
    const pieces = [];
    let done = 0;
    for (const { 0: word, index, ...groups } of text.matchAll(MENTION)) {
      const entry = glossary.find((_, k) => groups[k + 1] !== undefined);
      if (!entry || met.has(entry) || (word === "λ" && !lambda)) continue;
      met.add(entry);
      // A line may break on either side of a button, which would strand a bracket or a full stop.
      const before = text[index - 1] === "(" ? "(" : "";
      const after = /^[).,:;]*/.exec(text.slice(index + word.length))?.[0] ?? "";
      pieces.push(
        text.slice(done, index - before.length),
        <span key={entry.name} class="unbroken">
          {before}
          <Term entry={entry}>{word}</Term>
          {after}
        </span>,
      );
      done = index + word.length + after.length;
    }
    return [...pieces, text.slice(done)];
  };
}

export const explain = (text: string) => explainer({ lambda: true })(text);
