package scheduling

// objective is what a search makes least. Each has a weight of 1 on one of three things, and 0 on the others.
type objective struct {
	// shortfall weighs the least margin, reversed. An objective with no weight on it must keep the marks instead.
	shortfall float64
	// cost weighs the present cost, and multiple the largest multiple of a budget that is used, which may then pass 1.
	cost, multiple float64
	// settles says that any margin of 0 or more is as good as another.
	settles bool
}

var (
	furthest = objective{shortfall: 1}
	nearest  = objective{shortfall: 1, settles: true}
	cheapest = objective{cost: 1}
	leanest  = objective{multiple: 1}
)

func (o objective) keepsMarks() bool { return o.shortfall == 0 }

func (o objective) stretchesBudgets() bool { return o.multiple > 0 }

// value is that of a candidate. Less is better.
func (o objective) value(c candidate) float64 {
	if o.keepsMarks() {
		return o.cost*c.cost + o.multiple*c.multiple
	}
	if o.settles {
		return max(-c.margin, 0)
	}
	return -c.margin
}
