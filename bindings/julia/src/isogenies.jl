"""
    Isogeny(curve, ideal; keywords...)
    Isogeny(curve, point; keywords...)
    Isogeny(curve, points; keywords...)
    Isogeny(curve, codomain; keywords...)

The isogeny of an integral left ideal of the curve's order; the one whose kernel a point of smooth order generates, or
a vector of such points; or one of the least degree to another curve.

`phi(P)` maps one point, and `phi.(points)` maps several with shared work. `psi ∘ phi` is `then(phi, psi)`.

Isogenies are `==` if they are the same map from equal curves. That may have to find both ideals, unless the same calls
made the two. Where no point over F_{p²} shows the sign, as for multiplication by p + 1, they do need the same calls.
To compare kernels alone, compare `Ideal(phi)`.
"""
mutable struct Isogeny <: Function
    handle::Handle{deuring_isogeny}
    const call::Call
    const domain::Curve
end

Base.cconvert(::Type{Ptr{deuring_isogeny}}, isogeny::Isogeny) = live_handle(isogeny)

rebuild(isogeny::Isogeny) = replay(isogeny.call)

kept(isogeny::Isogeny) = isogeny.call

function Serialization.serialize(s::AbstractSerializer, isogeny::Isogeny)
    Serialization.serialize_type(s, Isogeny)
    write_history(s, isogeny.call)
    serialize(s, isogeny.domain)
end

function Serialization.deserialize(s::AbstractSerializer, ::Type{Isogeny})
    return Isogeny(Handle{deuring_isogeny}(), read_history(s), deserialize(s))
end

new_isogeny(domain, f, keywords, arguments...) = Isogeny(record(f, keywords, arguments...)..., domain)

function Isogeny(domain::Curve, ideal::Ideal; keywords...)
    return new_isogeny(domain, deuring_isogeny_from_ideal, keywords, domain, ideal)
end

function Isogeny(domain::Curve, point::Tuple; keywords...)
    return new_isogeny(domain, deuring_isogeny_from_kernel, keywords, domain, pack_points([point]))
end

function Isogeny(domain::Curve, points::AbstractVector; keywords...)
    return new_isogeny(domain, deuring_isogeny_from_generators, keywords, domain, pack_points(points))
end

function Isogeny(domain::Curve, codomain::Curve; keywords...)
    return new_isogeny(domain, deuring_isogeny_between, keywords, domain, codomain)
end

"""
    onto(isogeny, a_invariants; keywords...)
    onto(isogeny, curve; keywords...)

The isogeny and then an isomorphism onto the caller's own equation, which must have the codomain's j-invariant and
(p + 1)² points. The ideal stays.
"""
function onto(isogeny::Isogeny, a_invariants; keywords...)
    return new_isogeny(domain(isogeny), deuring_isogeny_onto, keywords, isogeny, pack_elements(a_invariants))
end

function onto(isogeny::Isogeny, curve::Curve; keywords...)
    for (part, code) in ((prime, :prime_mismatch), (field_modulus, :invalid_argument))
        part(curve) == part(domain(isogeny)) || throw(DeuringError(code, "the curves are in two fields"))
    end
    return onto(isogeny, equation(curve); keywords...)
end

"""
    dual(isogeny)

From the codomain to the domain. After the isogeny, it is exactly multiplication by the degree.
"""
dual(isogeny::Isogeny) = new_isogeny(codomain(isogeny), deuring_isogeny_dual, nothing, isogeny)

"""
    then(isogeny, next; keywords...)
    next ∘ isogeny

The composite. `next` must start on the equation where `isogeny` ends.
"""
function then(isogeny::Isogeny, next::Isogeny; keywords...)
    return new_isogeny(domain(isogeny), deuring_isogeny_then, keywords, isogeny, next)
end

Base.:∘(next::Isogeny, isogeny::Isogeny) = then(isogeny, next)

"""
    degree(isogeny)

The ideal's norm.
"""
degree(isogeny::Isogeny) = only(integers(deuring_isogeny_degree(isogeny)))

"""
    route(isogeny)

How it was computed: `:smooth`, `:dimension2` or `:velu`.
"""
route(isogeny::Isogeny) = ROUTES[deuring_isogeny_route(isogeny) + 1]

"""
    find_ideal(isogeny; keywords...)

Its left ideal of the domain's order. It may have to find both rings: see [`find_order`](@ref).
"""
function find_ideal(isogeny::Isogeny; keywords...)
    return Ideal(with_options(o -> deuring_isogeny_find_ideal(isogeny, o); keywords...))
end

"""
    Ideal(isogeny)

Its left ideal of the domain's order. It is [`find_ideal`](@ref) with no limits.
"""
Ideal(isogeny::Isogeny) = find_ideal(isogeny; UNLIMITED...)

"""
    domain(isogeny)

The curve that it starts from.
"""
domain(isogeny::Isogeny) = isogeny.domain

"""
    codomain(isogeny)

The curve that it reaches, whose order is the ideal's right order.
"""
codomain(isogeny::Isogeny) = new_curve(deuring_isogeny_codomain, nothing, isogeny)

"""
    images(isogeny, points; keywords...)

The images of a vector of points, which share much of the work.
"""
function images(isogeny::Isogeny, points; keywords...)
    list = pack_points(points)
    return unpack_points(with_options(o -> deuring_isogeny_map(isogeny, list, o); keywords...))
end

(isogeny::Isogeny)(point; keywords...) = only(images(isogeny, [point]; keywords...))

Broadcast.broadcasted(isogeny::Isogeny, points::AbstractArray) = reshape(images(isogeny, points), axes(points))
Broadcast.broadcasted(isogeny::Isogeny, points::Tuple) = Tuple(images(isogeny, points))
