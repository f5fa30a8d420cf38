# An isogeny as people write it down: its steps, its kernel and its path.

"""
    steps(isogeny; keywords...)

Isogenies of prime degree whose composite is exactly this one, with the least degree first. No prime of the degree
may be p or above 2¹⁶. A degree of 1 has no steps.
"""
function steps(isogeny::Isogeny; keywords...)
    degrees = with_options(o -> deuring_isogeny_step_degrees(isogeny, o); keywords...)
    found = Isogeny[]
    for n in 1:Int(deuring_numbers_count(degrees))
        start = isempty(found) ? domain(isogeny) : codomain(last(found))
        push!(found, new_isogeny(start, deuring_isogeny_step, (;), isogeny, n - 1))
    end
    return found
end

"""
    kernel(isogeny; keywords...)

Points that generate the kernel, or `nothing` if no such points have their x in F_{p²}. A cyclic kernel takes one
point, or one on the curve and one on its twist.
"""
function kernel(isogeny::Isogeny; keywords...)
    points = unpack_points(with_options(o -> deuring_isogeny_kernel(isogeny, o); keywords...))
    return isempty(points) && degree(isogeny) != 1 ? nothing : points
end

"""
    kernel_polynomial(isogeny; keywords...)

For a prime degree, as each step has: the coefficients of the monic polynomial whose roots are the x of the kernel.
The constant comes first.
"""
function kernel_polynomial(isogeny::Isogeny; keywords...)
    return elements(with_options(o -> deuring_isogeny_kernel_polynomial(isogeny, o); keywords...))
end

"""
    from_kernel_polynomial(curve, coefficients; keywords...)

The isogeny of prime degree with this [`kernel_polynomial`](@ref).
"""
function from_kernel_polynomial(curve::Curve, coefficients; keywords...)
    return new_isogeny(curve, deuring_isogeny_from_kernel_polynomial, keywords, curve, pack_elements(coefficients))
end

"""
    from_path(curve, path, ell; keywords...)

The cyclic isogeny along a vector of j-invariants, in steps of the prime degree `ell`. The first is that of the curve.
A vector that is no path is refused at its first bad step.
"""
function from_path(curve::Curve, path, ell::Integer; keywords...)
    return new_isogeny(curve, deuring_isogeny_from_path, keywords, curve, pack_elements(path), ell)
end

"""
    path_between(curve, codomain, ell; keywords...)

An isogeny whose degree is a power of the prime `ell`, so that its [`steps`](@ref) are a path between the curves. Its
ideal is as from [`equivalent_of_power_norm`](@ref), and varies with the seed.
"""
function path_between(curve::Curve, codomain::Curve, ell::Integer; keywords...)
    return new_isogeny(curve, deuring_isogeny_path_between, keywords, curve, codomain, ell)
end
