package cli

import (
	"context"
	"io"
)

// interruptible lets Ctrl-C end a command that is waiting for standard input, which the signal by
// itself does not wake.
type interruptible struct {
	ctx    context.Context
	reader io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	size := min(len(p), 64<<10)
	read, err := interruptibly(r.ctx, func() ([]byte, error) {
		buffer := make([]byte, size) // An abandoned read must not write to p.
		n, err := r.reader.Read(buffer)
		return buffer[:n], err
	})
	return copy(p, read), err
}

// interruptibly runs work that cannot be cancelled, such as a parser. Ctrl-C leaves it behind.
func interruptibly[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, none T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = work()
	}()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case <-done:
		return result, err
	}
}
