package dynamics

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
)

// deal shares each class's individuals among their fates, one binomial at a time, and draws their births as Poisson.
// A fraction of an individual counts as a whole one with that chance. Any survival past 1 is drawn as births are.
func (p *Population) deal(rates, counts, next []float64) {
	var parents, left, unclaimed float64
	for k, flow := range p.Flows {
		if k == 0 || flow.Column != p.Flows[k-1].Column {
			parents = math.Floor(counts[flow.Column] + doubt.Fraction(p.Luck.Uint64()))
			left, unclaimed = parents, 1
		}
		births, before, u := rates[k]*parents, next[flow.Row], doubt.Fraction(p.Luck.Uint64())
		switch {
		case !flow.Births:
			survival := min(rates[k], unclaimed)
			if survival > 0 && left > 0 {
				moved := left
				if survival < unclaimed {
					moved = doubt.Binomial(u, left, survival/unclaimed)
				}
				next[flow.Row], left = next[flow.Row]+moved, left-moved
			}
			births, unclaimed = (rates[k]-survival)*parents, unclaimed-survival
		case p.Census == "after" && unclaimed < 1:
			births = rates[k] / (1 - unclaimed) * (parents - left)
		}
		if births > 0 {
			next[flow.Row] += doubt.Poisson(u, births)
		}
		if p.dealt != nil { // the luck of less than one individual would be blown up at larger counts
			expected := rates[k] * counts[flow.Column]
			p.dealt[k] = 1 + (next[flow.Row]-before-expected)/max(expected, 1)
		}
	}
}

// allowLuck refuses demographic noise for a model that cannot have it, and says what it must assume.
func (s *System) allowLuck() error {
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
