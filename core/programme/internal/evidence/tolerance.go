package evidence

import (
	"fmt"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/scoring"
	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/aims"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
	"github.com/lambda-ledger/lambda-ledger/core/robustness"
)

const (
	mostVaried = 200
	// A number is moved by nearestError of itself, and then by errorGrowth times as much each time, up to furthestError.
	nearestError  = 1e-3
	errorGrowth   = 1.3
	furthestError = 100.0
	// edgePrecision is that of a threshold, and of the radius.
	edgePrecision = 1e-9
	// runsEach is about the runs of the plan that each varied number costs.
	runsEach = 600
)

// ToleranceRequest asks how wrong some numbers may be before a plan misses, at the model's own rates otherwise.
type ToleranceRequest struct {
	following.Setting
	Schedule [][]float64   `json:"schedule"`
	Rules    []model.Rule  `json:"rules,omitempty"`
	Budget   *model.Budget `json:"budget,omitempty"`
	// Target is what the plan must keep to. With neither it nor Offset, the plan must end no worse than it started.
	Target *model.Target `json:"target,omitempty"`
	// Offset asks instead that it end no worse than with neither the scenario Under nor any action.
	Offset bool `json:"offset,omitempty"`
	// Vary names rates as an effect's targets do. "[count]" is today's total, and "[effect,2]" all that action 2 does, as a multiple.
	Vary []string `json:"vary"`
}

// ToleranceResult carries Deines's question over time. Its fields are named as in robustness.
type ToleranceResult struct {
	// Met is true if the plan does not miss as the numbers stand.
	Met bool `json:"met"`
	// Thresholds give the nearest value at which each number alone makes the plan just miss or, if it misses already, just not.
	Thresholds []robustness.Threshold `json:"thresholds"`
	// Radius is the largest proportional error, in all of them at once and within bounds, that the plan survives.
	// It is 0 if it misses already, and null if it survives any up to 100%.
	Radius   *float64        `json:"radius"`
	Warnings []model.Warning `json:"warnings"`
}

// dial is one number that may be wrong.
type dial struct {
	lifecycle.Rate
	set func(value float64)
}

// at is its value with a proportional error, within its bounds. The error of one that is 0 today is an amount.
func (d dial) at(errorShare float64) float64 {
	size := math.Abs(d.Value)
	if size == 0 {
		size = 1
	}
	return min(max(d.Value+errorShare*size, d.Min), d.Max)
}

// bench follows one plan with its dials at any values.
type bench struct {
	f          *following.Forecaster
	dials      []dial
	known      *doubt.Doubt
	system     *dynamics.System
	population *dynamics.Population
	// plan is the course, and unharmed that of no impact and no action, or nil if the marks do not need it.
	plan, unharmed *dynamics.Course
	marks          scoring.Marks
	// fromStart says that the mark is the count at step 0.
	fromStart bool
}

// Tolerance finds each number's threshold, and the joint radius.
func Tolerance(request ToleranceRequest) (ToleranceResult, error) {
	b, err := newBench(request)
	if err != nil {
		return ToleranceResult{}, err
	}
	exact := make([]float64, len(b.dials))
	result := ToleranceResult{Met: b.margin(b.marks, exact) >= 0}
	if err := b.population.Check(); err != nil {
		return ToleranceResult{}, err
	}
	for k, d := range b.dials {
		t := robustness.Threshold{Name: d.Name, Label: d.Label, Today: d.Value, Value: report.Optional(b.threshold(k, result.Met))}
		if t.Value != nil {
			t.Change = report.Optional((*t.Value - d.Value) / math.Abs(d.Value))
		}
		result.Thresholds = append(result.Thresholds, t)
	}
	radius, worst := b.radius(result.Met)
	result.Radius = report.Optional(radius)
	for k, errorShare := range worst {
		result.Thresholds[k].Worst = new(b.dials[k].at(errorShare))
	}
	switch warnings := &b.f.Model.Warnings; {
	case !result.Met:
		warnings.Caution("already-missed", "target", "At the model's own rates the plan misses already, so it tolerates no error. Each threshold is how much better that number would have to be.")
	case result.Radius == nil:
		warnings.Note("no-radius", "vary", "The plan survives errors of up to 100%% in all of these at once, so there is no radius.")
	}
	result.Warnings = b.f.Model.Warnings.List()
	return result, nil
}

func newBench(request ToleranceRequest) (*bench, error) {
	f, err := following.New(request.Setting, request.Budget)
	if err != nil {
		return nil, err
	}
	plan, err := f.ReadPlan(request.Schedule, request.Rules, "")
	if err != nil {
		return nil, err
	}
	b := &bench{f: f}
	if err := b.setDials(request.Vary); err != nil {
		return nil, err
	}
	b.system, err = dynamics.New(f.Model, dynamics.Variety{Doubt: b.known})
	if err != nil {
		return nil, err
	}
	if allowed := int(work.Request / runsEach / float64(f.Steps()*b.system.Work())); len(b.dials) > allowed {
		return nil, report.Errorf(report.TooLarge, "vary", "A model of this size can have only %d numbers varied over %d steps, not %d. Vary fewer, or look fewer years ahead.", allowed, f.Steps(), len(b.dials))
	}
	b.population = b.system.NewPopulation(f.Group, 1, false)
	b.plan = b.system.Follow(plan, f.Terms, f.Steps())
	return b, b.setMarks(request)
}

func (b *bench) setMarks(request ToleranceRequest) error {
	f := b.f
	if request.Target != nil && !request.Offset {
		if err := f.CheckTarget(request.Target); err != nil {
			return err
		}
		b.marks = f.MarksInFutures(*request.Target)
		return nil
	}
	b.marks = f.FinalMarks()
	b.marks[0].Relative = true
	b.fromStart = !request.Offset
	if request.Offset {
		b.unharmed = b.system.Follow(f.Nothing(), f.Terms, f.Steps())
		b.unharmed.Unharmed = true
		_, err := aims.New(f, aims.Problem{Setting: request.Setting, Aim: "offset"}) // for its check
		return err
	}
	return nil
}

func (b *bench) setDials(names []string) error {
	m := b.f.Model
	if len(names) == 0 {
		return report.Errorf(report.Missing, "vary", "Nothing is varied. Name at least one rate.")
	}
	var rates []lifecycle.Rate
	for i, name := range names {
		path := report.Path("vary", i)
		found, err := b.dialsNamed(name, path, &rates)
		if err != nil {
			return err
		}
		for _, d := range found {
			if slices.ContainsFunc(b.dials, func(other dial) bool { return other.Name == d.Name }) {
				return report.Errorf(report.Duplicate, path, "%s is varied twice. Remove one.", report.Quote(d.Label))
			}
			b.dials = append(b.dials, d)
		}
	}
	b.known = doubt.Known(m, rates)
	return lifecycle.CheckCount(len(b.dials), 1, mostVaried, "vary", "the number of things varied")
}

// dialsNamed adds any rates among them to a list.
func (b *bench) dialsNamed(name, path string, rates *[]lifecycle.Rate) (dials []dial, err error) {
	m := b.f.Model
	if name == "[count]" {
		today := lifecycle.Rate{Name: name, Label: "Today's count", Value: m.Count(m.Everyone()), Max: math.Inf(1)}
		return []dial{{today, func(total float64) { b.known.Today = total }}}, nil
	}
	for a, action := range m.Actions {
		if name == fmt.Sprintf("[effect,%d]", a+1) {
			multiple := lifecycle.Rate{Name: name, Label: "Effect of " + action.Name, Value: 1, Max: math.Inf(1)}
			return []dial{{multiple, func(multiple float64) { b.known.ScaleAction(a, multiple) }}}, nil
		}
	}
	found, err := m.Resolve(name, path, "The list to vary names")
	for _, rate := range found {
		r := len(*rates)
		*rates = append(*rates, rate)
		dials = append(dials, dial{rate, func(value float64) { b.known.Values[r] = value }})
	}
	return dials, err
}

// margin is the plan's on some marks, with a proportional error in each dial.
func (b *bench) margin(marks scoring.Marks, errors []float64) float64 {
	for k, d := range b.dials {
		d.set(d.at(errors[k]))
	}
	m := b.f.Model
	steps := b.f.Steps()
	start := b.system.Usual()
	totals := make([]float64, steps+1)
	for _, counts := range start.Counts {
		counts[0] *= b.known.Today / m.Scale()
	}
	if b.unharmed != nil {
		b.population.Run(start, b.unharmed, totals)
		start.Unharmed = []float64{totals[steps]}
	}
	b.population.Run(start, b.plan, totals)
	if b.fromStart {
		start.Unharmed = totals[:1]
	}
	return marks.Score(totals, start, scoring.Rounding)[0]
}

// threshold steps outward on both sides at once, so that it finds the nearer crossing. It is NaN if there is none.
func (b *bench) threshold(k int, met bool) float64 {
	errors := make([]float64, len(b.dials))
	d := b.dials[k]
	isSame := func(errorShare float64) bool {
		errors[k] = errorShare
		return b.margin(b.marks, errors) >= 0 == met
	}
	for inner, outer := 0.0, nearestError; inner < furthestError; inner, outer = outer, outer*errorGrowth {
		nearest := math.Inf(1)
		for _, side := range []float64{-1, 1} {
			if d.at(side*inner) == d.at(side*outer) || isSame(side*outer) {
				continue
			}
			if edge := search.Edge(edgePrecision, isSame, side*inner, side*outer); math.Abs(edge) < math.Abs(nearest) {
				nearest = edge
			}
		}
		if !math.IsInf(nearest, 0) {
			return d.at(nearest)
		}
	}
	return math.NaN()
}

// radius also gives the errors at which the plan just misses. It is NaN, with none, if it survives any up to 100%.
func (b *bench) radius(met bool) (radius float64, worst []float64) {
	survives := func(size float64) bool {
		margin, _ := b.worstCorner(size)
		return margin >= 0
	}
	if !met {
		return 0, nil
	}
	for inner, outer := 0.0, 1.0/64; inner < 1; inner, outer = outer, 2*outer {
		if !survives(outer) {
			radius = search.Edge(edgePrecision, survives, inner, outer)
			_, worst = b.worstCorner(max(radius, edgePrecision))
			return radius, worst
		}
	}
	return math.NaN(), nil
}

// worstCorner puts each dial at the end of an error that is worse for a mark, given those before it, and goes over them
// once more. That is the worst case wherever the count moves one way with each. A band has a corner for each side.
func (b *bench) worstCorner(size float64) (least float64, worst []float64) {
	least = math.Inf(1)
	for _, mark := range b.marks {
		errors := make([]float64, len(b.dials))
		margin := 0.0
		for pass := range 2 * len(errors) {
			k := pass % len(errors)
			if b.dials[k].Value == 0 { // no proportional error moves it
				margin = b.margin(scoring.Marks{mark}, errors)
				continue
			}
			errors[k] = size
			above := b.margin(scoring.Marks{mark}, errors)
			errors[k] = -size
			margin = b.margin(scoring.Marks{mark}, errors)
			if above < margin {
				errors[k] = size
				margin = above
			}
		}
		if margin < least {
			least = margin
			worst = errors
		}
	}
	return least, worst
}
