"""
    Row

One type: an `order` of that type, and the `minpoly` of its j-invariant.
"""
struct Row
    order::MaximalOrder
    minpoly::Vector{BigInt}
end

Row(row::Handle{deuring_row}) = Row(MaximalOrder(deuring_row_order(row)), coefficients(deuring_row_minpoly(row)))

"""
    Table(p; fp_only=false, keywords...)
    Table(f, p; fp_only=false, keywords...)

Each type of maximal order of a prime once, as a vector of rows in ascending order of the minima.

`close(table)` frees it without waiting for the collector, and the rows that were taken from it stay valid. The
second form returns `f(table)`, and closes the table.
"""
mutable struct Table <: AbstractVector{Row}
    handle::Handle{deuring_table}
    "Held while the handle is in use, since another thread may close it."
    const lock::ReentrantLock
    is_open::Bool
    const p::String
    const fp_only::Bool
    const length::Int
    const options::NamedTuple
end

function Table(p; fp_only=false, keywords...)
    handle = with_options(o -> deuring_table_new(text(p), fp_only, o); keywords...)
    count = deuring_table_count(handle)
    return Table(handle, ReentrantLock(), true, text(p), fp_only, count, for_rebuilding(keywords))
end

function Table(f, p; keywords...)
    table = Table(p; keywords...)
    try
        return f(table)
    finally
        close(table)
    end
end

rebuild(table::Table) = Table(table.p; table.fp_only, table.options...).handle

# Copies share the handle, and so its lock. If one is closed, the others rebuild it.
function Base.deepcopy_internal(table::Table, copies::IdDict)
    return get!(() -> Table((getfield(table, name) for name in fieldnames(Table))...), copies, table)
end

Base.isopen(table::Table) = table.is_open

function Base.close(table::Table)
    @lock table.lock begin
        isopen(table) && release!(table.handle)
        table.is_open = false
    end
    return nothing
end

"The row that a function `deuring_table_*` finds by its key."
function find_row(find, table::Table, key)
    row = @lock table.lock begin
        isopen(table) || throw(InvalidStateException("the table is closed", :closed))
        find(live_handle(table), key)
    end
    return Row(row)
end

Base.size(table::Table) = (table.length,)
Base.IndexStyle(::Type{Table}) = IndexLinear()

function Base.getindex(table::Table, index::Int)
    checkbounds(table, index)
    return find_row(deuring_table_row, table, index - 1)
end

"""
    lookup(table, order)
    lookup(table, minpoly)

The row of an order's type, or of the j-invariant with this minimal polynomial.
"""
lookup(table::Table, order::MaximalOrder) = find_row(deuring_table_find_order, table, order)
lookup(table::Table, minpoly::AbstractVector) = find_row(deuring_table_find_poly, table, polynomial(table.p, minpoly))

"""
    endomorphism_ring(minpoly, p; keywords...)

The endomorphism ring of the j-invariant with this minimal polynomial. It takes exponential time.
"""
function endomorphism_ring(minpoly::AbstractVector, p; keywords...)
    return MaximalOrder(with_options(o -> deuring_endomorphism_ring(polynomial(p, minpoly), o); keywords...))
end
