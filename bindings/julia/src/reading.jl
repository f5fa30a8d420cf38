"""
    Item

One item of a text.

- `line` and `label`: where it begins, and its variable or its row's name;
- `order`: the order itself or the one that the ideal stands for, or the `DeuringError` that refused it;
- `ideal` and `side`: `nothing` and `:none`, unless it was an ideal.
"""
struct Item
    line::Int
    label::String
    order::Union{MaximalOrder,DeuringError}
    ideal::Union{Ideal,Nothing}
    side::Symbol
end

function next_order(reader::Handle{deuring_reader})
    try
        handle = deuring_reader_next(reader)
        return is_null(handle) ? nothing : MaximalOrder(handle)
    catch thrown
        return thrown isa DeuringError ? thrown : rethrow()
    end
end

"""
    read_items(source; side=nothing)

The items of a text in any form that `parse` takes. A refusal does not end it. `side` is `:left` or `:right`,
for those ideals whose side the text does not give.
"""
function read_items(source::AbstractString; side=nothing)
    bytes, items = String(source), Item[]
    reader = deuring_reader_new(bytes, sizeof(bytes))
    side === nothing || deuring_reader_set_side(reader, constant(side, SIDES))
    while true
        order = next_order(reader)
        order === nothing && return items
        label = GC.@preserve reader unsafe_string(deuring_reader_label(reader))
        handle = deuring_reader_ideal(reader)
        ideal = is_null(handle) ? nothing : Ideal(handle)
        push!(items, Item(deuring_reader_line(reader), label, order, ideal, SIDES[deuring_reader_side(reader) + 1]))
    end
end
