package lifecycle

import (
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/report"
	"github.com/lambda-ledger/lambda-ledger/core/model"
)

// steepestScarcity is a power at which halving a group makes each individual a thousand times dearer.
const steepestScarcity = 10

// Move releases individuals into a group, or removes them if its Change is negative.
type Move struct {
	Group
	// Change is in individuals, even if it was given as a fraction of today's count. With Share it is a share of the group.
	Change         model.Estimate
	Share, Repeats bool
	// Scarcity is the power by which a removal gets dearer as the group falls below QuotedAt, or 0 for a fixed price.
	Scarcity, QuotedAt float64
	Distribution       string
	// Position is that of its effect in the owner's list.
	Position int
}

// Removes reports whether it takes individuals away.
func (move Move) Removes() bool { return move.Change.Mid() < 0 }

// ByEffort reports whether what it takes depends on how many there are.
func (move Move) ByEffort() bool { return move.Share || move.Scarcity > 0 }

// readChanges sorts effects into those on rates and those on groups. name is the owner's, and subject starts a sentence about it.
func (m *Model) readChanges(given []model.Effect, path, name, subject string) (effects []Effect, moves []Move, err error) {
	if len(given) > maxEffects {
		return nil, nil, report.Errorf(report.TooLarge, path, "%s has %d effects, and the limit is %d. Give like changes as one effect with several targets.", subject, len(given), maxEffects)
	}
	for e, source := range given {
		place := report.Path(path, e)
		if err := checkEffect(source, place, name); err != nil {
			return nil, nil, err
		}
		if slices.ContainsFunc(source.Targets, IsGroup) {
			moves, err = m.appendMoves(moves, source, e, place, name, subject)
			if err != nil {
				return nil, nil, err
			}
			continue
		}
		rates, err := m.resolveAll(source.Targets, place+".targets", subject+" changes")
		if err != nil {
			return nil, nil, err
		}
		effects = append(effects, Effect{rates, source.Change, source.Distribution, source.Relative, e})
	}
	return effects, moves, checkSharesReleased(moves, path, name)
}

func checkEffect(source model.Effect, path, name string) error {
	onGroup := slices.ContainsFunc(source.Targets, IsGroup)
	switch {
	case len(source.Targets) == 0:
		return report.Errorf(report.Missing, path+".targets", "An effect of %s has no target. Choose the rate that it changes.", name)
	case source.Share && !onGroup:
		return report.Errorf(report.Malformed, path+".share", "An effect of %s takes a share of a rate, and only a group has shares. For a percentage change in a rate, make it relative.", name)
	case source.Repeats && !onGroup:
		return report.Errorf(report.Malformed, path+".repeats", "An effect of %s repeats a change in a rate, which already holds while a unit is in force. Leave that out.", name)
	case source.Share && source.Relative:
		return report.Errorf(report.Malformed, path+".share", "An effect of %s is both a share of those that are there and a fraction of today's count. Keep one of the two.", name)
	case source.Share && !(source.Change.Low >= -1 && source.Change.High <= 1):
		return report.Errorf(report.OutOfRange, path+".change", "%s takes a share of %s%%, which is more than there is. Give a share of up to 100%%.", name, report.Number(100*max(-source.Change.Low, source.Change.High)))
	case onGroup && source.Change.Low < 0 && source.Change.High > 0:
		return report.Errorf(report.OutOfRange, path+".change", "The change made by %s runs from a removal to a release. Keep its range on one side of 0.", name)
	}
	return checkEstimate(source.Change, path+".change", "the change made by "+name)
}

func (m *Model) appendMoves(moves []Move, source model.Effect, position int, path, name, subject string) ([]Move, error) {
	for t, target := range source.Targets {
		place := report.Path(path, "targets", t)
		if !IsGroup(target) {
			return nil, report.Errorf(report.Malformed, place, "An effect of %s names both a count and the rate %s. Give each its own effect.", name, report.Quote(target))
		}
		group, err := m.Group(target, place, subject+" changes")
		if err != nil {
			return nil, err
		}
		move := Move{Group: group, Change: source.Change, Share: source.Share, Repeats: source.Repeats, Distribution: source.Distribution, Position: position}
		if source.Relative {
			move.Change = model.Estimate{Low: move.Change.Low * m.Count(group), High: move.Change.High * m.Count(group)}
		}
		if slices.Contains(moves, move) {
			return nil, report.Errorf(report.Duplicate, place, "An effect of %s names %s twice. Remove one.", name, report.Quote(m.Label(group)))
		}
		if len(moves) == MaxStages {
			return nil, report.Errorf(report.TooLarge, place, "%s changes more than %d groups, which is the limit. Name several stages as one group.", subject, MaxStages)
		}
		moves = append(moves, move)
	}
	return moves, nil
}

// checkSharesReleased allows a share to be added only as the other end of a share that is taken.
func checkSharesReleased(moves []Move, path, name string) error {
	for _, move := range moves {
		taken := slices.ContainsFunc(moves, func(other Move) bool { return other.Share && other.Removes() && other.Repeats == move.Repeats })
		if move.Share && move.Change.Mid() > 0 && !taken {
			return report.Errorf(report.OutOfRange, report.Path(path, move.Position, "change"), "%s adds a share of a group, but takes none from another. Give a number to release, or a share below 0 to remove.", name)
		}
	}
	return nil
}

// readScarcity prices an action's removals by the head. Diminishing returns are a power of 1 at today's count.
func (m *Model) readScarcity(given *model.Scarcity, action *Action) error {
	name := report.Quote(action.Name)
	path := action.Path + ".scarcity"
	byTheHead := func(move Move) bool { return move.Removes() && !move.Share }
	switch {
	case given == nil && !action.Diminishing:
		return nil
	case given == nil:
		given = &model.Scarcity{Power: 1}
		path = action.Path + ".returns"
	case !slices.ContainsFunc(action.Moves, byTheHead):
		return report.Errorf(report.Malformed, path, "%s gets dearer as individuals get scarcer, but removes none by the head. Add such a removal, or give it a fixed price.", name)
	case !(given.Power >= 0 && given.Power <= steepestScarcity):
		return report.Errorf(report.OutOfRange, path+".power", "The price of %s rises with scarcity to the power %s. Give a power from 0, for a fixed price, to %d. The price must not fall as they get scarcer.", name, report.Number(given.Power), steepestScarcity)
	case given.At != nil && !(*given.At >= 1/MaxNumber && *given.At <= MaxNumber):
		return report.Errorf(report.OutOfRange, path+".at", "The price of %s is quoted at a count of %s. Give a count above 0.", name, report.Number(*given.At))
	}
	for i, move := range action.Moves {
		if !byTheHead(move) {
			continue
		}
		quotedAt := m.Count(move.Group)
		if given.At != nil {
			quotedAt = *given.At
		}
		if quotedAt == 0 && len(m.Population) > 0 {
			return report.Errorf(report.OutOfRange, path, "%s gets dearer as %s get scarcer than today, but today's count is 0. Give that count, or a fixed price a head.", name, report.Quote(m.Label(move.Group)))
		}
		action.Moves[i].Scarcity = given.Power
		action.Moves[i].QuotedAt = quotedAt
	}
	return nil
}
