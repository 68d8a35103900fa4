import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model, RobustnessOption } from "../../../engine/types.gen.ts";
import { budgetOf, targetOf } from "../../../model/defaults.ts";
import { isPriced, pricedActions } from "../../../model/purchases.ts";
import { familyOf, priced, variedOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { lambda, list, number, tolerated } from "../../../ui/format.ts";
import { outlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { TargetField, targetDoubt } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { PricingFields } from "../common/PricingFields.tsx";
import { FamilyFields, VariedField } from "./controls.tsx";

const tolerance = ({ met, radius }: RobustnessOption) => (met ? (radius ?? Number.MAX_VALUE) : -1);
const inWords = ({ met, radius }: RobustnessOption) =>
  !met ? "Misses the target" : radius === null ? "Any" : tolerated(radius);

/** The engine's own names for options are not proper names. */
const inSentence = (name: string) => (["No action", "The best mix"].includes(name) ? name.toLowerCase() : name);

function showOptions({ request: { model, target, budget }, result }: Answer<"compareOptions">) {
  const [sign, worst] = model.goal === "decrease" ? [-1, Number.MAX_VALUE] : [1, 0];
  // λ cannot show what a release or a removal does, so neither is said to miss the target.
  const unpriced = model.actions?.filter((action) => !isPriced(action)).map(({ name }) => name);
  const ranked = result.options
    .filter(({ name }) => !unpriced?.includes(name))
    .toSorted((p, q) => tolerance(q) - tolerance(p) || sign * ((q.lambda ?? worst) - (p.lambda ?? worst)));
  const [best] = ranked;
  const leaders = ranked.filter((option) => best && inWords(option) === inWords(best)).map(({ name }) => name);
  const bars = ranked.flatMap(({ name, radius, met }) =>
    met && radius !== null ? [{ label: name, value: radius, quiet: !leaders.includes(name) }] : [],
  );
  const missed = ranked.filter(({ met }) => !met).length;
  const subject = leaders.length > 3 ? `${leaders.length} options` : list(leaders.map(inSentence));
  const given = budget === undefined ? "" : `With ${outlay(budget, model)}, `;
  const remedy =
    pricedActions(model).length > 0
      ? "It would take more money or an easier target."
      : "It would take an action that changes a rate, or an easier target.";
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={
          best?.met && missed > 0
            ? `${missed} of the ${ranked.length} options ${missed > 1 ? "miss" : "misses"} the target even with no error.`
            : best?.lambda != null &&
              !best.met &&
              `The closest is ${inSentence(best.name)}, with λ = ${lambda(best.lambda, target)}. ${remedy}`
        }
      >
        {best?.met
          ? `${given ? `${given}the` : "The"} most room for error comes from ${subject}: ${best.radius === null ? "any amount" : tolerated(best.radius)}.`
          : `${given ? `${given}no` : "No"} option reaches λ = ${number(target, 6)}, even with no error.`}
      </Headline>
      {bars.length > 0 && (
        <Figure
          chart={barChart({
            title: "Error that each option survives",
            noun: "Option",
            axis: "Tolerated error",
            format: tolerated,
            bars,
          })}
        />
      )}
      <Numbers
        title="Options"
        data={{
          columns: ["Option", "λ", "Tolerated error"],
          rows: ranked.map((option) => [
            option.name,
            shown(option.lambda, (value) => lambda(value, target)),
            { value: option.met ? option.radius : null, text: inWords(option) },
          ]),
        }}
      />
      <Method warnings={result.warnings} source={sources.deines}>
        <p>
          Each action is given the whole budget, and the best mix is added if there is one. An option's tolerated error
          is how wrong all the chosen rates can be at once, as they stand after that option, with the target still met.
        </p>
      </Method>
    </>
  );
}

export function OptionsSection({ model }: { model: Model }) {
  const budget = pricedActions(model).length > 0 ? budgetOf(model) : undefined;
  return (
    <>
      <Controls>
        <TargetField model={model} view="robustness" />
        {budget !== undefined && <PricingFields model={model} sum />}
        <FamilyFields model={model} caption="Also try setting" />
        <VariedField model={model} />
      </Controls>
      <Outcome
        raised={targetDoubt(model, "robustness")}
        analysis={useAnalysis("compareOptions", {
          ...priced(model),
          target: targetOf(model, "robustness"),
          vary: variedOf(model),
          budget,
          family: familyOf(model),
        })}
        show={showOptions}
      />
    </>
  );
}
