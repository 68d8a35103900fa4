package robustness

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/spending"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// OptionsRequest compares doing nothing with the uses of a budget, with values of one rate, or with both.
type OptionsRequest struct {
	Model  model.Model `json:"model"`
	Target float64     `json:"target"`
	Vary   []string    `json:"vary"`
	// Budget adds an option for each action alone, and one for the best plan.
	Budget *float64 `json:"budget,omitempty"`
	// Family adds an option for each value of a rate, such as a harvest.
	Family *model.Family `json:"family,omitempty"`
	// Over prices each unit at the present cost of keeping it in force for some years. If left out, prices are as quoted.
	Over     *model.Horizon     `json:"over,omitempty"`
	Progress func(done float64) `json:"-"`
}

// OptionsResult starts with no action.
type OptionsResult struct {
	Options  []Option        `json:"options"`
	Warnings []model.Warning `json:"warnings"`
}

// Option is how much error one course survives.
type Option struct {
	Name string `json:"name"`
	// Lambda is null if the option makes the matrix invalid.
	Lambda *float64 `json:"lambda"`
	Met    bool     `json:"met"`
	// Radius is the relative error in the rates, as they are after the option, at which the target is lost.
	// It is 0 if the target is not met, and null if no error loses it.
	Radius *float64 `json:"radius"`
}

// course sets some rates.
type course struct {
	name   string
	rates  []lifecycle.Rate
	values []float64
}

// CompareOptions gives the joint radius after each option.
func CompareOptions(request OptionsRequest) (OptionsResult, error) {
	today, err := request.solve()
	if err != nil {
		return OptionsResult{}, err
	}
	rates, err := readQuestion(today, request.Target, request.Vary)
	if err != nil {
		return OptionsResult{}, err
	}
	spent, err := spendingCourses(today, request.Model.Population, request.Budget)
	if err != nil {
		return OptionsResult{}, err
	}
	set, err := familyCourses(today.Model, request.Family)
	if err != nil {
		return OptionsResult{}, err
	}
	var result OptionsResult
	courses := slices.Concat([]course{{name: "No action"}}, spent, set)
	proven := true
	for k, c := range courses {
		m := goalMargin(today, rates, c.rates, request.Target)
		for r, rate := range c.rates {
			m.centre[position(m.surface.Rates, rate)] = c.values[r]
		}
		lambda := m.surface.Lambda(m.centre)
		joint := m.radius(nil)
		result.Options = append(result.Options, Option{c.name, report.Optional(lambda), today.Meets(lambda, request.Target), report.Optional(joint.radius)})
		proven = proven && joint.proven
		report.Progress(request.Progress).At(float64(k+1) / float64(len(courses)))
	}
	if slices.ContainsFunc(result.Options, func(o Option) bool { return o.Radius == nil }) {
		today.Warnings.Note("no-radius", "vary", "Where no error is given, none within the rates' bounds loses the target.")
	}
	if !proven {
		noteSearched(today)
	}
	result.Warnings = today.Warnings.List()
	return result, nil
}

// solve says nothing of prices unless the request does.
func (r OptionsRequest) solve() (*growth.Today, error) {
	if r.Budget == nil && r.Over == nil {
		return growth.Solve(r.Model)
	}
	return growth.Priced(r.Model, r.Over)
}

func spendingCourses(today *growth.Today, counts []float64, budget *float64) ([]course, error) {
	if budget == nil {
		return nil, nil
	}
	if err := lifecycle.CheckAmount(*budget, "budget", "the budget"); err != nil {
		return nil, err
	}
	if err := spending.Afford(today, 2); err != nil {
		return nil, err
	}
	p, err := spending.NewProblem(today, today.Actions)
	if err != nil {
		return nil, err
	}
	var courses []course
	var plans [][]float64
	add := func(name string, efforts []float64) {
		plans = append(plans, efforts)
		courses = append(courses, course{name, p.Surface.Rates, slices.Clone(p.Rates(efforts))})
	}
	for a, action := range p.Actions {
		add(action.Name, p.Fill(*budget, []int{a}))
	}
	best := p.Trim(p.Best(*budget, spending.Thorough, nil)).Efforts
	if len(slices.DeleteFunc(slices.Clone(best), func(effort float64) bool { return effort == 0 })) > 1 {
		add("The best mix", best)
	}
	p.WarnOfPlans(counts, plans...)
	return courses, nil
}

func familyCourses(m *lifecycle.Model, family *model.Family) ([]course, error) {
	if family == nil {
		return nil, nil
	}
	rate, err := readFamily(m, family)
	var courses []course
	for _, value := range family.Values {
		if value != rate.Value {
			courses = append(courses, course{rate.Label + " at " + report.Number(value), []lifecycle.Rate{rate}, []float64{value}})
		}
	}
	return courses, err
}

func readFamily(m *lifecycle.Model, family *model.Family) (lifecycle.Rate, error) {
	rate, err := m.ResolveOne(family.Rate, "family.rate", "The rate to set is")
	if err != nil {
		return rate, err
	}
	for k, value := range family.Values {
		if err := rate.CheckValue(value, report.Path("family.values", k)); err != nil {
			return rate, err
		}
	}
	return rate, lifecycle.CheckCount(len(family.Values), 0, mostContours, "family.values", "the number of values")
}
