package manifest

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// inParallel applies f to each input on all cores, and returns the results in the inputs' order.
func inParallel[In, Out any](inputs []In, f func(In) Out) []Out {
	results := make([]Out, len(inputs))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(inputs)) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(inputs)); i = next.Add(1) - 1 {
				results[i] = f(inputs[i])
			}
		})
	}
	workers.Wait()
	return results
}
