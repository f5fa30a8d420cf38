# A `field` chooses F_{p²}: it is "standard", "conway", a modulus such as "x^2 + x + 1", or the coefficients of
# one. An element u + v·t is `(u, v)`, or an integer.

modulus(p, field::Union{AbstractString,Symbol}) = deuring_field_modulus(text(p), String(field))
modulus(p, field) = polynomial(p, field)
modulus(p, ::Nothing) = C_NULL

coordinates(x::Integer) = (x, 0)
coordinates(x::Tuple{Any,Any}) = x

pack_elements(xs) = pack([c for x in xs for c in coordinates(x)])

in_pairs(x) = [(x[n], x[n + 1]) for n in 1:2:length(x)]

elements(list::Handle{deuring_numbers}) = in_pairs(integers(list))

"""
    j_minpoly(j, p; field=nothing)

The minimal polynomial that `lookup` and `endomorphism_ring` take. `j` is an element, or text such as
`"54*z + 13"` or `"y^2 = x^3 + x"`. Without a `field` the generator is the standard t, and text with any other is
refused.
"""
function j_minpoly(j::AbstractString, p; field=nothing, keywords...)
    bytes, chosen = String(j), modulus(p, field)
    poly = with_options(o -> deuring_poly_parse_j(text(p), chosen, bytes, sizeof(bytes), o); keywords...)
    return coefficients(poly)
end

function j_minpoly(j, p; field=nothing)
    return coefficients(deuring_poly_of_element(modulus(p, something(field, :standard)), pack_elements([j])))
end

"""
    equation_minpoly(a_invariants, p; field=nothing)

Like [`j_minpoly`](@ref), for the j-invariant of the curve with these a1, a2, a3, a4 and a6.
"""
function equation_minpoly(a_invariants, p; field=nothing)
    equation = pack_elements(a_invariants)
    return coefficients(deuring_poly_of_equation(modulus(p, something(field, :standard)), equation))
end
