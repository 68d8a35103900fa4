package evidence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

const (
	// chartLevels is the number of levels at which each action is held.
	chartLevels = 41
	// Growth is moved by growthStep at a time, and by at most growthSteps of those each way.
	growthStep  = 0.01
	growthSteps = 30
	// stillGrowing is the multiple of the latest count at which a settled count shows that nothing holds it.
	stillGrowing = 100
	// sameLevel is the share by which two settled counts must differ for both to be drawn.
	sameLevel = 1e-4
)

// Returns is the money of a plan that goes on for good, at the model's own rates.
type Returns struct {
	// Settled is where the plan settles, and Idle where no action does. Idle is null if the count then grows without limit.
	Settled choosing.Level  `json:"settled"`
	Idle    *choosing.Level `json:"idle"`
	// Levels are the counts that Action could hold alone, from the lowest. It is the main removal, and is empty if there is none.
	Action string           `json:"action"`
	Levels []choosing.Level `json:"levels"`
	// Pays is false if no action is worth as much, as it may be when a target must be kept.
	Pays bool `json:"pays"`
	// Margins are the proportional errors, each alone, at which no action is as good as the plan.
	Margins Margins `json:"margins"`
	// BreakEvens is by action. It is empty in a request for the plan only.
	BreakEvens []BreakEven `json:"breakEvens"`
}

// Margins has null where no such error was found. Growth multiplies every cell of the matrix, and is sought to 30% each way.
type Margins struct {
	Damage *float64 `json:"damage"`
	Income *float64 `json:"income"`
	Price  *float64 `json:"price"`
	Growth *float64 `json:"growth"`
}

// BreakEven says where some use of one action, alone, begins to pay.
type BreakEven struct {
	Action string `json:"action"`
	// Price is the cost of a unit below which it does. It is null if it would not pay even if free.
	Price *float64 `json:"price"`
	// Damage is the multiple of the stated damage above which it does. It is 0 if it pays with none, and null if it saves none.
	Damage *float64 `json:"damage"`
}

// WeighReturns is nil unless the aim is for good. The break-evens and the margin of growth wait for a whole request.
func WeighReturns(s *choosing.Search, best *choosing.Candidate, isWhole bool) *Returns {
	if !s.Aim.ForGood {
		return nil
	}
	f := s.Reporter.Forecaster
	plan, idle := s.Hold(best.Plan), s.Hold(f.Nothing())
	r := &Returns{Settled: plan.Level, Idle: &idle.Level, Levels: []choosing.Level{}, BreakEvens: []BreakEven{}}
	limit := stillGrowing * max(f.Latest(), f.Model.Scale())
	if idle.Count > limit && f.Model.Crowding == nil {
		r.Idle = nil
	}
	if r.Idle == nil && plan.Net > 0 && (s.Aim.Target == nil || f.Model.Goal > 0 && s.Aim.Target.Limit == nil) {
		f.Model.Warnings.Caution("no-best-level", "model.crowding", "Nothing in the model slows their growth, so a larger population always yields more, and there is no true best level. Say how many the habitat holds, or give the most that are wanted.")
	}
	r.Pays = plan.Worth.Net() > idle.Worth.Net()
	r.Margins = marginsOf(gainOver(idle, plan))
	for _, a := range s.ByMoney(best) {
		isDrawn := r.Action == "" && f.Model.Actions[a].Removes()
		if !isDrawn && !isWhole {
			continue
		}
		all := s.Holdings(a, chartLevels)
		if isDrawn {
			r.Action, r.Levels = f.Model.Actions[a].Name, levelsOf(all, limit)
		}
		if isWhole && !s.Work.IsSpent() {
			r.BreakEvens = append(r.BreakEvens, breakEven(f.Model.Actions[a], all, idle))
		}
	}
	if isWhole && r.Pays {
		r.Margins.Growth = growthMargin(s, best.Plan)
	}
	return r
}

// gainOver gives the income that is gained, the damage that is saved and the money that is paid, against no action.
func gainOver(idle, plan choosing.Holding) (income, saved, paid float64) {
	return plan.Worth.Income - idle.Worth.Income, idle.Worth.Damage - plan.Worth.Damage, plan.Worth.Paid - idle.Worth.Paid
}

// marginsOf is exact, since the gain is linear in each sum of money.
func marginsOf(income, saved, paid float64) (m Margins) {
	gain := income + saved - paid
	if !(gain > 0) {
		return m
	}
	errorIn := func(part float64) *float64 {
		if change := -gain / part; part != 0 && change > -1 {
			return report.Optional(change)
		}
		return nil
	}
	return Margins{Damage: errorIn(saved), Income: errorIn(income), Price: errorIn(-paid)}
}

func levelsOf(all []choosing.Holding, limit float64) []choosing.Level {
	levels := []choosing.Level{}
	for _, one := range all {
		if one.Count < limit && one.Settles {
			levels = append(levels, one.Level)
		}
	}
	sorted.By(levels, func(a, b choosing.Level) int { return cmp.Compare(a.Count, b.Count) })
	return slices.CompactFunc(levels, func(a, b choosing.Level) bool { return math.Abs(a.Count-b.Count) <= sameLevel*max(a.Count, b.Count) })
}

// breakEven takes the most favourable of an action's uses. Its set-up cost and upkeep move with its price.
func breakEven(action lifecycle.Action, uses []choosing.Holding, idle choosing.Holding) BreakEven {
	price, damage := 0.0, math.Inf(1)
	for _, use := range uses {
		income, saved, paid := gainOver(idle, use)
		if paid > 0 {
			price = max(price, action.Cost.Mid()*(income+saved)/paid)
		} else if action.IsFree() && use.Units > 0 {
			price = max(price, (income+saved)/use.Units)
		}
		if saved > following.TypedDigits*idle.Worth.Damage {
			damage = min(damage, max(paid-income, 0)/saved)
		}
	}
	b := BreakEven{Action: action.Name, Damage: report.Optional(damage)}
	if lifecycle.Paid(price) > 0 {
		b.Price = report.Optional(price)
	}
	return b
}

// growthMargin steps outward on both sides. A side ends where the model can no longer be followed.
func growthMargin(s *choosing.Search, plan dynamics.Plan) *float64 {
	sides := []float64{-1, 1}
	for k := 1.0; k <= growthSteps && !s.Work.IsSpent(); k++ {
		for i, side := range sides {
			if side == 0 {
				continue
			}
			pays, err := paysWith(s, plan, 1+side*k*growthStep)
			if err != nil {
				sides[i] = 0
			} else if !pays {
				return new(side * k * growthStep)
			}
		}
	}
	return nil
}

func paysWith(s *choosing.Search, plan dynamics.Plan, factor float64) (bool, error) {
	setting := s.Problem.Setting
	setting.Model.Matrix = timesCells(setting.Model.Matrix, factor)
	setting.Model.Fecundity = timesCells(setting.Model.Fecundity, factor)
	f, err := following.New(setting, nil)
	if err != nil {
		return false, err
	}
	long, err := f.ForGood()
	if err != nil {
		return false, err
	}
	return s.HoldIn(long, plan).Worth.Net() > s.HoldIn(long, f.Nothing()).Worth.Net(), long.Trace.Check()
}

func timesCells(matrix [][]model.Cell, factor float64) (scaled [][]model.Cell) {
	for _, row := range matrix {
		row = slices.Clone(row)
		for column, cell := range row {
			row[column].Number *= factor
			if cell.Formula != "" {
				row[column].Formula = fmt.Sprintf("(%s)*%g", cell.Formula, factor)
			}
		}
		scaled = append(scaled, row)
	}
	return scaled
}
