import { sectionId, viewId } from "../../state/panes.ts";
import { MapSection } from "./budget/MapSection.tsx";
import { PlanSection } from "./budget/PlanSection.tsx";
import { SwitchingSection } from "./budget/SwitchingSection.tsx";
import { CompareView } from "./compare/CompareView.tsx";
import { DecisionView } from "./decision/DecisionView.tsx";
import { GrowthView } from "./growth/GrowthView.tsx";
import { LifeSection } from "./outlook/LifeSection.tsx";
import { ProjectionSection } from "./outlook/ProjectionSection.tsx";
import { SimulationSection } from "./outlook/SimulationSection.tsx";
import { InformationSection } from "./portfolio/InformationSection.tsx";
import { RobustSection } from "./portfolio/RobustSection.tsx";
import { SplitSection } from "./portfolio/SplitSection.tsx";
import { LevelSection } from "./robustness/LevelSection.tsx";
import { OptionsSection } from "./robustness/OptionsSection.tsx";
import { ToleranceSection } from "./robustness/ToleranceSection.tsx";
import { namesOf, type Section } from "./Sections.tsx";
import { TrackView } from "./track/TrackView.tsx";
import { ValueView } from "./value/ValueView.tsx";
import { FixedSection, RandomSection } from "./variation/VariationSections.tsx";

export interface View {
  id: string;
  job: "Decide" | "Understand" | "Test";
  title: string;
  question: string;
  /** Needs an action that changes a rate. */
  pricesActions?: boolean;
  sections: [Section, ...Section[]];
}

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
    job: "Understand",
    title: "Growth",
    question: "Is the population growing, and which rates matter?",
    sections: [{ id: "growth", title: "Growth", Body: GrowthView }],
  },
  {
    id: "value",
    job: "Understand",
    title: "Value for money",
    question: "Which action buys the most long-run growth?",
    pricesActions: true,
    sections: [{ id: "value", title: "Value for money", Body: ValueView }],
  },
  {
    id: "budget",
    job: "Understand",
    title: "Budget",
    question: "How much long-run growth can the money buy?",
    pricesActions: true,
    sections: [
      { id: "plan", title: "The best split", Body: PlanSection },
      { id: "switching", title: "When to switch", Body: SwitchingSection, joins: "prices", folded: true },
      { id: "map", title: "Map of winners", Body: MapSection, folded: true },
    ],
  },
  {
    id: "variation",
    job: "Understand",
    title: "Past variation",
    question: "What made years or sites differ?",
    sections: [
      { id: "random", title: "All observations", Body: RandomSection },
      { id: "fixed", title: "Two compared", Body: FixedSection, folded: true },
    ],
  },
  {
    id: "outlook",
    job: "Understand",
    title: "Outlook",
    question: "Where is the population heading?",
    sections: [
      { id: "projection", title: "Projection", Body: ProjectionSection, joins: "transient" },
      { id: "simulation", title: "Extinction risk", Body: SimulationSection, joins: "risk" },
      { id: "life", title: "Life history", Body: LifeSection, folded: true },
    ],
  },
  {
    id: "robustness",
    job: "Test",
    title: "Robustness",
    question: "How wrong can my data be?",
    sections: [
      { id: "tolerance", title: "Tolerated error", Body: ToleranceSection, joins: "curves" },
      { id: "level", title: "Safe level", Body: LevelSection },
      { id: "options", title: "Compare options", Body: OptionsSection, folded: true },
    ],
  },
  {
    id: "portfolio",
    job: "Test",
    title: "Portfolio",
    question: "Which split is safest for long-run growth when prices are uncertain?",
    pricesActions: true,
    sections: [
      { id: "split", title: "Uncertain prices", Body: SplitSection },
      { id: "robust", title: "Everything uncertain", Body: RobustSection },
      { id: "information", title: "What to measure next", Body: InformationSection, folded: true },
    ],
  },
];

/** The names that a link may give after a view's. */
export const partsOf = (view?: string): string[] =>
  views.find(({ id }) => id === view)?.sections.flatMap(namesOf) ?? [];

/** The view on show, as "budget", or with its part, as "budget/map". */
export const place = (): string =>
  partsOf(viewId.value).includes(sectionId.value) ? `${viewId.value}/${sectionId.value}` : viewId.value;
