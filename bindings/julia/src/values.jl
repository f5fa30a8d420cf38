# Equality, hashing and broadcasting.

"What equal objects have in common."
key(lattice::Lattice) = (lattice.algebra, lattice.basis)
key(order::MaximalOrder) = (:order, order.lattice)
key(ideal::Ideal) = (:ideal, ideal.lattice)
key(curve::Curve) = (prime(curve), field_modulus(curve), equation(curve))
key(isogeny::Isogeny) = (degree(isogeny), key(domain(isogeny)), equation(codomain(isogeny)))
key(record::Union{Item,Row,Solution}) = ntuple(n -> getfield(record, n), nfields(record))

for T in (Lattice, MaximalOrder, Ideal, Item, Row, Solution)
    @eval Base.:(==)(x::$T, y::$T) = key(x) == key(y)
end

Base.hash(x::Union{Lattice,MaximalOrder,Ideal,Curve,Isogeny,Item,Row,Solution}, h::UInt) = hash(key(x), h)

# The keys of curves and isogenies need no ring, so they leave more to compare.
function Base.:(==)(x::T, y::T) where {T<:Union{Curve,Isogeny}}
    return x === y || (key(x) == key(y) && (has_same_history(x.call, y.call) || acts_alike(x, y)))
end

# Two actions of one order on one equation differ by conjugation with a unit, with an element of norm p, or with their
# product. Apart from ±1, those exist only for j in F_p, and none is a scalar modulo 3. And 3 divides p + 1 or p − 1.
function acts_alike(curve::Curve, other::Curve)
    order = endomorphism_ring(curve)
    order == endomorphism_ring(other) || return false
    is_j_in_fp(order) || return true
    points = torsion_basis(curve, 3)
    return all(x -> matrix(curve, x, 3, points) == matrix(other, x, 3, points), eachrow(basis(order)))
end

# Two isogenies with one kernel and one codomain differ by an automorphism. Apart from 1, those fix only points that 2
# or 3 kills. If every image is such a point, as for multiplication by p + 1, they are taken to differ.
function acts_alike(isogeny::Isogeny, other::Isogeny)
    for n in 0:255
        point = trial_point(domain(isogeny), n)
        point === nothing && continue
        image = isogeny(point; UNLIMITED...)
        image == other(point; UNLIMITED...) && Ideal(isogeny) == Ideal(other) || return false
        multiples = (only(apply(codomain(isogeny), [m, 0, 0, 0], [image]; UNLIMITED...)) for m in (2, 3))
        any(isempty, multiples) || return domain(isogeny) == domain(other)
    end
    return false
end

Broadcast.broadcastable(x::Union{MaximalOrder,Ideal,Curve,Item,Row,Solution,Solver}) = Ref(x)
