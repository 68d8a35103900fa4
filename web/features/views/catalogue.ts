import type { Model } from "../../engine/types.gen.ts";
import { isCrowded } from "../../model/requests.ts";
import { basis, sectionId, viewId } from "../../state/panes.ts";
import { CompareView } from "./compare/CompareView.tsx";
import { DecisionView } from "./decision/DecisionView.tsx";
import { Equilibrium } from "./growth/Equilibrium.tsx";
import { GrowthSection } from "./growth/GrowthSection.tsx";
import { LifeSection } from "./growth/LifeSection.tsx";
import { StochasticSection } from "./growth/StochasticSection.tsx";
import { Swings } from "./growth/Swings.tsx";
import { FixedSection, RandomSection } from "./growth/VariationSections.tsx";
import { InformationSection } from "./portfolio/InformationSection.tsx";
import { MeasureSection } from "./portfolio/MeasureSection.tsx";
import { RobustSection } from "./portfolio/RobustSection.tsx";
import { SplitSection } from "./portfolio/SplitSection.tsx";
import { SurenessSection } from "./portfolio/SurenessSection.tsx";
import { LevelSection } from "./robustness/LevelSection.tsx";
import { OptionsSection } from "./robustness/OptionsSection.tsx";
import { PlanToleranceSection } from "./robustness/PlanToleranceSection.tsx";
import { RateCurves } from "./robustness/RateCurves.tsx";
import { ToleranceSection } from "./robustness/ToleranceSection.tsx";
import type { Section } from "./Sections.tsx";
import { TrackView } from "./track/TrackView.tsx";
import { AloneSection } from "./value/AloneSection.tsx";
import { EfficiencySection } from "./value/EfficiencySection.tsx";
import { LadderSection } from "./value/Ladder.tsx";
import { MapSection } from "./value/MapSection.tsx";
import { PlanSection } from "./value/PlanSection.tsx";
import { PriceRatios } from "./value/PriceRatios.tsx";
import { SwitchingSection } from "./value/SwitchingSection.tsx";

export interface View {
  id: string;
  job: "Decide" | "Evidence";
  title: string;
  question: string;
  /** It compares actions. */
  pricesActions?: boolean;
  sections: [Section, ...Section[]];
}

const isObserved = ({ observations }: Model) => !!observations?.length;

export const views: [View, ...View[]] = [
  {
    id: "decision",
    job: "Decide",
    title: "Decision",
    question: "What should I do each year, and what will it achieve?",
    sections: [{ id: "decision", title: "Decision", Body: DecisionView }],
  },
  {
    id: "compare",
    job: "Decide",
    title: "Compare",
    question: "How do the options compare, side by side?",
    sections: [{ id: "compare", title: "Compare", Body: CompareView }],
  },
  {
    id: "track",
    job: "Decide",
    title: "Track",
    question: "What do the counts say, and is the plan on track?",
    sections: [{ id: "track", title: "Track", Body: TrackView }],
  },
  {
    id: "growth",
    job: "Evidence",
    title: "Growth",
    question: "Is the population growing, and which rates matter?",
    sections: [
      { id: "growth", title: "Rates that matter", Body: GrowthSection },
      { id: "stochastic", title: "Good and bad years", Body: StochasticSection },
      { id: "transient", title: "Short-term swings", Body: Swings, suits: ({ matrix }) => matrix.length > 1 },
      { id: "life", title: "Life history", Body: LifeSection },
      { id: "settles", title: "Where it settles", Body: Equilibrium, suits: isCrowded },
      { id: "random", title: "Past variation", Body: RandomSection, suits: isObserved },
      { id: "fixed", title: "Two compared", Body: FixedSection, suits: isObserved },
    ],
  },
  {
    id: "value",
    job: "Evidence",
    title: "Value for money",
    question: "Which action buys the most, and what would another budget buy?",
    pricesActions: true,
    sections: [
      { id: "alone", on: "aim", title: "Each action alone", Body: AloneSection },
      { id: "budgets", on: "aim", title: "Other budgets", Body: LadderSection },
      { id: "efficiency", on: "lambda", title: "Against elasticity", Body: EfficiencySection },
      { id: "plan", on: "lambda", title: "The best split", Body: PlanSection },
      { id: "switching", on: "lambda", title: "When to switch", Body: SwitchingSection },
      { id: "prices", on: "lambda", title: "If prices change", Body: PriceRatios },
      { id: "map", on: "lambda", title: "Map of winners", Body: MapSection },
    ],
  },
  {
    id: "robustness",
    job: "Evidence",
    title: "Robustness",
    question: "How wrong can my data be?",
    sections: [
      { id: "margin", on: "aim", title: "Before the plan fails", Body: PlanToleranceSection },
      { id: "tolerance", on: "lambda", title: "Tolerated error", Body: ToleranceSection },
      { id: "curves", on: "lambda", title: "Each rate", Body: RateCurves },
      { id: "level", on: "lambda", title: "Safe level", Body: LevelSection },
      { id: "options", on: "lambda", title: "Compare options", Body: OptionsSection },
    ],
  },
  {
    id: "portfolio",
    job: "Evidence",
    title: "Portfolio",
    question: "How does the split change as I want to be surer?",
    pricesActions: true,
    sections: [
      { id: "sureness", on: "aim", title: "How sure", Body: SurenessSection },
      { id: "measure", on: "aim", title: "What to measure next", Body: MeasureSection },
      { id: "split", on: "lambda", title: "Uncertain prices", Body: SplitSection },
      { id: "robust", on: "lambda", title: "Everything uncertain", Body: RobustSection },
      { id: "information", on: "lambda", title: "Value of information", Body: InformationSection },
    ],
  },
];

/** The names that a link may give after a view's: its parts, and the sides of its switch. */
export function partsOf(view?: string): string[] {
  const sections = views.find(({ id }) => id === view)?.sections ?? [];
  return [...new Set(sections.flatMap(({ id, on }) => (on ? [on, id] : [id])))];
}

/** A view as a link names it, with the first of some parts that it has: "growth", "value/aim" or "value/map". */
export function place(view = viewId.value, parts = [sectionId.value, basis.value]): string {
  const part = parts.find((name) => partsOf(view).includes(name));
  return part ? `${view}/${part}` : view;
}

/** The side of the switch that a view's part is on. */
export const basisOf = (view: string, part: string) =>
  views.find(({ id }) => id === view)?.sections.find(({ id, on }) => part === id || part === on)?.on;
