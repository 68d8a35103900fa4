package perron

import "slices"

// classes splits stages into strongly connected classes by one depth-first walk (Tarjan 1972), in storage that is reused.
// Individuals flow only from earlier classes to later ones.
type classes struct {
	n       int
	linked  []bool  // linked[i*n+j]: stage j contributes to stage i
	members [][]int // by class, as windows on order

	order, stack, visit, low []int
	onStack                  []bool
	clock                    int
}

func newClasses(n int) classes {
	return classes{
		n: n, linked: make([]bool, n*n), members: make([][]int, 0, n),
		order: make([]int, 0, n), stack: make([]int, 0, n),
		visit: make([]int, n), low: make([]int, n), onStack: make([]bool, n),
	}
}

// update finds the classes of a, and reports whether its pattern of zeros differs from the last one.
func (c *classes) update(a []float64) bool {
	changed := len(c.members) == 0
	for k, entry := range a {
		if linked := entry > 0; linked != c.linked[k] {
			c.linked[k], changed = linked, true
		}
	}
	if !changed {
		return false
	}
	c.members = c.members[:0]
	c.order = c.order[:0]
	c.clock = 0
	clear(c.visit)
	for i := range c.n {
		if c.visit[i] == 0 {
			c.explore(i)
		}
	}
	return true
}

func (c *classes) explore(i int) {
	c.clock++
	c.visit[i] = c.clock
	c.low[i] = c.clock
	c.onStack[i] = true
	bottom := len(c.stack)
	c.stack = append(c.stack, i)
	for j, linked := range c.linked[i*c.n : (i+1)*c.n] {
		if linked && c.visit[j] == 0 {
			c.explore(j)
		}
		if linked && c.onStack[j] {
			c.low[i] = min(c.low[i], c.low[j])
		}
	}
	if c.low[i] != c.visit[i] {
		return
	}
	start := len(c.order)
	c.order = append(c.order, c.stack[bottom:]...)
	c.stack = c.stack[:bottom]
	class := c.order[start:]
	slices.Sort(class) // life-cycle order keeps the elimination sparse
	for _, j := range class {
		c.onStack[j] = false
	}
	c.members = append(c.members, class)
}

// period is the greatest common divisor of the lengths of a class's loops, or 0 when it has none.
func (c *classes) period(class []int) int {
	level := make([]int, c.n)
	level[class[0]] = 1
	period := 0
	for queue := []int{class[0]}; len(queue) > 0; queue = queue[1:] {
		j := queue[0]
		for _, i := range class {
			switch {
			case !c.linked[i*c.n+j]:
			case level[i] == 0:
				level[i] = level[j] + 1
				queue = append(queue, i)
			default:
				period = gcd(period, level[j]+1-level[i])
			}
		}
	}
	return period
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
