package formula

import "math"

// These loops do one operation in every lane. Going round a loop costs more in WebAssembly than the arithmetic does, so
// the common ones take several lanes at a time.

const stride = 8

func block(lanes []float64, from int) *[stride]float64 { return (*[stride]float64)(lanes[from:]) }

func fill(result []float64, value float64) {
	result[0] = value
	for done := 1; done < len(result); done *= 2 {
		copy(result[done:], result[:done])
	}
}

// add subtracts if the sign is −1.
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

func addProduct(result, left, right []float64) {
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
	left, right = left[:len(result)], right[:len(result)]
	for i, a := range left {
		if b := right[i]; sign*b < sign*a || math.IsNaN(b) {
			a = b
		}
		result[i] = a
	}
}

func saturate(result, left, limits []float64, softness float64) {
	left, limits = left[:len(result)], limits[:len(result)]
	for i, a := range left {
		if a > limits[i]*(1-softness) {
			a, _ = Soften(a, limits[i], softness)
		}
		result[i] = a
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
