package outlook

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/growth"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/perron"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// Request holds only a model.
type Request struct {
	Model model.Model `json:"model"`
}

// LifeHistoryResult gives times in the unit of the model's time step.
type LifeHistoryResult struct {
	// NetReproductiveRate is R0, the dominant root of F(I − U)⁻¹.
	NetReproductiveRate *float64 `json:"netReproductiveRate"`
	// GenerationTime is log R0 / log λ, or its limit λ/(vᵀFw) when λ is 1.
	GenerationTime *float64 `json:"generationTime"`
	// LifeExpectancy is by stage, on entering it, counting the current step.
	LifeExpectancy []*float64 `json:"lifeExpectancy"`
	// AgeAtFirstBreeding is the mean over those that live to breed, counting the step in which they do.
	AgeAtFirstBreeding *float64        `json:"ageAtFirstBreeding"`
	Warnings           []model.Warning `json:"warnings"`
}

// life is a model by age. Its stages are the classes of that.
type life struct {
	*growth.Today
	n                   int
	survival, fecundity []float64
	w, v                []float64
	breeders            []int
}

func newLife(today *growth.Today) life {
	ages := today.Ages
	l := life{Today: today, n: ages.Size, fecundity: ages.Fecundity, survival: floats.SubTo(make([]float64, len(ages.Matrix)), ages.Matrix, ages.Fecundity), w: today.W, v: today.V}
	if today.IsCompact() {
		solver := perron.NewSolver(l.n)
		solver.Solve(ages.Matrix)
		l.w, l.v, _ = solver.Vectors()
	}
	for k, births := range l.fecundity {
		if births > 0 && !slices.Contains(l.breeders, k%l.n) {
			l.breeders = append(l.breeders, k%l.n)
		}
	}
	return l
}

// LifeHistory follows an individual through the survival part of the matrix.
func LifeHistory(request Request) (LifeHistoryResult, error) {
	today, err := growth.Solve(request.Model)
	if err != nil {
		return LifeHistoryResult{}, err
	}
	if err := today.NeedFecundity("life history"); err != nil {
		return LifeHistoryResult{}, err
	}
	length := 1.0
	if request.Model.TimeStep != nil {
		length = request.Model.TimeStep.Length
	}
	l := newLife(today)
	var result LifeHistoryResult
	expectancy := l.expectancy()
	for _, class := range today.Ages.First[:today.Size()] {
		result.LifeExpectancy = append(result.LifeExpectancy, report.Optional(expectancy[class]*length))
	}
	r0 := l.netReproductiveRate()
	generation := math.Log(r0) / math.Log(today.Lambda)
	if math.Abs(today.Lambda-1) < 1e-7 && l.w != nil && r0 > 0 {
		generation = today.Lambda / floats.Dot(l.v, l.newborns(l.w))
	}
	age := l.firstBreeding()
	if !(r0 > 0 && generation > 0) || math.IsInf(generation, 0) {
		generation = math.NaN()
	}
	if r0 == 0 {
		today.Warnings.Caution("no-generation", "model.fecundity", "No path leads from birth to breeding, so R0 is 0 and there is no generation time. Check the survival out of %s.", l.StageNames(l.Ages.Stages(l.deadEnds())))
	} else if math.IsNaN(generation) || math.IsNaN(age) {
		today.Warnings.Note("no-generation", "model.matrix", "Generation time and age at first breeding need a finite R0 and stable stages, so not all are given.")
	}
	result.NetReproductiveRate = report.Optional(r0)
	result.GenerationTime = report.Optional(generation * length)
	result.AgeAtFirstBreeding = report.Optional(age * length)
	result.Warnings = today.Warnings.List()
	return result, nil
}

func (l life) newborns(counts []float64) []float64 {
	born := make([]float64, l.n)
	for i, row := range lifecycle.Rows(l.fecundity, l.n) {
		born[i] = floats.Dot(row, counts)
	}
	return born
}

// accumulator gives x ↦ xᵀ(I − U)⁻¹ over the stages that are kept: what an individual collects, by starting stage, if
// it collects xᵢ for each step in stage i. It is nil if some individuals never leave them.
func (l life) accumulator(kept func(stage int) bool) func(x []float64) []float64 {
	n := l.n
	transposed := make([]float64, n*n)
	for k, value := range l.survival {
		if i, j := k/n, k%n; kept(i) && kept(j) {
			transposed[j*n+i] = value
		}
	}
	return perron.Fundamental(transposed, n)
}

// expectancy is NaN for stages that lead to one in which nobody dies.
func (l life) expectancy() []float64 {
	solver := perron.NewSolver(l.n)
	solver.Solve(l.survival)
	var immortal []int
	for c, class := range solver.Classes() {
		if solver.ClassRoot(c) >= 1-lifecycle.Slack {
			immortal = append(immortal, class...)
		}
	}
	mortal := growth.Unreached(l.survival, l.n, immortal, true)
	steps := slices.Repeat([]float64{math.NaN()}, l.n)
	if collect := l.accumulator(func(i int) bool { return slices.Contains(mortal, i) }); collect != nil {
		all := collect(slices.Repeat([]float64{1}, l.n))
		for _, i := range mortal {
			steps[i] = all[i]
		}
	}
	immortal = l.Ages.Stages(immortal)
	if len(immortal) > 0 {
		l.Warnings.Caution("never-dies", report.Path("model.stages", immortal[0]), "Individuals in %s never die, because their survival adds up to 1 or more. "+
			"Life expectancy is then endless, and so is R0 if they breed. Lower that survival.", l.StageNames(immortal))
	}
	return steps
}

func (l life) netReproductiveRate() float64 {
	n := l.n
	barren := growth.Unreached(l.survival, l.n, l.breeders, true)
	collect := l.accumulator(func(i int) bool { return !slices.Contains(barren, i) })
	if collect == nil {
		return math.NaN()
	}
	var offspring []float64
	for _, row := range lifecycle.Rows(l.fecundity, n) {
		offspring = append(offspring, collect(row)...)
	}
	return perron.NewSolver(n).Solve(offspring).Lambda
}

// deadEnds are the stages that newborns reach but from which they never breed.
func (l life) deadEnds() []int {
	var born []int
	for i, count := range l.newborns(slices.Repeat([]float64{1}, l.n)) {
		if count > 0 {
			born = append(born, i)
		}
	}
	barren := growth.Unreached(l.survival, l.n, l.breeders, true)
	never := growth.Unreached(l.survival, l.n, born, false)
	if ends := slices.DeleteFunc(slices.Clone(barren), func(i int) bool { return slices.Contains(never, i) }); len(ends) > 0 {
		return ends
	}
	return barren
}

// firstBreeding weighs each newborn stage by its share of births and its chance b of reaching a breeding stage.
// With N for the stages before breeding, the steps taken by those that arrive sum to bᵀN.
func (l life) firstBreeding() float64 {
	n := l.n
	barren := growth.Unreached(l.survival, l.n, l.breeders, true)
	young := func(i int) bool { return !slices.Contains(l.breeders, i) && !slices.Contains(barren, i) }
	collect := l.accumulator(young)
	if l.w == nil || collect == nil {
		return math.NaN()
	}
	maturing := make([]float64, n)
	for k, value := range l.survival {
		if slices.Contains(l.breeders, k/n) && young(k%n) {
			maturing[k%n] += value
		}
	}
	arrives := collect(maturing)
	steps := collect(arrives)
	born := l.newborns(l.w)
	for _, i := range l.breeders {
		arrives[i] = 1
	}
	return 1 + floats.Dot(steps, born)/floats.Dot(arrives, born)
}
