package lifecycle

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// Kind tells the sorts of rate apart.
type Kind uint8

// The kinds of rate. A stage's survival or fecundity is the sum of that part of its column. A Fate and
// Young are the two parts of one cell, which only sampling error moves.
const (
	Parameter Kind = iota
	Cell
	Survival
	Fecundity
	Fate
	Young
)

// Rate is a quantity that an action can move or an analysis can vary.
type Rate struct {
	Name, Label     string
	Value, Min, Max float64
	Range           *[2]float64
	Variation       float64
	Distribution    string
	// IsGuess marks a named rate that nobody measured.
	IsGuess bool
	// OverTime is a named rate's change with the years.
	OverTime Timeline
	Kind     Kind
	// Index counts parameters, cells by rows, or stages, according to Kind.
	Index int
}

var stageKinds = map[string]Kind{"survival": Survival, "fecundity": Fecundity}

// bracketed splits "[a,b]" or "[a]".
func bracketed(name string) (first, second string, ok bool) {
	inner, opened := strings.CutPrefix(strings.TrimSpace(name), "[")
	inner, closed := strings.CutSuffix(inner, "]")
	first, second, _ = strings.Cut(inner, ",")
	return strings.TrimSpace(first), strings.TrimSpace(second), opened && closed
}

// Resolve finds the rates that a name stands for; "[survival]" and "[fecundity]" stand for one in each stage.
// subject starts the error's sentence, as in "The effect of “Fence” names".
func (m *Model) Resolve(name, path, subject string) ([]Rate, error) {
	if i, ok := m.index[name]; ok {
		return m.Parameters[i : i+1 : i+1], nil
	}
	refuse := func(code, reason string) ([]Rate, error) {
		return nil, report.Errorf(code, path, "%s %s, %s.", subject, report.Quote(name), reason)
	}
	first, second, ok := bracketed(name)
	if IsGroup(name) {
		return refuse(report.UnknownName, "which is a count and not a rate. Use the name of a rate")
	}
	if !ok {
		return refuse(report.UnknownName, "which is not a rate. Use the name of a rate, or a cell as “[row,column]”")
	}
	n := m.Size()
	kind, ofStage := stageKinds[first]
	row, _ := strconv.Atoi(first)
	column, _ := strconv.Atoi(second)
	switch {
	case ofStage && m.Fecundity == nil:
		return refuse(report.Missing, "but the model does not say which cells are fecundity. Mark them first")
	case ofStage && second == "":
		if rates := m.StageRates(kind); len(rates) > 0 {
			return rates, nil
		}
		return refuse(report.Missing, "but no stage has any "+first+". Fill in the matrix, and mark which cells are fecundity")
	case column < 1 || column > n || !ofStage && (row < 1 || row > n):
		return refuse(report.UnknownName, fmt.Sprintf("which is outside the matrix. Rows and columns count from 1 to %d", n))
	case !ofStage:
		return []Rate{m.CellRate((row-1)*n + column - 1)}, nil
	}
	rate := m.stageRate(kind, column-1)
	if rate.Value == 0 {
		return refuse(report.Missing, fmt.Sprintf("but stage %s has no %s to change. Fill it in, or name a single cell", report.Quote(m.Stages[column-1]), first))
	}
	return []Rate{rate}, nil
}

// resolveAll is Resolve for a list, in which no rate may come twice.
func (m *Model) resolveAll(names []string, path, subject string) (all []Rate, err error) {
	seen := map[string]bool{}
	for t, name := range names {
		rates, err := m.Resolve(name, report.Path(path, t), subject)
		if err != nil {
			return nil, err
		}
		for _, rate := range rates {
			if seen[rate.Name] {
				return nil, report.Errorf(report.Duplicate, report.Path(path, t), "%s %s twice. Remove one.", subject, report.Quote(rate.Label))
			}
			seen[rate.Name] = true
		}
		all = append(all, rates...)
	}
	return all, nil
}

// ResolveOne is Resolve for a place that takes a single rate.
func (m *Model) ResolveOne(name, path, subject string) (Rate, error) {
	rates, err := m.Resolve(name, path, subject)
	if err != nil {
		return Rate{}, err
	}
	if len(rates) > 1 {
		return Rate{}, report.Errorf(report.Malformed, path, "%s %s, which is several rates. Name one, such as %s.",
			subject, report.Quote(name), report.Quote(rates[0].Name))
	}
	return rates[0], nil
}

// StageRates lists the Survival or Fecundity of each stage that has any. It is empty unless fecundity is marked.
func (m *Model) StageRates(kind Kind) []Rate {
	var rates []Rate
	for j := 0; m.Fecundity != nil && j < m.Size(); j++ {
		if rate := m.stageRate(kind, j); rate.Value > 0 {
			rates = append(rates, rate)
		}
	}
	return rates
}

func (m *Model) stageRate(kind Kind, j int) Rate {
	rate := Rate{Kind: kind, Index: j, Max: math.Inf(1)}
	word := "fecundity"
	for k := j; k < len(m.Matrix.Values); k += m.Size() {
		rate.Value += m.Part(kind, k)
	}
	if kind == Survival && m.Ages.Steps(j) > 1 {
		rate.Value = m.Ages.survival[j] // the column leaves out those that grow too old
	}
	if kind == Survival {
		rate.Max = max(1, rate.Value)
		word = "survival"
	}
	rate.Name = fmt.Sprintf("[%s,%d]", word, j+1)
	rate.Label = m.Stages[j] + " " + word
	return rate
}

// Part is today's Survival or Fecundity in cell k.
func (m *Model) Part(kind Kind, k int) float64 {
	survival, fecundity := m.Parts(k)
	if kind == Survival {
		return survival
	}
	return fecundity
}

// CellRate is cell k as a rate. Its survival part can grow until the stage's survival is 1.
func (m *Model) CellRate(k int) Rate {
	i, j := k/m.Size(), k%m.Size()
	rate := Rate{
		Name: fmt.Sprintf("[%d,%d]", i+1, j+1), Label: m.Stages[j] + " → " + m.Stages[i],
		Value: m.Matrix.Values[k], Max: math.Inf(1), Kind: Cell, Index: k,
	}
	if share := m.SurvivalShare(k); m.Fecundity != nil && share > 0 {
		rate.Max = rate.Value + m.SurvivalRoom(j)/share
	}
	return rate
}

// PartRate is the Fate or the Young in cell k.
func (m *Model) PartRate(kind Kind, k int) Rate {
	rate := m.CellRate(k)
	survival, fecundity := m.Parts(k)
	rate.Kind = kind
	if kind == Fate {
		rate.Label = "Survival " + rate.Label
		rate.Value = survival
		rate.Max = max(1, m.survival[k%m.Size()])
	} else {
		rate.Label = "Births " + rate.Label
		rate.Value = fecundity
		rate.Max = math.Inf(1)
	}
	rate.Name += strconv.Itoa(int(kind))
	return rate
}

// SurvivalShare is the fraction of cell k that is survival.
// An empty cell counts as fecundity if its fecundity is written as a formula, such as "0".
func (m *Model) SurvivalShare(k int) float64 {
	if survival, fecundity := m.Parts(k); survival+fecundity > 0 {
		return survival / (survival + fecundity)
	}
	if m.Fecundity != nil && m.Fecundity.formulas[k] != nil {
		return 0
	}
	return 1
}

// CheckValue refuses a value outside a rate's bounds.
func (r Rate) CheckValue(value float64, path string) error {
	if value < r.Min || value > r.Max*(1+Slack*math.Copysign(1, r.Max)) {
		limit := "below its minimum of " + report.Number(r.Min)
		if value > r.Max {
			limit = "above its maximum of " + report.Number(r.Max)
		}
		return report.Errorf(report.OutOfRange, path, "A value of %s for %s is %s. Keep within the rate's bounds.", report.Number(value), report.Quote(r.Label), limit)
	}
	return CheckNumber(value, path, report.Quote(r.Label))
}

// BoundToward is the bound that a push moves the rate toward.
func (r Rate) BoundToward(push float64) float64 {
	if push < 0 {
		return r.Min
	}
	return r.Max
}

// Diminished is how far a push moves the rate under diminishing returns: gap·(1 − exp(−push/gap)), with the gap to that bound.
func (r Rate) Diminished(push float64) float64 {
	gap := r.BoundToward(push) - r.Value
	return -gap * math.Expm1(-push/gap)
}
