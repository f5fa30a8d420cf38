# `repr` is one line, and Julia code where the object has a short one. The REPL's display is for people.

Base.showerror(io::IO, e::DeuringError) = print(io, "DeuringError: ", e.message)

literal(x::Rational) = isinteger(x) ? string(numerator(x)) : string(x)

function write_element((u, v))
    iszero(v) && return string(u)
    multiple = isone(v) ? "t" : "$v*t"
    return iszero(u) ? multiple : "$u + $multiple"
end

function write_term(coefficient, monomial)
    factor = write_element(coordinates(coefficient))
    isempty(monomial) && return factor
    factor == "1" && return monomial
    return occursin('+', factor) ? "($factor)*$monomial" : "$factor*$monomial"
end

function write_sum(coefficients, monomials)
    return join((write_term(c, m) for (c, m) in zip(coefficients, monomials) if coordinates(c) != (0, 0)), " + ")
end

"For a degree of at most 2."
write_polynomial(coefficients, x) = write_sum(reverse(coefficients), last(["$x^2", x, ""], length(coefficients)))

function write_equation((a1, a2, a3, a4, a6))
    return write_sum((1, a1, a3), ("y^2", "x*y", "y")) * " = " * write_sum((1, a2, a4, a6), ("x^3", "x^2", "x", ""))
end

"Lines of a label and a value, below a heading."
function print_lines(io::IO, lines::Pair...)
    width = maximum(length ∘ first, lines)
    foreach(((label, value),) -> print(io, "\n  ", rpad(label, width), "  ", value), lines)
end

write_basis(x) = "[" * join((join(literal.(row), ' ') for row in eachrow(basis(x))), "; ") * "]"

function Base.show(io::IO, x::Union{MaximalOrder,Ideal})
    (; a, b) = algebra(x.lattice)
    show(io, typeof(x))
    print(io, "(", literal(a), ", ", literal(b), ", ", write_basis(x), ")")
end

function Base.show(io::IO, ::MIME"text/plain", order::MaximalOrder)
    owned = deuring_order_to_string(order, constant(:text, FORMATS))
    print(io, chomp(GC.@preserve owned unsafe_string(owned.pointer)))
end

function Base.show(io::IO, ::MIME"text/plain", ideal::Ideal)
    (; p, a, b) = algebra(ideal.lattice)
    print(io, "Ideal of norm ", literal(norm(ideal)), " for p = ", p)
    print_lines(io, "algebra" => "i^2 = $(literal(a)), j^2 = $(literal(b))", "basis" => write_basis(ideal))
end

function Base.show(io::IO, curve::Curve)
    print(io, "Curve ", write_equation(equation(curve)), " over GF(", prime(curve), "^2)")
end

function Base.show(io::IO, ::MIME"text/plain", curve::Curve)
    show(io, curve)
    lines = Pair[
        "field" => write_polynomial(field_modulus(curve), "t") * " = 0",
        "j" => write_element(j_invariant(curve)),
    ]
    # A codomain may not know its ring yet.
    curve.call.f === deuring_isogeny_codomain || push!(lines, "ring" => endomorphism_ring(curve))
    print_lines(io, lines...)
end

Base.show(io::IO, isogeny::Isogeny) = print(io, "Isogeny of degree ", degree(isogeny))

# A function would print as its name.
Base.print(io::IO, isogeny::Isogeny) = show(io, isogeny)

function Base.show(io::IO, ::MIME"text/plain", isogeny::Isogeny)
    show(io, isogeny)
    print_lines(io, "from" => domain(isogeny), "to" => codomain(isogeny))
end

function Base.show(io::IO, ::MIME"text/plain", solution::Solution)
    print(io, "Solution by the method ", repr(solution.method))
    print_lines(io,
        "minpoly" => write_polynomial(solution.minpoly, "X"),
        "field" => write_polynomial(solution.field, "t") * " = 0",
        "j_invariants" => join(write_element.(solution.j_invariants), ", "),
        "curve" => write_equation(solution.curve),
    )
end

Base.show(io::IO, ::Solver) = (show(io, Solver); print(io, "()"))

function Base.show(io::IO, table::Table)
    show(io, Table)
    print(io, "(", table.p, table.fp_only ? "; fp_only=true)" : ")")
end

Base.showarg(io::IO, table::Table, toplevel) = toplevel ? show(io, table) : print(io, "::", Table)

function Base.show(io::IO, mime::MIME"text/plain", table::Table)
    isopen(table) && return invoke(show, Tuple{IO,typeof(mime),AbstractVector}, io, mime, table)
    print(io, summary(table), ", closed")
end
