package evidence

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

// What to measure next. The reported runs are sorted into groups by each uncertain number, which shows what knowing it would
// do without any further runs (Strong and Oakley 2013).

const (
	groups = 8
	// fewestInGroup is the runs that a group needs for its mean to tell anything.
	fewestInGroup = 10
	// A rival is ahead in a group only by more than clearErrors standard errors, and clearLead in score, so that noise does not pass for value.
	clearErrors = 3
	clearLead   = 0.005
	// mostDoubtTips limits those that are acted on.
	mostDoubtTips = 2
)

// pastCrossing is how far beyond the point where a rival draws level a tip is tried, as shares of the number's range.
var pastCrossing = []float64{0.01, 0.15}

// Doubt is what one uncertain number means for the decision.
type Doubt struct {
	Label string `json:"label"`
	// Path leads to its range in the request.
	Path string `json:"path"`
	// Share is the part of the variance in the log of the count that knowing it would remove.
	Share float64 `json:"share"`
	// Gain is the fraction by which the count would be better, on average, if one chose between the plan and its rivals
	// after learning it. It is 0 for a target, whose rivals differ in cost.
	Gain float64 `json:"gain"`
}

// grouping is the runs in order of one number's draws.
type grouping struct {
	draws []float64
	order []int
}

// mean is that of some values by run, in a group, with its standard error.
func (g grouping) mean(values []float64, group int) (mean, standardError float64) {
	runs := g.order[group*len(g.order)/groups : (group+1)*len(g.order)/groups]
	picked := make([]float64, len(runs))
	for i, run := range runs {
		picked[i] = values[run]
	}
	mean, deviation := stat.MeanStdDev(picked, nil)
	return mean, deviation / math.Sqrt(float64(len(picked)))
}

// middle is a group's middle draw.
func (g grouping) middle(group int) float64 { return g.draws[(2*group+1)*len(g.draws)/groups/2] }

// crossing walks in from a group at one end, to the draw at which a rival's lead falls to 0.
func (g grouping) crossing(lead []float64, end int) float64 {
	inward := 1
	if end > 0 {
		inward = -1
	}
	group := end
	for ; group+inward >= 0 && group+inward < groups; group += inward {
		ahead, _ := g.mean(lead, group)
		next, _ := g.mean(lead, group+inward)
		if next <= 0 {
			return g.middle(group) + (g.middle(group+inward)-g.middle(group))*ahead/(ahead-next)
		}
	}
	return g.middle(group)
}

// Lead is a rival that is ahead at one end of a number's range.
type Lead struct {
	input doubt.Input
	rival Contender
	// ahead is its lead there. outward is the whole range, signed toward that end.
	ahead, crossing, outward float64
}

// WeighDoubts sorts the runs of a lineup by each uncertain number. It also gives the leads that may be worth a tip.
func (field Field) WeighDoubts(l Lineup) (doubts []Doubt, tipLeads []Lead) {
	r := l.search.Reporter
	doubts = []Doubt{}
	if r.Runner.Doubt == nil || len(r.Inputs[0]) < fewestInGroup*groups {
		return doubts, nil
	}
	scores := l.runs[l.best].Scores[:len(r.Inputs[0])]
	leads := make([][]float64, len(field.Rivals))
	for k, rival := range field.Rivals {
		lead := floats.SubTo(make([]float64, len(scores)), l.runs[rival.Candidate].Scores[:len(scores)], scores)
		if len(l.best.Scored) > 0 && floats.Sum(lead) < 0 { // rivals that differ in cost cannot be set against it by their counts
			leads[k] = lead
		}
	}
	for i, input := range r.Runner.Doubt.Inputs {
		if input.Cost && !r.ByValue {
			continue
		}
		g := grouping{r.Inputs[i], make([]int, len(scores))}
		floats.Argsort(g.draws, g.order)
		gain, strongest := g.weighRivals(leads, field.Rivals)
		doubts = append(doubts, Doubt{input.Label, input.Path, g.explained(scores), math.Expm1(gain)})
		if strongest.ahead > 0 {
			strongest.input = input
			tipLeads = append(tipLeads, strongest)
		}
	}
	sorted.By(doubts, func(a, b Doubt) int { return cmp.Or(cmp.Compare(b.Gain, a.Gain), cmp.Compare(b.Share, a.Share)) })
	sorted.By(tipLeads, func(a, b Lead) int { return cmp.Compare(b.ahead, a.ahead) })
	return doubts, tipLeads
}

// explained is the variance between the groups' means, less what noise alone would give, as a share of all the variance.
func (g grouping) explained(scores []float64) float64 {
	overall, variance := stat.MeanVariance(scores, nil)
	between := 0.0
	for group := range groups {
		mean, noise := g.mean(scores, group)
		between += ((mean-overall)*(mean-overall) - noise*noise) / groups
	}
	return min(max(between/max(variance, 1e-18), 0), 1)
}

// weighRivals gives the mean gain from taking the best rival in each group, and the one that is furthest ahead at either end.
func (g grouping) weighRivals(leads [][]float64, rivals []Contender) (gain float64, strongest Lead) {
	width := g.draws[len(g.draws)-1] - g.draws[0]
	for group := range groups {
		most := 0.0
		for k, lead := range leads {
			if lead == nil {
				continue
			}
			ahead, noise := g.mean(lead, group)
			if ahead < max(clearErrors*noise, clearLead) {
				continue
			}
			most = max(most, ahead)
			if ahead > strongest.ahead && (group == 0 || group == groups-1) {
				strongest = Lead{rival: rivals[k], ahead: ahead, crossing: g.crossing(lead, group), outward: math.Copysign(width, float64(group)-1)}
			}
		}
		gain += most / groups
	}
	return gain, strongest
}

// doubtTips keeps those leads that hold when they are acted on.
func (t Tipster) doubtTips(tipLeads []Lead, allowance *work.Allowance) (tips []Tip) {
	for _, h := range tipLeads[:min(len(tipLeads), mostDoubtTips)] {
		tip := Tip{"doubt", h.input.Label, h.input.Path, "above", 0, t.Search.Problem.Model.Actions[h.rival.action].Name, add}
		if h.outward < 0 {
			tip.Side = "below"
		}
		if h.rival.kind == without {
			tip.Change = drop
		}
		for _, past := range pastCrossing {
			tip.Value = report.Figures(h.crossing+past*h.outward, 3)
			changed, ok := withKnown(t.Search.Problem.Model, tip.Path, tip.Value)
			if !ok {
				break
			}
			if holds, _ := t.actOn(claim{h.rival.action, tip.Change, t.Best}, changed, allowance); holds {
				tips = append(tips, tip)
				break
			}
		}
	}
	return tips
}
