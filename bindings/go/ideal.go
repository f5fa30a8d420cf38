package deuring

// #include <deuring.h>
import "C"

import (
	"context"
	"math/big"
	"runtime"
)

// Ideal is a lattice whose left and right orders are maximal. It may be fractional, and never changes.
type Ideal struct{ handle *C.deuring_ideal }

func ownedIdeal(handle *C.deuring_ideal) *Ideal {
	ideal := &Ideal{handle}
	runtime.SetFinalizer(ideal, func(i *Ideal) { C.deuring_ideal_free(i.handle) })
	return ideal
}

// madeIdeal is the body of a call that makes one ideal.
func madeIdeal(fill func(*call, **C.deuring_ideal)) func(*call) *Ideal {
	return func(c *call) *Ideal {
		var handle *C.deuring_ideal
		fill(c, &handle)
		return ownedIdeal(handle)
	}
}

// searchIdeal is a long call that makes one ideal.
func searchIdeal(ctx context.Context, options *Options, fill func(*call, *C.deuring_options, **C.deuring_ideal)) (*Ideal, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Ideal {
		return madeIdeal(func(c *call, out **C.deuring_ideal) { fill(c, o, out) })(c)
	})
}

func (c *call) ideal(i *Ideal) *C.deuring_ideal {
	if i == nil {
		return nil
	}
	c.keep(i)
	return i.handle
}

// NewIdeal is the ideal that four or more generators span over Z.
func NewIdeal(algebra Algebra, generators []Quaternion) (*Ideal, error) {
	return do(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_from_basis(nil, c.rational(algebra.A), c.rational(algebra.B), c.quaternions(generators), out, c.err())
	}))
}

// LeftIdeal is O·x₁ + O·x₂ + …, such as the ideal that N and α generate.
func LeftIdeal(order *Order, generators []Quaternion) (*Ideal, error) {
	return do(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_from_generators(c.order(order), c.quaternions(generators), out, c.err())
	}))
}

// RandomIdeal is an integral left ideal of the order with this norm, the same for the same seed.
func RandomIdeal(ctx context.Context, order *Order, norm *big.Int, seed uint64, options *Options) (*Ideal, error) {
	return searchIdeal(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_ideal) {
		C.deuring_ideal_random(c.order(order), c.integer(norm), C.uint64_t(seed), o, out, c.err())
	})
}

// ConnectingIdeal is an integral ideal of least norm with these orders. If right is written in another
// presentation, the ideal's right order is only isomorphic to it.
func ConnectingIdeal(ctx context.Context, left, right *Order, options *Options) (*Ideal, error) {
	return searchIdeal(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_ideal) {
		C.deuring_ideal_connecting(c.order(left), c.order(right), o, out, c.err())
	})
}

// IdealsOfPrimeNorm are the ℓ + 1 integral left ideals of a prime norm ℓ below 2¹⁶, or the only one if ℓ is p.
func (o *Order) IdealsOfPrimeNorm(ctx context.Context, ell uint32, options *Options) ([]*Ideal, error) {
	x, err := findNumbers(ctx, options, func(c *call, settings *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_order_ideals_of_prime_norm(c.order(o), C.uint32_t(ell), settings, out, c.err())
	})
	if err != nil {
		return nil, err
	}
	ideals := make([]*Ideal, len(x)/16)
	for n := range ideals {
		if err = ctx.Err(); err != nil {
			return nil, err
		}
		if ideals[n], err = LeftIdeal(o, chunks(x[16*n:16*n+16], 4, quaternion)); err != nil {
			return nil, err
		}
	}
	return ideals, nil
}

// Norm is the reduced norm.
func (i *Ideal) Norm() *big.Rat {
	return must(numbers(func(c *call, out **C.deuring_numbers) { C.deuring_ideal_norm(c.ideal(i), out, c.err()) }))[0]
}

// Basis is the canonical one.
func (i *Ideal) Basis() []Quaternion {
	return chunks(must(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_ideal_basis(c.ideal(i), out, c.err())
	})), 4, quaternion)
}

// LeftOrder is the order to solve for a right ideal.
func (i *Ideal) LeftOrder() *Order {
	return must(madeOrder(func(c *call, out **C.deuring_order) { C.deuring_ideal_left_order(c.ideal(i), out, c.err()) }))
}

// RightOrder is the order to solve for a left ideal.
func (i *Ideal) RightOrder() *Order {
	return must(madeOrder(func(c *call, out **C.deuring_order) { C.deuring_ideal_right_order(c.ideal(i), out, c.err()) }))
}

// Conjugate has the two orders exchanged.
func (i *Ideal) Conjugate() *Ideal {
	return must(madeIdeal(func(c *call, out **C.deuring_ideal) { C.deuring_ideal_conjugate(c.ideal(i), out, c.err()) }))
}

// Product has this ideal on the left.
func (i *Ideal) Product(other *Ideal) (*Ideal, error) {
	return do(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_product(c.ideal(i), c.ideal(other), out, c.err())
	}))
}

// Intersection needs the same left order or the same right order.
func (i *Ideal) Intersection(other *Ideal) (*Ideal, error) {
	return do(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_intersection(c.ideal(i), c.ideal(other), out, c.err())
	}))
}

// Pushforward is a left ideal of the right order of through, with this ideal's norm. The two are integral, with
// the same left order and coprime norms.
func (i *Ideal) Pushforward(through *Ideal) (*Ideal, error) {
	return do(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_pushforward(c.ideal(i), c.ideal(through), out, c.err())
	}))
}

// Pullback undoes Pushforward.
func (i *Ideal) Pullback(through *Ideal) (*Ideal, error) {
	return do(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_pullback(c.ideal(i), c.ideal(through), out, c.err())
	}))
}

// Equivalence is an x with other = i·x, or nil if there is none. The two must have the same left order.
func (i *Ideal) Equivalence(other *Ideal) (*Quaternion, error) {
	x, err := do(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_ideal_equivalence(c.ideal(i), c.ideal(other), out, c.err())
	}))
	if len(x) == 0 {
		return nil, err
	}
	return (*Quaternion)(x), nil
}

// EquivalentOfLeastNorm is integral and has the same left order, as have the next three.
func (i *Ideal) EquivalentOfLeastNorm() *Ideal {
	return must(madeIdeal(func(c *call, out **C.deuring_ideal) {
		C.deuring_ideal_equivalent_of_least_norm(c.ideal(i), out, c.err())
	}))
}

// EquivalentOfPrimeNorm has an odd prime other than p as its norm.
func (i *Ideal) EquivalentOfPrimeNorm(ctx context.Context, options *Options) (*Ideal, error) {
	return searchIdeal(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_ideal) {
		C.deuring_ideal_equivalent_of_prime_norm(c.ideal(i), o, out, c.err())
	})
}

// EquivalentOfSmoothNorm has a norm with no prime factor above the bound.
func (i *Ideal) EquivalentOfSmoothNorm(ctx context.Context, bound uint32, options *Options) (*Ideal, error) {
	return searchIdeal(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_ideal) {
		C.deuring_ideal_equivalent_of_smooth_norm(c.ideal(i), C.uint32_t(bound), o, out, c.err())
	})
}

// EquivalentOfPowerNorm is cyclic, and its norm is a power of the prime ℓ, which is below 256 and not p. Past 32
// bits of p, it varies with Options.Seed.
func (i *Ideal) EquivalentOfPowerNorm(ctx context.Context, ell uint32, options *Options) (*Ideal, error) {
	return searchIdeal(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_ideal) {
		C.deuring_ideal_equivalent_of_power_norm(c.ideal(i), C.uint32_t(ell), o, out, c.err())
	})
}
