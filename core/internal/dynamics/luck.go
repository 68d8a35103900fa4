package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// crowd is a total above which the luck of individuals is too small to draw.
const crowd = 1e9

// dealer draws the fates of individuals. Its lists are by lane.
type dealer struct {
	// parents is the whole number in the class being dealt, left those with no fate yet, and unclaimed their share of the chances.
	parents, left, unclaimed []float64
	// next and births, the mean number born, are by class and then by lane.
	next, births []float64
}

func (s *System) newDealer(lanes int) *dealer {
	list := func(classes int) []float64 { return make([]float64, classes*lanes) }
	return &dealer{list(1), list(1), list(1), list(s.Ages.Size), list(s.Ages.Size)}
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

// deal replaces the expected counts with drawn ones. Each class's individuals are shared among their fates, one binomial at
// a time, and the births into each class are Poisson. A fraction of an individual counts as a whole one with that chance.
func (d *dealer) deal(p *Population, f *frame, t int) {
	s, keys := p.system, p.futures.Keys
	clear(d.next)
	clear(d.births)
	for k, flow := range s.Flows {
		if k == 0 || flow.Column != s.Flows[k-1].Column {
			d.takeClass(f.sheet.Output(s.movedOutput(flow.Column)), keys, salt(t, classSubject(flow.Column, rounding)))
		}
		rates, births := f.sheet.Output(s.flowOutput(k)), d.births[flow.Row*p.lanes:][:p.lanes]
		if flow.Births {
			d.breed(rates, births, s.Census == "after")
		} else {
			d.survive(rates, d.next[flow.Row*p.lanes:][:p.lanes], births, keys, salt(t, classSubject(flow.Column, leavingFor+flow.Row)))
		}
	}
	for class := range s.Ages.Size {
		next, salted := d.next[class*p.lanes:][:p.lanes], salt(t, classSubject(class, bearing))
		for lane, mean := range d.births[class*p.lanes:][:p.lanes] {
			if mean > 0 {
				next[lane] += doubt.Poisson(doubt.Fraction(doubt.Mix(keys[lane]+salted)), mean)
			}
		}
	}
	for lane, expected := range f.reach {
		if !(expected > 0 && expected < crowd) {
			continue
		}
		total := 0.0
		for i := lane; i < len(d.next); i += p.lanes {
			p.counts[i] = d.next[i]
			total += d.next[i]
		}
		f.reach[lane] = total
	}
}

func (d *dealer) takeClass(counts []float64, keys []uint64, salted uint64) {
	for lane, count := range counts {
		whole := math.Floor(count)
		if whole != count && doubt.Fraction(doubt.Mix(keys[lane]+salted)) < count-whole {
			whole++
		}
		d.parents[lane], d.left[lane], d.unclaimed[lane] = whole, whole, 1
	}
}

// survive draws how many take one flow. Any survival past 1 is drawn as births are.
func (d *dealer) survive(rates, next, births []float64, keys []uint64, salted uint64) {
	for lane, rate := range rates {
		moved, unclaimed := d.left[lane], d.unclaimed[lane]
		switch {
		case !(rate > 0):
			continue
		case rate < unclaimed:
			moved = doubt.Binomial(doubt.Fraction(doubt.Mix(keys[lane]+salted)), moved, rate/unclaimed)
			d.unclaimed[lane] -= rate
		default:
			births[lane] += (rate - unclaimed) * d.parents[lane]
			d.unclaimed[lane] = 0
		}
		next[lane] += moved
		d.left[lane] -= moved
	}
}

// breed adds to the mean number of births. After breeding, they follow the mothers that lived.
func (d *dealer) breed(rates, births []float64, afterBreeding bool) {
	for lane, rate := range rates {
		mothers := d.parents[lane]
		if afterBreeding && d.unclaimed[lane] < 1 {
			mothers = (mothers - d.left[lane]) / (1 - d.unclaimed[lane])
		}
		births[lane] += rate * mothers
	}
}

// wobble is a smooth stand-in for that luck, so that a search has slopes. A total of N becomes N(1 + z·√(v/(N + 16v))),
// where z is a normal score and v the demographic variance per head (Engen et al. 1998). The 16v keeps a few above 0.
type wobble struct {
	deviates []float64 // z√v, by lane
	damping  float64
}

func (s *System) newWobble(f *Futures, t int, variance float64) *wobble {
	w := &wobble{damping: 16*variance + 1e-100}
	for _, key := range f.Keys {
		w.deviates = append(w.deviates, doubt.Score(chance(key, t, wobbling))*math.Sqrt(variance))
	}
	return w
}

func (w *wobble) apply(lane int, total float64) (value, slope float64) {
	damped := total + w.damping
	shift := w.deviates[lane] / math.Sqrt(damped)
	return total * (1 + shift), 1 + shift*(1-total/(2*damped))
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
		lives, atStake := min(survival[class], 1), 1.0
		if s.Census == "after" && lives > 0 {
			atStake += young[class] / lives
		}
		variance += count * (lives*(1-lives)*atStake*atStake + young[class])
		mean += count * (survival[class] + young[class])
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
