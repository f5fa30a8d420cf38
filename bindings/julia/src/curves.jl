"""
    Curve(order; model=:weierstrass, field=nothing, keywords...)

The supersingular curve with (p + 1)² points over F_{p²} on which the order acts, for p ≥ 5. The other model is
`:montgomery`, and `field` is as for [`solve`](@ref).

A point is `(x, y)`; `(x,)` for a point up to sign, of the curve or of its twist; or `()` for the neutral element.
A coordinate is `(u, v)` for u + v·t, or an integer.

Curves are `==` if they have the same field, equation and order, and the order acts on both alike. That may have to
find both rings, unless the same calls made the two.
"""
mutable struct Curve
    handle::Handle{deuring_curve}
    const call::Call
end

Base.cconvert(::Type{Ptr{deuring_curve}}, curve::Curve) = live_handle(curve)

rebuild(curve::Curve) = replay(curve.call)

kept(curve::Curve) = curve.call

function Serialization.serialize(s::AbstractSerializer, curve::Curve)
    Serialization.serialize_type(s, Curve)
    write_history(s, curve.call)
end

Serialization.deserialize(s::AbstractSerializer, ::Type{Curve}) = Curve(Handle{deuring_curve}(), read_history(s))

new_curve(f, keywords, arguments...) = Curve(record(f, keywords, arguments...)...)

function Curve(order::MaximalOrder; model=:weierstrass, field=nothing, keywords...)
    return new_curve(deuring_curve_new, keywords, order, constant(model, MODELS), modulus(algebra(order).p, field))
end

"""
    equation_curve(a_invariants, p; field=:standard, order=nothing, keywords...)

The caller's own curve with (p + 1)² points, from its a1, a2, a3, a4 and a6.

A given `order` must be isomorphic to its ring, and then p may have any size. Without one, the ring is found by search.
"""
function equation_curve(a_invariants, p; field=:standard, order::Union{MaximalOrder,Nothing}=nothing, keywords...)
    arguments = modulus(p, something(field, :standard)), pack_elements(a_invariants)
    order === nothing && return new_curve(deuring_curve_from_equation, keywords, arguments...)
    return new_curve(deuring_curve_with_equation, keywords, order, arguments...)
end

"""
    j_curve(j, p; model=:weierstrass, field=:standard, keywords...)

Like [`equation_curve`](@ref), for the library's equation of one j-invariant.
"""
function j_curve(j, p; model=:weierstrass, field=:standard, keywords...)
    return new_curve(deuring_curve_from_j, keywords, modulus(p, field), pack_elements([j]), constant(model, MODELS))
end

"""
    with_small_order(curve; keywords...)

The same curve with a small order, and the element c of this curve's order O that makes it c·O·c⁻¹. Each x of O acts
on this curve as c·x·c⁻¹ does on that one.

Along a chain of isogenies the orders grow by twice the bits of each degree, and this brings them back to about the
size of p.
"""
function with_small_order(curve::Curve; keywords...)
    small = new_curve(deuring_curve_with_small_order, keywords, curve)
    return small, rationals(with_options(o -> deuring_curve_small_order_conjugator(curve, o); keywords...))
end

"""
    find_order(curve; keywords...)

The order that acts on the curve. A curve that Vélu's formulas reached from a kernel or a path finds it on first use,
which can take as long as several isogenies of random ideals.
"""
find_order(curve::Curve; keywords...) = MaximalOrder(with_options(o -> deuring_curve_find_order(curve, o); keywords...))

"""
    endomorphism_ring(curve)

The order that acts on the curve. It is [`find_order`](@ref) with no limits.
"""
endomorphism_ring(curve::Curve) = find_order(curve; UNLIMITED...)

prime(curve::Curve) = only(integers(deuring_poly_prime(deuring_curve_field(curve))))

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
