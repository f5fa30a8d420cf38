package deuring

// #include <deuring.h>
import "C"

import (
	"context"
	"math/big"
	"runtime"
)

// Model is the shape of a curve's equation.
type Model int32

// The models. Montgomery's exists for p ≡ 3 mod 4.
const (
	Weierstrass Model = C.DEURING_MODEL_WEIERSTRASS
	Montgomery  Model = C.DEURING_MODEL_MONTGOMERY
)

// Point holds x and y; or x alone, for a point up to sign of a curve or of its twist; or nothing, for the
// neutral element.
type Point []Fp2

func (c *call) points(points []Point) *C.deuring_numbers {
	var strings []*C.char
	zero := c.text("0")
	for _, point := range points {
		// The kind of a point is its number of coordinates.
		row := [C.DEURING_POINT_SIZE]*C.char{c.integer(big.NewInt(int64(len(point)))), zero, zero, zero, zero}
		for n := 0; n < len(point) && n < 2; n++ {
			copy(row[1+2*n:], each(point[n][:], c.integer))
		}
		strings = append(strings, row[:]...)
	}
	return c.list(strings)
}

// findPoints is a long call that makes a list of points.
func findPoints(ctx context.Context, options *Options, fill func(*call, *C.deuring_options, **C.deuring_numbers)) ([]Point, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) []Point {
		var list *C.deuring_numbers
		fill(c, o, &list)
		return chunks(integers(list), C.DEURING_POINT_SIZE, func(row []*big.Int) Point {
			return chunks(row[1:1+2*row[0].Int64()], 2, pair)
		})
	})
}

// Curve is a supersingular curve with (p + 1)² points over F_{p²}, on which a maximal order acts as all its
// endomorphisms. It never changes.
type Curve struct{ handle *C.deuring_curve }

func ownedCurve(handle *C.deuring_curve) *Curve {
	curve := &Curve{handle}
	runtime.SetFinalizer(curve, func(e *Curve) { C.deuring_curve_free(e.handle) })
	return curve
}

func (c *call) curve(e *Curve) *C.deuring_curve {
	if e == nil {
		return nil
	}
	c.keep(e)
	return e.handle
}

// NewCurve is the curve of an order for p ≥ 5. For p ≡ 3 mod 4 the standard order gives y² = x³ + x, where
// i(x, y) = (−x, t·y) and j is Frobenius.
func NewCurve(ctx context.Context, order *Order, model Model, options *Options) (*Curve, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Curve {
		var handle *C.deuring_curve
		if modulus := c.modulus(options.field()); c.err() != nil {
			C.deuring_curve_new(c.order(order), C.deuring_model(model), modulus, o, &handle, c.err())
		}
		return ownedCurve(handle)
	})
}

// CurveOfEquation is the caller's own curve with its ring, which is found as by EndomorphismRing. The equation
// holds a1, a2, a3, a4 and a6 in the field with this modulus, and must have (p + 1)² points.
func CurveOfEquation(ctx context.Context, field Polynomial, equation []Fp2, options *Options) (*Curve, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Curve {
		var handle *C.deuring_curve
		C.deuring_curve_from_equation(c.poly(field), c.elements(equation), o, &handle, c.err())
		return ownedCurve(handle)
	})
}

// CurveOfJ is the same for the library's equation of one j-invariant.
func CurveOfJ(ctx context.Context, field Polynomial, j Fp2, model Model, options *Options) (*Curve, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Curve {
		var handle *C.deuring_curve
		C.deuring_curve_from_j(c.poly(field), c.elements([]Fp2{j}), C.deuring_model(model), o, &handle, c.err())
		return ownedCurve(handle)
	})
}

// CurveWithEquation is the caller's own curve, on which the order acts. It takes no search, so p may have any
// size. The equation holds a1, a2, a3, a4 and a6 in Options.Field, and must have (p + 1)² points.
func CurveWithEquation(ctx context.Context, order *Order, equation []Fp2, options *Options) (*Curve, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Curve {
		var handle *C.deuring_curve
		if modulus := c.modulus(options.field()); c.err() != nil {
			C.deuring_curve_with_equation(c.order(order), modulus, c.elements(equation), o, &handle, c.err())
		}
		return ownedCurve(handle)
	})
}

// WithSmallOrder is the same curve with a small isomorphic order. Orders grow along a chain of isogenies, and
// this brings them back to about the size of p.
func (e *Curve) WithSmallOrder(ctx context.Context, options *Options) (*Curve, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Curve {
		var handle *C.deuring_curve
		C.deuring_curve_with_small_order(c.curve(e), o, &handle, c.err())
		return ownedCurve(handle)
	})
}

// SmallOrderConjugator is the c in this curve's order O for which that small order is c·O·c⁻¹. Each x of O acts
// here as c·x·c⁻¹ does there.
func (e *Curve) SmallOrderConjugator(ctx context.Context, options *Options) (Quaternion, error) {
	return findQuaternion(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_curve_small_order_conjugator(c.curve(e), o, out, c.err())
	})
}

// FindOrder is the endomorphism ring. A curve that was reached from a kernel or a path finds it on first use,
// which may take minutes.
func (e *Curve) FindOrder(ctx context.Context, options *Options) (*Order, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) *Order {
		var handle *C.deuring_order
		C.deuring_curve_find_order(c.curve(e), o, &handle, c.err())
		return ownedOrder(handle)
	})
}

// Order is FindOrder with no limits and no way to cancel.
func (e *Curve) Order() *Order {
	return must(madeOrder(func(c *call, out **C.deuring_order) { C.deuring_curve_order(c.curve(e), out, c.err()) }))
}

// Field is the modulus of the field that coefficients and points are in.
func (e *Curve) Field() Polynomial {
	return must(func(c *call) Polynomial {
		return c.polynomial(func(out **C.deuring_poly) { C.deuring_curve_field(c.curve(e), out, c.err()) })
	})
}

func mustPairs(fill func(*call, **C.deuring_numbers)) []Fp2 {
	return chunks(each(must(numbers(fill)), (*big.Rat).Num), 2, pair)
}

// Equation holds a1, a2, a3, a4 and a6. In Montgomery's model, a2 is A.
func (e *Curve) Equation() []Fp2 {
	return mustPairs(func(c *call, out **C.deuring_numbers) { C.deuring_curve_equation(c.curve(e), out, c.err()) })
}

// J is the one j-invariant.
func (e *Curve) J() Fp2 {
	return mustPairs(func(c *call, out **C.deuring_numbers) { C.deuring_curve_j_invariant(c.curve(e), out, c.err()) })[0]
}

// Apply gives the images of the points under an element of the order.
func (e *Curve) Apply(ctx context.Context, element Quaternion, points []Point, options *Options) ([]Point, error) {
	return findPoints(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_curve_apply(c.curve(e), c.quaternions([]Quaternion{element}), c.points(points), o, out, c.err())
	})
}

// TorsionBasis gives P, Q and P − Q, for a smooth n that divides p + 1. If it divides p − 1, they lie on the
// twist and come by x alone.
func (e *Curve) TorsionBasis(ctx context.Context, n *big.Int, options *Options) ([]Point, error) {
	return findPoints(ctx, options, func(c *call, o *C.deuring_options, out **C.deuring_numbers) {
		C.deuring_curve_torsion_basis(c.curve(e), c.integer(n), o, out, c.err())
	})
}

// Matrix is the one modulo n whose columns are the images of P and Q under an element of the order. The basis
// is P and Q, or P, Q and P − Q, which may then be given by x alone.
func (e *Curve) Matrix(ctx context.Context, element Quaternion, n *big.Int, basis []Point, options *Options) ([2][2]*big.Int, error) {
	return run(ctx, options, func(c *call, o *C.deuring_options) (rows [2][2]*big.Int) {
		var list *C.deuring_numbers
		C.deuring_curve_matrix(c.curve(e), c.quaternions([]Quaternion{element}), c.integer(n), c.points(basis), o, &list, c.err())
		for index, entry := range integers(list) {
			rows[index/2][index%2] = entry
		}
		return rows
	})
}
