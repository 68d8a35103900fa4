package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lambda-ledger/lambda-ledger/core/internal/doubt"
	"github.com/lambda-ledger/lambda-ledger/core/internal/formula"
	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
)

// lastDigit is added before units are rounded down, so that rounding error does not lose a whole one.
const lastDigit = 1e-9

// ledger keeps each future's money, at its own prices, and what its rules have bought.
type ledger struct {
	course *Course
	lanes  int
	// prices is by action, payments by step, and both then by lane. present is the present cost of all that is committed.
	prices, payments [][]float64
	present          []float64
	// worth is what 1 at each step is worth today.
	worth []float64
	// accounts is by action, and nil for one that no rule buys.
	accounts []*account
	seen     []float64
}

// account is the units of one action that rules have bought. Its lists are by step and then by lane.
type account struct {
	bought, arriving, inForce [][]float64
	// capped includes the schedule's units.
	capped [][]float64
	// opened is the step at which the set-up cost falls due, by lane, or −1.
	opened []int
	// spent is the present cost of it all, by lane.
	spent []float64
}

// table is by step and then by lane, with each step's value in all its lanes.
func table(values []float64, lanes int) [][]float64 {
	rows := make([][]float64, len(values))
	cells := make([]float64, len(values)*lanes)
	for t, value := range values {
		rows[t] = cells[t*lanes : (t+1)*lanes]
		formula.Fill(rows[t], value)
	}
	return rows
}

// open enters the schedule. What has been bought already stands at the price that was quoted.
func (l *ledger) open(s *System, c *Course, f *Futures) {
	paid := c.terms.Paid
	lanes := f.Lanes()
	payments := c.schedule.Payments(s.Actions, paid)
	*l = ledger{course: c, lanes: lanes, payments: table(payments, lanes), present: slices.Repeat([]float64{c.terms.Present(payments)}, lanes), seen: make([]float64, lanes)}
	for t := range paid {
		l.worth = append(l.worth, lifecycle.Present(c.terms.Discount, t))
	}
	for a, action := range s.Actions {
		bought := make([]float64, paid)
		if c.schedule != nil {
			bought = c.schedule[a]
		}
		l.prices = append(l.prices, s.prices(a, f))
		excess := slices.Clone(l.prices[a])
		floats.AddConst(-action.Cost.Mid(), excess)
		for t := s.Now(); t < paid; t++ {
			if bought[t] > 0 && action.Cost.Low < action.Cost.High {
				formula.AddScaled(l.payments[t], bought[t], excess)
				formula.AddScaled(l.present, bought[t]*l.worth[t], excess)
			}
		}
		l.accounts = append(l.accounts, nil)
		if c.isRuled(a) {
			none := make([]float64, len(c.units))
			l.accounts[a] = &account{table(none[:paid], lanes), table(none, lanes), table(none, lanes), table(Capped(action, bought), lanes), slices.Repeat([]int{FirstPurchase(bought)}, lanes), make([]float64, lanes)}
		}
	}
}

// prices is an action's, by lane.
func (s *System) prices(action int, f *Futures) []float64 {
	if d := s.variety.Doubt; d != nil {
		if k := slices.Index(s.inputs.draws, &d.Costs[action]); k >= 0 {
			return f.Drawn[k]
		}
	}
	return slices.Repeat([]float64{s.Actions[action].Cost.Mid()}, f.Lanes())
}

func (l *ledger) pay(t, lane int, amount float64) {
	l.payments[t][lane] += amount
	l.present[lane] += amount * l.worth[t]
}

// followRules buys what each rule asks of the count, in order, and adds all that the rules have bought to the step's units.
func (p *Population) followRules(sheet *formula.Sheet, c *Course, t int) {
	s, l := p.system, &p.ledger
	if t >= s.Now() && t < c.terms.Paid {
		p.takeCount(t)
		for _, rule := range c.rules {
			l.follow(rule, t)
		}
	}
	for a, account := range l.accounts {
		if account == nil {
			continue
		}
		for kind, bought := range [...][]float64{unitsArriving: account.arriving[t], unitsInForce: account.inForce[t]} {
			units := sheet.Inputs(s.inputs.units+s.unit(kind, a), 1)
			formula.Fill(units, c.units[t][s.unit(kind, a)])
			formula.AddScaled(units, 1, bought)
		}
	}
}

// takeCount fills in what a count of the group would give in each future, with its error.
func (p *Population) takeCount(t int) {
	seen := p.ledger.seen
	countError := p.system.CountError
	p.Total(p.group, seen)
	for lane := 0; countError > 0 && !p.futures.pinned && lane < p.lanes; lane++ {
		seen[lane] *= math.Exp(countError * doubt.Score(chance(p.futures.Keys[lane], t, countingError)))
	}
}

// follow buys what one rule asks for at a step.
func (l *ledger) follow(rule lifecycle.Rule, t int) {
	s := l.course.system
	if t < rule.From {
		return
	}
	for lane, count := range l.seen {
		if t == s.Now() {
			count = rule.Latest
		}
		if wanted := rule.Wanted(count); wanted > 0 {
			l.buy(&s.Actions[rule.Action], rule.Action, t, lane, wanted)
		}
	}
}

// buy takes as many of some units as the cap and the budget allow, at this step and at every later one that they commit.
func (l *ledger) buy(action *lifecycle.Action, a, t, lane int, units float64) {
	terms := &l.course.terms
	account := l.accounts[a]
	price := l.prices[a][lane]
	capEnds := min(terms.Paid, t+action.Capped())
	upkeepEnds := t
	if action.Upkeep > 0 {
		upkeepEnds = min(terms.Paid, t+action.Held())
	}
	setup, refund := 0.0, 0.0 // a set-up cost that the schedule pays later is paid now instead
	if opened := account.opened[lane]; opened < 0 || opened > t {
		setup = action.SetupCost
	}
	if opened := account.opened[lane]; opened > t {
		refund = setup * l.worth[opened]
	}
	limit := func(room, each float64) {
		if room < units*each {
			units = room / each
		}
	}
	present := price * l.worth[t]
	for later := t; later < upkeepEnds; later++ {
		present += action.Upkeep * l.worth[later]
	}
	saved := -setup // what is in hand, if the purchase is not made
	each := price   // what a unit has taken from that
	for earlier := 0; terms.Saves && earlier < t; earlier++ {
		saved += terms.Yearly - l.payments[earlier][lane]
	}
	for later := t; later == t || later < upkeepEnds || terms.Saves && later < terms.Paid; later++ {
		saved += terms.Yearly - l.payments[later][lane]
		if later < upkeepEnds {
			each += action.Upkeep
		}
		limit(saved, each)
		if !terms.Saves {
			saved, each = 0, 0
		}
	}
	limit(terms.MostAtOnce(*action), 1)
	isStated := t < terms.Paid-terms.Further
	if isStated {
		limit(terms.Total-l.present[lane]-setup*l.worth[t]+refund, present)
	}
	for later := t; later < capEnds && !math.IsInf(action.MaxSpend, 0); later++ {
		limit(action.MostUnits()-account.capped[later][lane], 1)
	}
	if action.Whole {
		units = math.Floor(units + lastDigit)
	}
	if !(units > lastDigit) {
		return
	}
	if isStated {
		account.spent[lane] += units*present + setup*l.worth[t] - refund
	}
	l.pay(t, lane, units*price+setup)
	if refund > 0 {
		l.pay(account.opened[lane], lane, -setup)
	}
	if setup > 0 {
		account.opened[lane] = t
	}
	for later := t; later < upkeepEnds; later++ {
		l.pay(later, lane, units*action.Upkeep)
	}
	account.enter(l.course, action, t, lane, units)
}

func (account *account) enter(c *Course, action *lifecycle.Action, t, lane int, units float64) {
	account.bought[t][lane] += units
	for later := t; later < min(c.terms.Paid, t+action.Capped()); later++ {
		account.capped[later][lane] += units
	}
	from, to := c.acts(action, t)
	if from < to {
		account.arriving[from][lane] += units
	}
	for later := from; later < to; later++ {
		account.inForce[later][lane] += units
		units *= 1 - action.Fade
	}
}

// Bill is what one future pays.
type Bill struct {
	Cost, Present float64
	// Income and Damage are present values, from the first step of its batch.
	Income, Damage float64
	// Peak is the most that a step which is still to come sets against the yearly limit.
	Peak float64
}

// openLedger enters a course without rules, which has been run with no ledger.
func (p *Population) openLedger(c *Course) {
	if len(c.rules) == 0 {
		p.ledger.open(p.system, c, p.futures)
	}
}

// Bills is by future, for the course that was last run.
func (p *Population) Bills(c *Course) []Bill {
	p.openLedger(c)
	bills := make([]Bill, p.futures.Size)
	for t, payments := range p.ledger.payments {
		for lane := range bills {
			bills[lane].Cost += payments[lane]
			drawn := payments[lane]
			if c.terms.Saves {
				drawn = bills[lane].Cost / float64(t+1)
			}
			if t >= p.system.Now() && drawn > bills[lane].Peak {
				bills[lane].Peak = drawn
			}
		}
	}
	for lane := range bills {
		bills[lane].Present = p.ledger.present[lane]
	}
	p.addMoney(c, bills)
	return bills
}

// RuledSpending is the present cost of what rules bought of an action in the last run, added up over its futures.
func (p *Population) RuledSpending(c *Course, action int) float64 {
	if !c.isRuled(action) {
		return 0
	}
	return floats.Sum(p.ledger.accounts[action].spent[:p.futures.Size])
}
