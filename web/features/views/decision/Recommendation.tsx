/** The advice on show: its headline, its deeds, its chart and the three things that follow from it. */
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { headCountChart } from "../../../charts/programme.ts";
import type { Warning } from "../../../engine/types.gen.ts";
import { hasCounts } from "../../../model/actionKinds.ts";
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
import { type Advice, type Afterwards, Deeds, EVIDENCE, type Evidence, sentences } from "../../findings/index.ts";
import { Assumptions } from "./Assumptions.tsx";

type Refining = Pick<Analysis<"decide"> | Analysis<"decideGrowth">, "state" | "retry" | "cancel">;

const Link = ({ onClick, children }: { onClick(): void; children: ComponentChildren }) => (
  <button type="button" class="link interactive" onClick={onClick}>
    {children}
  </button>
);

/** This caution qualifies the odds, and comes with them, so it stands in the line that is kept for them. */
const isAboutOdds = ({ code }: Warning) => code === "no-variation";

/** What the odds rest on, and whether more is on its way. */
function Standing({ advice, refining }: { advice: Advice; refining: Refining }) {
  const { progress = 0, error } = refining.state.value;
  const unvaried = !advice.certain && advice.warnings.find(isAboutOdds);
  const awaited = advice.standing ? "rivals" : "odds";
  const isAwaited = !advice.evidence && !modelError.value; // a fault in the model is shown once, above
  return (
    <>
      <p class="standing" aria-busy={isAwaited && !error}>
        {advice.standing} {unvaried && <strong>{unvaried.message} </strong>}
        {(advice.certain || unvaried) && <Link onClick={showRanges}>Add ranges or variation</Link>}{" "}
        {!hasCounts(advice.model) && (
          <Link onClick={() => reveal(".counts :is(input, summary)")}>Enter the counts</Link>
        )}{" "}
        {isAwaited && !error && (
          <>
            <progress aria-label="Testing the plan" value={progress} />
            Working out its {awaited}… <Link onClick={refining.cancel}>Stop</Link>
          </>
        )}
      </p>
      {isAwaited && error && (
        <Notice kind={error.code === "cancelled" ? "note" : "error"}>
          This plan's {awaited} were not worked out. {error.message}{" "}
          {!error.path && (
            <button type="button" class="link" onClick={refining.retry}>
              Try again
            </button>
          )}
        </Notice>
      )}
    </>
  );
}

function Item({ title, text, more }: Evidence) {
  function follow({ view, part, rival }: NonNullable<Evidence["more"]>) {
    const schedule = rival && purchasesOf(live.peek(), rival.schedule);
    const isKept = live
      .peek()
      .scenarios?.some(
        (kept) => JSON.stringify([kept.schedule, kept.rules]) === JSON.stringify([schedule, rival?.rules]),
      );
    if (rival && schedule && !isKept) keepScenario(rival.name, schedule, rival.rules);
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

const AWAITED = Object.values(EVIDENCE).map((title) => ({ title, text: "Known once the rivals have been tried." }));

interface Props {
  advice: Advice;
  refining: Refining;
  /** The counts under the user's own schedule. */
  own?: number[];
  /** The counts with neither the impact nor any action. */
  unharmed?: number[];
  afterwards?: Afterwards;
  /** Stands beside the headline. */
  offer?: ComponentChildren;
  /** Stands beneath what is to be done. */
  children?: ComponentChildren;
}

export function Recommendation({ advice, refining, own, unharmed, afterwards, offer, children }: Props) {
  const { model, counts, lead, outcome, odds, money, warnings, evidence = AWAITED } = advice;
  const chart = useMemo(
    () => headCountChart(model, { ...counts, own, unharmed, beyond: afterwards?.beyond }),
    [advice, own, unharmed, afterwards],
  );
  const why = useMemo(() => advice.why?.(), [advice]);
  return (
    <>
      <div class="advice">
        <Headline
          warnings={advice.standing ? warnings.filter((warning) => !isAboutOdds(warning)) : warnings}
          detail={sentences(outcome, odds, money)}
          offer={offer}
        >
          {lead}
        </Headline>
      </div>
      {why && <Figure chart={why} />}
      <Figure chart={chart} />
      <Standing advice={advice} refining={refining} />
      <Assumptions advice={advice} />
      <Deeds advice={advice} />
      {children}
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
