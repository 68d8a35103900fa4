import type { Action, Model } from "../../engine/types.gen.ts";

/** What each part of an action's card is given. */
export interface CardProps {
  model: Model;
  action: Action;
  /** The most units that may be held at one time, which is known even while there is no price. */
  limit: number | undefined;
  setLimit(units: number | undefined): void;
  /** A change of price leaves the limit at the same number of units. */
  change(fields: Partial<Action>): void;
}
