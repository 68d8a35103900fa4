package evidence

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// mostParts is the number of funded actions, from the dearest, whose parts of the plan are followed by themselves.
const mostParts = 6

// ActionVerdict says where one action stands.
type ActionVerdict struct {
	Name string `json:"name"`
	// Verdict is one of four for an action in the plan. With no stated worth it is "funded". With one, its part alone is
	// "worth-it" or "dear-alone", or "not-worth-it" if the whole plan is poor too. Any other action is "needless"; "close" if it
	// does about as well alone, or "outdone"; "bought" already; "over-yearly-limit" or "over-budget" if one unit cannot be paid
	// for; or of "no-help". It is "untried" if it was not planned for alone.
	Verdict string `json:"verdict" enum:"funded,worth-it,dear-alone,not-worth-it,needless,close,outdone,bought,over-yearly-limit,over-budget,no-help,untried"`
	// Part is its part of the plan, with nothing else bought. It is null unless it is funded, and that was followed.
	Part *following.Option `json:"part"`
}

// Parts is, by action, its part of a plan with nothing else bought, or nil. A plan of one action is its own.
func Parts(s *choosing.Search, best *choosing.Candidate, splits bool) []*choosing.Candidate {
	parts := make([]*choosing.Candidate, len(best.Spending))
	order := s.ByMoney(best)
	for _, a := range order[:min(len(order), mostParts)] {
		switch {
		case best.Spending[a] == 0:
		case len(order) == 1 || best.Spending[order[1]] == 0:
			parts[a] = best
		case splits:
			parts[a] = &choosing.Candidate{Plan: s.Only(a, best.Plan)}
		}
	}
	return parts
}

// Verdicts is by action, with the funded ones first. verdict is the plan's own, and worth may be nil.
func (field Field) Verdicts(l Lineup, parts []*choosing.Candidate, verdict string, worth *float64) (verdicts []ActionVerdict) {
	s := l.search
	var others []ActionVerdict
	for _, a := range s.ByMoney(l.best) {
		v := ActionVerdict{Name: s.Problem.Model.Actions[a].Name, Part: l.Option(parts[a])}
		if l.best.Spending[a] > 0 {
			v.Verdict = ofFunded(v.Part, verdict, worth)
			verdicts = append(verdicts, v)
		} else {
			v.Verdict = field.ofUnfunded(l, a, verdict)
			others = append(others, v)
		}
	}
	return append(verdicts, others...)
}

func ofFunded(part *following.Option, verdict string, worth *float64) string {
	if worth == nil || part == nil || part.Futures.CostPerHead == nil {
		return "funded"
	}
	switch isDear := *part.Futures.CostPerHead > *worth; {
	case isDear && verdict == "poor":
		return "not-worth-it"
	case isDear:
		return "dear-alone"
	case verdict == "poor":
		return "funded"
	}
	return "worth-it"
}

func (field Field) ofUnfunded(l Lineup, a int, verdict string) string {
	f := l.search.Reporter.Forecaster
	k := slices.IndexFunc(field.Alone, func(one Contender) bool { return one.action == a })
	isBought := dynamics.FirstPurchase(f.Nothing().Schedule[a]) >= 0
	switch {
	case verdict == "needless":
		return "needless"
	case !isBought && entryPrice(f.Model.Actions[a]) > f.Terms.Total-f.Committed():
		return "over-budget"
	case isOverYearlyLimit(f, a):
		return "over-yearly-limit"
	case k < 0:
		return "untried"
	case field.Alone[k].Cost > 0 && l.best.Cost > 0 && l.search.AreClose(l.best, field.Alone[k].Candidate):
		return "close"
	case field.Alone[k].Cost > 0:
		return "outdone"
	case isBought:
		return "bought"
	}
	return "no-help"
}

// entryPrice is the least that must be paid in one step to have any of an action.
func entryPrice(action lifecycle.Action) float64 {
	if action.Whole {
		return action.SetupCost + action.Cost.Mid() + action.Upkeep
	}
	return action.SetupCost
}

func isOverYearlyLimit(f *following.Forecaster, a int) bool {
	most := f.Terms.Yearly
	if f.Terms.Saves {
		most *= float64(f.Terms.Paid)
	}
	action := f.Model.Actions[a]
	if dynamics.FirstPurchase(f.Nothing().Schedule[a]) >= 0 {
		return false
	}
	return action.MostUnits() > 0 && entryPrice(action) > most
}

// SavingUp is a clearly better plan that the yearly limit hides. It carries each step's unspent money forward.
type SavingUp struct {
	// Action is the one that no single step's money can buy.
	Action string `json:"action"`
	following.Option
}

// SaveUp decides again with saving allowed, if the yearly limit bars an action. It is nil unless that buys the action, and is better.
func SaveUp(s *choosing.Search, best *choosing.Candidate, allowance *work.Allowance) (*SavingUp, error) {
	f := s.Reporter.Forecaster
	barred := slices.DeleteFunc(s.ByMoney(best), func(a int) bool { return !isOverYearlyLimit(f, a) })
	if len(barred) == 0 || f.Terms.Saves {
		return nil, nil
	}
	problem := s.Problem
	problem.Budget = &model.Budget{Yearly: problem.Budget.Yearly, Total: problem.Budget.Total, Save: true}
	saving, better := decideAgain(problem, allowance)
	if better == nil || !s.Beats(better, best) {
		return nil, nil
	}
	for _, a := range saving.ByMoney(better) {
		if better.Spending[a] == 0 || !slices.Contains(barred, a) {
			continue
		}
		l, err := LineUp(saving, better)
		if err != nil {
			return nil, err
		}
		action := f.Model.Actions[a]
		f.Model.Warnings.Caution("yearly-limit", "budget.yearly", "%s needs %s at once, which %s a %s cannot pay. Saving up for it would serve the aim better than this plan.",
			report.Quote(action.Name), f.Model.Money(entryPrice(action)), f.Model.Money(f.Terms.Yearly), f.Model.StepName())
		return &SavingUp{action.Name, *l.Option(better)}, nil
	}
	return nil, nil
}
