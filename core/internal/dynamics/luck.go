package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// dealer draws the fates of individuals. Its lists are by lane.
type dealer struct {
	// parents is the whole number in the class being dealt, left those with no fate yet, and unclaimed their share of the chances.
	parents, left, unclaimed []float64
	// moved and chances are those of one flow.
	moved, chances []float64
	// births is the mean number born, by class and then by lane.
	births []float64
	// limit takes the drawn counts as its inputs.
	limit *formula.Sheet
	// isBornInto is by class.
	isBornInto []bool
}

func (s *System) newDealer(lanes int) *dealer {
	list := func(classes int) []float64 { return make([]float64, classes*lanes) }
	return &dealer{list(1), list(1), list(1), list(1), list(1), list(s.Ages.Size), s.limitOnly().NewSheet(lanes), make([]bool, s.Ages.Size)}
}

// What chance decides about a class: how a fraction in it is rounded, how many are born into it, and how many leave it
// for each other class.
const (
	rounding = iota
	bearing
	leavingFor
)

func classSubject(class, about int) uint64 {
	return firstOwnSubject + uint64(class)<<32 + uint64(about)
}

// deal draws the next counts from a sheet of rates, and gives the sheet that holds them under the ceiling. Each class's
// individuals are shared among their fates, one binomial at a time, and the births and arrivals in each class are Poisson.
// A fraction of an individual counts as a whole one with that chance.
func (d *dealer) deal(p *Population, rates *formula.Sheet, t int) *formula.Sheet {
	s := p.system
	keys := p.futures.Keys
	clear(d.limit.Inputs(0, s.Ages.Size))
	clear(d.births)
	clear(d.isBornInto)
	for k, flow := range s.Flows {
		if k == 0 || flow.Column != s.Flows[k-1].Column {
			doubt.Rounded(d.parents, keys, salt(t, classSubject(flow.Column, rounding)), rates.Output(s.movedOutput(flow.Column)))
			copy(d.left, d.parents)
			formula.Fill(d.unclaimed, 1)
		}
		if flow.Births {
			d.breed(rates.Output(k), flow.Row, s.Census == "after")
			continue
		}
		d.claim(rates.Output(k), flow.Row)
		doubt.Binomials(d.moved, keys, salt(t, classSubject(flow.Column, leavingFor+flow.Row)), d.left, d.chances)
		formula.AddScaled(d.limit.Inputs(flow.Row, 1), 1, d.moved)
		formula.AddScaled(d.left, -1, d.moved)
	}
	for k := range s.Arrivals {
		formula.AddScaled(d.birthsInto(s.joins(k)), 1, rates.Output(s.arrivalOutput(k)))
	}
	for class, isBornInto := range d.isBornInto {
		if isBornInto {
			doubt.Poissons(d.moved, keys, salt(t, classSubject(class, bearing)), d.birthsInto(class))
			formula.AddScaled(d.limit.Inputs(class, 1), 1, d.moved)
		}
	}
	d.limit.Run(0)
	return d.limit
}

func (d *dealer) birthsInto(class int) []float64 {
	d.isBornInto[class] = true
	return d.births[class*len(d.parents):][:len(d.parents)]
}

// claim gives a flow its chance among those with no fate yet. Any survival past 1 is drawn as births are.
func (d *dealer) claim(rates []float64, class int) {
	chances, unclaimed := d.chances[:len(rates)], d.unclaimed[:len(rates)]
	for lane, rate := range rates {
		chances[lane] = rate / (unclaimed[lane] + 1e-100)
		unclaimed[lane] -= rate
		if unclaimed[lane] < 0 {
			d.birthsInto(class)[lane] -= unclaimed[lane] * d.parents[lane]
			chances[lane], unclaimed[lane] = 1, 0
		}
	}
}

// breed adds to the mean number of births. After breeding, they follow the mothers that lived.
func (d *dealer) breed(rates []float64, class int, afterBreeding bool) {
	mothers := d.parents
	if afterBreeding {
		mothers = d.moved
		for lane, parents := range d.parents {
			mothers[lane] = parents
			if d.unclaimed[lane] < 1 {
				mothers[lane] = (parents - d.left[lane]) / (1 - d.unclaimed[lane])
			}
		}
	}
	formula.AddProduct(d.birthsInto(class), rates, mothers)
}

// writeWobble is a smooth stand-in for that luck, so that a search has slopes. A total of N becomes N(1 + z·√(v/(N + 16v))),
// where z is a normal score and v the demographic variance per head (Engen et al. 1998). The 16v keeps a few above 0.
func (s *System) writeWobble(total *formula.Expr) *formula.Expr {
	variance := s.demographicVariance()
	deviate := formula.Multiply(formula.Variable(s.inputs.wobble), formula.Constant(math.Sqrt(variance)))
	shift := formula.Divide(deviate, formula.Sqrt(formula.Add(total, formula.Constant(16*variance+1e-100))))
	return formula.Multiply(total, formula.Add(one, shift))
}

// demographicVariance is that of next step's total over its mean, at the model's own rates and today's mix. One individual
// that survives with the chance s and has f young adds s(1 − s) + f, and more after breeding, as its young then share its fate.
func (s *System) demographicVariance() float64 {
	survival, young := make([]float64, s.Ages.Size), make([]float64, s.Ages.Size)
	sheet := s.sheetForToday()
	for _, c := range s.years.columns {
		sheet.Fill(c.variable, stat.Mean(c.values, nil))
	}
	sheet.Settle()
	sheet.Run(0)
	for k, rate := range s.flowsOf(sheet) {
		if flow := s.Flows[k]; flow.Births {
			young[flow.Column] += rate
		} else {
			survival[flow.Column] += rate
		}
	}
	variance, mean := 0.0, 1e-100
	for class, count := range s.Start {
		lives := min(survival[class], 1)
		atStake := 1.0
		if s.Census == "after" && lives > 0 {
			atStake += young[class] / lives
		}
		variance += count * (lives*(1-lives)*atStake*atStake + young[class])
		mean += count * (survival[class] + young[class])
	}
	for _, arrival := range s.Arrivals {
		variance += arrival.Today
		mean += arrival.Today
	}
	return variance / mean
}

// AllowLuck refuses demographic noise for a model that cannot have it, and says what it must assume.
func (s *System) AllowLuck() error {
	if err := s.NeedFecundity("demographic noise"); err != nil {
		return err
	}
	survivors := s.StageRates(lifecycle.Survival)
	s.AskCensus(survivors)
	s.WarnOfSplit()
	for _, rate := range s.StageRates(lifecycle.Fecundity) {
		if s.Census == "after" && !slices.ContainsFunc(survivors, func(other lifecycle.Rate) bool { return other.Index == rate.Index }) {
			s.Warnings.Caution("mothers-unknown", report.Path("model.stages", rate.Index), "The matrix does not say how many in %s live to breed, so their young are drawn as if all did, "+
				"which understates bad luck. Add a last stage for those that have just bred, or count before breeding.", report.Quote(s.Stages[rate.Index]))
			break
		}
	}
	return nil
}
