import { useState } from "preact/hooks";
import { copy } from "./download.ts";

interface Props {
  label: string;
  /** What is copied, for people who cannot see what the button stands beside. */
  subject: string;
  link?: boolean;
  text(): string;
}

export function CopyButton({ label, subject, link, text }: Props) {
  const [outcome, setOutcome] = useState("");
  const run = async () => {
    setOutcome((await copy(text())) ? "Copied" : "The browser would not copy");
    setTimeout(() => setOutcome(""), 2500);
  };
  return (
    <>
      <span class="hint" aria-live="polite">
        {outcome}
      </span>
      <button type="button" class={link ? "link" : undefined} aria-label={`${label}: ${subject}`} onClick={run}>
        {label}
      </button>
    </>
  );
}
