package deuring_test

import (
	"fmt"
	"math/big"
	"testing"

	"deuring"
)

func norm(x deuring.Quaternion) *big.Rat {
	return must(deuring.LeftIdeal(standard, []deuring.Quaternion{x})).Norm()
}

func TestNorms(t *testing.T) {
	// The least norm in the Gross lattice is 47, so (1 + √−47)/2 embeds and i does not.
	embeddings := must(order.OptimalEmbeddings(ctx, big.NewInt(-47), nil))
	expect(t, []any{len(embeddings), norm(embeddings[0]), must(order.OptimalEmbeddings(ctx, big.NewInt(-4), nil))}, "[1 12/1 []]")
	expect(t, norm(must(standard.RepresentInteger(ctx, big.NewInt(1000003), 1, nil))), "1000003/1")
	expect(t, code(standard.RepresentInteger(ctx, big.NewInt(3), 1, nil)), "invalid_argument")

	three := must(standard.IdealsOfPrimeNorm(ctx, 3, nil))
	expect(t, []any{len(three), code(standard.IdealsOfPrimeNorm(ctx, 4, nil))}, "[4 invalid_argument]")
	for _, other := range three {
		pushed := must(other.Pushforward(left))
		expect(t, must(left.Product(pushed)).Basis(), fmt.Sprint(must(left.Intersection(other)).Basis()))
		expect(t, must(pushed.Pullback(left)).Basis(), fmt.Sprint(other.Basis()))
	}
	power := must(left.EquivalentOfPowerNorm(ctx, 3, nil))
	expect(t, must(left.Equivalence(power)) != nil && 59049%power.Norm().Num().Int64() == 0, "true")
}

func TestOwnCurves(t *testing.T) {
	conway := must(deuring.FieldModulus(p, "conway"))
	options := &deuring.Options{Field: &conway}
	start := must(deuring.NewCurve(ctx, standard, deuring.Weierstrass, options))
	equation := must(deuring.NewCurve(ctx, order, deuring.Montgomery, options)).Equation()
	own := must(deuring.CurveWithEquation(ctx, order, equation, options))
	expect(t, []any{own.Equation(), must(own.FindOrder(ctx, nil))}, fmt.Sprint([]any{equation, order}))
	expect(t, code(deuring.CurveWithEquation(ctx, standard, equation, options)), "invalid_argument")
	// The left ideal of c·O·c⁻¹ that c generates is c·O, whose right order is O.
	c := []deuring.Quaternion{must(own.SmallOrderConjugator(ctx, nil))}
	expect(t, must(deuring.LeftIdeal(must(own.WithSmallOrder(ctx, nil)).Order(), c)).RightOrder(), order.String())

	phi := must(must(start.IsogenyOfIdeal(ctx, left, nil)).Onto(ctx, equation, nil))
	expect(t, phi.Codomain().Equation(), fmt.Sprint(equation))
	// 29 is 1 modulo 7.
	loop, points := must(phi.Then(ctx, phi.Dual(), nil)), must(start.TorsionBasis(ctx, big.NewInt(7), nil))
	expect(t, []any{must(loop.Map(ctx, points, nil)), must(loop.FindIdeal(ctx, nil)).Norm()}, fmt.Sprint([]any{points, "841/1"}))
	expect(t, []any{code(phi.Then(ctx, phi, nil)), code(phi.Then(ctx, nil, nil))}, "[invalid_argument invalid_argument]")
	expect(t, must(start.IsogenyOfGenerators(ctx, points, nil)).Degree(), "49")
}

func TestPaths(t *testing.T) {
	start := must(deuring.NewCurve(ctx, standard, deuring.Weierstrass, nil))
	phi := must(start.PathTo(ctx, must(deuring.NewCurve(ctx, order, deuring.Weierstrass, nil)), 2, nil))
	curve, path := start, []deuring.Fp2{start.J()}
	for _, step := range must(phi.Steps(ctx, nil)) {
		again := must(curve.IsogenyOfKernelPolynomial(ctx, must(step.KernelPolynomial(ctx, nil)), nil))
		expect(t, []any{again.Degree(), must(again.Map(ctx, must(step.Kernel(ctx, nil)), nil))}, "[2 [[]]]")
		curve = step.Codomain()
		path = append(path, curve.J())
	}
	psi := must(start.IsogenyOfPath(ctx, path, 2, nil))
	expect(t, []any{psi.Degree(), psi.Codomain().Order().HasSameType(order)}, fmt.Sprint([]any{phi.Degree(), true}))
	expect(t, code(start.IsogenyOfPath(ctx, path[1:], 2, nil)), "invalid_argument")
}

// A ring that is already known takes no work, so progress shows that nothing has asked for this one.
func TestRingsWait(t *testing.T) {
	curve := must(deuring.NewCurve(ctx, must(deuring.StandardOrder(mersenne)), deuring.Weierstrass, nil))
	var phi *deuring.IdealIsogeny
	for n := 0; n < 3; n++ {
		phi = must(curve.IsogenyOfKernel(ctx, must(curve.TorsionBasis(ctx, big.NewInt(8), nil))[0], nil))
		curve = phi.Codomain()
		expect(t, []any{phi.Degree(), phi.Route() == deuring.Velu}, "[8 true]")
	}
	for _, isFirst := range []bool{true, false} {
		hasWorked := false
		found := must(curve.FindOrder(ctx, &deuring.Options{Progress: func(float64) { hasWorked = true }}))
		expect(t, []any{hasWorked, found}, fmt.Sprint([]any{isFirst, phi.Ideal().RightOrder()}))
	}
}
