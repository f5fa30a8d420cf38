# Numbers cross as decimal strings.

"A number as the library takes it. It reads Julia's `//`, so Nemo's numbers pass too."
text(x) = string(x)
text(::Nothing) = C_NULL

"A list of the entries, which for a matrix go one column after another."
function pack(entries)
    decimals = String[text(x) for x in vec(collect(entries))]
    return deuring_numbers_from_strings(decimals, length(decimals))
end

function strings(list::Handle{deuring_numbers})
    count = Int(deuring_numbers_count(list))
    return GC.@preserve list String[unsafe_string(deuring_numbers_string(list, n - 1)) for n in 1:count]
end

function rational(decimal::String)
    parts = [parse(BigInt, part) for part in split(decimal, '/')]
    return parts[1] // get(parts, 2, big(1))
end

rationals(list::Handle{deuring_numbers}) = Rational{BigInt}[rational(x) for x in strings(list)]

integers(list::Handle{deuring_numbers}) = BigInt[parse(BigInt, x) for x in strings(list)]

as_rows(x, width) = permutedims(reshape(x, width, :))

"Nemo's matrices are no `AbstractMatrix`, so a matrix is whatever has two sizes and two indices."
is_matrix(x) = applicable(getindex, x, 1, 1) && applicable(size, x) && length(size(x)) == 2

rows_of(x) = is_matrix(x) ? [[x[m, n] for n in 1:size(x)[2]] for m in 1:size(x)[1]] : collect(x)

"One row after another, from a matrix or a collection of rows."
function flatten(x, width)
    rows = rows_of(x)
    all(row -> length(row) == width, rows) || throw(DimensionMismatch("each row needs $width entries"))
    return pack([entry for row in rows for entry in row])
end

"The constant comes first."
coefficients(poly::Handle{deuring_poly}) = integers(deuring_poly_coefficients(poly))

polynomial(p, entries) = deuring_poly_new(text(p), pack(entries))
