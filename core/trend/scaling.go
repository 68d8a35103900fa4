package trend

import (
	"fmt"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// keptDigits are those of a scaled number: enough for λ to four places.
const keptDigits = 6

// scaling rewrites a model with some rates multiplied by one factor.
type scaling struct {
	source   model.Model
	compiled *lifecycle.Model
	rates    []lifecycle.Rate
}

// lambda is NaN if the factor passes a bound, or raises a stage's survival past 1.
func (s scaling) lambda(factor float64) float64 {
	today, err := growth.Solve(s.by(factor))
	if err != nil {
		return math.NaN()
	}
	for j := range today.Stages {
		if today.ColumnSurvival(j) > max(1, s.compiled.ColumnSurvival(j))+lifecycle.Slack {
			return math.NaN()
		}
	}
	return today.Lambda
}

func (s scaling) by(factor float64) model.Model {
	m := s.source
	m.Parameters = slices.Clone(m.Parameters)
	m.Matrix = cloneCells(m.Matrix)
	m.Fecundity = cloneCells(m.Fecundity)
	for _, rate := range s.rates {
		switch n := len(m.Matrix); rate.Kind {
		case lifecycle.Parameter:
			m.Parameters[rate.Index] = scaledParameter(m.Parameters[rate.Index], rate, factor)
		case lifecycle.Cell:
			s.scaleCell(&m, rate.Index/n, rate.Index%n, factor, factor)
		default:
			survival := 1.0
			births := factor
			if rate.Kind == lifecycle.Survival {
				survival = factor
			}
			if rate.Kind == lifecycle.Survival && m.Census != "after" { // after breeding, only survivors have bred
				births = 1
			}
			for i := range n {
				s.scaleCell(&m, i, rate.Index, survival, births)
			}
		}
	}
	return m
}

// scaledParameter takes its range and variation along, within its bounds.
func scaledParameter(p model.Parameter, bounds lifecycle.Rate, factor float64) model.Parameter {
	scale := func(x float64) float64 { return report.Figures(x*factor, keptDigits) }
	p.Value, p.Variation = scale(p.Value), scale(p.Variation)
	p.OverTime = lifecycle.Timeline(p.OverTime).Map(func(x float64) float64 { return min(max(scale(x), bounds.Min), bounds.Max) })
	if p.Range != nil {
		p.Range = &[2]float64{max(scale(p.Range[0]), bounds.Min), min(scale(p.Range[1]), bounds.Max)}
	}
	return p
}

// scaleCell multiplies the two parts of a cell, each by its own factor.
func (s scaling) scaleCell(m *model.Model, i, j int, onSurvival, onBirths float64) {
	whole := m.Matrix[i][j]
	if m.Fecundity == nil {
		m.Matrix[i][j] = times(whole, onSurvival)
		return
	}
	young := m.Fecundity[i][j]
	m.Fecundity[i][j] = times(young, onBirths)
	switch survival, births := s.compiled.Parts(i*len(m.Matrix) + j); {
	case births == 0 || onSurvival == onBirths:
		m.Matrix[i][j] = times(whole, onSurvival)
	case survival == 0:
		m.Matrix[i][j] = times(whole, onBirths)
	case whole.Formula == "" && young.Formula == "":
		m.Matrix[i][j].Number = report.Figures(survival*onSurvival+m.Fecundity[i][j].Number, keptDigits)
	default:
		survivors := model.Cell{Formula: fmt.Sprintf("%s-(%s)", text(whole), text(young))}
		m.Matrix[i][j] = model.Cell{Formula: times(survivors, onSurvival).Formula + "+" + text(m.Fecundity[i][j])}
	}
}

func times(cell model.Cell, factor float64) model.Cell {
	switch {
	case factor == 1:
		return cell
	case cell.Formula == "":
		return model.Cell{Number: report.Figures(cell.Number*factor, keptDigits)}
	}
	return model.Cell{Formula: fmt.Sprintf("%s*(%s)", report.Number(factor), cell.Formula)}
}

func text(cell model.Cell) string {
	if cell.Formula == "" {
		return report.Number(cell.Number)
	}
	return cell.Formula
}

func cloneCells(rows [][]model.Cell) (clone [][]model.Cell) {
	for _, row := range rows {
		clone = append(clone, slices.Clone(row))
	}
	return clone
}
