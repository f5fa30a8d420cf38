"An order or an ideal by value: p, a and b, and the canonical basis. Equal lattices have equal strings."
struct Lattice
    algebra::Vector{String}
    basis::Vector{String}
end

"The handle that a function `deuring_*_from_basis` makes of it."
rebuild(from_basis, lattice::Lattice) = from_basis(lattice.algebra..., pack(lattice.basis))

function algebra(lattice::Lattice)
    p, a, b = rational.(lattice.algebra)
    return (p=numerator(p), a=a, b=b)
end

basis(lattice::Lattice) = as_rows(rational.(lattice.basis), 4)
