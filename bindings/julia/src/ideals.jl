"""
    Ideal(a, b, basis; p=nothing)

The lattice that four or more elements span, whose left and right orders are maximal. It may be fractional.

Ideals have `*`, `conj` and `intersect`, and are `==` if they are the same lattice for the same a and b.
"""
mutable struct Ideal
    handle::Handle{deuring_ideal}
    const lattice::Lattice
end

function Ideal(handle::Handle{deuring_ideal})
    algebra = strings(deuring_order_algebra(deuring_ideal_left_order(handle)))
    return Ideal(handle, Lattice(algebra, strings(deuring_ideal_basis(handle))))
end

Base.cconvert(::Type{Ptr{deuring_ideal}}, ideal::Ideal) = live_handle(ideal)

rebuild(ideal::Ideal) = rebuild(deuring_ideal_from_basis, ideal.lattice)

Ideal(a, b, basis; p=nothing) = Ideal(deuring_ideal_from_basis(text(p), text(a), text(b), flatten(basis, 4)))

"""
    left_ideal(order, generators)

O·x₁ + O·x₂ + …, such as the ideal that N and α generate.
"""
function left_ideal(order::MaximalOrder, generators)
    return Ideal(deuring_ideal_from_generators(order, flatten(generators, 4)))
end

"""
    random_ideal(order, n; seed=0, keywords...)

An integral left ideal of the order with this norm, the same for the same seed.
"""
function random_ideal(order::MaximalOrder, n; seed=0, keywords...)
    return Ideal(with_options(o -> deuring_ideal_random(order, text(n), seed, o); keywords...))
end

"""
    ideals_of_prime_norm(order, ell; keywords...)

The ℓ + 1 integral left ideals of a prime norm ℓ below 2¹⁶, or the only one if ℓ is p.
"""
function ideals_of_prime_norm(order::MaximalOrder, ell::Integer; keywords...)
    bases = strings(with_options(o -> deuring_order_ideals_of_prime_norm(order, ell, o); keywords...))
    return [Ideal(deuring_ideal_from_generators(order, pack(basis))) for basis in Iterators.partition(bases, 16)]
end

"""
    connecting_ideal(left, right; keywords...)

An integral ideal of least norm with these orders. If `right` is written in another presentation, the ideal's
right order is only isomorphic to it.
"""
function connecting_ideal(left::MaximalOrder, right::MaximalOrder; keywords...)
    return Ideal(with_options(o -> deuring_ideal_connecting(left, right, o); keywords...))
end

"""
    norm(ideal)

The reduced norm.
"""
norm(ideal::Ideal) = rationals(deuring_ideal_norm(ideal))[1]

basis(ideal::Ideal) = basis(ideal.lattice)

"""
    left_order(ideal)

The order to solve for a right ideal.
"""
left_order(ideal::Ideal) = MaximalOrder(deuring_ideal_left_order(ideal))

"""
    right_order(ideal)

The order to solve for a left ideal.
"""
right_order(ideal::Ideal) = MaximalOrder(deuring_ideal_right_order(ideal))

Base.conj(ideal::Ideal) = Ideal(deuring_ideal_conjugate(ideal))
Base.:*(ideal::Ideal, other::Ideal) = Ideal(deuring_ideal_product(ideal, other))
Base.intersect(ideal::Ideal, other::Ideal) = Ideal(deuring_ideal_intersection(ideal, other))

"""
    pushforward(ideal, through)

J⁻¹·(I ∩ J), for I = `ideal` and J = `through`: a left ideal of J's right order, with I's norm. The two are integral,
with the same left order and coprime norms.
"""
pushforward(ideal::Ideal, through::Ideal) = Ideal(deuring_ideal_pushforward(ideal, through))

"""
    pullback(ideal, through)

It undoes [`pushforward`](@ref). The right order of `through` is the left order of `ideal`.
"""
pullback(ideal::Ideal, through::Ideal) = Ideal(deuring_ideal_pullback(ideal, through))

"""
    equivalence(ideal, other)

An x with other = ideal·x, or `nothing`. The two must have the same left order.
"""
function equivalence(ideal::Ideal, other::Ideal)
    x = rationals(deuring_ideal_equivalence(ideal, other))
    return isempty(x) ? nothing : x
end

"""
    equivalent_of_least_norm(ideal)

An equivalent integral ideal of least norm. It has the same left order.
"""
equivalent_of_least_norm(ideal::Ideal) = Ideal(deuring_ideal_equivalent_of_least_norm(ideal))

"""
    equivalent_of_prime_norm(ideal; keywords...)

An equivalent integral ideal whose norm is an odd prime other than p.
"""
function equivalent_of_prime_norm(ideal::Ideal; keywords...)
    return Ideal(with_options(o -> deuring_ideal_equivalent_of_prime_norm(ideal, o); keywords...))
end

"""
    equivalent_of_smooth_norm(ideal, bound; keywords...)

An equivalent integral ideal whose norm has no prime factor above `bound`.
"""
function equivalent_of_smooth_norm(ideal::Ideal, bound::Integer; keywords...)
    return Ideal(with_options(o -> deuring_ideal_equivalent_of_smooth_norm(ideal, bound, o); keywords...))
end

"""
    equivalent_of_power_norm(ideal, ell; keywords...)

An equivalent cyclic integral ideal whose norm is a power of the prime `ell`, which is below 256 and not p. Up to 32
bits of p, its norm is the least possible. Beyond that it comes from KLPT, and varies with the seed.
"""
function equivalent_of_power_norm(ideal::Ideal, ell::Integer; keywords...)
    return Ideal(with_options(o -> deuring_ideal_equivalent_of_power_norm(ideal, ell, o); keywords...))
end
