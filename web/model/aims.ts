/** The aims, in the order in which they are offered. */

import type { Aim, AimName } from "./aim.ts";
import { countAim } from "./aimCount.ts";
import { growthAim } from "./aimGrowth.ts";
import { offsetAim } from "./aimOffset.ts";
import { riskAim } from "./aimRisk.ts";
import { targetAim } from "./aimTarget.ts";
import { valueAim } from "./aimValue.ts";

export const AIMS: Record<AimName, Aim> = {
  value: valueAim,
  count: countAim,
  target: targetAim,
  risk: riskAim,
  offset: offsetAim,
  growth: growthAim,
};
