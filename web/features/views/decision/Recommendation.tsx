/** The advice on show: its headline, its deeds, its chart and the three things that follow from it. */
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { headCountChart } from "../../../charts/programme.ts";
import type { Warning } from "../../../engine/types.gen.ts";
import { hasCounts } from "../../../model/requests.ts";
import { purchasesOf } from "../../../model/scenarioEdits.ts";
import type { Analysis } from "../../../state/analysis.ts";
import { keepScenario } from "../../../state/commands.ts";
import { model as live } from "../../../state/document.ts";
import { reveal, showView } from "../../../state/panes.ts";
import { presentation } from "../../../state/presentation.ts";
import { modelError } from "../../../state/validation.ts";
import { Notice } from "../../../ui/controls.tsx";
import { Headline } from "../../answer/index.ts";
import { showRanges } from "../../editor/index.ts";
import { type Advice, type Afterwards, Deeds, EVIDENCE, type Evidence } from "../../findings/index.ts";

type Refining = Pick<Analysis<"decide"> | Analysis<"decideGrowth">, "state" | "retry" | "cancel">;

const Link = ({ onClick, children }: { onClick(): void; children: ComponentChildren }) => (
  <button type="button" class="link interactive" onClick={onClick}>
    {children}
  </button>
);

/** This caution qualifies the odds, and comes with them, so it stands in the line that is kept for them. */
const isAboutOdds = ({ code }: Warning) => code === "no-variation";

/** Says that an answer is only the first, and later what became of it. */
function Standing({ advice, refining }: { advice: Advice; refining: Refining }) {
  const { progress = 0, error } = refining.state.value;
  const unvaried = !advice.certain && advice.warnings.find(isAboutOdds);
  if (advice.standing)
    return (
      <p class="standing">
        {advice.standing} {unvaried && <strong>{unvaried.message} </strong>}
        {(advice.certain || unvaried) && <Link onClick={showRanges}>Add ranges or variation</Link>}{" "}
        {!hasCounts(advice.model) && (
          <Link onClick={() => reveal(".counts :is(input, summary)")}>Enter the counts</Link>
        )}
      </p>
    );
  if (modelError.value) return null; // it is shown once, above
  if (error)
    return (
      <Notice kind={error.code === "cancelled" ? "caution" : "error"}>
        This is only a first answer, at best estimates, and has no odds. {error.message}{" "}
        {!error.path && (
          <button type="button" class="link" onClick={refining.retry}>
            Try again
          </button>
        )}
      </Notice>
    );
  return (
    <p class="standing" aria-busy="true">
      <progress aria-label="Testing the plan" value={progress} />
      <strong>First answer,</strong> at best estimates. Testing it across futures…{" "}
      <Link onClick={refining.cancel}>Stop</Link>
    </p>
  );
}

/** While an answer is only the first, its block is no shorter than the last tested one was. */
function useHeldHeight(settled: boolean) {
  const block = useRef<HTMLDivElement>(null);
  const height = useRef(0);
  useLayoutEffect(() => {
    if (!block.current) return;
    block.current.style.minHeight = settled ? "" : `${height.current}px`;
    if (settled) height.current = block.current.getBoundingClientRect().height;
  });
  return block;
}

function Item({ title, text, more }: Evidence) {
  function follow({ view, part, rival }: NonNullable<Evidence["more"]>) {
    const schedule = rival && purchasesOf(live.peek(), rival.schedule);
    const isKept = live.peek().scenarios?.some((kept) => JSON.stringify(kept.schedule) === JSON.stringify(schedule));
    if (rival && schedule && !isKept) keepScenario(rival.name, schedule);
    showView(view, part);
  }
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <p>{text}</p>
      {more && presentation.value.views?.includes(more.view) !== false && (
        <button type="button" class="link" onClick={() => follow(more)}>
          {more.label}
        </button>
      )}
    </section>
  );
}

const AWAITED = Object.values(EVIDENCE).map((title) => ({ title, text: "Known once the plan is tested." }));

interface Props {
  advice: Advice;
  refining: Refining;
  /** The counts under the user's own schedule. */
  own?: number[];
  afterwards?: Afterwards;
  /** Stands beside the headline. */
  children?: ComponentChildren;
}

export function Recommendation({ advice, refining, own, afterwards, children }: Props) {
  const { model, counts, lead, outcome, odds, warnings, evidence = AWAITED } = advice;
  const chart = useMemo(
    () => headCountChart(model, { ...counts, own, beyond: afterwards?.beyond }),
    [advice, own, afterwards],
  );
  return (
    <>
      <div class="advice" ref={useHeldHeight(!!advice.standing)}>
        <Headline
          warnings={advice.standing ? warnings.filter((warning) => !isAboutOdds(warning)) : warnings}
          detail={[outcome, odds && ` ${odds}`]}
        >
          {lead}
        </Headline>
        <Deeds advice={advice} />
        {children}
        <Standing advice={advice} refining={refining} />
      </div>
      <Figure chart={chart} />
      {afterwards && (
        <p class="afterwards" aria-busy={!afterwards.words}>
          {afterwards.words}
        </p>
      )}
      <div class="evidence">
        {evidence.map((item) => (
          <Item key={item.title} {...item} />
        ))}
      </div>
    </>
  );
}
