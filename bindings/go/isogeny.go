package deuring

// #include <deuring.h>
import "C"

import (
	"context"
	"math/big"
	"runtime"
)

// Route is how an isogeny was computed. The library picks it, and all give the same answer.
type Route int32

// The routes.
const (
	NoRoute    Route = C.DEURING_ROUTE_NONE
	Smooth     Route = C.DEURING_ROUTE_SMOOTH
	Dimension2 Route = C.DEURING_ROUTE_DIMENSION2
	Velu       Route = C.DEURING_ROUTE_VELU
)

// IdealIsogeny is the isogeny of an integral left ideal of a curve's order. (Isogeny is a Method.)
type IdealIsogeny struct{ handle *C.deuring_isogeny }

func ownedIsogeny(handle *C.deuring_isogeny) *IdealIsogeny {
	isogeny := &IdealIsogeny{handle}
	runtime.SetFinalizer(isogeny, func(f *IdealIsogeny) { C.deuring_isogeny_free(f.handle) })
	return isogeny
}

func newIsogeny(ctx context.Context, options *Options, fill func(*call, *C.deuring_options, **C.deuring_isogeny)) (*IdealIsogeny, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *IdealIsogeny {
		var handle *C.deuring_isogeny
		fill(c, o, &handle)
		return ownedIsogeny(handle)
	})
}

func (c *call) isogeny(f *IdealIsogeny) *C.deuring_isogeny {
	if f == nil {
		return nil
	}
	c.keep(f)
	return f.handle
}

// IsogenyOfIdeal is the isogeny from this curve whose kernel is the ideal's common zeros.
func (e *Curve) IsogenyOfIdeal(ctx context.Context, ideal *Ideal, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_from_ideal(c.curve(e), c.ideal(ideal), o, out, c.err())
	})
}

// IsogenyOfKernel is the isogeny from this curve whose kernel a point of smooth order generates.
func (e *Curve) IsogenyOfKernel(ctx context.Context, kernel Point, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_from_kernel(c.curve(e), c.points([]Point{kernel}), o, out, c.err())
	})
}

// IsogenyOfGenerators is the same for the kernel that up to 256 points generate. It need not be cyclic.
func (e *Curve) IsogenyOfGenerators(ctx context.Context, generators []Point, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_from_generators(c.curve(e), c.points(generators), o, out, c.err())
	})
}

// IsogenyTo is an isogeny of the least degree from this curve to another in the same field.
func (e *Curve) IsogenyTo(ctx context.Context, codomain *Curve, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_between(c.curve(e), c.curve(codomain), o, out, c.err())
	})
}

// Onto is this isogeny, and then an isomorphism onto the curve with these a1, a2, a3, a4 and a6. That must have
// the codomain's j, and (p + 1)² points.
func (f *IdealIsogeny) Onto(ctx context.Context, equation []Fp2, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_onto(c.isogeny(f), c.elements(equation), o, out, c.err())
	})
}

// Then is the composite of this isogeny and then the next, which starts on the equation where this one ends.
func (f *IdealIsogeny) Then(ctx context.Context, next *IdealIsogeny, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_then(c.isogeny(f), c.isogeny(next), o, out, c.err())
	})
}

// Dual goes from the codomain to the domain. After this isogeny, it is exactly multiplication by the degree.
func (f *IdealIsogeny) Dual() *IdealIsogeny {
	return must(func(c *call) *IdealIsogeny {
		var handle *C.deuring_isogeny
		C.deuring_isogeny_dual(c.isogeny(f), &handle, c.err())
		return ownedIsogeny(handle)
	})
}

// Degree is the ideal's norm. It is known without the ideal.
func (f *IdealIsogeny) Degree() *big.Int {
	return must(numbers(func(c *call, out **C.deuring_numbers) { C.deuring_isogeny_degree(c.isogeny(f), out, c.err()) }))[0].Num()
}

// Route is how it was computed.
func (f *IdealIsogeny) Route() Route {
	return must(func(c *call) Route { return Route(C.deuring_isogeny_route(c.isogeny(f))) })
}

// FindIdeal is the left ideal of the domain's order. It may have to find both rings: see Curve.FindOrder.
func (f *IdealIsogeny) FindIdeal(ctx context.Context, options *Options) (*Ideal, error) {
	return searchIdeal(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_ideal) {
		C.deuring_isogeny_find_ideal(c.isogeny(f), o, out, c.err())
	})
}

// Ideal is FindIdeal with no limits and no way to cancel.
func (f *IdealIsogeny) Ideal() *Ideal {
	return must(madeIdeal(func(c *call, out **C.deuring_ideal) { C.deuring_isogeny_ideal(c.isogeny(f), out, c.err()) }))
}

// Codomain is the curve that it reaches, whose order is the ideal's right order.
func (f *IdealIsogeny) Codomain() *Curve {
	return must(func(c *call) *Curve {
		var handle *C.deuring_curve
		C.deuring_isogeny_codomain(c.isogeny(f), &handle, c.err())
		return ownedCurve(handle)
	})
}

// Map gives the images of the points, which share much of the work.
func (f *IdealIsogeny) Map(ctx context.Context, points []Point, options *Options) ([]Point, error) {
	return findPoints(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_isogeny_map(c.isogeny(f), c.points(points), o, out, c.err())
	})
}
