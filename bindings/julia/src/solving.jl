"""
    Solution

The curve of an order, up to Galois conjugacy. A polynomial is its coefficients with the constant first, and
u + v·t is `(u, v)`.

- `minpoly`: the minimal polynomial of j over F_p;
- `field`: the polynomial of t, where F_{p²} = F_p(t);
- `j_invariants`: the one or two roots of `minpoly`;
- `curve`: a1, a2, a3, a4 and a6 of a curve with the first j-invariant;
- `method`: the one that ran;
- `route`: `:smooth` or `:dimension2` for the method `:isogeny`, and otherwise `:none`.
"""
struct Solution
    minpoly::Vector{BigInt}
    field::Vector{BigInt}
    j_invariants::Vector{Tuple{BigInt,BigInt}}
    curve::Vector{Tuple{BigInt,BigInt}}
    method::Symbol
    route::Symbol
end

function Solution(s::Handle{deuring_solution})
    return Solution(
        coefficients(deuring_solution_minpoly(s)),
        coefficients(deuring_solution_field(s)),
        elements(deuring_solution_j_invariants(s)),
        elements(deuring_solution_curve(s)),
        METHODS[deuring_solution_method(s) + 1],
        ROUTES[deuring_solution_route(s) + 1],
    )
end

"""
    Solver()

Keeps the work that later orders of the same prime can reuse. A serialised one starts empty.
"""
mutable struct Solver
    handle::Handle{deuring_solver}
end

Solver() = Solver(deuring_solver_new())

Base.cconvert(::Type{Ptr{deuring_solver}}, solver::Solver) = live_handle(solver)

rebuild(::Solver) = deuring_solver_new()

"""
    solve(order; solver=nothing, field=nothing, keywords...)

The supersingular curve whose endomorphism ring is the order, as a [`Solution`](@ref). A [`Solver`](@ref) reuses
work. `field` chooses F_{p²}: `:conway`, a modulus such as `"x^2 + x + 1"`, or its coefficients. For the other
keywords, see [`Deuring`](@ref).
"""
function solve(order::MaximalOrder; solver::Union{Solver,Nothing}=nothing, field=nothing, keywords...)
    chosen = modulus(algebra(order).p, field)
    found = with_options(; keywords...) do o
        return solver === nothing ? deuring_solve(order, o) : deuring_solver_solve(solver, order, o)
    end
    return Solution(field === nothing ? found : deuring_solution_in_field(found, chosen))
end

"""
    class_polynomial(discriminant, p; keywords...)

The coefficients of the Hilbert class polynomial of a negative discriminant modulo a prime, constant first.
"""
function class_polynomial(discriminant, p; keywords...)
    return coefficients(with_options(o -> deuring_classpoly(text(discriminant), text(p), o); keywords...))
end
