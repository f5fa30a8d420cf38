"""
    MaximalOrder(a, b, basis; p=nothing)

The order that four or more elements span, where i² = a and j² = b. The elements are vectors of coordinates
in 1, i, j, k, or the rows of a matrix, Julia's or Nemo's. A given `p` is checked.

`parse(MaximalOrder, text)` reads a JSON row, typed expressions, or what Hecke, Sage or Magma prints.

Orders are `==` if they are the same lattice for the same a and b. For isomorphism, see [`has_same_type`](@ref).
"""
mutable struct MaximalOrder
    handle::Handle{deuring_order}
    const lattice::Lattice
end

function MaximalOrder(handle::Handle{deuring_order})
    return MaximalOrder(handle, Lattice(strings(deuring_order_algebra(handle)), strings(deuring_order_basis(handle))))
end

Base.cconvert(::Type{Ptr{deuring_order}}, order::MaximalOrder) = live_handle(order)

rebuild(order::MaximalOrder) = rebuild(deuring_order_from_basis, order.lattice)

function MaximalOrder(a, b, basis; p=nothing)
    return MaximalOrder(deuring_order_from_basis(text(p), text(a), text(b), flatten(basis, 4)))
end

"""
    right_order(a, b, basis; p=nothing)

The right order of the ideal that four or more elements span. For a right ideal, see `left_order`.
"""
function right_order(a, b, basis; p=nothing)
    return MaximalOrder(deuring_order_from_left_ideal(text(p), text(a), text(b), flatten(basis, 4)))
end

"""
    gram_order(gram; p=nothing)

An order whose Gross lattice has this Gram matrix.
"""
gram_order(gram; p=nothing) = MaximalOrder(deuring_order_from_gross_gram(text(p), flatten(gram, 3)))

"""
    algebra_order(a, b; p=nothing)

A maximal order of the algebra i² = a, j² = b. This factors a and b.
"""
algebra_order(a, b; p=nothing) = MaximalOrder(deuring_order_of_algebra(text(p), text(a), text(b)))

"""
    standard_order(p)

Pizer's order.
"""
standard_order(p) = MaximalOrder(deuring_order_standard(text(p)))

"""
    ibukiyama_order(p; family=1, q=nothing)

O(q, r) in family 1 and O′(q, r) in family 2, by default with the least q.
"""
ibukiyama_order(p; family=1, q=nothing) = MaximalOrder(deuring_order_ibukiyama(text(p), family, text(q)))

"""
    random_order(p; seed=0, fp_only=false, keywords...)

A random order, the same for the same seed. With `fp_only`, its j-invariant lies in F_p.
"""
function random_order(p; seed=0, fp_only=false, keywords...)
    return MaximalOrder(with_options(o -> deuring_order_random_with(text(p), seed, fp_only, o); keywords...))
end

function Base.parse(::Type{MaximalOrder}, source::AbstractString)
    bytes = String(source)
    return MaximalOrder(deuring_order_parse(bytes, sizeof(bytes)))
end
