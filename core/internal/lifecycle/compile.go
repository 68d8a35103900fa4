// Package lifecycle validates a model and turns it into formulas, rates and actions that analyses can use.
package lifecycle

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Limits on a model.
const (
	MaxStages       = 500
	MaxActions      = 50
	MaxParameters   = 2000
	MaxObservations = 1000
	maxEffects      = 100
	// MaxNumber leaves room for the products that the analyses form.
	MaxNumber = 1e50
)

// Model is a valid model.
type Model struct {
	Stages     []string
	Parameters []Rate
	Matrix     Matrix
	// Fecundity is nil when the model does not say which part is reproduction.
	Fecundity    *Matrix
	Actions      []Action
	Observations []Observation
	// Census is "before" or "after" breeding, or empty if that is not known.
	Census string
	Ages   Ages
	// Population is by stage, and empty if there are no counts.
	Population []float64
	// CountError and PopulationError are standard deviations of logarithms.
	CountError, PopulationError float64
	// Record is the steps that have already happened.
	Record []Step
	// SampleSizes and BirthSampleSizes are by stage, and empty if there are none.
	SampleSizes, BirthSampleSizes []float64
	// Arrivals leaves out the stages into which none ever come.
	Arrivals []Arrival
	// Damage leaves out any that costs nothing.
	Damage []Damage
	// Crowding is nil if the model has none.
	Crowding *Crowding
	// Impacts are those of the scenarios that are taken to hold. A model starts with none.
	Impacts []Impact
	// Catastrophes are in order of name.
	Catastrophes    []Catastrophe
	Links           []Link
	Autocorrelation float64
	// Goal is +1 to increase λ and −1 to decrease it.
	Goal     float64
	Warnings report.Warnings

	index     map[string]int // of each parameter, by name
	values    []float64      // of each parameter and then each state, today
	states    []state
	ownStates int // the number that the model's own matrix and arrivals use, before any observation's
	currency  string
	sexes     string
	timeStep  *model.TimeStep
	survival  []float64 // of each stage, today
}

// Size is the number of stages.
func (m *Model) Size() int { return len(m.Stages) }

// CheckVersion refuses a format that this release cannot read. 0 stands for none given.
func CheckVersion(version float64) error {
	if version > model.Version {
		return report.Errorf(report.LaterVersion, "model.version",
			"This model is in format version %s, and this release reads up to version %d. Open it in a later Lambda Ledger.",
			report.Number(version), model.Version)
	}
	if version < 0 {
		return report.Errorf(report.OutOfRange, "model.version", "There is no format version %s. Use %d.", report.Number(version), model.Version)
	}
	return nil
}

// Compile validates a whole model. Its errors are *model.Error.
func Compile(source model.Model) (*Model, error) {
	m := &Model{Goal: 1}
	for _, step := range []func(*model.Model) error{
		m.readHeader, m.readStages, m.readParameters, m.readPopulation, m.readMatrices, m.readArrivals, m.readObservations, m.readCrowding, m.readActions, m.readDamage,
		m.readSampleSizes, m.readCatastrophes, m.readCorrelations, m.readErrors, readHistory, m.readRecord,
	} {
		if err := step(&source); err != nil {
			return nil, err
		}
	}
	m.warnOfFrozenShares()
	m.warnOfDeadMothers()
	return m, nil
}

// Quiet is a copy whose warnings go nowhere.
func (m *Model) Quiet() *Model {
	quiet := *m
	quiet.Warnings = nil
	return &quiet
}

func (m *Model) readHeader(source *model.Model) error {
	if step := source.TimeStep; step != nil && !(step.Length > 0 && step.Length <= MaxNumber) {
		return report.Errorf(report.OutOfRange, "model.timeStep.length", "The time step is %s. Give a length above 0.", report.Number(step.Length))
	}
	switch source.Goal {
	case "", "increase":
	case "decrease":
		m.Goal = -1
	default:
		return report.Errorf(report.Malformed, "model.goal", "The goal is %s. Use “increase” or “decrease”.", report.Quote(source.Goal))
	}
	m.currency = cmp.Or(strings.TrimSpace(source.Currency), "$")
	m.timeStep = source.TimeStep
	m.Census, m.sexes = source.Census, source.Sexes
	if m.sexes != "" && m.sexes != "both" && m.sexes != "females" {
		return report.Errorf(report.Malformed, "model.sexes", "The sexes counted are %s. Use “both” or “females”.", report.Quote(m.sexes))
	}
	if m.Census != "" && m.Census != "before" && m.Census != "after" {
		return report.Errorf(report.Malformed, "model.census", "The census is %s. Use “before” or “after”.", report.Quote(m.Census))
	}
	return CheckVersion(float64(source.Version))
}

func (m *Model) readStages(source *model.Model) error {
	n := len(source.Matrix)
	switch {
	case n == 0:
		return report.Errorf(report.Missing, "model.matrix", "The matrix is empty. Give it a row and a column for each stage.")
	case n > MaxStages:
		return overLimit("model.matrix", n, MaxStages, "stage")
	case len(source.Stages) != 0 && len(source.Stages) != n:
		return report.Errorf(report.Malformed, "model.stages", "The model names %s but the matrix has %s. Give one name for each row.",
			report.Count(len(source.Stages), "stage"), report.Count(n, "row"))
	}
	m.Stages = make([]string, n)
	copy(m.Stages, source.Stages)
	for i, name := range m.Stages {
		if strings.TrimSpace(name) == "" {
			m.Stages[i] = fmt.Sprint("Stage ", i+1)
		}
	}
	return nil
}

func (m *Model) readParameters(source *model.Model) error {
	if len(source.Parameters) > MaxParameters {
		return overLimit("model.parameters", len(source.Parameters), MaxParameters, "named rate")
	}
	m.index = make(map[string]int, len(source.Parameters))
	for i, p := range source.Parameters {
		path := report.Path("model.parameters", i)
		if !formula.IsName(p.Name) {
			return report.Errorf(report.BadName, path+".name",
				"%s cannot name a rate. Start with a letter, and use only letters, digits, dots and _.", report.Quote(p.Name))
		}
		if _, taken := m.index[p.Name]; taken {
			return report.Errorf(report.Duplicate, path+".name", "Two rates are named %s. Rename one.", report.Quote(p.Name))
		}
		rate, err := parameterRate(p, i, path)
		if err != nil {
			return err
		}
		m.index[p.Name] = i
		m.Parameters = append(m.Parameters, rate)
		m.values = append(m.values, p.Value)
	}
	return nil
}

func parameterRate(p model.Parameter, index int, path string) (Rate, error) {
	rate := Rate{Name: p.Name, Label: p.Label, Value: p.Value, Max: math.Inf(1), Kind: Parameter, Index: index, Range: p.Range, Variation: p.Variation, Distribution: p.Distribution, IsGuess: p.Guess, OverTime: p.OverTime}
	if strings.TrimSpace(p.Label) == "" {
		rate.Label = p.Name
	}
	if p.Min != nil {
		rate.Min = *p.Min
	}
	if p.Max != nil {
		rate.Max = *p.Max
	}
	name := report.Quote(p.Name)
	value := report.Number(p.Value)
	low := report.Number(rate.Min)
	high := report.Number(rate.Max)
	switch {
	case !(rate.Min <= rate.Max):
		return rate, report.Errorf(report.OutOfRange, path+".max", "Rate %s has a maximum of %s, below its minimum of %s. Change one of them.", name, high, low)
	case p.Value < rate.Min:
		return rate, report.Errorf(report.OutOfRange, path+".value", "Rate %s is %s, below its minimum of %s. Raise the value or lower the minimum.", name, value, low)
	case p.Value > rate.Max:
		return rate, report.Errorf(report.OutOfRange, path+".value", "Rate %s is %s, above its maximum of %s. Lower the value or raise the maximum.", name, value, high)
	case p.Range != nil:
		if err := checkEstimate(model.Estimate{Low: p.Range[0], High: p.Range[1]}, path+".range", "the plausible range of rate "+name); err != nil {
			return rate, err
		}
	}
	return rate, cmp.Or(CheckNumber(p.Value, path+".value", "rate "+name), CheckAmount(p.Variation, path+".variation", "the variation of "+name), checkTimeline(p.OverTime, rate, path+".overTime"))
}

func (m *Model) readPopulation(source *model.Model) error {
	if count := len(source.Population); count != 0 && count != m.Size() {
		return report.Errorf(report.Malformed, "model.population", "The population has %s but the model has %s. Give one count for each stage.",
			report.Count(count, "count"), report.Count(m.Size(), "stage"))
	}
	for i, count := range source.Population {
		if err := CheckAmount(count, report.Path("model.population", i), "the count of "+report.Quote(m.Stages[i])); err != nil {
			return err
		}
	}
	m.Population = source.Population
	return nil
}

func (m *Model) readSampleSizes(source *model.Model) error {
	m.SampleSizes, m.BirthSampleSizes = source.SampleSizes, source.BirthSampleSizes
	switch {
	case len(m.BirthSampleSizes) == 0:
		m.BirthSampleSizes = m.SampleSizes
	case len(m.SampleSizes) == 0:
		m.SampleSizes = make([]float64, m.Size())
	}
	return cmp.Or(m.checkSampleSizes(source.SampleSizes, "model.sampleSizes"), m.checkSampleSizes(source.BirthSampleSizes, "model.birthSampleSizes"))
}

func (m *Model) checkSampleSizes(sizes []float64, path string) error {
	if count := len(sizes); count != 0 && count != m.Size() {
		return report.Errorf(report.Malformed, path, "There are %s but the model has %s. Give one for each stage, or 0 where it is not known.",
			report.Count(count, "sample size"), report.Count(m.Size(), "stage"))
	}
	for i, size := range sizes {
		if !(size >= 0 && size <= 1e9 && size == math.Round(size)) {
			return report.Errorf(report.OutOfRange, report.Path(path, i), "The sample size of %s is %s. Give a whole number of individuals, from 0 to a billion.", report.Quote(m.Stages[i]), report.Number(size))
		}
	}
	return nil
}

func overLimit(path string, count, limit int, noun string) error {
	return report.Errorf(report.TooLarge, path, "The model has %s, and the limit is %d. Merge or remove some.", report.Count(count, noun), limit)
}

// CheckNumber refuses a number too large to calculate with. what names it, as in "the budget".
func CheckNumber(x float64, path, what string) error {
	if !(math.Abs(x) <= MaxNumber) {
		return report.Errorf(report.OutOfRange, path, "%s is %s. Give a number no larger than %g.", what, report.Number(x), MaxNumber)
	}
	return nil
}

// CheckAmount is CheckNumber for a quantity that cannot be negative.
func CheckAmount(x float64, path, what string) error {
	if x < 0 {
		return report.Errorf(report.OutOfRange, path, "%s is %s, and it cannot be negative. Give 0 or more.", what, report.Number(x))
	}
	return CheckNumber(x, path, what)
}

func checkEstimate(e model.Estimate, path, what string) error {
	if e.Low > e.High {
		return report.Errorf(report.OutOfRange, path, "%s runs from %s down to %s. Put the low end of the range first.",
			what, report.Number(e.Low), report.Number(e.High))
	}
	return CheckNumber(max(-e.Low, e.High), path, what)
}

// CheckCount refuses a count outside its limits. what names it, as in "the number of samples".
func CheckCount(count, least, most int, path, what string) error {
	code := report.OutOfRange
	if count > most {
		code = report.TooLarge
	}
	if count < least || count > most {
		return report.Errorf(code, path, "%s is %d. Give a whole number from %d to %d.", what, count, least, most)
	}
	return nil
}
