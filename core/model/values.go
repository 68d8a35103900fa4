package model

import (
	"encoding/json"
	"errors"
	"math"
)

// Cell is a number, or a formula of parameters if Formula is not empty. A Number of NaN is an unknown value.
type Cell struct {
	Number  float64
	Formula string
}

// MarshalJSON writes a number or a string.
func (c Cell) MarshalJSON() ([]byte, error) {
	if c.Formula != "" || math.IsNaN(c.Number) {
		return json.Marshal(c.Formula)
	}
	return json.Marshal(c.Number)
}

// UnmarshalJSON reads a number or a string. null and "" are unknown values.
func (c *Cell) UnmarshalJSON(data []byte) error {
	*c = Cell{}
	switch text := string(data); {
	case text == "null" || text == `""`:
		c.Number = math.NaN()
		return nil
	case len(text) > 0 && text[0] == '"':
		return json.Unmarshal(data, &c.Formula)
	}
	return json.Unmarshal(data, &c.Number)
}

// Estimate is a number known to lie between Low and High. They are equal when it is certain.
type Estimate struct{ Low, High float64 }

// Mid is the point estimate.
func (e Estimate) Mid() float64 { return (e.Low + e.High) / 2 }

// MarshalJSON writes a number or [low, high].
func (e Estimate) MarshalJSON() ([]byte, error) {
	if e.Low == e.High {
		return json.Marshal(e.Low)
	}
	return json.Marshal([2]float64{e.Low, e.High})
}

// UnmarshalJSON reads a number or [low, high].
func (e *Estimate) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, &e.Low) == nil {
		e.High = e.Low
		return nil
	}
	var ends []float64
	if json.Unmarshal(data, &ends) != nil || len(ends) != 2 {
		return errors.New("an estimate is a number or [low, high]")
	}
	*e = Estimate{ends[0], ends[1]}
	return nil
}
