package report

// Progress hears the fraction of a job that is done. A nil Progress ignores it.
type Progress func(done float64)

// At reports a fraction.
func (p Progress) At(done float64) {
	if p != nil {
		p(done)
	}
}

// Part is the Progress of a step that takes the job from one fraction to another.
func (p Progress) Part(from, to float64) Progress {
	if p == nil {
		return nil
	}
	return func(done float64) { p(from + (to-from)*done) }
}

// Coarse passes on only advances of 2% or more, since each report crosses to JavaScript.
func (p Progress) Coarse() Progress {
	if p == nil {
		return nil
	}
	last := 0.0
	return func(done float64) {
		if done >= last+0.02 {
			last = done
			p(done)
		}
	}
}
