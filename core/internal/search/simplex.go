package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Rows and costs are scaled to a largest entry of 1, so these are shares of that.
const (
	// feasible is a violation that counts as none, leastGain a reduced cost, and leastPivot an entry too small to divide by.
	feasible   = 1e-9
	leastGain  = 1e-11
	leastPivot = 1e-10
	// noStep is a step that gains nothing, and sameStep a difference between two that is only rounding.
	noStep   = 1e-12
	sameStep = 1e-13
	// After mostStalled pivots that gain nothing, the method may be cycling. It gives up after pivotsEach for each row and column.
	mostStalled = 50
	pivotsEach  = 50
)

// Linear minimizes costs·x with rows·x ≤ limits and 0 ≤ x ≤ upper. It is nil if it finds no optimum.
//
// gonum's simplex factorizes its basis afresh at each pivot, and needs a row for each bound, which is too slow for
// schedules. This is Dantzig's method with upper bounds, in two phases. It updates a condensed tableau, and
// reflects a variable that reaches its upper bound.
func Linear(costs []float64, rows [][]float64, limits, upper []float64) []float64 {
	n, m := len(costs), len(rows)
	// Variable n is the artificial one of the first phase, and those after it are the rows' slacks.
	t := tableau{upper: slices.Concat(upper, slices.Repeat([]float64{math.Inf(1)}, m+1)), reflected: make([]bool, n+m+1), value: n + 1}
	worst := -1
	for i, row := range rows {
		scaled := append(append(make([]float64, 0, n+2), row...), 0, limits[i])
		if size := max(floats.Norm(row, math.Inf(1)), feasible*math.Abs(limits[i])); size > 0 {
			floats.Scale(1/size, scaled)
		}
		if scaled[t.value] < 0 {
			scaled[n] = -1
			if worst < 0 || scaled[t.value] < t.rows[worst][t.value] {
				worst = i
			}
		}
		t.rows = append(t.rows, scaled)
		t.basic = append(t.basic, n+1+i)
	}
	objective, artificial := make([]float64, n+2), make([]float64, n+2)
	floats.ScaleTo(objective[:n], -1/max(floats.Norm(costs, math.Inf(1)), 1e-300), costs)
	artificial[n] = -1
	t.rows = append(t.rows, objective, artificial)
	for j := range n + 1 {
		t.resting = append(t.resting, j)
	}
	if worst >= 0 {
		t.pivot(worst, n)
		if !t.descend(artificial) || artificial[t.value] > feasible {
			return nil
		}
	}
	t.upper[n] = 0
	if !t.descend(objective) {
		return nil
	}
	x := make([]float64, n+m+1)
	for i, variable := range t.basic {
		x[variable] = t.rows[i][t.value]
	}
	for j, most := range upper {
		x[j] = min(max(x[j], 0), most)
		if t.reflected[j] {
			x[j] = most - x[j]
		}
	}
	return x[:n]
}

// tableau has, in each row, basic = value − Σ entry·resting. Its last two rows are the objectives.
type tableau struct {
	rows           [][]float64
	basic, resting []int // the variable of each row, and of each column
	upper          []float64
	reflected      []bool // whether a variable stands for its upper bound less itself
	value          int    // the last column
}

// descend pivots until an objective cannot fall. After many pivots that gain nothing it takes Bland's rule, which cannot cycle.
func (t *tableau) descend(objective []float64) bool {
	stalled := 0
	for range pivotsEach * (len(t.basic) + len(t.resting)) {
		bland := stalled >= mostStalled
		column := t.entering(objective, bland)
		if column < 0 {
			return true
		}
		row, step := t.blocking(column, bland)
		stalled++
		if step > noStep {
			stalled = 0
		}
		switch {
		case math.IsInf(step, 0) || math.IsNaN(step):
			return false
		case row < 0:
			t.reflect(column)
		default:
			rising := t.rows[row][column] < 0
			t.pivot(row, column)
			if rising {
				t.reflect(column)
			}
		}
	}
	return false
}

// entering is the column that lowers an objective most steeply or, by Bland's rule, the first that lowers it. It is −1 if none does.
func (t *tableau) entering(objective []float64, bland bool) int {
	column := -1
	for j, variable := range t.resting {
		if objective[j] <= leastGain || t.upper[variable] == 0 {
			continue
		}
		if column < 0 || bland && variable < t.resting[column] || !bland && objective[j] > objective[column] {
			column = j
		}
	}
	return column
}

// blocking finds the row whose variable first reaches a bound as a column's rises, or −1 if that one's own comes first.
func (t *tableau) blocking(column int, bland bool) (row int, step float64) {
	row = -1
	step = t.upper[t.resting[column]]
	for i, variable := range t.basic {
		entry := t.rows[i][column]
		room := t.rows[i][t.value]
		if entry < 0 {
			entry = -entry
			room = t.upper[variable] - room
		}
		if entry < leastPivot {
			continue
		}
		ratio := max(room, 0) / entry
		tied := row >= 0 && ratio <= step+sameStep && (bland && variable < t.basic[row] || !bland && entry > math.Abs(t.rows[row][column]))
		if ratio < step-sameStep || tied {
			row = i
			step = ratio
		}
	}
	return row, step
}

func (t *tableau) reflect(column int) {
	variable := t.resting[column]
	for _, row := range t.rows {
		row[t.value] -= row[column] * t.upper[variable]
		row[column] = -row[column]
	}
	t.reflected[variable] = !t.reflected[variable]
}

func (t *tableau) pivot(row, column int) {
	leaving := t.rows[row]
	entry := leaving[column]
	leaving[column] = 1
	floats.Scale(1/entry, leaving)
	for i, other := range t.rows {
		if factor := other[column]; i != row && factor != 0 {
			other[column] = 0
			floats.AddScaled(other, -factor, leaving)
		}
	}
	t.basic[row], t.resting[column] = t.resting[column], t.basic[row]
}
