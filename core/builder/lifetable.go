package builder

import (
	"cmp"
	"math"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// TableRequest is a life table, from birth.
type TableRequest struct {
	Rows []Row `json:"rows"`
	// Column says what the rows' values are: those alive at the start of the row (lx, on any scale), the chance of
	// living through the whole row (sx), or of dying in it (qx).
	Column string `json:"column" enum:"lx,sx,qx"`
	// Open makes the last row last until death. With lx, it has the survival of the row before.
	Open bool `json:"open,omitempty"`
}

// Row is one age class.
type Row struct {
	Name  string  `json:"name,omitempty"`
	Value float64 `json:"value"`
	// Fecundity is mx: the newborn females of each female, at each step.
	Fecundity float64 `json:"fecundity"`
	// Steps is how long the row lasts, if not 1.
	Steps *int `json:"steps,omitempty"`
}

// TableResult holds the stages to build from. Rows that nobody reaches are left out.
type TableResult struct {
	Stages   []Stage         `json:"stages"`
	Warnings []model.Warning `json:"warnings"`
}

// FromLifeTable gives each row its survival for one step: (lₓ₊ₙ / lₓ)^(1/n).
func FromLifeTable(request TableRequest) (TableResult, error) {
	if err := checkTable(request); err != nil {
		return TableResult{}, err
	}
	var stages []Stage
	var warnings report.Warnings
	rows := request.Rows
	for i, row := range rows {
		last := i == len(rows)-1
		steps := *cmp.Or(row.Steps, new(1))
		stage := Stage{Name: row.Name, Fecundity: row.Fecundity, Duration: new(steps)}
		switch {
		case request.Column == "sx":
			stage.Survival = row.Value
		case request.Column == "qx":
			stage.Survival = 1 - row.Value
		case !last:
			stage.Survival = rows[i+1].Value / row.Value
		}
		stage.Survival = math.Pow(stage.Survival, 1/float64(steps))
		if last && request.Open {
			stage.Duration = nil
			if request.Column == "lx" {
				stage.Survival = stages[i-1].Survival
			}
		} else if stage.Survival == 0 {
			stage.Duration = new(1)
		}
		stages = append(stages, stage)
		if stage.Survival > 0 {
			continue
		}
		for j := i + 1; j < len(rows); j++ {
			if rows[j].Fecundity > 0 {
				warnings.Caution("unreached", report.Path("rows", j), "Nobody lives beyond %s, so the fecundity of later ages was left out.", rowName(row, i))
				break
			}
		}
		break
	}
	return TableResult{stages, warnings.List()}, nil
}

func rowName(row Row, i int) string { return report.Quote(nameOf(Stage{Name: row.Name}, i)) }

func checkTable(request TableRequest) error {
	rows, column := request.Rows, request.Column
	if column != "lx" && column != "sx" && column != "qx" {
		return report.Errorf(report.Malformed, "column", "Say whether the values are “lx”, “sx” or “qx”.")
	}
	if len(rows) < 2 {
		return report.Errorf(report.Missing, "rows", "A life table needs at least two ages.")
	}
	for i, row := range rows {
		path := report.Path("rows", i)
		name := rowName(row, i)
		if err := cmp.Or(lifecycle.CheckAmount(row.Value, path+".value", "the "+column+" of "+name),
			lifecycle.CheckAmount(row.Fecundity, path+".fecundity", "the fecundity of "+name),
			lifecycle.CheckCount(*cmp.Or(row.Steps, new(1)), 1, lifecycle.MaxStages, path+".steps", "the duration of "+name)); err != nil {
			return err
		}
		switch {
		case column != "lx" && row.Value > 1:
			return report.Errorf(report.OutOfRange, path+".value", "The %s of %s is %s. Give a chance from 0 to 1.", column, name, report.Number(row.Value))
		case column == "lx" && i == 0 && row.Value == 0:
			return report.Errorf(report.OutOfRange, path+".value", "Nobody is alive at %s. Start from a number above 0.", name)
		case column == "lx" && i > 0 && row.Value > rows[i-1].Value:
			return report.Errorf(report.OutOfRange, path+".value", "More are alive at %s than at the age before, which cannot happen to a cohort. Correct or smooth the numbers.", name)
		}
	}
	return nil
}
