/** The page's technical words, each in plain words. */

export interface Entry {
  name: string;
  /** How the page writes it, where that is not only its name. */
  pattern?: string;
  meaning: string;
}

/** Where two entries match at the same place the earlier wins, so a phrase comes before a word within it. */
export const glossary: Entry[] = [
  {
    name: "Stochastic growth rate",
    pattern: "stochastic growth",
    meaning:
      "Long-run growth when good and bad years come at random. It is given as a logarithm, so below 0 means decline.",
  },
  {
    name: "λ (lambda)",
    pattern: "λ",
    meaning:
      "The factor by which numbers change each step in the long run. At 1.05 the population grows by 5% a step, at 1 it is steady, and below 1 it shrinks.",
  },
  {
    name: "Stochastic elasticity",
    meaning: "The percentage change in long-run growth, over good and bad years, if a cell is 1% higher in every year.",
  },
  {
    name: "Elasticity",
    meaning:
      "The percentage change in λ for a 1% rise in a rate. At 0.4, a rate that is 10% higher makes λ about 4% higher. It says nothing of cost.",
  },
  {
    name: "Sensitivity",
    meaning:
      "The change in λ for each unit added to a rate. At 0.6, raising survival from 0.70 to 0.71 adds about 0.006 to λ.",
  },
  {
    name: "Stable stages",
    meaning: "The share of the population in each stage once the mix has settled, if the rates stay as they are.",
  },
  {
    name: "Reproductive value",
    meaning: "How much one individual in a stage adds to future numbers, compared with one in another stage.",
  },
  {
    name: "Fecundity",
    meaning: "The new individuals that each individual adds in one step, counting those alive at the next census.",
  },
  {
    name: "Census",
    pattern: "^census",
    meaning:
      "The moment in each step at which the population is counted: just before breeding or just after. Counted after, only survivors have bred, so helping survival also brings more young.",
  },
  {
    name: "Share that moves on, leaving(n)",
    pattern: "leaving(?=\\()",
    meaning:
      "In a formula, the share of a stage's survivors that move on, when the stage lasts n steps. It changes with the stage's survival and with λ.",
  },
  {
    name: "Prices as quoted, or over time",
    pattern: "^prices$",
    meaning:
      "As quoted, a yearly price is set against a one-off price as if both were paid once. Over time, each is what it costs to keep the action going for the same years.",
  },
  {
    name: "Damping ratio",
    meaning:
      "How fast the mix of stages settles after a disturbance. At 2, what is left of the disturbance halves each step. Near 1, it lingers.",
  },
  {
    name: "Irreducible",
    meaning:
      "Every stage leads to every other, by growth or by offspring. A model with a stage that is past breeding is not irreducible, and need not be wrong.",
  },
  {
    name: "Ratio χ (chi)",
    pattern: "ratio χ",
    meaning: "What an action buys for the money, divided by what the best other action buys. Above 1, it is the best.",
  },
  {
    name: "Returns",
    pattern: "returns on more money",
    meaning:
      "Linear returns mean that twice the money buys twice the change. With diminishing returns, each further sum buys less than the last.",
  },
  {
    name: "Joint radius",
    pattern: "joint radius|tolerated error|wrong by|worst combination",
    meaning:
      "The largest percentage by which all the chosen numbers can be wrong at once, each in its worst direction, before the plan misses its aim, or λ crosses its target.",
  },
  {
    name: "Chebyshev's bound",
    pattern: "Chebyshev",
    meaning:
      "A chance that you have at least, whatever the shape of the uncertainty. It is cautious, and often far too low.",
  },
  {
    name: "Confidence",
    pattern: "^confidence$",
    meaning: "How sure you want to be. The split is chosen to promise the most that it can with this chance.",
  },
  {
    name: "Assured count",
    meaning: "The final count that is reached, or for a pest not passed, in as many futures as you want to be sure of.",
  },
  {
    name: "Break-even price",
    pattern: "break-even prices?",
    meaning: "The price at which an action would lose most of its money in the plan, or earn a place in it.",
  },
  {
    name: "Point-estimate plan",
    pattern: "point-estimate",
    meaning: "The plan that is best if every rate and price is exactly its best guess.",
  },
  {
    name: "Points of chance",
    meaning: "Percentage points added to the chance of meeting the target. From 60% to 65% is 5 points.",
  },
  {
    name: "Upkeep",
    pattern: "^upkeep",
    meaning: "Money due at every step for each unit of an action, from when it is bought until it lapses.",
  },
  {
    name: "Fading",
    pattern: "^fading",
    meaning:
      "The share of an action's strength that is lost at each step after its first, as scrub regrows or the treated die.",
  },
  {
    name: "Ceiling",
    pattern: "^ceiling$",
    meaning: "The most individuals that the habitat can hold. A simulated population is cut back to it.",
  },
  {
    name: "Value of information",
    meaning: "How much better you could expect to do if you knew a quantity exactly before you spent the money.",
  },
  {
    name: "Random seed",
    meaning: "The number that starts the random draws. The same seed gives the same answer again.",
  },
  {
    name: "Contribution",
    pattern: "contributions?|contributing",
    meaning:
      "The part of the observed differences in λ that came from one cell. It is large if the cell both varied and mattered.",
  },
  {
    name: "Covariance",
    pattern: "covariances?",
    meaning:
      "How two cells varied together. It is positive if they were high at the same times, and negative if one was high when the other was low.",
  },
  {
    name: "Variance",
    meaning: "How widely values are spread: the average squared distance from their mean.",
  },
  {
    name: "Quasi-extinction",
    pattern: "quasi-extinction|falling below",
    meaning:
      "Falling below a number so small that you count the population as lost, even if a few remain. You choose that number, and 0 means that none is left.",
  },
  {
    name: "Expected minimum population",
    pattern: "expected minimum",
    meaning:
      "The lowest total reached in each simulated future, averaged over them all. It shows danger even when extinction is rare.",
  },
  {
    name: "Tuljapurkar's approximation",
    pattern: "Tuljapurkar's",
    meaning: "A formula for the stochastic growth rate that needs no simulation. It is close when years differ little.",
  },
  {
    name: "Sampling error",
    pattern: "sampling error|standard errors?",
    meaning: "How far a simulated figure may be out by the luck of the draws. Four times the runs halve it.",
  },
  {
    name: "Discount rate",
    meaning: "How much less money counts for each year that it is put off. At 4%, 104 next year is worth 100 today.",
  },
  {
    name: "Net reproductive rate, R0",
    pattern: "(?:net reproductive rate )?R0",
    meaning: "The offspring that a newborn can expect to leave over its whole life. Above 1, the population grows.",
  },
  {
    name: "Generation time",
    meaning: "The time that the population takes to change by a factor of R0, its lifetime offspring per newborn.",
  },
  {
    name: "Reactivity",
    meaning:
      "The population after one step, as a multiple of what λ alone predicts. Above 1, its mix of stages gives it a surge.",
  },
  {
    name: "Inertia",
    meaning:
      "The lasting effect of the starting mix of stages. At 1.2, the population ends up 20% larger than λ alone predicts.",
  },
  {
    name: "Attenuation",
    meaning: "The deepest dip on the way to stable stages, as a multiple of what λ alone predicts.",
  },
  {
    name: "Amplification",
    meaning: "The highest surge on the way to stable stages, as a multiple of what λ alone predicts.",
  },
];
