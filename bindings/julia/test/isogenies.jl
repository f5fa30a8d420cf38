# Own curves, duals, composites, steps and paths, and the operations on ideals that go with them.

"In the algebra (−1, −419)."
function product((a, b, c, d), (e, f, g, h))
    return [
        a * e - b * f - 419 * (c * g + d * h),
        a * f + b * e + 419 * (c * h - d * g),
        a * g + c * e - b * h + d * f,
        a * h + d * e + b * g - c * f,
    ]
end

conjugate(x) = x .* [1, -1, -1, -1]

@testset "own curves" begin
    # y² = x³ + 6x² + x is 2-isogenous to j = 1728.
    orders = right_order.(Deuring.ideals_of_prime_norm(standard_order(MERSENNE), 2))
    order = first(filter(order -> size(Deuring.units(order), 1) == 2, orders))
    curve = Deuring.equation_curve([0, 6, 0, 1, 0], MERSENNE; order)
    @test (Deuring.find_order(curve), Deuring.j_invariant(curve)) == (order, (287496, 0))
    @test_throws "not the curve's ring" Deuring.equation_curve([0, 0, 0, 1, 0], MERSENNE; order)
    @test_throws DeuringError Deuring.equation_curve([0, 6, 0, 1, 0], 419; order)

    own = Curve(right_order(Ideal(PHI)))
    for phi in (Deuring.onto(PHI, own), Deuring.onto(PHI, Deuring.equation(own)))
        @test (Deuring.equation(codomain(phi)), Ideal(phi)) == (Deuring.equation(own), Ideal(PHI))
    end
    @test_throws "two fields" Deuring.onto(PHI, Curve(right_order(Ideal(PHI)); field=:conway))
end

@testset "a small order is a conjugate" begin
    curve = codomain(Isogeny(START, Deuring.random_ideal(standard_order(419), big(2)^89 - 1)))
    small, c = Deuring.with_small_order(curve)
    @test length(repr(endomorphism_ring(small))) < length(repr(endomorphism_ring(curve)))
    points = torsion_basis(curve, 420)
    for x in eachrow(Deuring.basis(endomorphism_ring(curve)))
        moved = product(product(c, x), conjugate(c)) / product(c, conjugate(c))[1]
        @test Deuring.apply(small, moved, points) == Deuring.apply(curve, x, points)
    end
end

@testset "duals, composites, steps and kernels" begin
    points = torsion_basis(START, 420)
    @test (dual(PHI) ∘ PHI).(points) == Deuring.apply(START, [1155, 0, 0, 0], points)
    @test Ideal(dual(PHI)) == conj(Ideal(PHI))
    @test_throws "ends on" PHI ∘ PHI

    @test degree.(steps(PHI)) == [3, 5, 7, 11]
    @test foldl(Deuring.then, steps(PHI))(X) == PHI_X
    for step in steps(PHI)
        polynomial = Deuring.kernel_polynomial(step)
        @test length(polynomial) - 1 == degree(step) ÷ 2
        @test Ideal(Deuring.from_kernel_polynomial(Deuring.domain(step), polynomial)) == Ideal(step)
    end

    @test Ideal(Isogeny(START, Deuring.kernel(PHI))) == Ideal(PHI)
    @test degree(Isogeny(START, torsion_basis(START, 6))) == 36
    @test Deuring.kernel(Isogeny(START, Ideal(-1, -419, IDEAL))) === nothing
    @test Deuring.kernel(Isogeny(START, ())) == steps(Isogeny(START, ())) == []
end

@testset "paths" begin
    phi = Deuring.path_between(START, Curve(ORDER), 2)
    path = Deuring.j_invariant.([START; codomain.(steps(phi))])
    @test degree(phi) == 2^(length(path) - 1)
    @test Deuring.has_same_type(endomorphism_ring(codomain(Deuring.from_path(START, path, 2))), ORDER)
    @test_throws DeuringError Deuring.from_path(START, path[[1, end]], 2)
end

@testset "embeddings, norms and ideals" begin
    standard, through = standard_order(419), Ideal(-1, -419, IDEAL)
    @test abs.(Deuring.optimal_embeddings(standard, -4)) == [0 1 0 0]
    @test size(Deuring.optimal_embeddings(ORDER, -4)) == (0, 4)
    found = unique(Deuring.represent_integer(standard, 10^9 + 7; seed) for seed in 1:4)
    @test length(found) > 1 && all(x -> product(x, conjugate(x))[1] == 10^9 + 7, found)

    ideals = Deuring.ideals_of_prime_norm(standard, 5)
    @test Deuring.norm.(unique(ideals)) == fill(5, 6)
    pushed = Deuring.pushforward.(ideals, through)
    @test through .* pushed == intersect.(through, ideals)
    @test Deuring.pullback.(pushed, through) == ideals

    power = Deuring.equivalent_of_power_norm(through, 2)
    @test ispow2(numerator(Deuring.norm(power))) && Deuring.equivalence(through, power) !== nothing
end
