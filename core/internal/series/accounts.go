package series

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Before any count is seen, these are the chances of the three accounts. With the two spreads below they were set on seeded
// series, so that few steady ones are called anything else and few that level off are missed: see trend/accounts_test.go.
const (
	steadyChance  = 0.55
	crowdedChance = 0.27
	changedChance = 0.18
	// usualSlowing is the spread of the fall in r between a sparse population and the highest count. It is half-normal.
	usualSlowing = 0.35
	// usualChange is the spread of a change in r.
	usualChange = 0.15
	// clearlyCrowded is the chance from which the model is crowded without being asked.
	clearlyCrowded = 0.6
)

const (
	// Counts whose highest is broadRange times their lowest give crowding its whole chance, and at narrowRange only leastBreadth of it.
	narrowRange  = 1.6
	broadRange   = 3.0
	leastBreadth = 0.15
	// anySlowing replaces usualSlowing where the growth when few is known, which sets its scale.
	anySlowing = 3
	// surestGrowth is the doubt in log growth that stands for none.
	surestGrowth = 1e-4
	// leastCapacity is the share of the lowest count under which a capacity explains nothing but a decline.
	leastCapacity = 0.5
	// A change needs shortestSpell yearly changes on each side. At most mostTurns years are tried for it.
	shortestSpell = 3
	mostTurns     = 40
)

// account is one explanation of a series. The zero value is steady growth.
type account struct {
	// crowding is nil unless growth slows with numbers.
	crowding *crowding
	// turns are the points from which growth may have changed.
	turns []int
}

// crowding makes the log growth r − c·M/scale, so that K = scale·r/c.
type crowding struct {
	// scale is the highest count, and floor the least K/scale that is allowed.
	scale, floor float64
	// rate and slowing are the priors of r and c. A standard deviation that is infinite is a flat prior.
	rate, slowing normal
}

func (s *series) crowded(known *model.Estimate) account {
	least, most := s.countedRange()
	c := &crowding{most, leastCapacity * least / most, normal{0, math.Inf(1)}, normal{0, usualSlowing}}
	if known != nil {
		low, high := math.Log(known.Low), math.Log(known.High)
		c.rate = normal{(low + high) / 2, max((high-low)/2/probit(0.975), surestGrowth)}
		c.slowing.sd = anySlowing
	}
	return account{crowding: c}
}

// turns lists the counted points that have a spell of counts on both sides, thinned evenly if there are many.
func (s *series) turns() (turns []int) {
	var counted []int
	for i, p := range s.points {
		if p.counted {
			counted = append(counted, i)
		}
	}
	stride := 1 + len(counted)/mostTurns
	for k := shortestSpell; k < len(counted)-shortestSpell; k += stride {
		turns = append(turns, counted[k])
	}
	return turns
}

// choose weighs the accounts, writes what they say into an estimate, and gives the one that the model is to follow.
func (s *series) choose(steady posterior, e *Estimate) (posterior, error) {
	var crowded, changed posterior
	if s.isYearly() {
		crowded = average(s, s.crowded(nil))
	}
	if turns := s.turns(); len(turns) > 0 {
		changed = average(s, account{turns: turns})
	}
	odds := []float64{steady.logOdds(steadyChance), crowded.logOdds(crowdedChance * s.breadth()), changed.logOdds(changedChance)}
	total := floats.LogSumExp(odds)
	e.Crowded = math.Exp(odds[1] - total)
	if math.Exp(odds[2]-total) > 0.5 {
		e.Changed = changed.likeliestChange(s)
	}
	isClear := e.Crowded >= clearlyCrowded && s.counts() >= enoughCounts
	if s.SparseGrowth == nil && !*cmp.Or(s.Crowding, &isClear) {
		return steady, nil
	}
	if s.SparseGrowth != nil && s.isYearly() {
		crowded = average(s, s.crowded(s.SparseGrowth))
	}
	if len(crowded.fits) == 0 {
		return crowded, report.Errorf(report.OutOfRange, s.Path, "No capacity can be fitted to these counts, which show no sign of slowing. Fit them as steady, or check the growth when few.")
	}
	e.describeCrowding(drawPaths(crowded, 0))
	return crowded, nil
}

// breadth lowers the chance of crowding for counts that cover little ground. All that then speaks for it is that a high
// count is followed by a fall, which an error in the count does too.
func (s *series) breadth() float64 {
	least, most := s.countedRange()
	covered := math.Log(most/least/narrowRange) / math.Log(broadRange/narrowRange)
	return min(max(covered, leastBreadth), 1)
}

// logOdds is the log of an account's chance, but for a constant.
func (p posterior) logOdds(chance float64) float64 {
	if len(p.fits) == 0 {
		return math.Inf(-1)
	}
	return p.logEvidence + math.Log(chance)
}

func (e *Estimate) describeCrowding(draws *paths) {
	capacities := make([]float64, len(draws.rates))
	growths := make([]float64, len(draws.rates))
	for i, rate := range draws.rates {
		capacities[i] = antilog(math.Log(rate / draws.slowings[i]))
		growths[i] = antilog(rate)
	}
	describe := func(values []float64) (*float64, *[2]float64) {
		return new(sorted.Quantile(values, 0.5)), &[2]float64{sorted.Quantile(values, 0.025), sorted.Quantile(values, 0.975)}
	}
	e.Capacity, e.CapacityInterval = describe(capacities)
	e.SparseGrowth, e.SparseGrowthInterval = describe(growths)
}

// likeliestChange gives the turn with the most weight, and the mean rates if growth changed there.
func (p posterior) likeliestChange(s *series) *Change {
	weights := make([]float64, len(p.account.turns))
	for _, f := range p.fits {
		for k, turn := range f.turns {
			weights[k] += f.weight * turn.share
		}
	}
	k := floats.MaxIdx(weights)
	var before, after float64
	for _, f := range p.fits {
		share := f.weight * f.turns[k].share / weights[k]
		before += share * f.turns[k].before
		after += share * f.turns[k].after
	}
	return &Change{int(s.points[p.account.turns[k]].year), antilog(before), antilog(after)}
}
