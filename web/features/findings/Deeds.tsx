/** The lists that Decision and the brief share. */
import type { ActionVerdict } from "./actionVerdicts.ts";
import type { Advice } from "./advice.ts";
import { scheduleInWords } from "./schedule.ts";

/** `unpriced` is for one step of a plan, where a cost "in all" would mislead. */
export function Deeds({ advice: { plan, model }, unpriced }: { advice: Advice; unpriced?: boolean }) {
  const deeds = scheduleInWords(plan, model);
  if (deeds.length === 0) return null;
  return (
    <section class="deeds" aria-label="What to do">
      <ul>
        {deeds.map(({ name, what, cost }) => (
          <li key={name}>
            <strong>{name}:</strong> {what}. {!unpriced && <span class="hint">{cost}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Verdicts({ verdicts }: { verdicts: ActionVerdict[] }) {
  return (
    <ul class="verdicts" aria-label="Each action">
      {verdicts.map(({ name, verdict, reason }) => (
        <li key={name}>
          <strong>
            {name}: {verdict}.
          </strong>{" "}
          {reason}
        </li>
      ))}
    </ul>
  );
}
