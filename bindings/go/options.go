package deuring

// #include <deuring.h>
// extern int deuringGoProgress(double, void *);
import "C"

import (
	"context"
	"runtime/cgo"
	"unsafe"
)

// Method is a way to the answer, which is the same for all.
type Method int32

// The methods. Tables take only the first two.
const (
	Auto    Method = C.DEURING_METHOD_AUTO
	Paper   Method = C.DEURING_METHOD_PAPER
	Hilbert Method = C.DEURING_METHOD_HILBERT
	Isogeny Method = C.DEURING_METHOD_ISOGENY
)

// Options are the settings of a long call. Zero values, and a nil *Options, mean the defaults.
type Options struct {
	Method Method
	// Threads is the most that work at once. The default is one for each core.
	Threads uint
	// Seed affects the running time, and no answer but those of EquivalentOfPowerNorm and PathTo.
	Seed uint64
	// A job whose estimated time or memory is past these is refused. The defaults are an hour and 4 GiB.
	MaxSeconds, MaxBytes uint64
	// Progress hears the fraction done about 20 times a second, on the calling goroutine. If it panics or ends
	// that goroutine, as t.Fatal does, the work stops first.
	Progress func(fraction float64)
	// Field is the modulus of F_{p²} for Solve, NewCurve, CurveWithEquation and ParseJ, such as one from
	// FieldModulus.
	Field *Polynomial

	_ struct{} // Set fields by name: more may be added.
}

func (o *Options) field() *Polynomial {
	if o == nil {
		return nil
	}
	return o.Field
}

// A listener answers the library's progress callback.
//
// Neither a panic nor runtime.Goexit may unwind through the library, and only the first can be stopped. So if
// there is a Progress, the library works on a goroutine of its own, and waits there while the caller's
// goroutine hears each fraction.
type listener struct {
	ctx context.Context
	// fractions is nil without a Progress. The caller acknowledges each on heard, or closes that to cancel.
	fractions chan float64
	heard     chan bool
}

//export deuringGoProgress
func deuringGoProgress(fraction C.double, handle unsafe.Pointer) (stop C.int) {
	l := (*cgo.Handle)(handle).Value().(*listener)
	if l.fractions != nil {
		l.fractions <- float64(fraction)
		if !<-l.heard {
			return 1
		}
	}
	if l.ctx.Err() != nil {
		return 1
	}
	return 0
}

// relay runs the work on another goroutine and progress on this one. However it ends, the work has ended.
func (l *listener) relay(progress func(float64), work func()) {
	l.fractions, l.heard = make(chan float64), make(chan bool)
	var panicked any
	go func() {
		defer close(l.fractions)
		defer func() { panicked = recover() }()
		work()
	}()
	defer func() {
		close(l.heard)
		for range l.fractions {
		}
		if panicked != nil {
			panic(panicked)
		}
	}()
	for fraction := range l.fractions {
		progress(fraction)
		l.heard <- true
	}
}

func (c *call) options(o *Options, l *listener) (options *C.deuring_options) {
	C.deuring_options_new(&options, c.err())
	c.later(func() { C.deuring_options_free(options) })
	C.deuring_options_set_method(options, C.deuring_method(o.Method), c.err())
	C.deuring_options_set_threads(options, C.size_t(o.Threads), c.err())
	C.deuring_options_set_seed(options, C.uint64_t(o.Seed), c.err())
	if o.MaxSeconds > 0 {
		C.deuring_options_set_max_seconds(options, C.uint64_t(o.MaxSeconds), c.err())
	}
	if o.MaxBytes > 0 {
		C.deuring_options_set_max_bytes(options, C.uint64_t(o.MaxBytes), c.err())
	}
	C.deuring_options_set_progress(options, C.deuring_progress(C.deuringGoProgress), c.handle(l), c.err())
	return options
}

// run is do for a long call. If the context ends meanwhile, the error is the context's.
func run[T any](ctx context.Context, o *Options, body func(*call, *C.deuring_options) T) (result T, err error) {
	if err := ctx.Err(); err != nil {
		return result, err
	}
	if o == nil {
		o = new(Options)
	}
	l := &listener{ctx: ctx}
	work := func() {
		result, err = do(func(c *call) T {
			if options := c.options(o, l); c.err() != nil {
				return body(c, options)
			}
			return result
		})
	}
	if o.Progress == nil {
		work()
	} else {
		l.relay(o.Progress, work)
	}
	// The library asks only now and then, so short work may finish without noticing.
	if ended := ctx.Err(); ended != nil {
		var none T
		return none, ended
	}
	return result, err
}
