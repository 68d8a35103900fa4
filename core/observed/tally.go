package observed

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// maxTallyCells limits the cells of all the years' matrices together.
const maxTallyCells = 1 << 20

// TallyRequest holds individuals that were followed from one census to the next.
type TallyRequest struct {
	Stages  []string `json:"stages"`
	Records []Record `json:"records"`
}

// Record is one individual over one step. Stages are counted from 0.
type Record struct {
	// Stage is left out for a recruit of unknown parents. If there are any, offspring only say how they are shared out.
	Stage *int `json:"stage,omitempty"`
	// Fate is its stage at the next census. It is left out if it died.
	Fate *int `json:"fate,omitempty"`
	// Offspring is how many it added to the first stage, the second and so on. It is left out if they were not counted.
	Offspring []float64 `json:"offspring,omitempty"`
	// Count is how many individuals had this same record, if not 1.
	Count *float64 `json:"count,omitempty"`
	Year  string   `json:"year,omitempty"`
}

// TallyResult is the model of all records together, with its sample sizes, and an observation for each of several years.
type TallyResult struct {
	Model    model.Model     `json:"model"`
	Warnings []model.Warning `json:"warnings"`
}

// tallies are sums by stage, and by cell in rows.
type tallies struct{ followed, counted, recruits, moved, born []float64 }

func newTallies(n int) *tallies {
	return &tallies{make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n*n), make([]float64, n*n)}
}

func (t *tallies) add(record Record) {
	n := len(t.followed)
	count := *cmp.Or(record.Count, new(1.0))
	if record.Stage == nil {
		t.recruits[*record.Fate] += count
		return
	}
	j := *record.Stage
	t.followed[j] += count
	if record.Fate != nil {
		t.moved[*record.Fate*n+j] += count
	}
	if len(record.Offspring) > 0 {
		t.counted[j] += count
	}
	for i, young := range record.Offspring {
		t.born[i*n+j] += count * young
	}
}

// shareRecruits gives each stage recruits in proportion to its output, which is known as anonymous reproduction.
// It reports whether they all found parents.
func (t *tallies) shareRecruits() bool {
	n := len(t.followed)
	total := 0.0
	output := make([]float64, n)
	for k, young := range t.born {
		output[k%n] += young
	}
	for j := range n {
		total += ratio(output[j], t.counted[j]) * t.followed[j]
	}
	for k := range t.born {
		t.born[k] = t.recruits[k/n] * ratio(output[k%n], total)
	}
	return total > 0 || slices.Max(t.recruits) == 0
}

func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

// rates divides each tally by its sample. A stage with no sample takes the rates of all years.
func (t *tallies) rates(all *tallies) (matrix, fecundity [][]model.Cell) {
	n := len(t.followed)
	for i := range n {
		whole, part := make([]model.Cell, n), make([]model.Cell, n)
		for j := range n {
			fates, births := t, t
			if t.followed[j] == 0 {
				fates = all
			}
			if t.counted[j] == 0 {
				births = all
			}
			part[j].Number = ratio(births.born[i*n+j], births.counted[j])
			whole[j].Number = part[j].Number + fates.moved[i*n+j]/fates.followed[j]
		}
		matrix = append(matrix, whole)
		fecundity = append(fecundity, part)
	}
	return matrix, fecundity
}

// Tally estimates each transition as the share of a stage that made it, and fecundity as the mean of its offspring.
func Tally(request TallyRequest) (TallyResult, error) {
	if err := checkRecords(request); err != nil {
		return TallyResult{}, err
	}
	n := len(request.Stages)
	all := newTallies(n)
	byYear := map[string]*tallies{}
	var years []string
	for _, record := range request.Records {
		if byYear[record.Year] == nil {
			if len(years) >= min(lifecycle.MaxObservations, maxTallyCells/(n*n)) {
				return TallyResult{}, report.Errorf(report.OutOfRange, "records", "The records have more than %d different years, which is too many. Leave the years out.", len(years))
			}
			years = append(years, record.Year)
			byYear[record.Year] = newTallies(n)
		}
		all.add(record)
		byYear[record.Year].add(record)
	}
	var warnings report.Warnings
	for j, name := range request.Stages {
		if all.followed[j] == 0 {
			return TallyResult{}, report.Errorf(report.Missing, report.Path("stages", j), "No individual of %s has a known fate, so its rates are unknown. Add some, or join it to another stage.", report.Quote(name))
		}
		if all.counted[j] == 0 {
			warnings.Caution("uncounted", report.Path("stages", j), "No offspring were counted for %s, so its fecundity is 0 until you enter one.", report.Quote(name))
		}
	}
	anonymous := slices.Max(all.recruits) > 0
	if anonymous && !all.shareRecruits() {
		return TallyResult{}, report.Errorf(report.Missing, "records", "There are recruits, but no individual has any offspring to share them by. Say which ones bred.")
	}
	m := model.Model{Version: 2, Stages: request.Stages, SampleSizes: all.followed}
	if !anonymous && !slices.Equal(all.counted, all.followed) { // recruits of unknown parents were counted for all
		m.Version = 3
		m.BirthSampleSizes = all.counted
	}
	m.Matrix, m.Fecundity = all.rates(all)
	if len(years) == 1 {
		return TallyResult{m, warnings.List()}, nil
	}
	var gaps []string
	for _, year := range years {
		t := byYear[year]
		if anonymous && !t.shareRecruits() {
			warnings.Caution("no-parents", "records", "%s has recruits but no parents, so its own matrix leaves them out.", report.Quote(year))
		}
		if slices.Max(t.followed) == 0 {
			continue
		}
		if slices.Contains(t.followed, 0) || !slices.EqualFunc(t.counted, all.counted, func(a, b float64) bool { return (a == 0) == (b == 0) }) {
			gaps = append(gaps, year)
		}
		matrix, fecundity := t.rates(all)
		m.Observations = append(m.Observations, model.Observation{Name: year, Matrix: matrix, Fecundity: fecundity})
	}
	if len(gaps) > 0 {
		warnings.Caution("borrowed-rates", "records", "In %s some stage has no records, and was given the rates of all years together.", report.Names(gaps))
	}
	return TallyResult{m, warnings.List()}, nil
}

func checkRecords(request TallyRequest) error {
	n := len(request.Stages)
	if err := lifecycle.CheckCount(n, 1, lifecycle.MaxStages, "stages", "the number of stages"); err != nil {
		return err
	}
	for k, record := range request.Records {
		path := report.Path("records", k)
		if record.Stage == nil && record.Fate == nil {
			return report.Errorf(report.Missing, path+".stage", "Record %d has neither a stage nor a fate. Give at least one.", k+1)
		}
		if err := cmp.Or(lifecycle.CheckCount(*cmp.Or(record.Stage, new(0)), 0, n-1, path+".stage", "a record's stage"),
			lifecycle.CheckCount(*cmp.Or(record.Fate, new(0)), 0, n-1, path+".fate", "a record's fate"),
			lifecycle.CheckCount(len(record.Offspring), 0, n, path+".offspring", "the number of stages that offspring enter"),
			lifecycle.CheckAmount(*cmp.Or(record.Count, new(1.0)), path+".count", "a record's count")); err != nil {
			return err
		}
		for i, young := range record.Offspring {
			if err := lifecycle.CheckAmount(young, report.Path(path, "offspring", i), "a number of offspring"); err != nil {
				return err
			}
		}
	}
	return nil
}
