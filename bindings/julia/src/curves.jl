# An equation and an order do not tell how the one acts on the other, nor which sign the isogenies take. So a curve
# keeps the way that it was reached, and the library, which makes the same choices every time, can go it again.

"The call `make(arguments...; shape..., options...)`, which made the first curve of a walk."
struct Start
    make::Any
    arguments::Tuple
    shape::NamedTuple
    options::NamedTuple
end

"One isogeny of a walk. Its `target` is the `Curve` that it was asked to reach, or `nothing`."
struct Step
    ideal::Ideal
    target::Any
    options::NamedTuple
end

"""
    Curve(order; model=:weierstrass, field=nothing, keywords...)

The supersingular curve with (p + 1)² points over F_{p²} on which the order acts, for p ≥ 5. The other model is
`:montgomery`, and `field` is as for [`solve`](@ref).

A point is `(x, y)`; `(x,)` for a point up to sign, of the curve or of its twist; or `()` for the neutral element.
A coordinate is `(u, v)` for u + v·t, or an integer.

Curves are `==` if they have the same field, equation and order, and the order acts on both alike.
"""
mutable struct Curve
    handle::Handle{deuring_curve}
    const start::Start
    const steps::Vector{Step}
end

Base.cconvert(::Type{Ptr{deuring_curve}}, curve::Curve) = live_handle(curve)

function rebuild(curve::Curve)
    (; make, arguments, shape, options) = curve.start
    start = make(arguments...; shape..., options...)
    return foldl((from, step) -> deuring_isogeny_codomain(take(from, step)), curve.steps; init=start.handle)
end

function first_curve(handle, make, arguments, keywords; shape...)
    field = coefficients(deuring_curve_field(handle))
    return Curve(handle, Start(make, arguments, (; field, shape...), for_rebuilding(keywords)), Step[])
end

function Curve(order::MaximalOrder; model=:weierstrass, field=nothing, keywords...)
    shape = constant(model, MODELS)
    chosen = modulus(algebra(order).p, field)
    handle = with_options(o -> deuring_curve_new(order, shape, chosen, o); keywords...)
    return first_curve(handle, Curve, (order,), keywords; model)
end

"""
    equation_curve(a_invariants, p; field=:standard, keywords...)

The caller's own curve with (p + 1)² points, from its a1, a2, a3, a4 and a6. Its ring is found by search.
"""
function equation_curve(a_invariants, p; field=:standard, keywords...)
    chosen = modulus(p, field)
    handle = with_options(o -> deuring_curve_from_equation(chosen, pack_elements(a_invariants), o); keywords...)
    return first_curve(handle, equation_curve, (elements(deuring_curve_equation(handle)), text(p)), keywords)
end

"""
    j_curve(j, p; model=:weierstrass, field=:standard, keywords...)

Like [`equation_curve`](@ref), for the library's equation of one j-invariant.
"""
function j_curve(j, p; model=:weierstrass, field=:standard, keywords...)
    shape = constant(model, MODELS)
    chosen = modulus(p, field)
    handle = with_options(o -> deuring_curve_from_j(chosen, pack_elements([j]), shape, o); keywords...)
    return first_curve(handle, j_curve, (only(elements(deuring_curve_j_invariant(handle))), text(p)), keywords; model)
end

"""
    endomorphism_ring(curve)

The order that acts on the curve.
"""
endomorphism_ring(curve::Curve) = MaximalOrder(deuring_curve_order(curve))

"""
    field_modulus(curve)

The polynomial of t, where F_{p²} = F_p(t).
"""
field_modulus(curve::Curve) = coefficients(deuring_curve_field(curve))

"""
    equation(curve)

a1, a2, a3, a4 and a6. In Montgomery's model, a2 is A.
"""
equation(curve::Curve) = elements(deuring_curve_equation(curve))

"""
    j_invariant(curve)

The one j-invariant.
"""
j_invariant(curve::Curve) = only(elements(deuring_curve_j_invariant(curve)))

"""
    apply(curve, element, points; keywords...)

The images of a vector of points under an element of the order.
"""
function apply(curve::Curve, element, points; keywords...)
    list = pack_points(points)
    return unpack_points(with_options(o -> deuring_curve_apply(curve, pack(element), list, o); keywords...))
end

"""
    torsion_basis(curve, n; keywords...)

P, Q and P − Q, for a smooth `n` that divides p + 1. If it divides p − 1, their x on the twist.
"""
function torsion_basis(curve::Curve, n; keywords...)
    return unpack_points(with_options(o -> deuring_curve_torsion_basis(curve, text(n), o); keywords...))
end

"""
    matrix(curve, element, n, points; keywords...)

The matrix modulo `n` whose columns are the images of P and Q under an element of the order. The points are P
and Q, or P, Q and P − Q, which may then be given by x alone.
"""
function matrix(curve::Curve, element, n, points; keywords...)
    list = pack_points(points)
    entries = with_options(o -> deuring_curve_matrix(curve, pack(element), text(n), list, o); keywords...)
    return as_rows(integers(entries), 2)
end
