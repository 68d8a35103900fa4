package programme

import (
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Problem is a manager's: an aim, some years and the money.
type Problem struct {
	Setting
	Trial
	// Aim is the best final count that is assured, the target with the stated confidence at the least cost, or the least
	// risk. If left out it is the target if there is one, and otherwise the count.
	Aim    string        `json:"aim,omitempty" enum:"count,target,risk"`
	Budget *model.Budget `json:"budget,omitempty"`
	Target *model.Target `json:"target,omitempty"`
	// Steady allows only steady programmes.
	Steady bool `json:"steady,omitempty"`
}

// DecisionRequest asks for one recommendation.
type DecisionRequest struct {
	Problem
	// Worth is the most that one more individual, or one fewer pest, is worth paying.
	Worth    *float64           `json:"worth,omitempty"`
	Progress func(done float64) `json:"-"`
}

// Option is a schedule, with its outcome at the model's own rates and its odds on fresh futures.
type Option struct {
	Plan
	Futures Futures `json:"futures"`
}

// Decision is the plan that does best across futures, and the evidence for it.
type Decision struct {
	Option
	// Verdict is "needless" if no action already meets the aim, and "useless" if nothing that can be bought helps.
	// It is "fails" if the plan misses its target or the stated confidence, or more often than not ends further from the
	// goal than today. It is "poor" if the plan gains too little for its cost.
	Verdict  string `json:"verdict" enum:"sound,needless,useless,fails,poor"`
	NoAction Option `json:"noAction"`
	// First is the best plan at the model's own rates, as programme gives it. It is null if that is the one recommended.
	First *Option `json:"first"`
	// Steady is the best steady plan. It is null if the recommended one is steady, or buys nothing.
	Steady *Option `json:"steady"`
	// Rivals are from the best, so the first is the runner-up.
	Rivals []Rival `json:"rivals"`
	// Tips are the changes in one number that would change the advice.
	Tips []Tip `json:"tips"`
	// Doubts are the uncertain numbers that bear on the count, from the one most worth measuring.
	Doubts []Doubt `json:"doubts"`
	// Guarantee is "exact" if nothing is uncertain and no schedule is better.
	Guarantee string `json:"guarantee" enum:"exact,searched"`
	// Shortfall is null unless the target is out of reach even at the model's own rates.
	Shortfall *Shortfall      `json:"shortfall"`
	Chance    Chance          `json:"chance"`
	Warnings  []model.Warning `json:"warnings"`
}

// Decide recommends one plan. The best at the model's own rates keeps its place unless another is clearly better.
func Decide(request DecisionRequest) (Decision, error) {
	j, err := newJury(request.Problem)
	if err == nil && request.Worth != nil {
		err = checkWorth(*request.Worth)
	}
	if err == nil {
		_, err = j.idle()
	}
	if err != nil {
		return Decision{}, err
	}
	progress, free := report.Progress(request.Progress), j.problem
	free.Steady = false
	level, top := search(free, progress.Part(0, 0.1))
	if request.Steady {
		top = level
	}
	first, steadyProblem := j.try(top.Schedule), j.problem
	steadyProblem.Steady = true
	steady := j.refine(steadyProblem, level.Schedule)
	progress.At(0.2)
	best := steady
	if !request.Steady {
		best = j.refine(j.problem, first.schedule, steady.schedule)
	}
	if j.lead(best, first) < 1 {
		best = first
	} else if j.lead(best, steady) < 1 {
		best = steady
	}
	best, rivals := j.contest(best, progress.Part(0.35, 0.75))
	d := Decision{Guarantee: "searched", Chance: j.chance(), Tips: j.priceTips(best)}
	if top.Exact && !request.Steady && d.Chance.Certain && j.aim != forRisk {
		d.Guarantee = "exact"
	}
	schedules := []dynamics.Schedule{j.nothing(), best.schedule, first.schedule, steady.schedule}
	for _, rival := range rivals {
		schedules = append(schedules, rival.schedule)
	}
	records, err := j.follow(progress.Part(0.85, 1), schedules...)
	if err != nil {
		return Decision{}, err
	}
	option := func(k int) Option { return j.option(records[k], records[0]) }
	if d.NoAction, d.Option = option(0), option(1); j.differs(best, first) {
		d.First = new(option(2))
	}
	if best.cost > 0 && j.differs(best, steady) && steady.cost > 0 && !j.isSteady(best.schedule) {
		d.Steady = new(option(3))
	}
	d.Rivals = make([]Rival, len(rivals))
	for k, rival := range rivals {
		d.Rivals[k] = Rival{rival.kind, j.Actions[rival.action].Name, option(4 + k), j.beaten(records[1], records[4+k]), math.Abs(j.lead(best, rival.candidate)) < 1}
	}
	var tips []Tip
	d.Doubts, tips = j.weighDoubts(records[1], records[4:], d.Rivals)
	if d.Tips = append(tips, d.Tips...); !top.Met {
		d.Shortfall = j.explain(j.problem, top, nil)
	}
	d.Verdict = j.verdict(d, request.Worth)
	if _, err := j.assess(best.schedule); err != nil {
		return Decision{}, err
	}
	if j.aim == forCount {
		j.warnOfUnspent(j.problem, d.Plan)
	}
	if j.aim != forRisk {
		j.warnOfEndGame(d.Plan, j.target)
	}
	j.warnOfFutures(d.Futures)
	d.Warnings = j.Warnings.List()
	return d, nil
}

func (s *simulation) option(r, idle record) Option {
	o := Option{Plan{r.schedule, true, s.outcome(r.schedule)}, s.describe(r, idle)}
	o.Reachable = s.target == nil || s.meets(s.worst(o.Totals[s.target.By:]), s.target.Count)
	return o
}

// differs reports whether two schedules spend over a hundredth of the money differently.
func (j *jury) differs(one, other candidate) bool {
	return j.apart(one.schedule, other.schedule) > 0.01
}

// isSteady reports whether a schedule is near the steady one that buys as much.
func (j *jury) isSteady(schedule dynamics.Schedule) bool {
	p := j.problem
	p.Steady = true
	return j.apart(schedule, p.Level(schedule)) <= 0.01
}

// verdict takes a gain as too little if it is under a twentieth of what no action leaves, or of its risk, or under a point of
// risk. A plan for the best count is spared if it also cuts the risk by five points.
func (j *jury) verdict(d Decision, worth *float64) string {
	const slack = 0.04 // for the difference between two sets of futures
	plan, idle := d.Futures, d.NoAction.Futures
	var met, slight bool
	switch j.aim {
	case forTarget:
		met = *plan.Held >= j.confidence-slack
	case forRisk:
		met, slight = *plan.Risk <= 1-j.confidence, *idle.Risk-*plan.Risk < max(0.01, 0.05**idle.Risk)
	default:
		safer := plan.Risk != nil && *idle.Risk-*plan.Risk >= 0.05
		met, slight = plan.Improves >= 0.5, plan.Gain < 0.05*idle.Median[j.steps()] && !safer
	}
	switch {
	case d.Cost == 0 && (j.aim == forTarget && met || j.aim == forRisk && *plan.Risk < 0.01):
		return "needless"
	case d.Cost == 0:
		return "useless"
	case slight || worth != nil && (plan.CostPerHead == nil || *plan.CostPerHead > *worth):
		return "poor"
	case !met:
		return "fails"
	}
	return "sound"
}
