package tracking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/futures"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// tableRows is the number of counts in a rule's table. They span at least tableSpan of its level.
	tableRows = 5
	tableSpan = 0.5
)

// choiceSizes are the multiples of this step's purchase that are set side by side.
var choiceSizes = []float64{0, 0.5, 0.75, 1, 1.25, 1.5}

// QuotasRequest gives a plan, to be turned into this step's numbers.
type QuotasRequest struct {
	following.Setting
	following.Trial
	Schedule [][]float64   `json:"schedule"`
	Rules    []model.Rule  `json:"rules,omitempty"`
	Budget   *model.Budget `json:"budget,omitempty"`
	// Action names the action whose rule is tabled. It is the first rule's if left out.
	Action string `json:"action,omitempty"`
	// Target, if it is a band, asks for the choices.
	Target *model.Target `json:"target,omitempty"`
}

// Quotas is for the first step that has not been recorded.
type Quotas struct {
	// Action is that of the rule that is tabled, or else the one that the plan spends the most on. It is null if it buys nothing.
	Action *string `json:"action"`
	// Now is what the plan does at the latest count.
	Now Quota `json:"now"`
	// Table is what it would do at some other counts, from the rule's level on. It is empty without a rule.
	Table []Quota `json:"table"`
	// TableStep is the step that the table is for: the first at which the rule is still to act.
	TableStep int `json:"tableStep"`
	// Choices are a few sizes of this step's purchase. They are empty without a band.
	Choices  []QuotaChoice   `json:"choices"`
	Warnings []model.Warning `json:"warnings"`
}

// Quota is what is bought of the action at a count, at the model's own rates and within the limits.
type Quota struct {
	Count float64 `json:"count"`
	Units float64 `json:"units"`
	// Moved is the individuals that it removes or, if none, releases.
	Moved float64 `json:"moved"`
	// Cost is the price of those units, without set-up or upkeep.
	Cost float64 `json:"cost"`
}

// QuotaChoice gives the chances that the next count is below the band, within it and above it.
type QuotaChoice struct {
	Quota
	// Planned marks the plan's own, and Affordable those within the caps and the budget.
	Planned    bool    `json:"planned"`
	Affordable bool    `json:"affordable"`
	Below      float64 `json:"below"`
	Within     float64 `json:"within"`
	Above      float64 `json:"above"`
}

// SetQuotas says what a plan asks for now, what it would at other counts, and what other sizes would risk.
func SetQuotas(request QuotasRequest) (Quotas, error) {
	f, err := following.NewForPlanning(request.Setting, request.Budget)
	if err != nil {
		return Quotas{}, err
	}
	plan, err := f.ReadPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return Quotas{}, err
	}
	r, err := following.NewReporter(f, request.Trial, request.Target, work.New(work.Request))
	if err != nil {
		return Quotas{}, err
	}
	q := Quotas{Now: Quota{Count: f.Latest()}, Table: []Quota{}, TableStep: f.Now(), Choices: []QuotaChoice{}}
	spending := f.PresentSpending(f.Model.Actions, plan.Schedule)
	a := floats.MaxIdx(spending)
	tabled := slices.IndexFunc(plan.Rules, func(rule lifecycle.Rule) bool {
		return request.Action == "" || request.Action == f.Model.Actions[rule.Action].Name
	})
	if tabled < 0 && request.Action != "" {
		return q, report.Errorf(report.Malformed, "action", "No rule is for %s. Name an action that has one, or leave this out.", report.Quote(request.Action))
	}
	if tabled >= 0 {
		rule := plan.Rules[tabled]
		a = rule.Action
		q.TableStep = min(max(rule.From, f.Now()), f.Setting.Years-1)
		furthest := f.Outcome(plan).Totals[q.TableStep]
		for _, mark := range r.Held { // the table must serve for any count that keeps to the target
			if rule.Side*(mark.Count-furthest) > 0 {
				furthest = mark.Count
			}
		}
		for _, count := range tableCounts(rule, furthest) {
			q.Table = append(q.Table, quota(f, plan, a, q.TableStep, count))
		}
	}
	if len(plan.Rules) > 0 || spending[a] > 0 {
		q.Action = &f.Model.Actions[a].Name
		q.Now = quota(f, plan, a, f.Now(), q.Now.Count)
	}
	if q.Action != nil && request.Target != nil && request.Target.Limit != nil {
		q.Choices, err = choices(r, plan, a, q.Now)
	}
	q.Warnings = f.Model.Warnings.List()
	return q, err
}

// tableCounts are the level, and round numbers beyond it that reach past the furthest count that is expected.
func tableCounts(rule lifecycle.Rule, furthest float64) []float64 {
	span := max(rule.Side*(furthest-rule.Level)*tableRows/(tableRows-1), tableSpan*rule.Level, tableRows)
	if rule.Side < 0 {
		span = min(span, rule.Level)
	}
	step := max(report.Figures(span/(tableRows-1), 1), 1)
	counts := []float64{rule.Level}
	for k := 1.0; k < tableRows; k++ {
		if count := step * math.Round(rule.Level/step+rule.Side*k); count >= 0 {
			counts = append(counts, count)
		}
	}
	return counts
}

// countsAt is the mix of stages at a step of the last run, scaled to a count of the group. An empty group has no mix, so it is
// filled evenly.
func countsAt(f *following.Forecaster, step int, count float64) []float64 {
	expected := f.Trace.Totals[step]
	counts := f.Trace.Counts(step)
	if expected > 0 {
		floats.Scale(count/expected, counts)
		return counts
	}
	from, to := f.Model.Ages.Classes(f.Group)
	floats.AddConst(count/float64(to-from), counts[from:to])
	return counts
}

// quota takes one step from a count of the group. The steps before it have gone as expected.
func quota(f *following.Forecaster, plan dynamics.Plan, a, now int, count float64) Quota {
	system := f.Trace.System()
	schedule := f.Trace.RunPlan(plan, f.Terms)
	for b, bought := range schedule {
		copy(bought[now:], plan.Schedule[b][now:])
	}
	counts := countsAt(f, now, count)
	plan = dynamics.Plan{Schedule: schedule, Rules: following.Seeing(plan.Rules, count)}
	start := system.Usual()
	start.From = now
	for class, value := range counts {
		start.Counts[class][0] = value
	}
	trace := system.NewTrace(start, f.Group, f.Terms.Paid, f.Steps())
	q := Quota{Count: count, Units: trace.RunPlan(plan, f.Terms)[a][now]}
	q.Cost = lifecycle.Paid(q.Units * f.Model.Actions[a].Cost.Mid())
	deeds := trace.Deeds(min(now+f.Model.Actions[a].Delay, f.Steps()-1))
	q.Moved = deeds.Removed[a] + 0 // adding 0 turns −0 into 0
	if q.Moved == 0 {
		q.Moved = deeds.Released[a] + 0
	}
	return q
}

// choices holds the rest of this step's purchases as the plan has them.
func choices(r *following.Reporter, plan dynamics.Plan, a int, planned Quota) ([]QuotaChoice, error) {
	f := r.Forecaster
	now := r.Forecaster.Now()
	p := f.Pose(r.Held, r.Target.By, nil)
	usual := planned.Units
	if usual == 0 {
		usual = p.Typical(a) / 2
	}
	bought := f.Trace.RunPlan(plan, f.Terms)
	for _, units := range bought {
		clear(units[now+1:])
	}
	var all []QuotaChoice
	for _, size := range choiceSizes {
		schedule := bought.Clone()
		schedule[a][now] = size * usual
		if f.Model.Actions[a].Whole {
			schedule[a][now] = math.Round(schedule[a][now])
		}
		if slices.ContainsFunc(all, func(c QuotaChoice) bool { return c.Units == schedule[a][now] }) {
			continue
		}
		choice := QuotaChoice{Quota: quota(f, dynamics.Plan{Schedule: schedule}, a, now, planned.Count), Planned: schedule[a][now] == planned.Units, Affordable: p.Allows(schedule)}
		if err := addNextCount(r, &choice, schedule); err != nil {
			return nil, err
		}
		all = append(all, choice)
	}
	return all, nil
}

func addNextCount(r *following.Reporter, choice *QuotaChoice, schedule dynamics.Schedule) error {
	if err := r.Runner.CheckRuns(r.Runs, len(choiceSizes)); err != nil {
		return err
	}
	low := scoring.Mark{Count: min(r.Target.Count, *r.Target.Limit), Side: scoring.AtLeast}
	high := scoring.Mark{Count: max(r.Target.Count, *r.Target.Limit), Side: scoring.AtMost}
	course := r.Runner.System.Follow(dynamics.Plan{Schedule: schedule}, r.Forecaster.Terms, r.Forecaster.Steps())
	var counts []float64
	var paths futures.Paths
	err := r.Runner.Each(futures.Reporting, r.Runs, func(batch *dynamics.Futures, _ int) {
		paths = r.Runner.Run(batch, course, paths)
		counts = append(counts, paths.At(r.Forecaster.Now()+1)...)
	})
	if err != nil {
		return err
	}
	choice.Below = following.Share(r.Runs, func(run int) bool { return !low.Keeps(counts[run]) })
	choice.Above = following.Share(r.Runs, func(run int) bool { return !high.Keeps(counts[run]) })
	choice.Within = following.Share(r.Runs, func(run int) bool { return low.Keeps(counts[run]) && high.Keeps(counts[run]) })
	return nil
}
