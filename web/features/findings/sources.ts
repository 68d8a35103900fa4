export const sources = {
  caswell:
    "Caswell (2000). Prospective and retrospective perturbation analyses: their roles in conservation biology. Ecology 81: 619–627.",
  baxter:
    "Baxter et al. (2006). Accounting for management costs in sensitivity analyses of matrix population models. Conservation Biology 20: 893–905.",
  buhle:
    "Buhle, Margolis and Ruesink (2005). Bang for buck: cost-effective control of invasive species with different life histories. Ecological Economics 52: 355–366.",
  deines:
    "Deines et al. (2007). Robust population management under uncertainty for structured population models. Ecological Applications 17: 2175–2183.",
  salomon:
    "Salomon et al. (2013). Incorporating uncertainty of management costs in sensitivity analyses of matrix population models. Conservation Biology 27: 134–144.",
};
