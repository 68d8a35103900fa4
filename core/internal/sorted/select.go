package sorted

// Select moves the value that would stand at a rank in sorted order to that place, and gives it. Those before it are no
// greater, and those after it no less. It is Hoare's FIND, which takes a few passes where a sort takes many.
func Select(values []float64, rank int) float64 {
	for low, high := 0, len(values)-1; low < high; {
		pivot := values[rank]
		i := low
		j := high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i++
				j--
			}
		}
		if j < rank {
			low = i
		}
		if rank < i {
			high = j
		}
	}
	return values[rank]
}

// Quantile is the value that a share of the others are below. It reorders them.
func Quantile(values []float64, share float64) float64 {
	return Select(values, min(int(share*float64(len(values))), len(values)-1))
}

// QuartileWidth is the distance between a normal distribution's quartiles, in standard deviations.
const QuartileWidth = 1.349

// Fan gives the 5th, 25th, 50th, 75th and 95th percentiles. It reorders the values.
func Fan(values []float64) (fan [5]float64) {
	n := len(values)
	from := 0
	for k, rank := range [5]int{n / 20, n / 4, n / 2, 3 * n / 4, 19 * n / 20} {
		fan[k] = Select(values[from:], rank-from)
		from = rank
	}
	return fan
}
