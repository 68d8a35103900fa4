import type { ComponentType } from "preact";
import type { Model } from "../engine/types.gen.ts";
import { GrowthView } from "./GrowthView.tsx";
import { PortfolioView } from "./PortfolioView.tsx";
import { RobustnessView } from "./RobustnessView.tsx";
import { ValueView } from "./ValueView.tsx";

export interface View {
  id: string;
  title: string;
  question: string;
  needsActions?: boolean;
  Body: ComponentType<{ model: Model }>;
}

export const views: [View, ...View[]] = [
  { id: "growth", title: "Growth", question: "Is the population growing, and which rates matter?", Body: GrowthView },
  {
    id: "value",
    title: "Value for money",
    question: "Which action buys the most?",
    needsActions: true,
    Body: ValueView,
  },
  { id: "robustness", title: "Robustness", question: "How wrong can my data be?", Body: RobustnessView },
  {
    id: "portfolio",
    title: "Portfolio",
    question: "Which split is safest when prices are uncertain?",
    needsActions: true,
    Body: PortfolioView,
  },
];
