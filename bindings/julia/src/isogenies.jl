"""
    Isogeny(curve, ideal; keywords...)
    Isogeny(curve, point; keywords...)
    Isogeny(curve, codomain; keywords...)

The isogeny of an integral left ideal of the curve's order; the one whose kernel a point of smooth order
generates; or one of the least degree to another curve.

`phi(P)` maps one point, and `phi.(points)` maps several with shared work.

Isogenies are `==` if they have the same ideal and were reached by the same walk from the same curve, so they are the
same map. Another walk may give the other sign: to compare kernels alone, compare `Ideal(phi)`.
"""
mutable struct Isogeny <: Function
    handle::Handle{deuring_isogeny}
    const domain::Curve
    const step::Step
end

Base.cconvert(::Type{Ptr{deuring_isogeny}}, isogeny::Isogeny) = live_handle(isogeny)

"The handle of the step's isogeny from a curve, or from a curve's handle."
function take(from, step::Step)
    return with_options(; step.options...) do o
        step.target === nothing && return deuring_isogeny_from_ideal(from, step.ideal, o)
        return deuring_isogeny_between(from, step.target, o)
    end
end

rebuild(isogeny::Isogeny) = take(isogeny.domain, isogeny.step)

function new_isogeny(make, domain, target, keywords)
    handle = with_options(make; keywords...)
    return Isogeny(handle, domain, Step(Ideal(deuring_isogeny_ideal(handle)), target, for_rebuilding(keywords)))
end

function Isogeny(domain::Curve, ideal::Ideal; keywords...)
    return new_isogeny(o -> deuring_isogeny_from_ideal(domain, ideal, o), domain, nothing, keywords)
end

function Isogeny(domain::Curve, point::Tuple; keywords...)
    kernel = pack_points([point])
    return new_isogeny(o -> deuring_isogeny_from_kernel(domain, kernel, o), domain, nothing, keywords)
end

function Isogeny(domain::Curve, codomain::Curve; keywords...)
    return new_isogeny(o -> deuring_isogeny_between(domain, codomain, o), domain, codomain, keywords)
end

"""
    degree(isogeny)

The ideal's norm.
"""
degree(isogeny::Isogeny) = numerator(norm(Ideal(isogeny)))

"""
    route(isogeny)

How it was computed: `:smooth`, `:dimension2` or `:velu`.
"""
route(isogeny::Isogeny) = ROUTES[deuring_isogeny_route(isogeny) + 1]

"""
    Ideal(isogeny)

Its left ideal of the domain's order.
"""
Ideal(isogeny::Isogeny) = isogeny.step.ideal

"""
    domain(isogeny)

The curve that it starts from.
"""
domain(isogeny::Isogeny) = isogeny.domain

"""
    codomain(isogeny)

The curve that it reaches, whose order is the ideal's right order.
"""
function codomain(isogeny::Isogeny)
    return Curve(deuring_isogeny_codomain(isogeny), isogeny.domain.start, [isogeny.domain.steps; isogeny.step])
end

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
