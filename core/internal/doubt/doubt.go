// Package doubt draws what is not known exactly about a model: its rates, prices and effects.
package doubt

import (
	"cmp"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const mostInputs = 300

// Input is one uncertain number.
type Input struct {
	Label, Path string
	// Value is its latest draw.
	Value *float64
	// Mid is its point estimate.
	Mid float64
	// Cost is true for a sum of money, which does not bear on the counts.
	Cost     bool
	quantile func(p float64) float64
}

// Doubt holds the latest draw. Until the first, that is the point estimates.
type Doubt struct {
	Inputs []Input
	// Rates are the uncertain ones, and Values their draws.
	Rates  []lifecycle.Rate
	Values []float64
	// Costs is by action. Changes is by action and effect, Moves by action and move, and Strikes by catastrophe and effect.
	Costs                   []float64
	Changes, Moves, Strikes [][]float64
	// Harms is by impact and effect, and Tolls by impact and move.
	Harms, Tolls [][]float64
	// Incomes is by action, and Damages as the model lists them.
	Incomes, Damages []float64
	// Today is today's total.
	Today float64
	// IsSet says that the values are set and not drawn, so that even a change with no range may vary.
	IsSet bool

	model        *lifecycle.Model
	places       []*float64
	copies       []func()
	fault        error
	redrawn, all int
}

func newDoubt(m *lifecycle.Model, rates []lifecycle.Rate) *Doubt {
	d := &Doubt{model: m, Rates: rates, Values: make([]float64, len(rates)), Costs: make([]float64, len(m.Actions)), Today: m.Count(m.Everyone())}
	for r, rate := range rates {
		d.Values[r] = rate.Value
	}
	for _, action := range m.Actions {
		d.Incomes = append(d.Incomes, action.Income.Mid())
	}
	for _, damage := range m.Damage {
		d.Damages = append(d.Damages, damage.Cost.Mid())
	}
	return d
}

// OfGrowth covers what bears on λ. A spread, if not nil, replaces the rates' own ranges.
func OfGrowth(m *lifecycle.Model, spread *float64) (*Doubt, error) {
	rates, err := uncertainRates(m, spread)
	if err != nil {
		return nil, err
	}
	sampled, err := sampledRates(m)
	if err != nil {
		return nil, err
	}
	d := newDoubt(m, slices.Concat(rates, sampled))
	for r, rate := range rates {
		path := "model.matrix"
		if rate.Kind == lifecycle.Parameter {
			path = report.Path("model.parameters", rate.Index, "range")
		}
		d.add(Input{Label: rate.Label, Path: path, Value: &d.Values[r]}, rate.Distribution, model.Estimate{Low: rate.Range[0], High: rate.Range[1]}, rate.Min, rate.Max)
	}
	d.addSamples(len(rates))
	if len(rates) > 0 && len(sampled) > 0 {
		m.Warnings.Note("doubt-added", "model.sampleSizes", "Sampling error is added to the doubt in the rates' ranges. If a range already stands for it, remove one of the two.")
	}
	for a, action := range m.Actions {
		d.Costs[a] = action.Cost.Mid()
		if !action.Unpriced {
			// A normal cost is kept clear of 0, where an action would be free.
			d.add(Input{Label: "Cost of " + action.Name, Path: action.Path + ".cost", Value: &d.Costs[a], Cost: true}, action.Distribution, action.Cost, action.Cost.Low/100, lifecycle.MaxNumber)
		}
		d.Changes = append(d.Changes, d.addEffects(action.Name, action.Path, action.Effects, len(action.Moves)))
	}
	return d, d.fault
}

// OfCounts also covers releases, removals, catastrophes, impacts and today's count.
func OfCounts(m *lifecycle.Model) (*Doubt, error) {
	d, err := OfGrowth(m, nil)
	if err != nil {
		return nil, err
	}
	for _, action := range m.Actions {
		d.Moves = append(d.Moves, d.addMoves(action.Name, action.Path, action.Moves, len(action.Effects)))
	}
	d.addMoney()
	for _, c := range m.Catastrophes {
		d.Strikes = append(d.Strikes, d.addEffects(c.Name, c.Path, c.Effects, 0))
	}
	for _, impact := range m.Impacts {
		d.Harms = append(d.Harms, d.addEffects(impact.Name, impact.Path, impact.Effects, len(impact.Moves)))
		d.Tolls = append(d.Tolls, d.addMoves(impact.Name, impact.Path, impact.Moves, len(impact.Effects)))
	}
	if median := d.Today; m.PopulationError > 0 {
		quantile := func(p float64) float64 { return median * math.Exp(m.PopulationError*Normal(p)) }
		d.Inputs = append(d.Inputs, Input{Label: "Today's count", Path: "model.populationError", Value: &d.Today, quantile: quantile})
	}
	return d, d.fault
}

func (d *Doubt) addMoney() {
	for a, action := range d.model.Actions {
		d.add(Input{Label: "Income from " + action.Name, Path: action.Path + ".income", Value: &d.Incomes[a], Cost: true}, "", action.Income, 0, lifecycle.MaxNumber)
	}
	for i, damage := range d.model.Damage {
		label := "Damage by each"
		if damage.Group != d.model.Everyone() {
			label += " of " + d.model.Label(damage.Group)
		}
		d.add(Input{Label: label, Path: damage.Path + ".cost", Value: &d.Damages[i], Cost: true}, "", damage.Cost, 0, lifecycle.MaxNumber)
	}
}

// Known draws nothing. Its caller sets the values of some rates, of today's count, and of what each action does.
func Known(m *lifecycle.Model, rates []lifecycle.Rate) *Doubt {
	d := newDoubt(m, rates)
	d.IsSet = true
	for a, action := range m.Actions {
		d.Changes = append(d.Changes, make([]float64, len(action.Effects)))
		d.Moves = append(d.Moves, make([]float64, len(action.Moves)))
		d.ScaleAction(a, 1)
	}
	return d
}

// Places lists every value that it holds. Those of the impacts come last, so a model with one more impact has the same list
// with more at its end.
func (d *Doubt) Places() []*float64 {
	if d.places != nil {
		return d.places
	}
	lists := slices.Concat([][]float64{d.Values, d.Costs, d.Incomes, d.Damages}, d.Changes, d.Moves, d.Strikes)
	for i := range d.Harms {
		lists = append(lists, d.Harms[i], d.Tolls[i])
	}
	d.places = []*float64{&d.Today}
	for _, values := range lists {
		for k := range values {
			d.places = append(d.places, &values[k])
		}
	}
	return d.places
}

// ScaleAction sets all that an action does to a multiple of the midpoints.
func (d *Doubt) ScaleAction(a int, multiple float64) {
	action := d.model.Actions[a]
	for e, effect := range action.Effects {
		d.Changes[a][e] = multiple * effect.Change.Mid()
	}
	for i, move := range action.Moves {
		d.Moves[a][i] = multiple * move.Change.Mid()
	}
}

func (d *Doubt) add(in Input, distribution string, ends model.Estimate, least, most float64) {
	if ends.Low < ends.High {
		var err error
		in.Mid = *in.Value
		in.quantile, err = newQuantile(distribution, [2]float64{ends.Low, ends.High}, *in.Value, least, most, in.Path, report.Quote(in.Label))
		d.Inputs = append(d.Inputs, in)
		d.fault = cmp.Or(d.fault, err)
	}
}

func effectInput(owner, path string, position int, target string, several bool, value *float64) Input {
	in := Input{Label: "Effect of " + owner, Path: report.Path(path, "effects", position, "change"), Value: value}
	if several {
		in.Label += " on " + target
	}
	return in
}

func (d *Doubt) addEffects(owner, path string, effects []lifecycle.Effect, others int) []float64 {
	values := make([]float64, len(effects))
	for e, effect := range effects {
		values[e] = effect.Change.Mid()
		d.add(effectInput(owner, path, effect.Position, effect.Rates[0].Label, len(effects)+others > 1, &values[e]), effect.Distribution, effect.Change, -lifecycle.MaxNumber, lifecycle.MaxNumber)
	}
	return values
}

// addMoves draws once for each effect, however many groups it names. A removal never turns into a release.
func (d *Doubt) addMoves(owner, path string, moves []lifecycle.Move, others int) []float64 {
	values := make([]float64, len(moves))
	first := map[int]int{}
	for i, move := range moves {
		values[i] = move.Change.Mid()
		if lead, drawn := first[move.Position]; drawn {
			ratio := values[i] / values[lead]
			d.copies = append(d.copies, func() { values[i] = ratio * values[lead] })
			continue
		}
		if values[i] == 0 {
			continue
		}
		first[move.Position] = i
		least := 0.0
		most := lifecycle.MaxNumber
		if move.Share {
			most = 1
		}
		if move.Removes() {
			least = -most
			most = 0
		}
		d.add(effectInput(owner, path, move.Position, d.model.Label(move.Group), others+len(moves) > 1, &values[i]), move.Distribution, move.Change, least, most)
	}
	return values
}

// Stream is one sequence of draws. Each input has its own random numbers, from its name, so that the order of the
// model's lists cannot change them.
type Stream struct {
	*Doubt
	sources         []*rand.PCG
	drawn, failures int
	// strata is nil unless the draws are stratified. It is by input: the order in which its equal shares are visited.
	strata [][]int
}

// Stream starts the sequence that a seed stands for.
func (d *Doubt) Stream(seed uint64) *Stream {
	s := &Stream{Doubt: d}
	taken := map[uint64]uint64{}
	for _, in := range d.Inputs {
		key := Key(in.Label)
		s.sources = append(s.sources, rand.NewPCG(Mix(seed), Mix(key+taken[key])))
		taken[key]++ // inputs may share a label
	}
	return s
}

// Strata is the number of draws in each Latin hypercube of a stratified stream.
const Strata = 32

// Stratify makes every Strata draws cover each input's range evenly, so that a few of them stand well for all.
func (s *Stream) Stratify() { s.strata = make([][]int, len(s.Inputs)) }

// fraction is the next for an input.
func (s *Stream) fraction(i int, isFirstTry bool) float64 {
	u := Fraction(s.sources[i].Uint64())
	if s.strata == nil || !isFirstTry {
		return u
	}
	if s.drawn%Strata == 0 {
		s.strata[i] = rand.New(s.sources[i]).Perm(Strata)
	}
	return min((float64(s.strata[i][s.drawn%Strata])+u)/Strata, 1-0x1p-53)
}

// Next draws every input, and again until the result is possible.
func (s *Stream) Next(possible func() bool) error {
	for try := 0; ; try++ {
		for i, in := range s.Inputs {
			*in.Value = in.quantile(s.fraction(i, try == 0))
		}
		for _, derive := range s.copies {
			derive()
		}
		s.all++
		if possible() {
			s.drawn++
			return nil
		}
		s.redrawn, s.failures = s.redrawn+1, s.failures+1
		if s.failures > 1000+20*s.drawn {
			return report.Errorf(report.OutOfRange, "model.parameters", "Nearly every draw from the rates' ranges makes a cell negative or a survival above 1. Narrow the ranges.")
		}
	}
}

// Warn says if many draws had to be replaced.
func (d *Doubt) Warn() {
	const replaced = "%.0f%% of the draws made a cell negative or a survival above 1, and were replaced."
	if share := float64(d.redrawn) / float64(d.all); share >= 0.05 {
		d.model.Warnings.Caution("redrawn", "model.parameters", replaced+" That moves the centre of the ranges. Narrow them.", 100*share)
	} else if share >= 0.01 {
		d.model.Warnings.Note("redrawn", "model.parameters", replaced, 100*share)
	}
}

// Key turns a name into part of a seed.
func Key(name string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return hash.Sum64()
}

// Golden is SplitMix64's increment: 2⁶⁴ over the golden ratio.
const Golden = 0x9e3779b97f4a7c15

// Mix is SplitMix64's finalizer. It keeps neighbouring seeds from giving related streams.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Fraction turns random bits into a number strictly between 0 and 1.
func Fraction(bits uint64) float64 { return (float64(int64(bits>>12)) + 0.5) * 0x1p-52 }
