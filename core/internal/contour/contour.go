// Package contour traces where a function of two variables is zero, and the region where it is positive.
package contour

import (
	"math"
	"slices"

	"github.com/lambda-ledger/lambda-ledger/core/internal/search"
)

// node is a grid point. Indexes −1 and len lie on a frame outside the region, which closes every outline.
type node struct{ i, j int }

// edge joins a node inside the region to a neighbour outside it.
type edge struct{ inside, outside node }

type grid struct {
	xs, ys []float64
	f      func(x, y float64) float64
	values []float64
}

// Trace runs marching squares, the plane case of Lorensen and Cline's (1987) cubes, over the grid xs × ys, and solves each crossing on f itself.
// curves are the pieces of f = 0. outlines are closed, and enclose f > 0 by the even-odd rule; they also follow the
// grid's border and the edge of any area where f is NaN. A feature smaller than a grid square can be missed.
func Trace(xs, ys []float64, f func(x, y float64) float64) (curves, outlines [][][2]float64) {
	g := grid{xs: xs, ys: ys, f: f}
	for _, y := range ys {
		for _, x := range xs {
			g.values = append(g.values, f(x, y))
		}
	}
	starts, next := g.link()
	curves = [][][2]float64{}
	outlines = [][][2]float64{}
	for _, e := range starts {
		var outline [][2]float64
		var onZero []bool
		for following, open := next[e]; open; following, open = next[e] {
			point, zero := g.cross(e)
			outline = append(outline, point)
			onZero = append(onZero, zero)
			delete(next, e)
			e = following
		}
		if len(outline) > 0 {
			curves = append(curves, runs(outline, onZero)...)
			outlines = append(outlines, outline)
		}
	}
	return curves, outlines
}

func (g *grid) onFrame(n node) bool {
	return n.i < 0 || n.j < 0 || n.i == len(g.xs) || n.j == len(g.ys)
}

func (g *grid) at(n node) float64 {
	if g.onFrame(n) {
		return math.NaN()
	}
	return g.values[n.j*len(g.xs)+n.i]
}

// link maps each crossed edge to the next one along its outline.
func (g *grid) link() (starts []edge, next map[edge]edge) {
	next = map[edge]edge{}
	for j := -1; j < len(g.ys); j++ {
		for i := -1; i < len(g.xs); i++ {
			corners := [4]node{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}}
			inside := func(c int) bool { return g.at(corners[c%4]) > 0 }
			for c := range 4 {
				if !inside(c) || inside(c+1) {
					continue
				}
				back := c + 2
				for !inside(back) {
					back++
				}
				leaving := edge{corners[c], corners[(c+1)%4]}
				starts = append(starts, leaving)
				next[leaving] = edge{corners[back%4], corners[(back-1)%4]}
			}
		}
	}
	return starts, next
}

// cross finds where an edge leaves the region, and whether f is zero there.
func (g *grid) cross(e edge) (point [2]float64, zero bool) {
	x, y := g.xs[e.inside.i], g.ys[e.inside.j]
	if g.onFrame(e.outside) {
		return [2]float64{x, y}, false
	}
	dx, dy := g.xs[e.outside.i]-x, g.ys[e.outside.j]-y
	along := func(t float64) float64 { return g.f(x+t*dx, y+t*dy) }
	t, beyond := search.Crossing(along, 0, g.at(e.inside), 1, g.at(e.outside))
	return [2]float64{x + t*dx, y + t*dy}, !math.IsNaN(along(beyond))
}

// runs cuts a closed outline into its stretches on which f is zero.
func runs(outline [][2]float64, onZero []bool) [][][2]float64 {
	start := slices.Index(onZero, false)
	if start < 0 {
		return [][][2]float64{append(slices.Clone(outline), outline[0])}
	}
	var found [][][2]float64
	var run [][2]float64
	for step := range outline {
		if k := (start + step + 1) % len(outline); onZero[k] {
			run = append(run, outline[k])
		} else if run != nil {
			found = append(found, run)
			run = nil
		}
	}
	return found
}
