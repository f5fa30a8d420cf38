package deuring

// #include <deuring.h>
import "C"

import (
	"context"
	"math/big"
)

// IsogenyOfKernelPolynomial is the isogeny of prime degree from this curve that has this KernelPolynomial.
func (e *Curve) IsogenyOfKernelPolynomial(ctx context.Context, coefficients []Fp2, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_from_kernel_polynomial(c.curve(e), c.elements(coefficients), o, out, c.err())
	})
}

// IsogenyOfPath is the cyclic isogeny along j-invariants, of which the first is this curve's. Each step has the
// prime degree ℓ. A list that is no path is refused at its first bad step.
func (e *Curve) IsogenyOfPath(ctx context.Context, path []Fp2, ell uint32, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_from_path(c.curve(e), c.elements(path), C.uint32_t(ell), o, out, c.err())
	})
}

// PathTo is like IsogenyTo, where the degree is a power of the prime ℓ, so that its Steps are a path between the
// curves. Past 32 bits of p, it varies with Options.Seed.
func (e *Curve) PathTo(ctx context.Context, codomain *Curve, ell uint32, options *Options) (*IdealIsogeny, error) {
	return newIsogeny(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_isogeny) {
		C.deuring_isogeny_path_between(c.curve(e), c.curve(codomain), C.uint32_t(ell), o, out, c.err())
	})
}

// Kernel holds points that generate it. There are none for degree 1, or if their x are not in F_{p²}.
func (f *IdealIsogeny) Kernel(ctx context.Context, options *Options) ([]Point, error) {
	return findPoints(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_isogeny_kernel(c.isogeny(f), o, out, c.err())
	})
}

// KernelPolynomial is the monic one whose roots are the x of the kernel, for a prime degree. Its constant
// coefficient comes first.
func (f *IdealIsogeny) KernelPolynomial(ctx context.Context, options *Options) ([]Fp2, error) {
	x, err := findNumbers(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_isogeny_kernel_polynomial(c.isogeny(f), o, out, c.err())
	})
	return chunks(each(x, (*big.Rat).Num), 2, pair), err
}

// Steps are isogenies of prime degree whose composite is exactly this one, with the least degrees first. No prime
// of the degree may be p or above 2¹⁶.
func (f *IdealIsogeny) Steps(ctx context.Context, options *Options) ([]*IdealIsogeny, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) (steps []*IdealIsogeny) {
		var degrees *C.deuring_numbers
		C.deuring_isogeny_step_degrees(c.isogeny(f), o, &degrees, c.err())
		for n := range integers(degrees) {
			var handle *C.deuring_isogeny
			C.deuring_isogeny_step(c.isogeny(f), C.size_t(n), o, &handle, c.err())
			steps = append(steps, ownedIsogeny(handle))
		}
		return steps
	})
}
