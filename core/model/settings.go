package model

// Settings holds the choices made in each view, so that a saved file reopens on the same analysis.
type Settings struct {
	// Over prices every action over the same years. If left out, prices are taken as quoted.
	Over       *Horizon            `json:"over,omitempty"`
	Decision   *DecisionSettings   `json:"decision,omitempty"`
	Budget     *BudgetSettings     `json:"budget,omitempty"`
	Robustness *RobustnessSettings `json:"robustness,omitempty"`
	Portfolio  *PortfolioSettings  `json:"portfolio,omitempty"`
	Variation  *VariationSettings  `json:"variation,omitempty"`
	Outlook    *OutlookSettings    `json:"outlook,omitempty"`
	Series     *SeriesSettings     `json:"series,omitempty"`
}

// SeriesSettings say how the history is fitted.
type SeriesSettings struct {
	// CountError is the error of its counts, if that is known. Otherwise it is estimated.
	CountError *float64 `json:"countError,omitempty"`
	// The others are as in the request for a trend.
	SparseGrowth *Estimate `json:"sparseGrowth,omitempty"`
	Crowding     *bool     `json:"crowding,omitempty"`
	Since        *int      `json:"since,omitempty"`
	CountedAfter bool      `json:"countedAfter,omitempty"`
	Checked      []int     `json:"checked,omitempty"`
}

// DecisionSettings state the problem, named as in the request for a decision.
type DecisionSettings struct {
	// Aim is the best count that Budget can buy, Target at the least cost, the least risk of passing Threshold, the
	// cheapest way to offset the scenario Under, the best long-run growth, or the best net value.
	Aim string `json:"aim,omitempty" enum:"count,target,risk,offset,growth,value"`
	// Under names a scenario whose effects apply throughout.
	Under string `json:"under,omitempty"`
	// Adapt says that the population is counted at every step, so that the answer may be a rule.
	Adapt      bool     `json:"adapt,omitempty"`
	Threshold  *float64 `json:"threshold,omitempty"`
	Confidence *float64 `json:"confidence,omitempty"`
	Worth      *float64 `json:"worth,omitempty"`
	// Demographic, if false, leaves the luck of individuals out of the futures.
	Demographic *bool    `json:"demographic,omitempty"`
	Years       *int     `json:"years,omitempty"`
	Budget      *Budget  `json:"budget,omitempty"`
	Target      *Target  `json:"target,omitempty"`
	Discount    *float64 `json:"discount,omitempty"`
	Of          string   `json:"of,omitempty"`
	After       *int     `json:"after,omitempty"`
	// Steady prefers the best steady programme.
	Steady bool `json:"steady,omitempty"`
	// Own is a schedule that the user is trying.
	Own []Purchases `json:"own,omitempty"`
}

// BudgetSettings are the Budget view's choices, named as in its requests.
type BudgetSettings struct {
	// Ask is which of Budget and Target the view starts from.
	Ask    string   `json:"ask,omitempty" enum:"budget,target"`
	Budget *float64 `json:"budget,omitempty"`
	Target *float64 `json:"target,omitempty"`
	// Shares is a split of the user's own, as fractions of the budget.
	Shares []float64  `json:"shares,omitempty"`
	Pair   *[2]string `json:"pair,omitempty"`
	// Map holds the winner map's axes.
	Map *[2]MapAxis `json:"map,omitempty"`
}

// MapAxis is a rate, or the cost of an action, over a stretch of values. Give one of Rate and Cost.
type MapAxis struct {
	Rate string `json:"rate,omitempty"`
	// Cost is the name of an action.
	Cost string   `json:"cost,omitempty"`
	From *float64 `json:"from,omitempty"`
	To   *float64 `json:"to,omitempty"`
}

// RobustnessSettings are the Robustness view's choices, named as in its requests.
type RobustnessSettings struct {
	Target *float64   `json:"target,omitempty"`
	Vary   []string   `json:"vary,omitempty"`
	Plane  *[2]string `json:"plane,omitempty"`
	// Targets are further targets to draw.
	Targets []float64 `json:"targets,omitempty"`
	Family  *Family   `json:"family,omitempty"`
	// Absolute draws λ against each rate's own values, not its percentage change.
	Absolute bool `json:"absolute,omitempty"`
	// Rate is the one whose safe level is asked for, at a tolerated Error.
	Rate  string   `json:"rate,omitempty"`
	Error *float64 `json:"error,omitempty"`
}

// Family is a rate at several values.
type Family struct {
	Rate   string    `json:"rate"`
	Values []float64 `json:"values"`
}

// PortfolioSettings are the Portfolio view's choices, named as in its requests.
type PortfolioSettings struct {
	Distribution string        `json:"distribution,omitempty" enum:"uniform,normal"`
	Coverage     *float64      `json:"coverage,omitempty"`
	Threshold    *float64      `json:"threshold,omitempty"`
	Confidence   *float64      `json:"confidence,omitempty"`
	Correlations []Correlation `json:"correlations,omitempty"`
	Spread       *float64      `json:"spread,omitempty"`
	Samples      *int          `json:"samples,omitempty"`
	Seed         *int          `json:"seed,omitempty"`
}

// Correlation is between two named rates or, in a portfolio, two actions' efficiencies.
type Correlation struct {
	Pair  [2]string `json:"pair"`
	Value float64   `json:"value"`
}

// VariationSettings are the Past variation view's choices.
type VariationSettings struct {
	// Pair names the reference and the treatment.
	Pair *[2]string `json:"pair,omitempty"`
}

// OutlookSettings are the Outlook view's choices, named as in its requests.
type OutlookSettings struct {
	Years       *int     `json:"years,omitempty"`
	Count       *float64 `json:"count,omitempty"`
	Runs        *int     `json:"runs,omitempty"`
	Threshold   *float64 `json:"threshold,omitempty"`
	Seed        *int     `json:"seed,omitempty"`
	Environment string   `json:"environment,omitempty" enum:"observations,rates,constant"`
	Demographic bool     `json:"demographic,omitempty"`
	Ceiling     *float64 `json:"ceiling,omitempty"`
	Budget      *float64 `json:"budget,omitempty"`
	Discount    *float64 `json:"discount,omitempty"`
}
