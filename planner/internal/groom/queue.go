package groom

// queue is a binary min-heap. It is the inner loop of every search, where container/heap would
// allocate for each entry.
type queue []entry

type entry struct {
	key  int64
	item int32
}

func (q *queue) push(key int64, item int32) {
	h := append(*q, entry{})
	i := len(h) - 1
	for parent := (i - 1) / 2; i > 0 && key < h[parent].key; parent = (i - 1) / 2 {
		h[i], i = h[parent], parent
	}
	h[i], *q = entry{key, item}, h
}

func (q *queue) pop() entry {
	h := *q
	n := len(h) - 1
	top, last, i := h[0], h[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].key < h[child].key {
			child++
		}
		if last.key <= h[child].key {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *q = last, h[:n]
	return top
}
