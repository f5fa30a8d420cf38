package deuring

// #include <deuring.h>
import "C"

import (
	"context"
	"math/big"
)

// numbers is the body of a call that makes one list.
func numbers(fill func(*call, **C.deuring_numbers)) func(*call) []*big.Rat {
	return func(c *call) []*big.Rat {
		var list *C.deuring_numbers
		fill(c, &list)
		return rationals(list)
	}
}

// findNumbers is a long call that makes one list.
func findNumbers(ctx context.Context, options *Options, fill func(*call, *C.deuring_options, **C.deuring_numbers)) ([]*big.Rat, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) []*big.Rat {
		return numbers(func(c *call, out **C.deuring_numbers) { fill(c, o, out) })(c)
	})
}

// findQuaternion is a long call that makes one element.
func findQuaternion(ctx context.Context, options *Options, fill func(*call, *C.deuring_options, **C.deuring_numbers)) (Quaternion, error) {
	x, err := findNumbers(ctx, options, fill)
	if err != nil {
		return Quaternion{}, err
	}
	return quaternion(x), nil
}

// quaternion is the last four numbers.
func quaternion(x []*big.Rat) Quaternion { return *(*Quaternion)(x[len(x)-4:]) }

func triple(x []*big.Rat) [3]*big.Int { return *(*[3]*big.Int)(each(x, (*big.Rat).Num)) }

func count(x *big.Rat) uint64 { return x.Num().Uint64() }

func (o *Order) algebra() []*big.Rat {
	return must(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_algebra(c.order(o), out, c.err())
	}))
}

// P is the prime at which the algebra is ramified.
func (o *Order) P() *big.Int { return o.algebra()[0].Num() }

// Algebra is the presentation that the order is written in.
func (o *Order) Algebra() Algebra {
	x := o.algebra()
	return Algebra{x[1], x[2]}
}

// Basis is the canonical one, whose first element is 1.
func (o *Order) Basis() []Quaternion {
	return chunks(must(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_basis(c.order(o), out, c.err())
	})), 4, quaternion)
}

// Units are the elements of norm 1.
func (o *Order) Units() []Quaternion {
	return chunks(must(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_units(c.order(o), out, c.err())
	})), 4, quaternion)
}

// GrossGram is the Gram matrix of the Gross lattice, with the minima on its diagonal.
func (o *Order) GrossGram() [3][3]*big.Int {
	return *(*[3][3]*big.Int)(chunks(must(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_gross_gram(c.order(o), out, c.err())
	})), 3, triple))
}

// GrossBasis is the basis that GrossGram belongs to.
func (o *Order) GrossBasis() []Quaternion {
	return chunks(must(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_gross_basis(c.order(o), out, c.err())
	})), 4, quaternion)
}

// Minima are the successive minima of the Gross lattice, which identify the type.
func (o *Order) Minima() [3]*big.Int {
	gram := o.GrossGram()
	return [3]*big.Int{gram[0][0], gram[1][1], gram[2][2]}
}

// ShortVectors are the first n primitive vectors of the Gross lattice in order of norm, up to sign.
func (o *Order) ShortVectors(n uint) ([]Quaternion, error) {
	x, err := do(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_short_vectors(c.order(o), C.size_t(n), out, c.err())
	}))
	return chunks(x, 5, quaternion), err
}

// ThetaSeries counts the pairs y, -y in the Gross lattice of each norm from 0 to bound.
func (o *Order) ThetaSeries(bound uint) ([]uint64, error) {
	x, err := do(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_theta_series(c.order(o), C.size_t(bound), out, c.err())
	}))
	return each(x, count), err
}

// OptimalMultiplicities is ThetaSeries for primitive vectors only.
func (o *Order) OptimalMultiplicities(bound uint) ([]uint64, error) {
	x, err := do(numbers(func(c *call, out **C.deuring_numbers) {
		C.deuring_order_optimal_multiplicities(c.order(o), C.size_t(bound), out, c.err())
	}))
	return each(x, count), err
}

// OptimalEmbeddings are those of the quadratic order of a negative discriminant. Each is an element of trace 0
// or 1 and of that discriminant, one for each pair of conjugates.
func (o *Order) OptimalEmbeddings(ctx context.Context, discriminant *big.Int, options *Options) ([]Quaternion, error) {
	x, err := findNumbers(ctx, options, func(c *call, settings *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_order_optimal_embeddings(c.order(o), c.integer(discriminant), settings, out, c.err())
	})
	return chunks(x, 4, quaternion), err
}

// RepresentInteger is an element with this norm, the same for the same seed. The order must be a StandardOrder.
// Norms well above p·log p always have one. It is not for making secrets.
func (o *Order) RepresentInteger(ctx context.Context, norm *big.Int, seed uint64, options *Options) (Quaternion, error) {
	return findQuaternion(ctx, options, func(c *call, settings *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_order_represent_integer(c.order(o), c.integer(norm), C.uint64_t(seed), settings, out, c.err())
	})
}

// IsJInFp reports whether the j-invariant lies in F_p. This needs no solve.
func (o *Order) IsJInFp() bool {
	return must(func(c *call) bool { return bool(C.deuring_order_is_j_in_fp(c.order(o))) })
}

// HasSameType reports whether two orders are isomorphic.
func (o *Order) HasSameType(other *Order) bool {
	return must(func(c *call) bool {
		return bool(C.deuring_order_has_same_type(c.order(o), c.order(other)))
	})
}

// String is text that ParseOrder reads back.
func (o *Order) String() string {
	return must(func(c *call) string {
		var text *C.char
		C.deuring_order_to_string(c.order(o), C.DEURING_FORMAT_TEXT, &text, c.err())
		return ownedString(text)
	})
}
