package futures

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

// This file conditions futures on the counts of a record, by a regularised particle filter (Musso, Oudjane and Le Gland
// 2001). Many possible pasts follow the recorded purchases. At each count they are drawn again, each as often as it makes
// that count likely, so their rates are learned as well as their numbers.

const (
	// There are pastsEach for every future that is reported, within these limits.
	pastsEach   = 10
	mostPasts   = 20000
	fewestPasts = 500
	// mostRemembered limits the numbers that all the pasts hold, and pastsShare their part of a request's work.
	mostRemembered = 4e6
	pastsShare     = 0.1
	// leastBlur is the blur given to an exact count, as a share of the spread of the pasts. None would match it otherwise.
	leastBlur = 0.2
	// leastVariety is the share of the pasts that must keep a real weight. The blur is widened by blurStep until they do.
	leastVariety = 0.03
	blurStep     = 1.25
	// mostSurprise is the standard deviations beyond which a count is put down to something that the model leaves out.
	mostSurprise = 3.5
)

// Lesson is what a record has taught.
type Lesson struct {
	// Before is the mean of each of the system's draws, before the counts.
	Before []float64
	// Present is where the population may be when the record ends, with its draws. Each is equally likely.
	Present *dynamics.Futures
}

// Learn tells the futures the record. They then start where it ends. runs is the number that will be reported.
func (r *Runner) Learn(runs int) (Lesson, error) {
	s := r.System
	if s.Now() == 0 {
		return Lesson{}, nil
	}
	fits := mostRemembered / (len(s.Draws()) + s.Ages.Size + s.Now())
	affordable := int(pastsShare * work.Request / r.Work())
	source := r.Source(pasts)
	all, err := source.Next(max(min(pastsEach*runs, mostPasts, fits, affordable), fewestPasts))
	if err != nil {
		return Lesson{}, err
	}
	lesson := Lesson{Before: means(all)}
	course := r.Idle(r.Steps)
	for t, step := range s.Record {
		r.advance(all, course, t)
		if step.Count != nil {
			all = r.tell(all, *step.Count, source)
		}
	}
	r.present = all
	lesson.Present = all
	return lesson, nil
}

func means(f *dynamics.Futures) (all []float64) {
	for _, values := range f.Drawn {
		all = append(all, floats.Sum(values[:f.Size])/float64(f.Size))
	}
	return all
}

// advance takes all the pasts through a step, in place.
func (r *Runner) advance(all *dynamics.Futures, course *dynamics.Course, t int) {
	counted := make([]float64, all.Lanes())
	for class, end := r.System.Ages.Classes(r.Group); class < end; class++ {
		floats.Add(counted, all.Counts[class])
	}
	history := append(slices.Clip(all.Past), counted)
	all.Past = nil
	for first := 0; first < all.Size; first += r.batch() {
		lanes := make([]int, min(r.batch(), all.Size-first))
		for lane := range lanes {
			lanes[lane] = first + lane
		}
		batch := all.Pick(lanes)
		p := r.population(batch.Lanes())
		p.Start(batch, course)
		p.Step(course, t)
		for class, counts := range all.Counts {
			copy(counts[first:], p.Counts()[class*batch.Lanes():][:batch.Size])
		}
		copy(all.Years[first:], p.Years()[:batch.Size])
	}
	all.Past = history
	all.From = t + 1
}

// tell draws the pasts again in the light of a count.
//
// The count is taken as blurred by more than its own error τ where that is too narrow for any past to match. With a blur of
// h, each past is then moved the share 1 − τ²/h² of the way to the count, as in a Kalman filter. An exact count is met exactly.
func (r *Runner) tell(all *dynamics.Futures, count float64, source *Source) *dynamics.Futures {
	totals := all.Totals()
	floor := 1e-6*count + 1e-100
	if count == 0 {
		floor += 0.02 * floats.Sum(totals) / float64(all.Size)
	}
	misses := make([]float64, all.Size)
	for lane, total := range totals {
		misses[lane] = math.Log((total + floor) / (count + floor))
	}
	countError := r.System.CountError
	if count == 0 || r.Certain() {
		countError = 0
	}
	weights, blur := weigh(misses, countError)
	chosen := resample(weights)
	gain := 1 - countError*countError/(blur*blur)
	all = all.Pick(chosen)
	counts := make([]float64, len(all.Counts))
	for lane, from := range chosen {
		all.Keys[lane] = source.Key()
		if gain == 0 {
			continue
		}
		left := (1-gain)*misses[from] + countError*math.Sqrt(gain)*doubt.Score(doubt.Fraction(all.Keys[lane]))
		for class := range counts {
			counts[class] = all.Counts[class][lane]
		}
		r.System.Rescale(counts, count*math.Exp(left))
		for class, value := range counts {
			all.Counts[class][lane] = value
		}
	}
	return all
}

// weigh gives each past's likelihood, from the log of its total over the count, and the blur that was needed.
func weigh(misses []float64, countError float64) (weights []float64, blur float64) {
	fan := sorted.Fan(slices.Clone(misses))
	spread := (fan[3] - fan[1]) / sorted.QuartileWidth
	surprise := fan[2] / mostSurprise
	blur = max(countError, leastBlur*spread, math.Sqrt(max(0, surprise*surprise-spread*spread)), 1e-9)
	nearest := math.Inf(1)
	for _, miss := range misses {
		nearest = min(nearest, miss*miss)
	}
	weights = make([]float64, len(misses))
	for ; ; blur *= blurStep {
		for lane, miss := range misses {
			weights[lane] = math.Exp((nearest - miss*miss) / (2 * blur * blur))
		}
		sum := floats.Sum(weights)
		if effective := sum * sum / floats.Dot(weights, weights); !(effective < leastVariety*float64(len(misses))) {
			return weights, blur
		}
	}
}

// resample picks as many as there are weights, at even spaces along their sum (Kitagawa's systematic resampling).
func resample(weights []float64) []int {
	chosen := make([]int, len(weights))
	space := floats.Sum(weights) / float64(len(weights))
	from := 0
	passed := weights[0]
	for k := range chosen {
		for passed < (float64(k)+0.5)*space && from+1 < len(weights) {
			from++
			passed += weights[from]
		}
		chosen[k] = from
	}
	return chosen
}
