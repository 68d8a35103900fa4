package lifecycle

import (
	"fmt"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Observation is the matrix of one year, site or treatment.
type Observation struct {
	Matrix
	// Fecundity is nil unless the observation gives its own.
	Fecundity *Matrix
}

func (m *Model) readObservations(source *model.Model) (err error) {
	if len(source.Observations) > MaxObservations {
		return overLimit("model.observations", len(source.Observations), MaxObservations, "observation")
	}
	m.Observations = make([]Observation, len(source.Observations))
	for i, given := range source.Observations {
		o := &m.Observations[i]
		path := report.Path("model.observations", i)
		title := fmt.Sprint("observation ", i+1)
		if given.Name != "" {
			title = "observation " + report.Quote(given.Name)
		}
		o.Matrix, err = m.readMatrix(given.Matrix, path+".matrix", title)
		if err == nil && len(given.Fecundity) > 0 {
			o.Fecundity, err = m.readFecundity(given.Fecundity, o.Matrix, path+".fecundity", " of "+title)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ObservedFecundity is an observation's own part if it has one. Otherwise each cell is split as the model's is, and any
// survival that this puts past 1 is counted as births, in the cells that hold both.
func (m *Model) ObservedFecundity(o Observation) []float64 {
	if o.Fecundity != nil {
		return o.Fecundity.Values
	}
	n := m.Size()
	part := make([]float64, n*n)
	for j := 0; m.Fecundity != nil && j < n; j++ {
		excess, doubtful := -1.0, 0.0
		for k := j; k < n*n; k += n {
			survival := o.Values[k] * m.SurvivalShare(k)
			part[k] = o.Values[k] - survival
			excess += survival
			if m.IsMixed(k) {
				doubtful += survival
			}
		}
		for k := j; excess > 0 && doubtful > 0 && k < n*n; k += n {
			if m.IsMixed(k) {
				part[k] += (o.Values[k] - part[k]) * min(1, excess/doubtful)
			}
		}
	}
	return part
}

// IsMixed reports whether cell k holds both survival and fecundity today.
func (m *Model) IsMixed(k int) bool {
	survival, fecundity := m.Parts(k)
	return survival > 0 && fecundity > 0
}
