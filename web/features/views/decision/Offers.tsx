/** What would bring an aim within reach, or make it cheaper. Each offer is tried before it is made. */
import type { ProgrammeShortfall } from "../../../engine/types.gen.ts";
import { aimOf, withCounting, withMoreTime, withSaving } from "../../../model/problem.ts";
import { type Answer, settled, useAnalysis } from "../../../state/analysis.ts";
import { choose, edit } from "../../../state/document.ts";
import { decisionEngine } from "../../../state/engine.ts";
import { duration, percent } from "../../../ui/format.ts";
import { stepWord } from "../../../ui/timeWords.ts";
import {
  acts,
  budgetInWords,
  countingOffer,
  gentlerOffer,
  roundedUp,
  savingUpInWords,
  shortfallInWords,
} from "../../findings/index.ts";

const ASIDE = { isAside: true };

/** The engine has tried the very sum that it gives. A rounder one is offered if that holds too. */
function Shortfall({ request, result, shortfall }: Answer<"decide"> & { shortfall: ProgrammeShortfall }) {
  const round = shortfall.needed ? roundedUp(shortfall.needed) : undefined;
  const trial = useAnalysis("decide", round && { ...request, budget: round, planOnly: true }, decisionEngine, ASIDE)
    .state.value;
  if (round && trial.busy) return <Awaited />;
  const needed = !trial.error && trial.answer?.result.reachable ? round : (shortfall.needed ?? undefined);
  return (
    <>
      {shortfallInWords(shortfall, needed, request, result.chance.certain ? undefined : request.confidence)}{" "}
      {needed && (
        <button type="button" class="link cure interactive" onClick={() => choose("decision", { budget: needed })}>
          Plan with {budgetInWords(needed, request)}
        </button>
      )}
      {!needed && <MoreTime request={request} />}
    </>
  );
}

/** Where money cannot hurry it, as with a seed bank, twice the time may do. */
function MoreTime({ request }: Pick<Answer<"decide">, "request">) {
  const later = withMoreTime(request);
  const asked = later && { ...request, ...later, planOnly: true };
  const { result, busy } = settled(asked, useAnalysis("decide", asked, decisionEngine, ASIDE));
  if (!later || !result?.reachable) return <span aria-busy={busy} />;
  return (
    <button type="button" class="link cure interactive" onClick={() => choose("decision", later)}>
      Allow {duration(later.target.by, request.model)}, which would do
    </button>
  );
}

function Gentler(answer: Answer<"decide">) {
  const offer = gentlerOffer(answer);
  const budget = answer.result.gentler?.budget;
  if (!offer) return null;
  return (
    <>
      {offer.words}{" "}
      <button
        type="button"
        class="link cure interactive"
        onClick={() => choose("decision", budget ? { budget } : { steady: true })}
      >
        {offer.label}
      </button>{" "}
    </>
  );
}

const Awaited = () => <span aria-busy="true">Looking for a budget that would do…</span>;

/** A fixed plan that is to meet an aim in most futures must allow for bad years that a rule could wait to see. */
function useCountingOffer({ request, result }: Answer<"decide">): { words: string; isAwaited: boolean } {
  const { model, adapt, planOnly } = request;
  const mayGain = !adapt && !planOnly && aimOf(model).seeksLeastCost && !result.chance.certain;
  const isWorthAsking = mayGain && (acts(result, model) || !result.reachable);
  const counted = { ...request, model: withCounting(model, true), adapt: true, planOnly: true };
  const asked = isWorthAsking ? counted : undefined;
  const { answer, busy } = settled(asked, useAnalysis("decide", asked, decisionEngine, ASIDE));
  return { words: answer ? countingOffer(answer) : "", isAwaited: busy };
}

/** `isSearching` is true while the whole answer is on its way. */
export function Offers({ answer, isSearching }: { answer: Answer<"decide">; isSearching: boolean }) {
  const { model, planOnly } = answer.request;
  const { shortfall, savingUp } = answer.result;
  const { words, isAwaited } = useCountingOffer(answer);
  const error = percent(withCounting(model, true).countError);
  return (
    <p class="offers" aria-busy={isAwaited}>
      {words && (
        <>
          {words}{" "}
          <button type="button" class="link cure interactive" onClick={() => edit((m) => withCounting(m, true))}>
            Count every {stepWord(model)}, give or take {error}
          </button>{" "}
        </>
      )}
      <Gentler {...answer} />
      {savingUp && (
        <>
          {savingUpInWords(answer, `“${savingUp.action}”`)}{" "}
          <button type="button" class="link cure interactive" onClick={() => edit((m) => withSaving(m, true))}>
            Save up for it
          </button>{" "}
        </>
      )}
      {shortfall && planOnly && isSearching && <Awaited />}
      {shortfall && !planOnly && (!words || shortfall.needed) && <Shortfall {...answer} shortfall={shortfall} />}
    </p>
  );
}
