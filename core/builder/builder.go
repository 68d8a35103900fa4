// Package builder writes a matrix, as formulas, from stages' survival, fecundity and duration.
//
// Breeding is a pulse at the start of each step. With U the survival matrix and B = I + e₁mᵀ the pulse, a census after
// breeding has A = BU and one before has A = UB, so both have the same λ. That form cannot leave survival out of
// fertility or delay first breeding, two of the three errors that Kendall et al. (2019) found common.
package builder

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request describes a life from birth.
type Request struct {
	Stages []Stage `json:"stages"`
	// Census says whether the population is counted just before or just after breeding.
	Census string `json:"census" enum:"before,after"`
	// Compact keeps one class for each stage. Otherwise a long stage has a class for each step of age.
	Compact bool `json:"compact,omitempty"`
}

// Stage is a stretch of life. The first starts at birth.
type Stage struct {
	Name string `json:"name,omitempty"`
	// Survival is the chance of living through one step.
	Survival float64 `json:"survival"`
	// Fecundity is the newborn females of each female that is in this stage at a breeding season.
	Fecundity float64 `json:"fecundity"`
	// Duration is in steps. Leave it out of the last stage if that lasts until death.
	Duration *int `json:"duration,omitempty"`
}

// Result is the model, with its fecundity marked.
type Result struct {
	Model  model.Model `json:"model"`
	Lambda float64     `json:"lambda"`
	// FirstBreeding is the age, in steps, at which individuals first breed.
	FirstBreeding int             `json:"firstBreeding"`
	Warnings      []model.Warning `json:"warnings"`
}

// class is a row and column of the matrix. Its fields are formulas, or "" for 0.
type class struct{ name, stay, move, fecundity string }

// Build writes the model.
func Build(request Request) (Result, error) {
	firstBreeding, err := check(request)
	if err != nil {
		return Result{}, err
	}
	result := Result{Model: write(request), FirstBreeding: firstBreeding}
	today, err := growth.Solve(result.Model)
	if err != nil {
		return Result{}, err
	}
	if today.IsCompact() {
		today.Warnings.Note("compact", "compact", "Each long stage is one row and column. Growth, advice and projections are still worked out by age, so they are exact.")
	}
	result.Lambda = today.Lambda
	result.Warnings = today.Warnings.List()
	return result, nil
}

func check(request Request) (firstBreeding int, err error) {
	if request.Census != "before" && request.Census != "after" {
		return 0, report.Errorf(report.Malformed, "census", "Say whether the census is “before” or “after” breeding.")
	}
	age, firstBreeding := 0, -1
	for i, stage := range request.Stages {
		path := report.Path("stages", i)
		name := report.Quote(nameOf(stage, i))
		duration := *cmp.Or(stage.Duration, new(1))
		switch {
		case !(stage.Survival > 0 && stage.Survival <= 1) && !(stage.Survival == 0 && i == len(request.Stages)-1):
			return 0, report.Errorf(report.OutOfRange, path+".survival", "The survival of %s is %s. Give a chance above 0 and up to 1.", name, report.Number(stage.Survival))
		case stage.Duration == nil && i < len(request.Stages)-1:
			return 0, report.Errorf(report.Missing, path+".duration", "%s has no duration. Only the last stage can last until death.", name)
		case i == 0 && stage.Fecundity > 0 && stage.Duration != nil && duration == 1:
			return 0, report.Errorf(report.OutOfRange, path+".fecundity", "%s lasts one step from birth, so it has ended by the next breeding season. Give that fecundity to the next stage.", name)
		}
		if err := cmp.Or(lifecycle.CheckAmount(stage.Fecundity, path+".fecundity", "the fecundity of "+name),
			lifecycle.CheckCount(duration, 1, lifecycle.MaxStages-age, path+".duration", "the duration of "+name)); err != nil {
			return 0, err
		}
		if stage.Fecundity > 0 && firstBreeding < 0 {
			firstBreeding = max(age, 1)
		}
		age += duration
	}
	if firstBreeding < 0 {
		return 0, report.Errorf(report.Missing, "stages", "No stage breeds. Give at least one a fecundity above 0.")
	}
	return firstBreeding, nil
}

func nameOf(stage Stage, i int) string {
	return cmp.Or(strings.TrimSpace(stage.Name), fmt.Sprint("Stage ", i+1))
}

func write(request Request) model.Model {
	m := model.Model{Version: 2, Census: request.Census, Notes: "Built from stage rates."}
	rate := func(letter string, i int, label string, value float64, most *float64) string {
		name := fmt.Sprint(letter, i+1)
		m.Parameters = append(m.Parameters, model.Parameter{Name: name, Label: label, Value: value, Max: most})
		return name
	}
	var classes []class
	age := 0
	for i, stage := range request.Stages {
		name := nameOf(stage, i)
		births := ""
		s := rate("s", i, name+" survival", stage.Survival, new(1.0))
		if stage.Fecundity > 0 {
			births = rate("m", i, name+" fecundity", stage.Fecundity, nil)
		}
		duration := *cmp.Or(stage.Duration, new(0))
		if i == 0 && request.Compact && request.Census == "before" && duration > 1 { // newborns are a step old when first counted
			classes = append(classes, class{name, "", s, births})
			duration--
		}
		switch {
		case duration == 0:
			classes = append(classes, class{name, s, "", births})
		case duration == 1:
			classes = append(classes, class{name, "", s, births})
		case request.Compact:
			share := fmt.Sprintf("leaving(%d)", duration)
			classes = append(classes, class{name, s + "*(1-" + share + ")", s + "*" + share, births})
		default:
			for year := range duration {
				classes = append(classes, class{fmt.Sprintf("%s, age %d", name, age+year), "", s, births})
			}
		}
		age += *cmp.Or(stage.Duration, new(0))
	}
	fill(&m, classes, request.Census == "before")
	return m
}

func fill(m *model.Model, classes []class, before bool) {
	survival := func(i, j int) string {
		switch i {
		case j:
			return classes[j].stay
		case j + 1:
			return classes[j].move
		}
		return ""
	}
	births := func(i, j int) string {
		if before {
			return product(classes[j].fecundity, survival(i, 0))
		}
		if i > 0 {
			return ""
		}
		if j+1 < len(classes) {
			return sum(product(classes[j].stay, classes[j].fecundity), product(classes[j].move, classes[j+1].fecundity))
		}
		return product(classes[j].stay, classes[j].fecundity)
	}
	// Before breeding there are no newborns to count. After it, the oldest have nothing left to give.
	from := 0
	to := len(classes)
	if before && classes[0].stay == "" {
		from++
	} else if !before && classes[to-1].stay == "" {
		to--
	}
	for i := from; i < to; i++ {
		var row, fecundity []model.Cell
		for j := from; j < to; j++ {
			row = append(row, model.Cell{Formula: sum(survival(i, j), births(i, j))})
			fecundity = append(fecundity, model.Cell{Formula: births(i, j)})
		}
		m.Stages = append(m.Stages, classes[i].name)
		m.Matrix = append(m.Matrix, row)
		m.Fecundity = append(m.Fecundity, fecundity)
	}
}

func product(a, b string) string {
	if a == "" || b == "" {
		return ""
	}
	return a + "*" + b
}

func sum(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + "+" + b
}
