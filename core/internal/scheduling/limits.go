package scheduling

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/dynamics"
)

// rounding is the relative error within which a limit or a mark is kept.
const rounding = 1e-9

// Allows reports whether a schedule keeps the caps and the budget, as far as the record has left them to be kept.
func (p Problem) Allows(schedule dynamics.Schedule) bool {
	system := p.Trace.System()
	recorded := system.Recorded(p.Terms.Paid)
	within := func(used, committed []float64, limit float64) bool {
		for t := system.Now(); t < len(used); t++ {
			if used[t] > max(limit, committed[t])*(1+rounding) {
				return false
			}
		}
		return true
	}
	for a, action := range p.Actions {
		if !within(schedule[a], recorded[a], p.Terms.MostAtOnce(action)) {
			return false
		}
		if !math.IsInf(action.MaxSpend, 0) && !within(dynamics.Capped(action, schedule[a]), dynamics.Capped(action, recorded[a]), action.MostUnits()) {
			return false
		}
	}
	payments, committed := schedule.Payments(p.Actions, p.Terms.Paid), recorded.Payments(p.Actions, p.Terms.Paid)
	return within(p.Terms.Drawn(payments), p.Terms.Drawn(committed), p.Terms.Yearly) && p.Terms.Present(payments) <= max(p.Terms.Total, p.Terms.Present(committed))*(1+rounding)
}

// Round makes whole the purchases that must be. It takes the nearest numbers that keep the limits, or else rounds down.
// Unless the effort is to be steady, each remainder is first carried on to the next purchase, so that many small ones add up.
func (p Problem) Round(schedule dynamics.Schedule) dynamics.Schedule {
	rounded := func(upFrom, carry float64) dynamics.Schedule {
		whole := schedule.Clone()
		for a, bought := range whole {
			remainder := 0.0
			for t := p.Trace.System().Now(); p.Actions[a].Whole && t < len(bought); t++ {
				if bought[t] == 0 {
					continue
				}
				wanted := bought[t] + carry*remainder
				bought[t] = math.Floor(wanted + 1 - upFrom)
				remainder = wanted - bought[t]
			}
		}
		return whole
	}
	if carried := rounded(0.5, 1); !p.Steady && p.Allows(carried) {
		return carried
	}
	if near := rounded(0.5, 0); p.Allows(near) {
		return near
	}
	return rounded(1-rounding, 0)
}

// Trimmer cuts schedules down to a problem's limits.
type Trimmer struct {
	problem Problem
	// The first layout keeps whole purchases as they are, and the second takes all as divisible.
	layouts [2]*layout
}

// NewTrimmer lays every step out by itself, whatever the problem's form.
func (p Problem) NewTrimmer() Trimmer {
	free := p
	free.Steady = false
	free.Assurance = nil
	divisible := free
	divisible.Actions = slices.Clone(p.Actions)
	for a := range divisible.Actions {
		divisible.Actions[a].Whole = false
	}
	return Trimmer{p, [2]*layout{free.layOut(false), divisible.layOut(false)}}
}

// Trim gives the nearest schedule that keeps the limits, in whole units where it must be. Divisible purchases give way first.
// It is the record alone if set-up costs leave room for nothing.
func (t Trimmer) Trim(schedule dynamics.Schedule) dynamics.Schedule {
	p := t.problem
	unlimited := p
	unlimited.Terms = dynamics.Unlimited(p.Terms.Paid)
	whole := unlimited.Round(schedule)
	if p.Allows(whole) {
		return whole
	}
	for _, l := range t.layouts {
		l.write(l.fit(l.read(whole)))
		if trimmed := p.Round(l.schedule); p.Allows(trimmed) {
			return trimmed
		}
	}
	return p.Trace.System().Recorded(p.Terms.Paid)
}
