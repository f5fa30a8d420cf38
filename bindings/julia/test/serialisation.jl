function round_trip(x)
    buffer = IOBuffer()
    serialize(buffer, x)
    return deserialize(seekstart(buffer))
end

@testset "orders, ideals, solvers and tables" begin
    @test Deuring.is_j_in_fp(round_trip(standard_order(419)))
    @test Deuring.has_same_type(round_trip(ORDER), ORDER)
    @test solve(round_trip(ORDER); solver=round_trip(Solver())).minpoly == ANSWER
    @test Deuring.norm(round_trip(Ideal(-1, -419, IDEAL .// 7))) == 29//49
    @test length(round_trip(Table(419; fp_only=true))) == 18
    @test Deuring.lookup(round_trip(Table(419)), ORDER).minpoly == ANSWER
    @test round_trip(Dict(ORDER => 1, START => 2))[START] == 2
end

@testset "a walk keeps its maps and its actions" begin
    starts = (
        Curve(ORDER; field=:conway, seed=5),
        Curve(random_order(MERSENNE); model=:montgomery, progress=let task = current_task(); _ -> task; end),
        Deuring.j_curve((202, 26), 419; model=:montgomery),
        Deuring.equation_curve([0, 6, 0, 1, 0], 419; field="x^2 + x + 1"),
    )
    for start in starts
        curve = start
        steps = (
            E -> torsion_basis(E, 4)[1],
            E -> Deuring.random_ideal(endomorphism_ring(E), 1009),
            E -> torsion_basis(E, 3)[2],
            E -> start,
        )
        for step in steps
            phi = Isogeny(curve, step(curve))
            curve = codomain(phi)
            n = Deuring.algebra(endomorphism_ring(curve)).p + 1
            alpha = Deuring.basis(endomorphism_ring(curve))[4, :]
            before, after = torsion_basis.((Deuring.domain(phi), curve), n)
            @test round_trip(phi) == phi
            @test round_trip(phi).(before) == phi.(before)
            @test Deuring.apply(round_trip(curve), alpha, after) == Deuring.apply(curve, alpha, after)
        end
    end
end

@testset "every way to make an isogeny" begin
    own = Deuring.equation_curve([0, 6, 0, 1, 0], 419)
    two = Isogeny(START, own)
    small, _ = Deuring.with_small_order(codomain(PHI))
    given = Deuring.equation_curve(Deuring.equation(own), 419; order=endomorphism_ring(own))
    for phi in [
        dual(PHI)
        Deuring.onto(two, own)
        Isogeny(small, torsion_basis(small, 3)) ∘ PHI
        Deuring.from_kernel_polynomial(START, Deuring.kernel_polynomial(two))
        Deuring.from_path(given, [287496, 1728], 2)
        steps(Deuring.path_between(own, small, 2; seed=3))
    ]
        points = torsion_basis(Deuring.domain(phi), 420)
        for copied in (round_trip(phi), deepcopy(phi))
            @test is_same_value(copied, phi) && is_same_value(codomain(copied), codomain(phi))
            @test (copied.(points), Ideal(copied)) == (phi.(points), Ideal(phi))
        end
    end
end

@testset "a long walk asks for no ring" begin
    walk = [Isogeny(Curve(standard_order(MERSENNE)), ())]
    for n in 1:2000
        curve = codomain(last(walk))
        push!(walk, Isogeny(curve, torsion_basis(curve, 2)[mod1(n, 3)]))
    end
    phi, copied = last(walk), first(round_trip(reverse(walk)))
    @test is_same_value(copied, phi) && is_same_value(codomain(copied), codomain(phi))
    @test repr("text/plain", codomain(copied)) == repr("text/plain", codomain(phi))
    bytes(x) = length(sprint(serialize, x))
    @test bytes(walk) < 2.2 * bytes(walk[1:1000])
    # A ring that is known is returned before any progress.
    for x in (phi, copied)
        @test_throws DivideError Deuring.find_order(codomain(x); progress=_ -> throw(DivideError()))
        @test_throws DivideError Deuring.find_ideal(x; progress=_ -> throw(DivideError()))
    end
end

@testset "pmap" begin
    workers = addprocs(1; exeflags=QUICK_START, env=[SAME_PACKAGES])
    try
        remotecall_wait(Core.eval, only(workers), Main, :(import Deuring))
        @test pmap(Deuring.is_j_in_fp, [standard_order(419), ORDER]) == [true, false]
        @test pmap(PHI, [X]) == [PHI_X]
        @test Deuring.j_invariant.(pmap(codomain, [PHI])) == [PHI_J]
    finally
        rmprocs(workers)
    end
end

@testset "constants of a precompiled package" begin
    mktempdir() do folder
        write(joinpath(folder, "Constants.jl"), """
            module Constants
            using Deuring
            const ORDER = standard_order(419)
            const IDEAL = Deuring.left_ideal(ORDER, [1155 0 0 0; 700 1539//2 1//2 0])
            const PHI = Deuring.Isogeny(Deuring.Curve(ORDER; model=:montgomery), IDEAL)
            const TABLE = Table(419)
            const MADE_BY = getpid()
            end
            """)
        code = """
            pushfirst!(DEPOT_PATH, $(repr(folder)))
            pushfirst!(LOAD_PATH, $(repr(folder)))
            import Deuring, Constants
            (; ORDER, IDEAL, PHI, TABLE, MADE_BY) = Constants
            println(MADE_BY != getpid(), " ", Deuring.is_j_in_fp(ORDER), " ", Deuring.norm(IDEAL))
            print(PHI($X), " ", Deuring.lookup(TABLE, ORDER).minpoly[1])
            """
        @test read(julia(code), String) == "true true 1155//1\n$PHI_X $(mod(-1728, 419))"
    end
end
