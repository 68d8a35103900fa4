package futures

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/sorted"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
)

// This file conditions futures on the counts of a record, by a regularised particle filter (Musso, Oudjane and Le Gland
// 2001). Many possible pasts follow the recorded purchases. At each count they are drawn again, each as often as it makes
// that count likely, so their rates are learned as well as their numbers. The copies of one past are then moved a little
// apart, or count after count would leave only a few rates to choose from.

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
	// jitter is how far the draws are moved after a count, in their own standard deviations. It is about Silverman's width for
	// 20,000 points, and loosens the tie between a past's rates and its numbers by only 1%.
	jitter = 0.15
)

// Lesson is what a record has taught.
type Lesson struct {
	// Before is the mean of each of the system's draws, before the counts.
	Before []float64
	// Present is where the population may be when the record ends, with its draws. Each is equally likely.
	Present *dynamics.Futures
}

// Learn tells the futures the record. They then start where it ends. runs is the number that will be reported.
func (r *Runner) Learn(runs int, allowance *work.Allowance) (Lesson, error) {
	s := r.System
	if s.Now() == 0 {
		return Lesson{}, nil
	}
	fits := mostRemembered / (len(s.Draws()) + s.Ages.Size + s.Now())
	each := r.pastWork()
	size := max(min(pastsEach*runs, mostPasts, fits, int(pastsShare*work.Request/each)), fewestPasts)
	allowance.Spend(float64(size) * each)
	source := r.Source(pasts)
	all, err := source.Next(size)
	if err != nil {
		return Lesson{}, err
	}
	lesson := Lesson{Before: means(all)}
	bounds := extremes(all)
	course := r.Idle(r.Steps)
	for t, step := range s.Record {
		r.advance(all, course, t)
		if step.Count != nil {
			all = r.tell(all, *step.Count, source)
			r.spreadOut(all, bounds)
		}
	}
	r.present = all
	lesson.Present = all
	return lesson, nil
}

// pastWork is the operations in drawing one past, following it through the record, and copying and moving it at each count.
func (r *Runner) pastWork() float64 {
	s := r.System
	perStep := r.Work()/float64(r.Steps) + float64(drawCost*(1+len(s.Draws()))+s.Ages.Size+s.Now())
	return float64(s.Now()) * perStep
}

// Inherit takes over what another runner has learned. Its model must be the other's, with at most some more impacts,
// which start after the record. Their sizes are then drawn afresh.
func (r *Runner) Inherit(other *Runner) {
	r.present = other.present
	r.inherited = []int{}
	for _, value := range r.System.Draws() {
		place := slices.Index(r.Doubt.Places(), value)
		from := -1
		if other.Doubt != nil && place < len(other.Doubt.Places()) {
			from = slices.Index(other.System.Draws(), other.Doubt.Places()[place])
		}
		r.inherited = append(r.inherited, from)
	}
}

// extremes is the least and the most of each draw.
func extremes(f *dynamics.Futures) (all []formula.Interval) {
	for _, values := range f.Drawn {
		all = append(all, formula.Interval{Low: floats.Min(values[:f.Size]), High: floats.Max(values[:f.Size])})
	}
	return all
}

// spreadOut moves each past's draws x to m + a(x − m) + h(y − z)/√2, where m is their mean, y and z are two other pasts', h is
// the jitter and a² + h² = 1. That keeps their means and covariances (Liu and West 2001). A move that is not possible is not made.
func (r *Runner) spreadOut(all *dynamics.Futures, bounds []formula.Interval) {
	if r.Doubt == nil {
		return
	}
	centre := means(all)
	before := dynamics.Schedule(all.Drawn).Clone()
	shrink := math.Sqrt(1 - jitter*jitter)
	draws := r.System.Draws()
	for lane, key := range all.Keys[:all.Size] {
		one := doubt.Mix(key+1) % uint64(all.Size)
		other := doubt.Mix(key+2) % uint64(all.Size)
		for k, values := range before {
			*draws[k] = centre[k] + shrink*(values[lane]-centre[k]) + jitter*(values[one]-values[other])/math.Sqrt2
			if *draws[k] < bounds[k].Low || *draws[k] > bounds[k].High {
				*draws[k] = values[lane]
			}
		}
		if !r.possible() {
			continue
		}
		for k, value := range draws {
			all.Drawn[k][lane] = *value
		}
	}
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
