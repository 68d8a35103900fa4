package formula

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"
)

var names = map[string]int{"x": 0, "γ.2": 1}

// Oracle: R's precedence, worked out by arithmetic.
func TestValues(t *testing.T) {
	deepest := strings.Repeat("(", MaxDepth) + "x" + strings.Repeat(")", MaxDepth)
	for text, want := range map[string]float64{
		"1+2*3": 7, "8/4/2": 1, "8-4-2": 2, "2^3^2": 512, "-x^2": -9, "2^-1*4": 2, "--x": 3, "(1 - γ.2) * x": 1.5,
		"1e-2+.5": 0.51, "sqrt(x*3)": 3, "exp (log(x))": 3, "2 × x − 1": 5, deepest: 3, "min(x, 2) + max(γ.2, -x)": 2.5,
	} {
		e, err := Parse(text, names, nil)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := e.Eval([]float64{3, 0.5}); !scalar.EqualWithinRel(got, want, 1e-15) {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestErrorsGiveTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"": "ends where a number", "x+": "ends where a number", "(x": "closing bracket", "x)": `")"`, "2x": "operator",
		"0,5": "decimals with a point", "juv": `"juv"`, "sin(x)": "not a function", "exp": "needs brackets",
		"min(x)": "two values", "max(1,2,3)": "two values", "1e999": "too large", "x**2": `"*2"`,
		strings.Repeat("(", MaxDepth+1) + "x": "50 levels", strings.Repeat("-", 60) + "x": "50 levels",
		strings.Repeat("x+", 500) + "x": "limit is 1000",
	} {
		if _, err := Parse(text, names, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %q", text, err, want)
		}
	}
}

func smoothFormula(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"x", "γ.2", "0.5", "2"}).Draw(t, "leaf")
	}
	shape := rapid.SampledFrom([]string{
		"A+B", "A-B", "A*B", "A/(1+B^2)", "-A", "A^3", "exp(-A^2)", "log(1+A^2)", "sqrt(1+A^2)", "x^(1/(1+A^2))",
	}).Draw(t, "shape")
	return strings.NewReplacer("A", "("+smoothFormula(t, depth-1)+")", "B", "("+smoothFormula(t, depth-1)+")").Replace(shape)
}

// Oracles: central differences to 1e-5, and sampling inside the box.
func TestDerivativeAndRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, err := Parse(smoothFormula(t, 2), names, nil)
		if err != nil {
			t.Fatal(err)
		}
		at := []float64{rapid.Float64Range(0.3, 1.5).Draw(t, "x"), rapid.Float64Range(-1, 1).Draw(t, "γ")}
		for i, want := range fd.Gradient(nil, e.Eval, at, &fd.Settings{Formula: fd.Central}) {
			if got := e.Derivative(i).Eval(at); !scalar.EqualWithinAbsOrRel(got, want, 1e-5, 1e-5) {
				t.Fatalf("derivative %d is %v, want %v", i, got, want)
			}
		}
		program, output := Compile(2, []*Expr{e}), []float64{0}
		registers, slopes := program.Registers(), program.Registers()
		copy(registers, at)
		program.Run(registers, output)
		program.Back(registers, []float64{1}, slopes)
		if output[0] != e.Eval(at) || !scalar.EqualWithinAbsOrRel(slopes[1], e.Derivative(1).Eval(at), 1e-9, 1e-9) {
			t.Fatalf("the program gives %v with slope %v", output[0], slopes[1])
		}
		if r, value := e.Range([]Interval{{0.3, 1.5}, {-1, 1}}), e.Eval(at); value < r.Low-1e-12 || value > r.High+1e-12 {
			t.Fatalf("%v is outside %v", value, r)
		}
	})
}

func TestSlopesAtZero(t *testing.T) {
	for text, want := range map[string]float64{"x^2": 0, "x^1": 1, "x*x+x": 1, "sqrt(x)": math.Inf(1), "sqrt(γ.2)+x": 1} {
		e, _ := Parse(text, names, nil)
		if got := e.Derivative(0).Eval([]float64{0, 0}); got != want {
			t.Errorf("slope of %s is %v, want %v", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-x^2+exp(γ.2)/(1-x)")
	f.Fuzz(func(t *testing.T, text string) {
		e, err := Parse(text, names, nil)
		if err != nil {
			return
		}
		if r := e.Derivative(0).Range([]Interval{{0, 1}, {-1, 1}}); r.Low > r.High {
			t.Errorf("reversed range %v", r)
		}
	})
}

// Oracle: the same program, run for one case at a time.
func TestLanesAgreeWithOneAtATime(t *testing.T) {
	x, y := Variable(0), Variable(1)
	e := Add(Saturate(Multiply(x, Exp(y)), Constant(1)), Divide(Max(Sqrt(x), Expm1(y)), Subtract(Power(x, y), Min(Negate(x), Ratio(y, y)))))
	program, lanes := CompileStaged(2, 1, []*Expr{e}), Lanes(13)
	follow := func(lanes, first int) (values, slopes []float64) {
		sheet, back := program.NewSheet(lanes), program.NewSheet(lanes)
		for lane := range lanes {
			sheet.Inputs(0, 1)[lane], sheet.Inputs(1, 1)[lane] = 0.2+0.07*float64(first+lane), math.Sin(float64(first+lane))
		}
		sheet.Settle()
		sheet.Run(0.3)
		sheet.Back(slices.Repeat([]float64{1}, lanes), back, 0.3)
		return sheet.Output(0), back.Inputs(0, 1)
	}
	values, slopes := follow(lanes, 0)
	for lane := range lanes {
		if value, slope := follow(1, lane); value[0] != values[lane] || !scalar.EqualWithinRel(slope[0], slopes[lane], 1e-12) {
			t.Errorf("lane %d gives %v with slope %v, and alone %v with %v", lane, values[lane], slopes[lane], value, slope)
		}
	}
}
