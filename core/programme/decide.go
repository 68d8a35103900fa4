package programme

import (
	"cmp"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/lifecycle"
	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/internal/work"
	"github.com/lambda-ledger/lambda-ledger/core/model"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/cautions"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/choosing"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/evidence"
	"github.com/lambda-ledger/lambda-ledger/core/programme/internal/following"
)

// choosingShare is the part of a request's work for the plan itself. rivalsShare is the part of the rest for its rivals.
const (
	choosingShare = 0.45
	rivalsShare   = 0.4
)

// DecisionRequest asks for one recommendation.
type DecisionRequest struct {
	Problem
	// Worth is the most that one more individual, or one fewer pest, is worth paying.
	Worth    *float64           `json:"worth,omitempty"`
	Progress func(done float64) `json:"-"`
	// PlanOnly answers sooner, with the plan and its odds but no rivals, tips, undoing, or budget that would do.
	PlanOnly bool `json:"planOnly,omitempty"`
}

// Decision is the plan that does best across futures, and the evidence for it.
type Decision struct {
	Option
	// Verdict is "needless" if no action already meets the aim, and "useless" if nothing that can be bought helps.
	// It is "fails" if the plan misses the stated confidence by more than sampling error, or more often than not ends
	// further from the goal than it started. It is "poor" if the plan gains too little for its cost.
	Verdict  string `json:"verdict" enum:"sound,needless,useless,fails,poor"`
	NoAction Option `json:"noAction"`
	// First is the best plan at the model's own rates. It is null if that is the one recommended, or the aim is "value".
	First *Option `json:"first"`
	// Steady is the best steady plan. It is null if the recommended one is steady, has rules, or buys nothing.
	Steady *Option `json:"steady"`
	// Rivals are from the best, so the first is the runner-up.
	Rivals []Rival `json:"rivals"`
	// Tips are the changes in one number that were found, by deciding again, to change the advice.
	Tips []Tip `json:"tips"`
	// Doubts are the uncertain numbers that bear on the count, from the one most worth measuring.
	Doubts []Doubt `json:"doubts"`
	// Guarantee is "exact" if nothing is uncertain and no schedule is better.
	Guarantee string `json:"guarantee" enum:"exact,searched"`
	// Shortfall is null unless a target or an offset is out of reach with the stated confidence.
	Shortfall *Shortfall      `json:"shortfall"`
	Chance    Chance          `json:"chance"`
	Warnings  []model.Warning `json:"warnings"`
	// Fixed is the best plan without rules. It is null unless they were allowed.
	Fixed *Option `json:"fixed"`
	// FoundBy names the generator that proposed the plan.
	FoundBy string `json:"foundBy"`
	// Promise is the chance of keeping the marks that the plan is held to. It is the confidence or, after safe years in a
	// record, the greater chance that the plan as it began has now.
	Promise float64 `json:"promise"`
	// Alone is the best plan for each action by itself, from the best. A very large problem may leave the last ones out.
	Alone []Alone `json:"alone"`
	// Actions says where each stands, from the one that gets the most money.
	Actions []ActionVerdict `json:"actions"`
	// SavingUp is null unless the yearly limit hides a clearly better plan.
	SavingUp *SavingUp `json:"savingUp"`
	// Gentler is null unless the plan waits until the end or takes nearly all, and another spreads the work out.
	Gentler *Gentler `json:"gentler"`
	// Undoing is null unless the plan holds a pest down, and arrivals from outside could undo that.
	Undoing *Undoing `json:"undoing"`
	// Returns is null unless the aim is "value".
	Returns *Returns `json:"returns"`
	// Floor is null unless the best value would come from taking them all. It is then the count that this plan keeps instead.
	Floor *float64 `json:"floor"`
}

// Decide recommends one plan: it chooses, sets rivals against the choice, reports on fresh futures, and tries what would change it.
func Decide(request DecisionRequest) (Decision, error) {
	return decide(request, work.New(work.Request))
}

func decide(request DecisionRequest, whole *work.Allowance) (Decision, error) {
	if err := lifecycle.CheckAmount(*cmp.Or(request.Worth, new(0.0)), "worth", "the worth of an individual"); err != nil {
		return Decision{}, err
	}
	progress := report.Progress(request.Progress)
	if request.PlanOnly {
		progress = progress.Part(0, 3) // choosing is then most of the work
	}
	before := whole.Left()
	s, err := choosing.New(request.Problem, choosing.Full, whole.Part(choosingShare))
	if err != nil {
		return Decision{}, err
	}
	s.Choose(progress.Part(0, 0.3))
	if s.Aim.Floor != nil {
		if floor := s.Aim.Floor(s.Best().Result, s.Idle().Result); floor != nil {
			return decideAbove(floor, request, whole)
		}
	}
	choosingWork := before - whole.Left()
	var field evidence.Field
	if !request.PlanOnly {
		s.Work = whole.Part(rivalsShare)
		field = evidence.Contest(s, progress.Part(0.3, 0.5))
	}
	s.Work = whole
	best := s.Best()
	d, leads, err := describe(s, best, field, request)
	if err != nil {
		return Decision{}, err
	}
	d.Returns = evidence.WeighReturns(s, best, !request.PlanOnly)
	if !request.PlanOnly {
		offerGentler(&d, request, s.Reporter.Forecaster.Model.Warnings, whole)
		d.Undoing = evidence.Undo(s, best.Plan, d.Futures)
		d.SavingUp, err = evidence.SaveUp(s, best, whole)
		d.Tips = evidence.Tipster{Search: s, Best: best, Field: field, ChoosingWork: choosingWork}.Tips(leads, progress.Part(0.55, 1))
	}
	d.Warnings = s.Reporter.Forecaster.Model.Warnings.List()
	return d, err
}

// decideAbove never offers the end of a population that is to be kept. It asks for a floor, and keeps one meanwhile.
func decideAbove(floor *model.Target, request DecisionRequest, whole *work.Allowance) (Decision, error) {
	request.Target = floor
	d, err := decide(request, whole)
	var asking report.Warnings
	asking.Caution("takes-all", "target", "In money alone, it would be best to take them all. That is not offered. Give a floor: the fewest that there must be. Until then, this plan keeps %s.", report.Number(floor.Count))
	d.Warnings = append(asking.List(), d.Warnings...)
	d.Floor = &floor.Count
	return d, err
}

// describe follows the plan and all that is set beside it through fresh futures, and gives the verdict.
func describe(s *choosing.Search, best *choosing.Candidate, field evidence.Field, request DecisionRequest) (Decision, []evidence.Lead, error) {
	var first, steady, fixed *choosing.Candidate
	if s.First() != nil && s.Differ(best, s.First()) {
		first = s.First()
	}
	if level := s.Steady(); best.Cost > 0 && level.Cost > 0 && !best.HasRules() && !s.IsSteady(best) {
		steady = level
	}
	if request.Adapt {
		fixed = s.Fixed()
	}
	parts := evidence.Parts(s, best, !request.PlanOnly)
	lineup, err := evidence.LineUp(s, best, slices.Concat([]*choosing.Candidate{first, steady, fixed}, field.Plans(), parts)...)
	if err != nil {
		return Decision{}, nil, err
	}
	d := Decision{
		Option: *lineup.Option(best), NoAction: *lineup.Option(s.Idle()), First: lineup.Option(first), Steady: lineup.Option(steady), Fixed: lineup.Option(fixed),
		Guarantee: guarantee(s.IsExact(best)), Chance: s.Reporter.Chance(), FoundBy: best.Source, Promise: s.Promise, Tips: []Tip{},
	}
	d.Reachable = s.Keeps(best, d.Futures)
	d.Verdict = s.Aim.Stand(d.Reachable, d.Futures, d.NoAction.Futures).Verdict(best.Cost > 0 || best.HasRules(), d.Futures.CostPerHead, request.Worth)
	d.Rivals, d.Alone = field.Report(lineup)
	d.Actions = field.Verdicts(lineup, parts, d.Verdict, request.Worth)
	var leads []evidence.Lead
	d.Doubts, leads = field.WeighDoubts(lineup)
	if !d.Reachable {
		d.Shortfall = evidence.Explain(lineup, !request.PlanOnly)
	}
	return d, leads, caution(s, d, best)
}

func caution(s *choosing.Search, d Decision, best *choosing.Candidate) error {
	r := s.Reporter
	f := r.Forecaster
	warnings := &f.Model.Warnings
	if _, err := cautions.Assess(f, best.Plan); err != nil {
		return err
	}
	if s.WasCutShort {
		warnings.Note("cut-short", "years", "The problem is so large that the search was cut short, so a somewhat better plan may exist. Fewer years or actions would allow a fuller one.")
	}
	if !d.Reachable {
		warnings.Caution("out-of-reach", "target", "No plan was found that meets the aim in %s%% of futures. The best does so in %.0f%%.", report.Number(100*r.Confidence), 100**d.Futures.Held)
	}
	if s.IsRough() {
		warnings.Caution("few-futures", "runs", "With only %s, this is a quick look: the search is rough, and so are the odds. Ask for %s or more before acting on it.", report.Count(r.Runs, "future"), report.Whole(following.UsualRuns))
	}
	cautions.OfMassRemoval(f, d.Outcome)
	if !slices.ContainsFunc(best.Plan.Rules, func(rule lifecycle.Rule) bool { return rule.From <= f.Now() }) { // one that acts now never waits
		s.Aim.Caution(d.Outcome, d.Futures.Median)
	}
	cautions.OfRestocking(f, d.Outcome)
	cautions.OfHistory(f, best.Plan)
	if !r.Runner.Luck { // with it, the odds are of whole individuals
		cautions.OfFractions(f, best.Plan)
	}
	r.Warn(d.Futures)
	cautions.OfGuesses(f, r.Runner.Luck && r.Target != nil && f.IsEradication(*r.Target))
	return nil
}
