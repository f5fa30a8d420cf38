"""
    algebra(order)

p, a and b, by name.
"""
algebra(order::MaximalOrder) = algebra(order.lattice)

"""
    basis(order)
    basis(ideal)

The canonical basis of an order or an ideal, as rows.
"""
basis(order::MaximalOrder) = basis(order.lattice)

"""
    units(order)

The elements of norm 1, as rows.
"""
units(order::MaximalOrder) = as_rows(rationals(deuring_order_units(order)), 4)

"""
    gross_basis(order)

A basis of the Gross lattice whose norms are the minima, as rows.
"""
gross_basis(order::MaximalOrder) = as_rows(rationals(deuring_order_gross_basis(order)), 4)

"""
    gross_gram(order)

The Gram matrix of [`gross_basis`](@ref).
"""
gross_gram(order::MaximalOrder) = as_rows(integers(deuring_order_gross_gram(order)), 3)

"""
    minima(order)

The successive minima of the Gross lattice, which identify the type.
"""
minima(order::MaximalOrder) = gross_gram(order)[[1, 5, 9]]

"""
    short_vectors(order, n)

The first `n` primitive vectors of the Gross lattice in order of norm, up to sign, as rows.
"""
function short_vectors(order::MaximalOrder, n::Integer)
    return as_rows(rationals(deuring_order_short_vectors(order, n)), 5)[:, 2:5]
end

"""
    theta_series(order, n)

How many pairs y, −y of the Gross lattice have each norm from 0 to `n`.
"""
theta_series(order::MaximalOrder, n::Integer) = Int.(integers(deuring_order_theta_series(order, n)))

"""
    optimal_multiplicities(order, n)

Like [`theta_series`](@ref), for primitive vectors only.
"""
function optimal_multiplicities(order::MaximalOrder, n::Integer)
    return Int.(integers(deuring_order_optimal_multiplicities(order, n)))
end

"""
    optimal_embeddings(order, discriminant; keywords...)

The optimal embeddings of the quadratic order of a negative discriminant D, as rows. Each is an element of trace 0 or 1
and of discriminant D, one for each pair of conjugates.
"""
function optimal_embeddings(order::MaximalOrder, discriminant; keywords...)
    found = with_options(o -> deuring_order_optimal_embeddings(order, text(discriminant), o); keywords...)
    return as_rows(rationals(found), 4)
end

"""
    represent_integer(order, n; seed=0, keywords...)

An element of norm `n`, the same for the same seed. The order must be the standard one. Norms well above p·log p always
have one.
"""
function represent_integer(order::MaximalOrder, n; seed=0, keywords...)
    return rationals(with_options(o -> deuring_order_represent_integer(order, text(n), seed, o); keywords...))
end

"""
    is_j_in_fp(order)

Whether the j-invariant lies in F_p. This needs no solve.
"""
is_j_in_fp(order::MaximalOrder) = deuring_order_is_j_in_fp(order)

"""
    has_same_type(order, other)

Whether the two are isomorphic.
"""
has_same_type(order::MaximalOrder, other::MaximalOrder) = deuring_order_has_same_type(order, other)
