import { MapSection } from "./budget/MapSection.tsx";
import { PlanSection } from "./budget/PlanSection.tsx";
import { PricesSection } from "./budget/PricesSection.tsx";
import { SwitchingSection } from "./budget/SwitchingSection.tsx";
import { GrowthView } from "./GrowthView.tsx";
import { PortfolioView } from "./PortfolioView.tsx";
import { RobustnessView } from "./RobustnessView.tsx";
import type { Section } from "./Sections.tsx";
import { ValueView } from "./ValueView.tsx";

export interface View {
  id: string;
  title: string;
  question: string;
  needsActions?: boolean;
  sections: [Section, ...Section[]];
}

export const views: [View, ...View[]] = [
  {
    id: "growth",
    title: "Growth",
    question: "Is the population growing, and which rates matter?",
    sections: [{ id: "growth", title: "Growth", Body: GrowthView }],
  },
  {
    id: "value",
    title: "Value for money",
    question: "Which action buys the most?",
    needsActions: true,
    sections: [{ id: "value", title: "Value for money", Body: ValueView }],
  },
  {
    id: "budget",
    title: "Budget",
    question: "How should I spend this much? What does my target cost?",
    needsActions: true,
    sections: [
      { id: "plan", title: "The plan", Body: PlanSection },
      { id: "switching", title: "When to switch", Body: SwitchingSection },
      { id: "map", title: "Map of winners", Body: MapSection },
      { id: "prices", title: "If prices change", Body: PricesSection },
    ],
  },
  {
    id: "robustness",
    title: "Robustness",
    question: "How wrong can my data be?",
    sections: [{ id: "tolerance", title: "Tolerated error", Body: RobustnessView }],
  },
  {
    id: "portfolio",
    title: "Portfolio",
    question: "Which split is safest when prices are uncertain?",
    needsActions: true,
    sections: [{ id: "split", title: "Uncertain prices", Body: PortfolioView }],
  },
];
