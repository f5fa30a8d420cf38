"Whether the two are one key of a `Dict`."
is_same_value(x, y) = x == y && isequal(x, y) && hash(x) == hash(y)

@testset "orders, ideals and records are values" begin
    ideal = Ideal(-1, -419, IDEAL)
    @test is_same_value(ORDER, right_order(ideal))
    @test is_same_value(ideal, Deuring.left_ideal(standard_order(419), IDEAL[[3, 1]]))
    @test ORDER != standard_order(419) != standard_order(431)
    @test ideal != conj(ideal)
    @test ORDER != Ideal(-1, -419, BASIS)
    @test is_same_value(solve(ORDER), solve(ORDER))
    @test solve(ORDER) != solve(standard_order(419))
    @test is_same_value(Table(419), Table(419)) && allunique(Table(419))
    @test is_same_value((Deuring.read_items(repr("text/plain", ORDER)) for _ in 1:2)...)
end

@testset "equal curves have the same action" begin
    @test is_same_value(START, Curve(standard_order(419); model=:montgomery))
    @test is_same_value(codomain(PHI), Curve(right_order(Ideal(PHI)); model=:montgomery))
    @test START != codomain(PHI)
    @test START != Curve(standard_order(419); model=:montgomery, field=:conway)
    # Frobenius keeps the equation and the order, and turns i into −i. The 3-torsion is on the twist for p = 439.
    for p in (419, 439)
        order = standard_order(p)
        curve = Curve(order)
        turned = codomain(Isogeny(curve, Deuring.left_ideal(order, [[0, 0, 1, 0]])))
        @test (Deuring.equation(turned), endomorphism_ring(turned)) == (Deuring.equation(curve), order)
        @test turned != curve
        @test codomain(Isogeny(curve, Deuring.left_ideal(order, [[2, 0, 0, 0]]))) == curve
    end
end

@testset "equal isogenies are the same map" begin
    P, Q = torsion_basis(START, 60)
    by_kernel = Isogeny(START, P)
    by_ideal = Isogeny(Curve(standard_order(419); model=:montgomery), Ideal(by_kernel); seed=1)
    @test is_same_value(by_kernel, by_ideal) && by_kernel(Q) == by_ideal(Q)
    @test by_kernel != Isogeny(START, Q)
    @test by_ideal != Isogeny(Curve(standard_order(419)), Ideal(by_kernel))
end

@testset "equality sees the map, not the way to it" begin
    for start in (START, Curve(ORDER; field=:conway), Curve(standard_order(5)), Curve(standard_order(MERSENNE)))
        phi = Isogeny(start, Deuring.random_ideal(endomorphism_ring(start), 14))
        @test is_same_value(dual(dual(phi)), phi) && is_same_value(foldl(Deuring.then, steps(phi)), phi)
    end
    # These have one kernel and one codomain, so the images of a basis tell which are the same map.
    points = torsion_basis(START, 420)
    by_ideal = Isogeny(START, Deuring.left_ideal(standard_order(419), [[2, 0, 0, 0]]))
    doublings = [by_ideal; [dual(phi) ∘ phi for phi in Isogeny.(START, torsion_basis(START, 2))]]
    append!(doublings, Deuring.onto(Deuring.onto(by_ideal, [0, 0, 0, u^4, 0]), START) for u in 2:9)
    @test all((phi == psi) == (phi.(points) == psi.(points)) for phi in doublings, psi in doublings)
    @test 1 < length(unique(doublings)) <= 4
end

@testset "an isogeny is a function" begin
    @test Deuring.j_invariant(codomain(PHI)) == PHI_J
    @test Deuring.domain(PHI) == START
    @test (PHI(X), PHI(())) == (PHI_X, ())
    @test Isogeny(START, (10, 163))((10, 163)) == ()
    @test PHI.([X, ()]) == [PHI_X, ()]
    @test PHI.((X, ())) == (PHI_X, ())
    @test PHI.(fill(X, 2, 3)) == fill(PHI_X, 2, 3)
    @test length.(PHI.(identity.([X, ()]))) == [1, 0]
    @test map(PHI, [X]) == images(PHI, [X]) == [PHI_X]
end

@testset "a lone point is no list" begin
    for point in (X, (10, 163), ((10, 0), (163, 0)), ())
        @test_throws "vector of points" images(PHI, point)
        @test_throws "vector of points" PHI.(point)
        @test_throws "vector of points" Deuring.apply(START, [0, 1, 0, 0], point)
        @test_throws "vector of points" Deuring.matrix(START, [0, 1, 0, 0], 4, point)
    end
    @test_throws ArgumentError images(PHI, [10, 163])
    @test_throws ArgumentError PHI([X])
    @test_throws ArgumentError PHI((10, 163, 1))
end

@testset "objects broadcast as scalars" begin
    ideals = Deuring.random_ideal.(standard_order(419), [2, 3, 5])
    @test Deuring.degree.(Isogeny.(START, ideals)) == [2, 3, 5]
    @test Deuring.norm.(Ideal(-1, -419, Deuring.basis(standard_order(419))) .* ideals) == [2, 3, 5]
    @test Deuring.has_same_type.(ORDER, [ORDER, standard_order(419)]) == [true, false]
    @test images.(PHI, [[X], []]) == [[PHI_X], []]
end

@testset "show" begin
    table = Table(419)
    for x in (ORDER, Ideal(PHI), random_order(MERSENNE), table[27], table, Table(419; fp_only=true), solve(ORDER))
        @test eval(Meta.parse(repr(x))) == x
    end
    for x in (ORDER, Ideal(PHI), START, PHI, table, solve(ORDER), Solver())
        @test !occursin('\n', repr(x)) && !occursin("Ptr", repr(x)) && !endswith(repr("text/plain", x), '\n')
    end
    @test repr(PHI) == "$PHI" == "Isogeny of degree 1155"
    @test repr(START) == "Curve y^2 = x^3 + x over GF(419^2)"
    @test repr("text/plain", PHI) == """
        Isogeny of degree 1155
          from  Curve y^2 = x^3 + x over GF(419^2)
          to    Curve y^2 = x^3 + (15 + 257*t)*x^2 + x over GF(419^2)"""
    @test occursin("j      180 + 250*t", repr("text/plain", codomain(PHI)))
    @test occursin("X^2 + 15*X + 418", repr("text/plain", solve(ORDER)))
    @test startswith(repr("text/plain", table), "27-element Table(419):\n")
    @test_throws "DeuringError: " standard_order(420)
end

@testset "no method is ambiguous" begin
    @test isempty(detect_ambiguities(Deuring))
end
