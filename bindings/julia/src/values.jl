# Equality, hashing and broadcasting.

"What equal objects have in common."
key(lattice::Lattice) = (lattice.algebra, lattice.basis)
key(order::MaximalOrder) = (:order, order.lattice)
key(ideal::Ideal) = (:ideal, ideal.lattice)
key(curve::Curve) = (endomorphism_ring(curve), field_modulus(curve), equation(curve))
key(start::Start) = (nameof(start.make), start.arguments, start.shape)
key(step::Step) = (step.ideal, step.target === nothing ? () : equation(step.target))
key(isogeny::Isogeny) = (isogeny.domain.start, isogeny.domain.steps, isogeny.step)
key(record::Union{Item,Row,Solution}) = ntuple(n -> getfield(record, n), nfields(record))

for T in (Lattice, MaximalOrder, Ideal, Start, Step, Isogeny, Item, Row, Solution)
    @eval Base.:(==)(x::$T, y::$T) = key(x) == key(y)
end

Base.hash(x::Union{Lattice,MaximalOrder,Ideal,Curve,Start,Step,Isogeny,Item,Row,Solution}, h::UInt) = hash(key(x), h)

Base.:(==)(curve::Curve, other::Curve) = curve === other || (key(curve) == key(other) && acts_alike(curve, other))

# Two actions of one order on one equation differ by conjugation with a unit, with an element of norm p, or with their
# product. Apart from ±1, those exist only for j in F_p, and none is a scalar modulo 3. And 3 divides p + 1 or p − 1.
function acts_alike(curve::Curve, other::Curve)
    order = endomorphism_ring(curve)
    is_j_in_fp(order) || return true
    points = torsion_basis(curve, 3)
    return all(x -> matrix(curve, x, 3, points) == matrix(other, x, 3, points), eachrow(basis(order)))
end

Broadcast.broadcastable(x::Union{MaximalOrder,Ideal,Curve,Item,Row,Solution,Solver}) = Ref(x)
