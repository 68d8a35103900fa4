package programme

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// LadderRequest asks what other sizes of budget would achieve.
type LadderRequest struct {
	Problem
	// Schedule is the recommended one. It stands for the budget as it is.
	Schedule [][]float64        `json:"schedule"`
	Progress func(done float64) `json:"-"`
}

// Ladder has the best plan for each size of budget, from none, on the same futures.
type Ladder struct {
	Rungs    []Rung          `json:"rungs"`
	Warnings []model.Warning `json:"warnings"`
}

// Rung is one size of budget.
type Rung struct {
	// Multiple is of the stated budget or, with none, of the recommended plan's present cost.
	Multiple float64      `json:"multiple"`
	Budget   model.Budget `json:"budget"`
	Option
}

// BudgetLadder plans again, briefly, for budgets from a quarter to three times the stated one. It stops once more
// money adds nothing.
func BudgetLadder(request LadderRequest) (Ladder, error) {
	j, err := newJury(request.Problem)
	if err != nil {
		return Ladder{}, err
	}
	stated, err := j.read(request.Schedule, "schedule")
	if _, fault := j.idle(); cmp.Or(err, fault) != nil {
		return Ladder{}, cmp.Or(err, fault)
	}
	base, recommended, progress := j.problem, j.try(stated), report.Progress(request.Progress)
	if math.IsInf(base.Yearly, 0) && math.IsInf(base.Total, 0) {
		base.Total = recommended.cost
	}
	var ladder Ladder
	var schedules []dynamics.Schedule
	last, multiples := j.try(j.nothing()), []float64{0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3}
	for k, multiple := range multiples {
		p, rung := base, Rung{Multiple: multiple}
		if !math.IsInf(p.Yearly, 0) {
			p.Yearly *= multiple
			rung.Budget.Yearly = new(p.Yearly)
		}
		if !math.IsInf(p.Total, 0) {
			p.Total *= multiple
			rung.Budget.Total = new(p.Total)
		}
		if multiple > 1 && (j.aim == forTarget && j.suffices(last) || j.aim == forRisk && last.chance >= 1-negligible) {
			break
		}
		if multiple == 1 {
			last = recommended
		} else if multiple > 0 {
			last = j.refine(p, last.schedule, j.first(p))
		}
		ladder.Rungs, schedules = append(ladder.Rungs, rung), append(schedules, last.schedule)
		progress.At(0.9 * float64(k) / float64(len(multiples)))
	}
	records, err := j.follow(progress.Part(0.9, 1), schedules...)
	if err != nil {
		return Ladder{}, err
	}
	for k := range ladder.Rungs {
		ladder.Rungs[k].Option = j.option(records[k], records[0])
	}
	ladder.Warnings = j.Warnings.List()
	return ladder, nil
}
