package programme

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scheduling"
)

// The aims of a decision.
const (
	forCount  = "count"
	forTarget = "target"
	forRisk   = "risk"
)

// jury finds the schedule that does best across futures. It fits on one set of them, and chooses among the fits on another.
type jury struct {
	*simulation
	aim               string
	problem           scheduling.Problem
	fitting, choosing []*dynamics.Future
	// from is the first step at which the count is judged, and mark the count that it should keep to.
	from        int
	mark, floor float64
}

// candidate is a schedule, as the futures for choosing find it.
type candidate struct {
	schedule dynamics.Schedule
	// spending is the present cost by action.
	spending []float64
	cost     float64
	// chance is that of keeping to the mark.
	assured, chance float64
	// typical is the mean score, and safe that of the futures that rank near the assured one, which is less noisy than its own.
	typical, safe float64
}

func newJury(request Problem) (*jury, error) {
	aim, target := request.Aim, request.Target
	if aim == "" {
		aim = map[bool]string{true: forTarget, false: forCount}[target != nil]
	}
	switch {
	case aim != forTarget:
		target = nil
	case target == nil:
		return nil, report.Errorf(report.Missing, "target", "This aim needs a count to reach, and a year by which to reach it.")
	}
	f, problem, err := pose(Request{Setting: request.Setting, Budget: request.Budget, Target: target})
	if err != nil {
		return nil, err
	}
	s, err := f.newSimulation(f.Model, request.Trial, target)
	if err != nil {
		return nil, err
	}
	problem.Steady = request.Steady
	j := &jury{simulation: s, aim: aim, problem: problem, from: f.steps(), floor: 1e-3 * f.Count(f.Everyone())}
	switch today := f.Count(f.group); {
	case aim == forTarget:
		j.from, j.mark = target.By, target.Count
	case aim != forRisk:
	case request.Threshold == nil:
		return nil, report.Errorf(report.Missing, "threshold", "This aim needs the count that the population should not pass.")
	case !f.meets(today, *request.Threshold):
		return nil, report.Errorf(report.OutOfRange, "threshold", "Today's count of %s is already past %s, so no plan can lower that risk. Choose a number on the other side of today's, or aim for a head-count.",
			report.Number(today), report.Number(*request.Threshold))
	default:
		j.from, j.mark = 1, *request.Threshold
	}
	return j, j.drawFutures()
}

// drawFutures keeps fewer of a model that is slow to follow.
func (j *jury) drawFutures() (err error) {
	work := j.steps() * j.runner.Work()
	fits, choices := min(max(4e5/work, 30), 200), min(max(4e6/work, 300), 2000)
	if j.runner.Certain() {
		fits, choices = 1, 1
	}
	if work*fits > 5*mostWork {
		return report.Errorf(report.TooLarge, "years", "This model has so many cells and effects that a plan can be fitted to its futures for only %d steps, not %d. Plan for fewer years, or merge some stages.",
			5*mostWork/fits/j.runner.Work(), j.steps())
	}
	if err = j.runner.CheckRuns(j.runs, j.steps(), 4+2*mostEach); err == nil {
		err = j.runner.CheckKept(fits+choices, j.steps())
	}
	if err == nil {
		j.fitting, err = j.runner.Source(dynamics.Fitting, j.steps()).Keep(fits)
	}
	if err == nil {
		j.choosing, err = j.runner.Source(dynamics.Choosing, j.steps()).Keep(choices)
	}
	return err
}

func (j *jury) try(schedule dynamics.Schedule) candidate {
	c := candidate{schedule: schedule, spending: presentSpending(j.problem.Actions, schedule, j.setting.Discount)}
	course, totals, counts := j.runner.Follow(schedule, j.setting.Years, j.steps()), make([]float64, j.steps()+1), make([]float64, len(j.choosing))
	for k, future := range j.choosing {
		j.runner.Run(future, course, j.group, totals)
		counts[k] = j.worst(totals[j.from:])
	}
	scores, n := j.scores(counts), float64(len(counts))
	slices.Sort(scores)
	c.typical, c.safe = stat.Mean(scores, nil), stat.Mean(scores[int(0.5*(1-j.confidence)*n):int(1.5*(1-j.confidence)*n)+1], nil)
	c.cost, c.assured, c.chance = floats.Sum(c.spending), j.assured(counts, j.confidence), j.meeting(counts, j.mark)
	return c
}

// score is the log of a count, signed so that more is better.
func (j *jury) score(count float64) float64 { return j.Goal * math.Log(count+j.floor) }

func (j *jury) scores(counts []float64) []float64 {
	scores := make([]float64, len(counts))
	for k, count := range counts {
		scores[k] = j.score(count)
	}
	return scores
}

func (j *jury) suffices(c candidate) bool { return c.chance >= j.confidence-1e-9 }

// lead is how far one candidate is ahead of another, on a scale where 1 is just worth a change of plan.
func (j *jury) lead(c, other candidate) float64 {
	typical := c.typical - other.typical
	switch {
	case j.aim == forCount:
		return (c.safe-other.safe)/0.015 + typical
	case j.aim == forTarget && j.suffices(c) && j.suffices(other):
		return (other.cost - c.cost) / (0.01*max(c.cost, other.cost) + 1e-300)
	case j.aim == forTarget && j.suffices(c) != j.suffices(other):
		return math.Copysign(1e6, c.chance-other.chance)
	}
	chance := (c.chance + other.chance) / 2
	return (c.chance-other.chance)/max(0.001, math.Sqrt(chance*(1-chance)/2000)) + typical/0.05
}

func (j *jury) better(c, other candidate) candidate {
	if j.lead(other, c) > 0 {
		return other
	}
	return c
}

// first is the best schedule at the model's own rates, by a brief search.
func (j *jury) first(p scheduling.Problem) dynamics.Schedule {
	if p.Brief = true; p.Steady {
		return p.Solve(nil).Schedule
	}
	_, best := search(p, nil)
	return best.Schedule
}

// refine fits a problem to the futures, from some schedules that keep its limits.
//
// The least risk is the best assured count at the confidence that puts that count on the threshold, so the share is set
// from each fit for the next. A target is moved until the futures for choosing, which are more and have true luck, meet it.
func (j *jury) refine(p scheduling.Problem, seeds ...dynamics.Schedule) candidate {
	best := j.try(seeds[0])
	for _, seed := range seeds[1:] {
		best = j.better(best, j.try(seed))
	}
	if j.runner.Certain() && j.aim != forRisk || j.aim == forTarget && (j.from == 0 || best.cost == 0 && j.suffices(best)) {
		return best
	}
	p.System, p.Brief, p.Safety = j.runner.System, true, &scheduling.Safety{Futures: j.fitting, Share: 1 - j.confidence, From: j.from}
	if p.Target != nil {
		p.Target = new(*p.Target)
		p.Target.By = j.steps()
	}
	for round, last := 0, best; round < 5; round++ {
		if j.aim == forRisk {
			p.Safety.Share = min(max(1-last.chance, 0.03), 0.9)
		}
		course := j.runner.Follow(last.schedule, j.setting.Years, j.steps())
		for k := 0; round < 2 && k < len(j.fitting); k++ {
			j.runner.FreezeLuck(j.fitting[k], course)
		}
		found := p.Solve(nil, append(slices.Clone(seeds), last.schedule)...)
		before := last
		last, seeds = j.try(found.Schedule), nil
		best = j.better(best, last)
		if j.aim != forTarget {
			if j.aim == forCount || round == 1 || math.Abs(last.chance-before.chance) < 0.02 {
				break
			}
			continue
		}
		short := j.score(j.mark) - j.score(last.assured)
		if short > 0 && !found.Met || short <= 0 && (short > -0.02 || last.cost == 0) {
			break
		}
		p.Target.Count = max(0, (p.Target.Count+j.floor)*math.Exp(j.Goal*(short+0.005*float64(1+round)))-j.floor)
	}
	return best
}

// negligible is a risk that the futures cannot tell from none.
const negligible = 0.002

// thrifty takes back the money that is not needed to keep the risk negligible.
func (j *jury) thrifty(best candidate) candidate {
	if j.aim != forRisk || best.chance < 1-negligible {
		return best
	}
	if idle := j.try(j.nothing()); idle.chance >= 1-negligible {
		return idle
	}
	full, p := best, j.problem
	for _, share := range []float64{0.7, 0.5, 0.3, 0.15} {
		p.Total = share * full.cost
		less := j.refine(p, j.first(p))
		if less.chance < 1-negligible {
			break
		}
		best = less
	}
	return best
}
