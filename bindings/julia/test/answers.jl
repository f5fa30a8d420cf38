@testset "orders" begin
    @test Deuring.algebra(ORDER) == (p=419, a=-1, b=-419)
    @test Deuring.basis(ORDER) == BASIS
    @test Deuring.minima(ORDER) == [47, 107, 144]
    @test Deuring.short_vectors(ORDER, 2) .^ 2 * [1, 1, 419, 419] == [47, 107]
    @test Deuring.gross_basis(ORDER) .^ 2 * [1, 1, 419, 419] == [47, 107, 144]
    @test Deuring.theta_series(ORDER, 188)[end] == Deuring.optimal_multiplicities(ORDER, 188)[end] + 1
    @test size(Deuring.units(standard_order(419))) == (4, 4)
    @test Deuring.is_j_in_fp(ibukiyama_order(419; family=2))
    @test Deuring.has_same_type(right_order(-1, -419, IDEAL), ORDER)
    @test Deuring.has_same_type(gram_order(Deuring.gross_gram(ORDER)), ORDER)
    @test Deuring.basis(parse(MaximalOrder, repr("text/plain", ORDER))) == BASIS
    @test_throws DeuringError MaximalOrder(-1, -419, IDEAL)
    @test_throws DimensionMismatch MaximalOrder(-1, -419, BASIS[:, 1:3])
end

"Like Nemo's matrices, this is no `AbstractMatrix`."
struct ForeignMatrix
    entries::Matrix{Rational{Int}}
end
Base.size(x::ForeignMatrix) = size(x.entries)
Base.getindex(x::ForeignMatrix, m::Int, n::Int) = x.entries[m, n]

@testset "copies and foreign matrices" begin
    copied = deepcopy([MaximalOrder(-1, -419, ForeignMatrix(BASIS))])
    GC.gc()
    @test Deuring.basis(copied[1]) == BASIS
end

@testset "solving" begin
    solution = solve(ORDER; method=:paper)
    @test (solution.minpoly, solution.field, solution.method) == (ANSWER, [1, 0, 1], :paper)
    @test solve(standard_order(MERSENNE)).j_invariants == [(1728, 0)]
    @test class_polynomial(-15, MERSENNE) == [MERSENNE - 121287375, 191025, 1]
    @test_throws DivideError solve(random_order(MERSENNE); progress=fraction -> throw(DivideError()))
    @test_throws DeuringError solve(random_order(MERSENNE); max_bytes=1)
end

@testset "tables" begin
    table, solver = Table(419), Solver()
    @test (length(table), length(Table(419; fp_only=true))) == (27, 18)
    GC.gc()
    @test all(row -> solve(row.order; solver=solver).minpoly == row.minpoly, table)
    @test Deuring.lookup(table, ORDER).minpoly == ANSWER
    @test Deuring.has_same_type(Deuring.lookup(table, ANSWER).order, ORDER)
    @test Deuring.has_same_type(endomorphism_ring(ANSWER, 419), ORDER)
    @test_throws BoundsError table[28]
end

@testset "ideals and isogenies" begin
    standard = standard_order(419)
    ideal = Deuring.left_ideal(standard, IDEAL[1:3])
    @test Deuring.norm(ideal * conj(ideal)) == 841
    @test Deuring.basis(Deuring.left_order(conj(ideal))) == BASIS
    @test Deuring.equivalence(ideal, Deuring.equivalent_of_smooth_norm(ideal, 2)) !== nothing

    curve = Deuring.Curve(standard; model=:montgomery)
    @test Deuring.apply(curve, [0, 1, 0, 0], [(10, 163), ((1, 2),), ()]) == [((409, 0), (0, 163)), ((418, 417),), ()]
    phi = Deuring.Isogeny(curve, ideal)
    @test Deuring.j_minpoly(Deuring.j_invariant(Deuring.codomain(phi)), 419) == ANSWER
    kernel = Deuring.images(phi, Deuring.torsion_basis(curve, 60))[1]
    psi = Deuring.Isogeny(Deuring.codomain(phi), kernel)
    @test (Deuring.degree(psi), Deuring.images(psi, [kernel])) == (60, [()])
end

@testset "fields and reading" begin
    solution = solve(ORDER; field=:conway)
    @test solution.field == [2, 418, 1]
    @test Deuring.equation_minpoly(solution.curve, 419; field=:conway) == ANSWER
    @test Deuring.algebra(Deuring.algebra_order(-9//4, -838)).p == 419
    refused, item = Deuring.read_items("{\"a\": 1}\n" * repr("text/plain", ORDER))
    @test refused.order isa DeuringError && Deuring.basis(item.order) == BASIS
end
