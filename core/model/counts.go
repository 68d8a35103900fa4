package model

// CountRow is one year of a series. The count comes before that year's removals and releases, unless the series says otherwise.
type CountRow struct {
	Year     int      `json:"year"`
	Count    *float64 `json:"count,omitempty"`
	Removed  float64  `json:"removed,omitempty"`
	Released float64  `json:"released,omitempty"`
	// Error is this count's own, as the standard deviation of its logarithm. It replaces that of the series.
	Error *float64 `json:"error,omitempty"`
}

// Entry is one step of a record: what was bought, and the total counted at its end.
type Entry struct {
	Bought []Purchase `json:"bought,omitempty"`
	Count  *float64   `json:"count,omitempty"`
}

// Purchase is the units of an action that were bought in one step.
type Purchase struct {
	Action string  `json:"action"`
	Units  float64 `json:"units"`
	// Removed is the number that they really took, if that is known.
	Removed *float64 `json:"removed,omitempty"`
}

// Rule buys Per units of an action for each individual that a step's count is past a level. Give one of Above and Below.
type Rule struct {
	Action string   `json:"action"`
	Above  *float64 `json:"above,omitempty"`
	Below  *float64 `json:"below,omitempty"`
	Per    float64  `json:"per"`
	// Most limits the units in one step.
	Most *float64 `json:"most,omitempty"`
	// From is the first step at which it acts; 0 if left out.
	From int `json:"from,omitempty"`
}
