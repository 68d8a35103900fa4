/** The names by which links and embeddings call for a view, or for a part of one. */

/** What the evidence is judged on: the stated aim, or long-run growth. Either may stand in a link as a part's name. */
export type Basis = "aim" | "lambda";

export const isBasis = (part: string): part is Basis => part === "aim" || part === "lambda";

/** Where each released name leads. The views that bore these names spoke of λ, so they still open on it. */
const SUCCESSORS = new Map(
  Object.entries({
    value: "value/lambda",
    "value/value": "value/efficiency",
    budget: "value/plan",
    "budget/plan": "value/plan",
    "budget/switching": "value/switching",
    "budget/prices": "value/prices",
    "budget/map": "value/map",
    robustness: "robustness/lambda",
    portfolio: "portfolio/lambda",
    variation: "growth/random",
    "variation/random": "growth/random",
    "variation/fixed": "growth/fixed",
    outlook: "compare",
    "outlook/projection": "compare",
    "outlook/simulation": "growth/stochastic",
    "outlook/risk": "value/alone",
    "outlook/life": "growth/life",
    "outlook/transient": "growth/transient",
  }),
);

export function readPlace(name: string): [view: string, part: string] {
  const [view = "", part = ""] = (SUCCESSORS.get(name) ?? name).split("/");
  return [view, part];
}

/** The views that an embedding offers for a name. Outlook's parts went to Compare and to Growth. */
export const viewsFor = (name: string): string[] => (name === "outlook" ? ["compare", "growth"] : [readPlace(name)[0]]);
