package formula

import "math"

// These loops do one operation in every lane. Going round a loop costs more in WebAssembly than the arithmetic does, so
// the common ones take several lanes at a time.

const stride = 8

func block(lanes []float64, from int) *[stride]float64 { return (*[stride]float64)(lanes[from:]) }

// Fill gives every lane one value.
func Fill(result []float64, value float64) {
	result[0] = value
	for done := 1; done < len(result); done *= 2 {
		copy(result[done:], result[:done])
	}
}

// add multiplies the right by a sign, or any other factor.
func add(result, left, right []float64, sign float64) {
	for i := 0; i < len(result); i += stride {
		r, a, b := block(result, i), block(left, i), block(right, i)
		r[0] = a[0] + sign*b[0]
		r[1] = a[1] + sign*b[1]
		r[2] = a[2] + sign*b[2]
		r[3] = a[3] + sign*b[3]
		r[4] = a[4] + sign*b[4]
		r[5] = a[5] + sign*b[5]
		r[6] = a[6] + sign*b[6]
		r[7] = a[7] + sign*b[7]
	}
}

// AddScaled adds a multiple of some values to others.
func AddScaled(result []float64, factor float64, values []float64) {
	if len(result) < stride {
		result[0] += factor * values[0]
		return
	}
	add(result, result, values, factor)
}

func multiply(result, left, right []float64) {
	for i := 0; i < len(result); i += stride {
		r, a, b := block(result, i), block(left, i), block(right, i)
		r[0] = a[0] * b[0]
		r[1] = a[1] * b[1]
		r[2] = a[2] * b[2]
		r[3] = a[3] * b[3]
		r[4] = a[4] * b[4]
		r[5] = a[5] * b[5]
		r[6] = a[6] * b[6]
		r[7] = a[7] * b[7]
	}
}

// AddProduct adds the product of two values in every lane.
func AddProduct(result, left, right []float64) {
	if len(result) < stride {
		result[0] += left[0] * right[0]
		return
	}
	for i := 0; i < len(result); i += stride {
		r, a, b := block(result, i), block(left, i), block(right, i)
		r[0] += a[0] * b[0]
		r[1] += a[1] * b[1]
		r[2] += a[2] * b[2]
		r[3] += a[3] * b[3]
		r[4] += a[4] * b[4]
		r[5] += a[5] * b[5]
		r[6] += a[6] * b[6]
		r[7] += a[7] * b[7]
	}
}

func divide(result, left, right []float64) {
	for i := 0; i < len(result); i += stride {
		r, a, b := block(result, i), block(left, i), block(right, i)
		r[0] = a[0] / b[0]
		r[1] = a[1] / b[1]
		r[2] = a[2] / b[2]
		r[3] = a[3] / b[3]
		r[4] = a[4] / b[4]
		r[5] = a[5] / b[5]
		r[6] = a[6] / b[6]
		r[7] = a[7] / b[7]
	}
}

// lesser takes the greater if the sign is −1. NaN in either gives NaN.
func lesser(result, left, right []float64, sign float64) {
	left = left[:len(result)]
	right = right[:len(result)]
	for i, a := range left {
		if b := right[i]; sign*b < sign*a || math.IsNaN(b) {
			a = b
		}
		result[i] = a
	}
}

func root(result, left []float64) {
	for i := 0; i < len(result); i += stride {
		r, a := block(result, i), block(left, i)
		r[0] = math.Sqrt(a[0])
		r[1] = math.Sqrt(a[1])
		r[2] = math.Sqrt(a[2])
		r[3] = math.Sqrt(a[3])
		r[4] = math.Sqrt(a[4])
		r[5] = math.Sqrt(a[5])
		r[6] = math.Sqrt(a[6])
		r[7] = math.Sqrt(a[7])
	}
}

// Gather looks a value up for every lane.
func Gather(result, values []float64, places []int) {
	if len(result) < stride {
		result[0] = values[places[0]]
		return
	}
	for i := 0; i < len(result); i += stride {
		r := block(result, i)
		at := (*[stride]int)(places[i:])
		r[0] = values[at[0]]
		r[1] = values[at[1]]
		r[2] = values[at[2]]
		r[3] = values[at[3]]
		r[4] = values[at[4]]
		r[5] = values[at[5]]
		r[6] = values[at[6]]
		r[7] = values[at[7]]
	}
}

// Total adds up a value in every lane. It is NaN if any is.
func Total(lanes []float64) (sum float64) {
	if len(lanes) < stride {
		return lanes[0]
	}
	for i := 0; i < len(lanes); i += stride {
		a := block(lanes, i)
		sum += a[0] + a[1] + a[2] + a[3] + a[4] + a[5] + a[6] + a[7]
	}
	return sum
}

// anyPast reports whether a lane in a block is past a share of its limit, which is seldom so.
func anyPast(a, b *[stride]float64, share float64) bool {
	return a[0] > share*b[0] || a[1] > share*b[1] || a[2] > share*b[2] || a[3] > share*b[3] ||
		a[4] > share*b[4] || a[5] > share*b[5] || a[6] > share*b[6] || a[7] > share*b[7]
}

func saturate(result, left, limits []float64, softness float64) {
	copy(result, left)
	for i := 0; i < len(result); i += stride {
		if !anyPast(block(left, i), block(limits, i), 1-softness) {
			continue
		}
		for lane := i; lane < i+stride; lane++ {
			result[lane], _ = Soften(left[lane], limits[lane], softness)
		}
	}
}

// applyEach is for the costly operations. Neighbouring lanes often have the same operands, as when nothing is bought.
func applyEach(op operation, result, left, right []float64) {
	result[0] = op.apply(left[0], right[0])
	for i := 1; i < len(result); i++ {
		if left[i] == left[i-1] && right[i] == right[i-1] {
			result[i] = result[i-1]
		} else {
			result[i] = op.apply(left[i], right[i])
		}
	}
}
