package scheduling

import "math"

// Depth is how hard a search tries.
type Depth int

// The depths, as they are described below.
const (
	Thorough Depth = iota
	Brief
	Glance
)

var depths = [...]*depth{&thorough, &brief, &glance}

type depth struct {
	// patience is the operations after which it tries nothing new.
	patience float64
	// spreads is the starts that are judged, entries those that are climbed from, and leaders those that are climbed to the end.
	spreads, entries, leaders int
	// dust is the share of a slot's scale below which a purchase is dropped, if that loses under a hundredth as much.
	dust float64
	// leastRaise is the first share by which a near miss is scaled up, and precision that to which a scale is found.
	leastRaise, precision float64
	// rough finds the right valley, fine its bottom, and quick adjusts to one changed purchase.
	rough, quick, fine []stage
}

// stage is one round of the method of multipliers. Corners are rounded less, and limits held more stiffly, each time.
type stage struct {
	softness, stiffness float64
	// It ends after so many steps, or when they gain less than the tolerance.
	steps     int
	tolerance float64
}

var (
	// thorough takes up to about a second, and agrees with exact answers to a few parts in a million.
	thorough = depth{
		patience: 3e8, spreads: math.MaxInt, entries: math.MaxInt, leaders: 3, dust: 1e-4, leastRaise: 1e-9, precision: 1e-8,
		rough: []stage{{0.1, 5, 30, 1e-4}, {0.03, 15, 30, 3e-5}, {0.01, 50, 40, 1e-5}},
		quick: []stage{{0.01, 30, 25, 1e-5}, {0.003, 150, 25, 3e-6}},
		fine:  []stage{{0.003, 100, 120, 1e-7}, {1e-3, 300, 120, 3e-8}, {2e-4, 1e3, 120, 1e-8}, {3e-5, 3e3, 80, 1e-9}, {5e-6, 1e4, 60, 1e-10}},
	}
	// brief is good to a few parts in a thousand, which is as much as a set of futures can tell.
	brief = depth{
		patience: 1e7, spreads: 3, entries: 2, leaders: 1, dust: 0.05, leastRaise: 1e-3, precision: 2e-3,
		rough: []stage{{0.05, 10, 12, 3e-4}, {0.015, 40, 12, 1e-4}},
		quick: []stage{{0.01, 50, 10, 2e-4}},
		fine:  []stage{{0.005, 100, 15, 3e-5}, {0.002, 400, 10, 1e-5}, {5e-4, 2e3, 6, 1e-5}},
	}
	// glance only climbs from the best seed. It shows which actions get the money, and little more.
	glance = depth{
		spreads: 1, entries: 1, leaders: 1, dust: 0.05, leastRaise: 4e-3, precision: 0.02,
		rough: []stage{{0.05, 10, 10, 3e-4}, {0.015, 40, 10, 1e-4}},
		quick: []stage{{0.01, 60, 8, 2e-4}},
		fine:  []stage{{0.005, 150, 8, 1e-4}},
	}
)
