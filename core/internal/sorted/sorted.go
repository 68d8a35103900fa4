// Package sorted sorts any list with one copy of the code. Package slices would add a copy to the download for each type.
package sorted

import "sort"

// By sorts in place, and keeps equal items in their order.
func By[T any](items []T, compare func(a, b T) int) {
	sort.SliceStable(items, func(i, j int) bool { return compare(items[i], items[j]) < 0 })
}
