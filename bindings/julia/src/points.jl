# In deuring.h, a point is its number of coordinates and then x and y, filled up with zeros.
const POINT_SIZE = 5

const Sequence = Union{Tuple,AbstractVector}

is_element(x) = x isa Integer || (x isa Tuple{Any,Any} && !any(c -> c isa Sequence, x))

is_point(x) = x isa Sequence && length(x) <= 2 && all(is_element, x)

function point_numbers(point)
    is_point(point) || throw(ArgumentError("a point is (x, y), (x,) or (), not $(repr(point))"))
    numbers = Any[length(point)]
    foreach(x -> append!(numbers, coordinates(x)), point)
    return append!(numbers, (0, 0, 0, 0))[1:POINT_SIZE]
end

function pack_points(points)
    # Each coordinate (u, v) of a lone point would pass for a point over F_p.
    if points isa Tuple && is_point(points)
        throw(ArgumentError("expected a vector of points, not the one point $(repr(points))"))
    end
    return pack([entry for point in points for entry in point_numbers(point)])
end

function unpack_points(list::Handle{deuring_numbers})
    columns = eachcol(reshape(integers(list), POINT_SIZE, :))
    return Tuple[Tuple(in_pairs(column[2:(1 + 2 * Int(column[1]))])) for column in columns]
end
