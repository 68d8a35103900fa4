// Package model defines the model file, and the errors and warnings that every analysis returns.
package model

// Version is the latest format version. A model is written as the oldest that holds it.
const Version = 4

// Model is a projection matrix, the actions that can change it, and what people need to read it.
type Model struct {
	// Schema may point an editor to the JSON Schema. It is not read.
	Schema string `json:"$schema,omitempty"`
	// Version is the format version; 1 if left out.
	Version int    `json:"version,omitempty"`
	Name    string `json:"name,omitempty"`
	Notes   string `json:"notes,omitempty"`
	Source  string `json:"source,omitempty"`
	// Noun is what the individuals are called. Only the page reads it.
	Noun *Noun `json:"noun,omitempty"`
	// Currency is a symbol such as "$" (the default) or a unit such as "hours".
	Currency string `json:"currency,omitempty"`
	// TimeStep is the time that one projection covers; a year if left out.
	TimeStep *TimeStep `json:"timeStep,omitempty"`
	// Goal is the direction in which λ should move; "increase" if left out.
	Goal       string      `json:"goal,omitempty" enum:"increase,decrease"`
	Stages     []string    `json:"stages,omitempty"`
	Parameters []Parameter `json:"parameters,omitempty"`
	// Matrix has a row for each stage next step and a column for each stage now.
	Matrix [][]Cell `json:"matrix"`
	// Fecundity is the part of Matrix that is reproduction. The rest is survival.
	Fecundity [][]Cell `json:"fecundity,omitempty"`
	// Census says whether the population is counted before or after breeding. After it, only survivors have bred.
	Census string `json:"census,omitempty" enum:"before,after"`
	// Population is today's count in each stage.
	Population []float64 `json:"population,omitempty"`
	// Sexes says who is counted. With both, half are taken to be female.
	Sexes string `json:"sexes,omitempty" enum:"both,females"`
	// CountError is the error of a count, as the standard deviation of its logarithm: 0.1 is about ±10%.
	CountError float64 `json:"countError,omitempty"`
	// PopulationError is that of today's total; CountError if left out.
	PopulationError *float64 `json:"populationError,omitempty"`
	// History is a series of past counts, kept for display and for fitting again.
	History []CountRow `json:"history,omitempty"`
	// Seen is the share of the individuals that a count in History sees; 1 if left out.
	Seen *float64 `json:"seen,omitempty"`
	// Record is what has happened since step 0, one entry for each step.
	Record []Entry `json:"record,omitempty"`
	// SampleSizes is how many individuals each stage's rates were estimated from. 0 is a stage whose rates are taken as known.
	SampleSizes []float64 `json:"sampleSizes,omitempty"`
	// BirthSampleSizes is how many in each stage had their young counted; SampleSizes if left out.
	BirthSampleSizes []float64 `json:"birthSampleSizes,omitempty"`
	// Arrivals is the number that come in from outside at each step (immigration), by stage. They join after the matrix has acted.
	Arrivals []Cell `json:"arrivals,omitempty"`
	// Damage is the money that the population costs at each step.
	Damage []Damage `json:"damage,omitempty"`
	// Crowding slows growth as the total rises.
	Crowding     *Crowding     `json:"crowding,omitempty"`
	Actions      []Action      `json:"actions,omitempty"`
	Observations []Observation `json:"observations,omitempty"`
	// Catastrophes strike at random in simulations and futures.
	Catastrophes []Catastrophe `json:"catastrophes,omitempty"`
	// Correlations are between the yearly values of named rates that have a variation.
	Correlations []Correlation `json:"correlations,omitempty"`
	// Autocorrelation makes good and bad years come in runs. It is the chance that a year is like the one before.
	Autocorrelation float64 `json:"autocorrelation,omitempty"`
	// Scenarios are the alternatives that compare sets side by side.
	Scenarios []Scenario `json:"scenarios,omitempty"`
	// Settings holds the page's choices. The analyses read only its Series, which says how History was counted.
	Settings *Settings `json:"settings,omitempty"`
}

// Noun is a word such as "goose" and "geese". A form that is left out is made from the other.
type Noun struct {
	One  string `json:"one,omitempty"`
	Many string `json:"many,omitempty"`
}

// TimeStep is a length of time, such as 6 of "month".
type TimeStep struct {
	Length float64 `json:"length"`
	Unit   string  `json:"unit" enum:"day,week,month,year"`
}

// Crowding (density dependence) holds the total to a capacity when nothing is done.
type Crowding struct {
	// Form is "ceiling" to cut every stage back to Capacity. The others lower Targets gradually, from their own values at
	// the total At.
	Form     string  `json:"form" enum:"ceiling,beverton-holt,ricker"`
	Capacity float64 `json:"capacity"`
	// Targets are rates, named as an effect's are.
	Targets []string `json:"targets,omitempty"`
	// At is the total at which the model's own rates hold; today's if left out. With 0 they are those of a sparse population.
	At *float64 `json:"at,omitempty"`
	// Shape is a power θ of the total; 1 if left out. Above 1, crowding is felt only near the capacity.
	Shape *float64 `json:"shape,omitempty"`
}

// Damage is done at each step by those that are there after the removals and releases.
type Damage struct {
	// Of is the group that does it; everyone if left out.
	Of string `json:"of,omitempty"`
	// Cost is for each individual past Above.
	Cost  Estimate `json:"cost"`
	Above float64  `json:"above,omitempty"`
}

// Waypoint is the value that a changing number has reached at a step.
type Waypoint struct {
	Step  int     `json:"step"`
	Value float64 `json:"value"`
}

// Parameter is a named rate for formulas to use.
type Parameter struct {
	Name string `json:"name"`
	// Label says in words what the rate is.
	Label string  `json:"label,omitempty"`
	Value float64 `json:"value"`
	// Min is a hard lower bound; 0 if left out.
	Min *float64 `json:"min,omitempty"`
	// Max is a hard upper bound; none if left out.
	Max *float64 `json:"max,omitempty"`
	// Range is what is plausible.
	Range *[2]float64 `json:"range,omitempty"`
	// Variation is the standard deviation from year to year. Range, by contrast, is doubt about the mean.
	Variation float64 `json:"variation,omitempty"`
	// Distribution spreads the rate over Range; "uniform" if left out.
	Distribution string `json:"distribution,omitempty" enum:"uniform,triangular,normal,lognormal,beta"`
	// Guess marks a value that nobody measured.
	Guess bool `json:"guess,omitempty"`
	// OverTime takes it in straight lines from Value at step 0 through these points, after which it stays. A draw from Range
	// shifts the whole line.
	OverTime []Waypoint `json:"overTime,omitempty"`
}

// Action is something that money can buy. A unit of it is what its cost buys.
type Action struct {
	Name  string `json:"name"`
	Notes string `json:"notes,omitempty"`
	// Unit says what one unit is, such as "day" or "pole". Only the page reads it.
	Unit string `json:"unit,omitempty"`
	// Cost buys the change in every effect, at today's rates.
	Cost Estimate `json:"cost"`
	// Distribution spreads the cost over its range; "uniform" if left out.
	Distribution string `json:"distribution,omitempty" enum:"uniform,triangular,normal,lognormal,beta"`
	// Returns is how the effect grows with spending; "linear" if left out.
	Returns string   `json:"returns,omitempty" enum:"linear,diminishing"`
	Effects []Effect `json:"effects"`
	// SetupCost buys nothing, and is due once if the action is used.
	SetupCost float64 `json:"setupCost,omitempty"`
	// Delay is the number of steps before the action takes effect, in projections and simulations.
	Delay int `json:"delay,omitempty"`
	// Yearly says that a unit lasts one step.
	Yearly bool `json:"yearly,omitempty"`
	// MaxSpend is the most that the action can absorb, set-up included. It limits the units that are held at one time.
	MaxSpend *float64 `json:"maxSpend,omitempty"`
	// Lasts is the number of steps for which a unit acts, after its delay. If left out it acts for good, or for one step
	// if it only releases or removes once.
	Lasts *int `json:"lasts,omitempty"`
	// Fade is the share of a unit's strength that is lost at each step after its first.
	Fade float64 `json:"fade,omitempty"`
	// Upkeep is due for each unit at every step, from its purchase until it lapses.
	Upkeep float64 `json:"upkeep,omitempty"`
	// Whole says that only whole units can be bought.
	Whole bool `json:"whole,omitempty"`
	// Covers says how many individuals a unit reaches. The effects on rates are then those of reaching them all.
	Covers *Coverage `json:"covers,omitempty"`
	// Scarcity makes a removal by the head dearer as the group shrinks.
	Scarcity *Scarcity `json:"scarcity,omitempty"`
	// Every is the least number of steps for which a unit counts against MaxSpend, as for a burn at most every third year.
	Every *int `json:"every,omitempty"`
	// Income is the money that each individual brings in when it is really removed. With it, Cost may be 0.
	Income *Estimate `json:"income,omitempty"`
}

// Scarcity prices one more individual at cost × (At/G)^Power, where G is the group's count as it falls.
type Scarcity struct {
	Power float64 `json:"power"`
	// At is the count at which the price was quoted; today's if left out.
	At *float64 `json:"at,omitempty"`
}

// Coverage is the reach of one pen, cage or dose.
type Coverage struct {
	Count float64 `json:"count"`
	// Of is a group: "[count]" for everyone, "[count,2]" for stage 2, or "[count,2,4]" for stages 2 to 4.
	Of string `json:"of"`
	// Females says that Count is of females. Where both sexes are counted, each stands for two of the group.
	Females bool `json:"females,omitempty"`
}

// Effect is what an action's cost does to some rates.
type Effect struct {
	// Targets are parameter names, cells as "[row,column]" counted from 1, one stage's rates as "[survival,2]" or
	// "[fecundity,2]", or every stage's as "[survival]" or "[fecundity]". Or they are groups, such as "[count,2]", and
	// Change is the number of individuals released into each, or if negative removed.
	Targets []string `json:"targets"`
	// Change applies to each target: an amount, or if Relative a fraction of today's value.
	Change   Estimate `json:"change"`
	Relative bool     `json:"relative,omitempty"`
	// Share, on a group, makes Change a share of those that are there: with −0.15, u units leave 0.85ᵘ.
	Share bool `json:"share,omitempty"`
	// Repeats, on a group, makes the change at every step in which the unit is in force, at its faded strength.
	Repeats bool `json:"repeats,omitempty"`
	// Distribution spreads the change over its range; "uniform" if left out.
	Distribution string `json:"distribution,omitempty" enum:"uniform,triangular,normal,lognormal,beta"`
}

// Catastrophe strikes each step independently, and changes rates for that step.
type Catastrophe struct {
	Name    string   `json:"name"`
	Chance  float64  `json:"chance"`
	Effects []Effect `json:"effects"`
	// OverTime changes its chance, as it does a parameter's value.
	OverTime []Waypoint `json:"overTime,omitempty"`
}

// Scenario is a schedule, any rules, and any impact.
type Scenario struct {
	Name string `json:"name"`
	// Schedule may leave out the actions that are not bought.
	Schedule []Purchases `json:"schedule,omitempty"`
	// Recommended follows the recommended schedule instead.
	Recommended bool `json:"recommended,omitempty"`
	// Rules buy according to each step's count, after the schedule.
	Rules []Rule `json:"rules,omitempty"`
	// Effects change rates, or kill or add individuals, at every step, as a wind farm or a drier climate would.
	Effects []Effect `json:"effects,omitempty"`
	// From and Until limit the effects to the steps t with From ≤ t < Until.
	From  int  `json:"from,omitempty"`
	Until *int `json:"until,omitempty"`
}

// Observation is the matrix of another year, site or treatment.
type Observation struct {
	Name   string   `json:"name,omitempty"`
	Matrix [][]Cell `json:"matrix"`
	// Fecundity is the part of Matrix that is reproduction. If left out, it is estimated from the model's own split.
	Fecundity [][]Cell `json:"fecundity,omitempty"`
}

// Horizon is the time over which prices are compared.
type Horizon struct {
	// Years counts time steps.
	Years int `json:"years"`
	// Discount is the rate for each step, such as 0.04.
	Discount float64 `json:"discount,omitempty"`
	// PerStep gives every sum of money as the level payment, at each of those steps, that has the same present cost.
	PerStep bool `json:"perStep,omitempty"`
}

// Budget limits spending. Either limit may be left out.
type Budget struct {
	// Yearly limits the payments at each step.
	Yearly *float64 `json:"yearly,omitempty"`
	// Total limits the present cost.
	Total *float64 `json:"total,omitempty"`
	// Save carries what a step leaves of Yearly forward, for an action that no one step can pay for. It earns no interest.
	Save bool `json:"save,omitempty"`
}

// Target is a count to reach by a step, and to hold from then on.
type Target struct {
	Count float64 `json:"count"`
	By    int     `json:"by"`
	// Limit is the other side of a band. It holds from By on, and from the start if today's count keeps it.
	Limit *float64 `json:"limit,omitempty"`
}

// Purchases are the units of one action that are bought at each step, from 0.
type Purchases struct {
	Action string    `json:"action"`
	Units  []float64 `json:"units"`
}
