package observed

import (
	"cmp"
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

const (
	// sizesPerClass is about the smallest sample that gives a class's survival to within ±0.1.
	sizesPerClass = 25
	// mostSuggested keeps the suggested matrix small enough to read.
	mostSuggested = 5
	// mostBars is what a narrow chart can show.
	mostBars = 40
)

// ClassesRequest holds sizes, such as heights or weights, to be cut into classes.
type ClassesRequest struct {
	Sizes []float64 `json:"sizes"`
	// Limits rise, and a size on a limit is in the class above it. Left out, they give classes of about equal numbers.
	Limits []float64 `json:"limits,omitempty"`
}

// ClassesResult gives each size's class, counted from 0.
type ClassesResult struct {
	Limits  []float64 `json:"limits"`
	Classes []int     `json:"classes"`
	// Counts is how many sizes each class holds.
	Counts    []int           `json:"counts"`
	Histogram Histogram       `json:"histogram"`
	Warnings  []model.Warning `json:"warnings"`
}

// Histogram counts the sizes from each edge up to, but not at, the next.
type Histogram struct {
	Edges  []float64 `json:"edges"`
	Counts []int     `json:"counts"`
}

// Classes cuts sizes at the limits, and counts them in bars of equal width.
func Classes(request ClassesRequest) (ClassesResult, error) {
	if err := checkSizes(request); err != nil {
		return ClassesResult{}, err
	}
	rising := slices.Clone(request.Sizes)
	sorted.By(rising, cmp.Compare)
	limits := request.Limits
	if len(limits) == 0 {
		limits = evenLimits(rising)
	}
	classes, counts := cut(request.Sizes, limits)
	return ClassesResult{limits, classes, counts, histogram(rising), []model.Warning{}}, nil
}

func cut(sizes, limits []float64) (classes, counts []int) {
	classes = make([]int, len(sizes))
	counts = make([]int, len(limits)+1)
	for k, size := range sizes {
		class, isOnLimit := slices.BinarySearch(limits, size)
		if isOnLimit {
			class++
		}
		classes[k] = class
		counts[class]++
	}
	return classes, counts
}

// evenLimits are quantiles, each written with the fewest digits, from 2, that leave no class empty.
func evenLimits(rising []float64) []float64 {
	classes := min(max(len(rising)/sizesPerClass, 2), mostSuggested)
	limits := []float64{}
	lowest := rising[0]
	for k := 1; k < classes; k++ {
		at := k * len(rising) / classes
		for at < len(rising)-1 && rising[at] <= lowest {
			at++
		}
		quantile := rising[at]
		if quantile <= lowest {
			break
		}
		// Rounding may move a limit by a quarter of the class below it, and never past the largest size.
		digits := 2
		for math.Abs(report.Figures(quantile, digits)-quantile) > (quantile-lowest)/4 || report.Figures(quantile, digits) > rising[len(rising)-1] {
			digits++
		}
		limit := report.Figures(quantile, digits)
		first, _ := slices.BinarySearch(rising, limit)
		limits = append(limits, limit)
		lowest = rising[first]
	}
	return limits
}

// histogram has up to 2·∛n bars (the Rice rule), of a width that is 1, 2 or 5 times a power of ten.
func histogram(rising []float64) Histogram {
	low := rising[0]
	high := rising[len(rising)-1]
	bars := min(math.Ceil(2*math.Cbrt(float64(len(rising)))), mostBars)
	// Edges keep 12 digits, so no bar may be narrower than the tenth of them.
	least := max((high-low)/bars, 1e-10*max(-low, high), 1/lifecycle.MaxNumber)
	if low == high {
		least = max(least, 1)
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	width := 10 * power
	for _, step := range []float64{5, 2, 1} {
		if step*power >= least {
			width = step * power
		}
	}
	edge := func(k float64) float64 { return report.Figures(k*width, 12) }
	k := math.Floor(low/width) + 1
	for edge(k) > low {
		k--
	}
	edges := []float64{edge(k)}
	for edges[len(edges)-1] <= high {
		k++
		edges = append(edges, edge(k))
	}
	_, counts := cut(rising, edges[1:len(edges)-1])
	return Histogram{edges, counts}
}

func checkSizes(request ClassesRequest) error {
	if len(request.Sizes) == 0 {
		return report.Errorf(report.Missing, "sizes", "There are no sizes to cut into classes. Give at least one.")
	}
	for k, size := range request.Sizes {
		if math.Abs(size) > lifecycle.MaxNumber {
			return lifecycle.CheckNumber(size, report.Path("sizes", k), "a size")
		}
	}
	if err := lifecycle.CheckCount(len(request.Limits), 0, lifecycle.MaxStages-1, "limits", "the number of limits"); err != nil {
		return err
	}
	for k, limit := range request.Limits {
		if k > 0 && limit <= request.Limits[k-1] {
			return report.Errorf(report.OutOfRange, report.Path("limits", k), "The limit %s follows %s. Give the limits from the smallest to the largest, each once.", report.Number(limit), report.Number(request.Limits[k-1]))
		}
	}
	return nil
}
