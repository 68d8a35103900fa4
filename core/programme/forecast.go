package programme

import (
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// ForecastRequest gives a schedule to follow.
type ForecastRequest struct {
	Setting
	// Schedule is the units bought, by action and then by step from 0. Short lists end in zeros.
	Schedule [][]float64 `json:"schedule"`
	Trial
	// Target adds the chance of keeping to it.
	Target   *model.Target      `json:"target,omitempty"`
	Progress func(done float64) `json:"-"`
	// Rules buy more after the schedule, according to each step's count.
	Rules []model.Rule `json:"rules,omitempty"`
	// Budget limits the rules, and adds the chance that drawn prices pass it.
	Budget *model.Budget `json:"budget,omitempty"`
}

// ForecastResult is what the schedule does.
type ForecastResult struct {
	Outcome
	NoAction Path `json:"noAction"`
	// Futures, NoActionFutures and Chance are null unless runs are asked for.
	Futures         *Futures        `json:"futures"`
	NoActionFutures *Futures        `json:"noActionFutures"`
	Chance          *Chance         `json:"chance"`
	Warnings        []model.Warning `json:"warnings"`
}

// Forecast follows a schedule, beside no action.
func Forecast(request ForecastRequest) (ForecastResult, error) {
	f, err := following.New(request.Setting, request.Budget)
	if err != nil {
		return ForecastResult{}, err
	}
	plan, err := f.ReadPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return ForecastResult{}, err
	}
	var result ForecastResult
	result.NoAction, err = f.Idle()
	if err != nil {
		return ForecastResult{}, err
	}
	result.Outcome, err = cautions.Assess(f, plan)
	if err != nil {
		return ForecastResult{}, err
	}
	cautions.OfHistory(f, plan)
	cautions.OfFractions(f, plan)
	if request.Runs != nil {
		err = addFutures(f, &result, request, plan)
	} else if request.Trial != (Trial{}) || request.Target != nil {
		err = report.Errorf(report.Missing, "runs", "These options are for futures. Give the number of runs, or leave them out.")
	}
	result.Warnings = f.Model.Warnings.List()
	return result, err
}

func addFutures(f *following.Forecaster, result *ForecastResult, request ForecastRequest, plan dynamics.Plan) error {
	r, err := following.NewReporter(f, request.Trial, request.Target, work.New(work.Request))
	if err != nil {
		return err
	}
	records, err := r.Follow(request.Progress, f.Nothing(), plan)
	if err != nil {
		return err
	}
	result.NoActionFutures = new(r.Describe(records[0], records[0]))
	result.Futures = new(r.Describe(records[1], records[0]))
	result.Chance = new(r.Chance())
	r.Warn(*result.Futures)
	return nil
}
