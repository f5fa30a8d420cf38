# Generated from deuring.h by `make header`.

abstract type deuring_curve end
abstract type deuring_error end
abstract type deuring_ideal end
abstract type deuring_isogeny end
abstract type deuring_numbers end
abstract type deuring_options end
abstract type deuring_order end
abstract type deuring_poly end
abstract type deuring_reader end
abstract type deuring_rings end
abstract type deuring_row end
abstract type deuring_solution end
abstract type deuring_solver end
abstract type deuring_table end

const METHODS = (:auto, :paper, :hilbert, :isogeny)
const FORMATS = (:text, :json, :gp, :sage, :magma)
const ROUTES = (:none, :smooth, :dimension2, :velu)
const MODELS = (:weierstrass, :montgomery)
const SIDES = (:none, :left, :right)

free(x::Ptr{deuring_curve}) = deuring_curve_free(x)
free(x::Ptr{deuring_error}) = deuring_error_free(x)
free(x::Ptr{deuring_ideal}) = deuring_ideal_free(x)
free(x::Ptr{deuring_isogeny}) = deuring_isogeny_free(x)
free(x::Ptr{deuring_numbers}) = deuring_numbers_free(x)
free(x::Ptr{deuring_options}) = deuring_options_free(x)
free(x::Ptr{deuring_order}) = deuring_order_free(x)
free(x::Ptr{deuring_poly}) = deuring_poly_free(x)
free(x::Ptr{deuring_reader}) = deuring_reader_free(x)
free(x::Ptr{deuring_rings}) = deuring_rings_free(x)
free(x::Ptr{deuring_row}) = deuring_row_free(x)
free(x::Ptr{deuring_solution}) = deuring_solution_free(x)
free(x::Ptr{deuring_solver}) = deuring_solver_free(x)
free(x::Ptr{deuring_table}) = deuring_table_free(x)

function deuring_string_free(string)
    return @ccall lib.deuring_string_free(string::Ptr{Cchar})::Cvoid
end

function deuring_version()
    return @ccall lib.deuring_version()::Cstring
end

function deuring_error_status(error)
    return @ccall lib.deuring_error_status(error::Ptr{deuring_error})::Int32
end

function deuring_error_code(error)
    return @ccall lib.deuring_error_code(error::Ptr{deuring_error})::Cstring
end

function deuring_error_message(error)
    return @ccall lib.deuring_error_message(error::Ptr{deuring_error})::Cstring
end

function deuring_error_free(error)
    return @ccall lib.deuring_error_free(error::Ptr{deuring_error})::Cvoid
end

function deuring_numbers_from_strings(strings, count)
    return make(deuring_numbers) do out, error
        @blocking deuring_numbers_from_strings(strings::Ptr{Cstring}, count::Csize_t, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_numbers_from_i64(numerators, count, denominator)
    return make(deuring_numbers) do out, error
        @blocking deuring_numbers_from_i64(numerators::Ptr{Int64}, count::Csize_t, denominator::Int64, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_numbers_from_bytes(numerators, count, denominator, width)
    return make(deuring_numbers) do out, error
        @blocking deuring_numbers_from_bytes(numerators::Ptr{UInt8}, count::Csize_t, denominator::Ptr{UInt8}, width::Csize_t, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_numbers_count(numbers)
    return @ccall lib.deuring_numbers_count(numbers::Ptr{deuring_numbers})::Csize_t
end

function deuring_numbers_string(numbers, index)
    return @ccall lib.deuring_numbers_string(numbers::Ptr{deuring_numbers}, index::Csize_t)::Cstring
end

function deuring_numbers_get_i64(numbers, index, numerator, denominator)
    return check() do error
        @blocking deuring_numbers_get_i64(numbers::Ptr{deuring_numbers}, index::Csize_t, numerator::Ptr{Int64}, denominator::Ptr{Int64}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_numbers_width(numbers)
    return @ccall lib.deuring_numbers_width(numbers::Ptr{deuring_numbers})::Csize_t
end

function deuring_numbers_get_bytes(numbers, index, numerator, denominator, width)
    return check() do error
        @blocking deuring_numbers_get_bytes(numbers::Ptr{deuring_numbers}, index::Csize_t, numerator::Ptr{UInt8}, denominator::Ptr{UInt8}, width::Csize_t, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_numbers_free(numbers)
    return @ccall lib.deuring_numbers_free(numbers::Ptr{deuring_numbers})::Cvoid
end

function deuring_options_new()
    return make(deuring_options) do out, error
        @blocking deuring_options_new(out::Ptr{Ptr{deuring_options}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_method(options, method)
    return check() do error
        @blocking deuring_options_set_method(options::Ptr{deuring_options}, method::Int32, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_threads(options, threads)
    return check() do error
        @blocking deuring_options_set_threads(options::Ptr{deuring_options}, threads::Csize_t, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_seed(options, seed)
    return check() do error
        @blocking deuring_options_set_seed(options::Ptr{deuring_options}, seed::UInt64, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_trace(options, trace)
    return check() do error
        @blocking deuring_options_set_trace(options::Ptr{deuring_options}, trace::Bool, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_max_seconds(options, seconds)
    return check() do error
        @blocking deuring_options_set_max_seconds(options::Ptr{deuring_options}, seconds::UInt64, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_max_bytes(options, bytes)
    return check() do error
        @blocking deuring_options_set_max_bytes(options::Ptr{deuring_options}, bytes::UInt64, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_set_progress(options, callback, context)
    return check() do error
        @blocking deuring_options_set_progress(options::Ptr{deuring_options}, callback::Ptr{Cvoid}, context::Ptr{Cvoid}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_options_free(options)
    return @ccall lib.deuring_options_free(options::Ptr{deuring_options})::Cvoid
end

function deuring_order_from_basis(p, a, b, generators)
    return make(deuring_order) do out, error
        @blocking deuring_order_from_basis(p::Cstring, a::Cstring, b::Cstring, generators::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_from_left_ideal(p, a, b, generators)
    return make(deuring_order) do out, error
        @blocking deuring_order_from_left_ideal(p::Cstring, a::Cstring, b::Cstring, generators::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_from_gross_gram(p, gram)
    return make(deuring_order) do out, error
        @blocking deuring_order_from_gross_gram(p::Cstring, gram::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_right_order(order, generators)
    return make(deuring_order) do out, error
        @blocking deuring_order_right_order(order::Ptr{deuring_order}, generators::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_of_algebra(p, a, b)
    return make(deuring_order) do out, error
        @blocking deuring_order_of_algebra(p::Cstring, a::Cstring, b::Cstring, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_standard(p)
    return make(deuring_order) do out, error
        @blocking deuring_order_standard(p::Cstring, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_ibukiyama(p, family, q)
    return make(deuring_order) do out, error
        @blocking deuring_order_ibukiyama(p::Cstring, family::Int32, q::Cstring, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_random(p, seed, fp_only)
    return make(deuring_order) do out, error
        @blocking deuring_order_random(p::Cstring, seed::UInt64, fp_only::Bool, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_random_with(p, seed, fp_only, options)
    return make(deuring_order) do out, error
        @blocking deuring_order_random_with(p::Cstring, seed::UInt64, fp_only::Bool, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_free(order)
    return @ccall lib.deuring_order_free(order::Ptr{deuring_order})::Cvoid
end

function deuring_order_algebra(order)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_algebra(order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_basis(order)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_basis(order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_units(order)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_units(order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_gross_basis(order)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_gross_basis(order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_gross_gram(order)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_gross_gram(order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_minima(order)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_minima(order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_short_vectors(order, count)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_short_vectors(order::Ptr{deuring_order}, count::Csize_t, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_theta_series(order, bound)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_theta_series(order::Ptr{deuring_order}, bound::Csize_t, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_optimal_multiplicities(order, bound)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_optimal_multiplicities(order::Ptr{deuring_order}, bound::Csize_t, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_optimal_embeddings(order, discriminant, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_optimal_embeddings(order::Ptr{deuring_order}, discriminant::Cstring, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_ideals_of_prime_norm(order, ell, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_ideals_of_prime_norm(order::Ptr{deuring_order}, ell::UInt32, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_represent_integer(order, norm, seed, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_order_represent_integer(order::Ptr{deuring_order}, norm::Cstring, seed::UInt64, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_is_j_in_fp(order)
    return @ccall lib.deuring_order_is_j_in_fp(order::Ptr{deuring_order})::Bool
end

function deuring_order_has_same_type(order, other)
    return @ccall lib.deuring_order_has_same_type(order::Ptr{deuring_order}, other::Ptr{deuring_order})::Bool
end

function deuring_order_to_string(order, format)
    return make(Cchar) do out, error
        @blocking deuring_order_to_string(order::Ptr{deuring_order}, format::Int32, out::Ptr{Ptr{Cchar}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_from_basis(p, a, b, generators)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_from_basis(p::Cstring, a::Cstring, b::Cstring, generators::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_from_generators(order, generators)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_from_generators(order::Ptr{deuring_order}, generators::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_random(order, norm, seed, options)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_random(order::Ptr{deuring_order}, norm::Cstring, seed::UInt64, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_connecting(left, right, options)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_connecting(left::Ptr{deuring_order}, right::Ptr{deuring_order}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_norm(ideal)
    return make(deuring_numbers) do out, error
        @blocking deuring_ideal_norm(ideal::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_basis(ideal)
    return make(deuring_numbers) do out, error
        @blocking deuring_ideal_basis(ideal::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_left_order(ideal)
    return make(deuring_order) do out, error
        @blocking deuring_ideal_left_order(ideal::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_right_order(ideal)
    return make(deuring_order) do out, error
        @blocking deuring_ideal_right_order(ideal::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_conjugate(ideal)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_conjugate(ideal::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_product(ideal, other)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_product(ideal::Ptr{deuring_ideal}, other::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_intersection(ideal, other)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_intersection(ideal::Ptr{deuring_ideal}, other::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_pushforward(ideal, through)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_pushforward(ideal::Ptr{deuring_ideal}, through::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_pullback(ideal, through)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_pullback(ideal::Ptr{deuring_ideal}, through::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_equivalence(ideal, other)
    return make(deuring_numbers) do out, error
        @blocking deuring_ideal_equivalence(ideal::Ptr{deuring_ideal}, other::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_equivalent_of_least_norm(ideal)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_equivalent_of_least_norm(ideal::Ptr{deuring_ideal}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_equivalent_of_prime_norm(ideal, options)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_equivalent_of_prime_norm(ideal::Ptr{deuring_ideal}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_equivalent_of_smooth_norm(ideal, bound, options)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_equivalent_of_smooth_norm(ideal::Ptr{deuring_ideal}, bound::UInt32, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_equivalent_of_power_norm(ideal, ell, options)
    return make(deuring_ideal) do out, error
        @blocking deuring_ideal_equivalent_of_power_norm(ideal::Ptr{deuring_ideal}, ell::UInt32, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_ideal_free(ideal)
    return @ccall lib.deuring_ideal_free(ideal::Ptr{deuring_ideal})::Cvoid
end

function deuring_classpoly(discriminant, p, options)
    return make(deuring_poly) do out, error
        @blocking deuring_classpoly(discriminant::Cstring, p::Cstring, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_new(p, coefficients)
    return make(deuring_poly) do out, error
        @blocking deuring_poly_new(p::Cstring, coefficients::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_minimal(p, u, v)
    return make(deuring_poly) do out, error
        @blocking deuring_poly_minimal(p::Cstring, u::Cstring, v::Cstring, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_degree(poly)
    return @ccall lib.deuring_poly_degree(poly::Ptr{deuring_poly})::Csize_t
end

function deuring_poly_prime(poly)
    return make(deuring_numbers) do out, error
        @blocking deuring_poly_prime(poly::Ptr{deuring_poly}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_coefficients(poly)
    return make(deuring_numbers) do out, error
        @blocking deuring_poly_coefficients(poly::Ptr{deuring_poly}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_to_string(poly, format)
    return make(Cchar) do out, error
        @blocking deuring_poly_to_string(poly::Ptr{deuring_poly}, format::Int32, out::Ptr{Ptr{Cchar}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_free(poly)
    return @ccall lib.deuring_poly_free(poly::Ptr{deuring_poly})::Cvoid
end

function deuring_field_modulus(p, name)
    return make(deuring_poly) do out, error
        @blocking deuring_field_modulus(p::Cstring, name::Cstring, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_of_element(modulus, element)
    return make(deuring_poly) do out, error
        @blocking deuring_poly_of_element(modulus::Ptr{deuring_poly}, element::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_of_equation(modulus, equation)
    return make(deuring_poly) do out, error
        @blocking deuring_poly_of_equation(modulus::Ptr{deuring_poly}, equation::Ptr{deuring_numbers}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_poly_parse_j(p, modulus, text, length, options)
    return make(deuring_poly) do out, error
        @blocking deuring_poly_parse_j(p::Cstring, modulus::Ptr{deuring_poly}, text::Cstring, length::Csize_t, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_in_field(solution, modulus)
    return make(deuring_solution) do out, error
        @blocking deuring_solution_in_field(solution::Ptr{deuring_solution}, modulus::Ptr{deuring_poly}, out::Ptr{Ptr{deuring_solution}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_minpoly(solution)
    return make(deuring_poly) do out, error
        @blocking deuring_solution_minpoly(solution::Ptr{deuring_solution}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_field(solution)
    return make(deuring_poly) do out, error
        @blocking deuring_solution_field(solution::Ptr{deuring_solution}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_j_invariants(solution)
    return make(deuring_numbers) do out, error
        @blocking deuring_solution_j_invariants(solution::Ptr{deuring_solution}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_curve(solution)
    return make(deuring_numbers) do out, error
        @blocking deuring_solution_curve(solution::Ptr{deuring_solution}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_method(solution)
    return @ccall lib.deuring_solution_method(solution::Ptr{deuring_solution})::Int32
end

function deuring_solution_route(solution)
    return @ccall lib.deuring_solution_route(solution::Ptr{deuring_solution})::Int32
end

function deuring_solution_step_count(solution)
    return @ccall lib.deuring_solution_step_count(solution::Ptr{deuring_solution})::Csize_t
end

function deuring_solution_step(solution, index)
    return make(deuring_numbers) do out, error
        @blocking deuring_solution_step(solution::Ptr{deuring_solution}, index::Csize_t, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_step_g(solution, index)
    return make(deuring_poly) do out, error
        @blocking deuring_solution_step_g(solution::Ptr{deuring_solution}, index::Csize_t, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_to_string(solution, format)
    return make(Cchar) do out, error
        @blocking deuring_solution_to_string(solution::Ptr{deuring_solution}, format::Int32, out::Ptr{Ptr{Cchar}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solution_free(solution)
    return @ccall lib.deuring_solution_free(solution::Ptr{deuring_solution})::Cvoid
end

function deuring_solve(order, options)
    return make(deuring_solution) do out, error
        @blocking deuring_solve(order::Ptr{deuring_order}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_solution}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solver_new()
    return make(deuring_solver) do out, error
        @blocking deuring_solver_new(out::Ptr{Ptr{deuring_solver}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solver_solve(solver, order, options)
    return make(deuring_solution) do out, error
        @blocking deuring_solver_solve(solver::Ptr{deuring_solver}, order::Ptr{deuring_order}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_solution}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solver_solve_batch(solver, orders, count, options, solutions, errors)
    return check() do error
        @blocking deuring_solver_solve_batch(solver::Ptr{deuring_solver}, orders::Ptr{Ptr{deuring_order}}, count::Csize_t, options::Ptr{deuring_options}, solutions::Ptr{Ptr{deuring_solution}}, errors::Ptr{Ptr{deuring_error}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_solver_free(solver)
    return @ccall lib.deuring_solver_free(solver::Ptr{deuring_solver})::Cvoid
end

function deuring_curve_new(order, model, modulus, options)
    return make(deuring_curve) do out, error
        @blocking deuring_curve_new(order::Ptr{deuring_order}, model::Int32, modulus::Ptr{deuring_poly}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_curve}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_with_equation(order, modulus, equation, options)
    return make(deuring_curve) do out, error
        @blocking deuring_curve_with_equation(order::Ptr{deuring_order}, modulus::Ptr{deuring_poly}, equation::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_curve}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_with_small_order(curve, options)
    return make(deuring_curve) do out, error
        @blocking deuring_curve_with_small_order(curve::Ptr{deuring_curve}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_curve}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_small_order_conjugator(curve, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_curve_small_order_conjugator(curve::Ptr{deuring_curve}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_find_order(curve, options)
    return make(deuring_order) do out, error
        @blocking deuring_curve_find_order(curve::Ptr{deuring_curve}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_order(curve)
    return make(deuring_order) do out, error
        @blocking deuring_curve_order(curve::Ptr{deuring_curve}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_field(curve)
    return make(deuring_poly) do out, error
        @blocking deuring_curve_field(curve::Ptr{deuring_curve}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_equation(curve)
    return make(deuring_numbers) do out, error
        @blocking deuring_curve_equation(curve::Ptr{deuring_curve}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_j_invariant(curve)
    return make(deuring_numbers) do out, error
        @blocking deuring_curve_j_invariant(curve::Ptr{deuring_curve}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_apply(curve, element, points, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_curve_apply(curve::Ptr{deuring_curve}, element::Ptr{deuring_numbers}, points::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_torsion_basis(curve, n, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_curve_torsion_basis(curve::Ptr{deuring_curve}, n::Cstring, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_matrix(curve, element, n, basis, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_curve_matrix(curve::Ptr{deuring_curve}, element::Ptr{deuring_numbers}, n::Cstring, basis::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_free(curve)
    return @ccall lib.deuring_curve_free(curve::Ptr{deuring_curve})::Cvoid
end

function deuring_isogeny_from_ideal(domain, ideal, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_from_ideal(domain::Ptr{deuring_curve}, ideal::Ptr{deuring_ideal}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_from_kernel(domain, kernel, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_from_kernel(domain::Ptr{deuring_curve}, kernel::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_from_generators(domain, generators, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_from_generators(domain::Ptr{deuring_curve}, generators::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_from_kernel_polynomial(domain, coefficients, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_from_kernel_polynomial(domain::Ptr{deuring_curve}, coefficients::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_from_path(domain, path, ell, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_from_path(domain::Ptr{deuring_curve}, path::Ptr{deuring_numbers}, ell::UInt32, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_between(domain, codomain, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_between(domain::Ptr{deuring_curve}, codomain::Ptr{deuring_curve}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_path_between(domain, codomain, ell, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_path_between(domain::Ptr{deuring_curve}, codomain::Ptr{deuring_curve}, ell::UInt32, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_onto(isogeny, equation, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_onto(isogeny::Ptr{deuring_isogeny}, equation::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_dual(isogeny)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_dual(isogeny::Ptr{deuring_isogeny}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_then(isogeny, next, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_then(isogeny::Ptr{deuring_isogeny}, next::Ptr{deuring_isogeny}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_degree(isogeny)
    return make(deuring_numbers) do out, error
        @blocking deuring_isogeny_degree(isogeny::Ptr{deuring_isogeny}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_route(isogeny)
    return @ccall lib.deuring_isogeny_route(isogeny::Ptr{deuring_isogeny})::Int32
end

function deuring_isogeny_find_ideal(isogeny, options)
    return make(deuring_ideal) do out, error
        @blocking deuring_isogeny_find_ideal(isogeny::Ptr{deuring_isogeny}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_ideal(isogeny)
    return make(deuring_ideal) do out, error
        @blocking deuring_isogeny_ideal(isogeny::Ptr{deuring_isogeny}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_codomain(isogeny)
    return make(deuring_curve) do out, error
        @blocking deuring_isogeny_codomain(isogeny::Ptr{deuring_isogeny}, out::Ptr{Ptr{deuring_curve}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_map(isogeny, points, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_isogeny_map(isogeny::Ptr{deuring_isogeny}, points::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_kernel(isogeny, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_isogeny_kernel(isogeny::Ptr{deuring_isogeny}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_kernel_polynomial(isogeny, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_isogeny_kernel_polynomial(isogeny::Ptr{deuring_isogeny}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_step_degrees(isogeny, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_isogeny_step_degrees(isogeny::Ptr{deuring_isogeny}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_step(isogeny, index, options)
    return make(deuring_isogeny) do out, error
        @blocking deuring_isogeny_step(isogeny::Ptr{deuring_isogeny}, index::Csize_t, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_isogeny}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_isogeny_free(isogeny)
    return @ccall lib.deuring_isogeny_free(isogeny::Ptr{deuring_isogeny})::Cvoid
end

function deuring_row_order(row)
    return make(deuring_order) do out, error
        @blocking deuring_row_order(row::Ptr{deuring_row}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_row_minima(row)
    return make(deuring_numbers) do out, error
        @blocking deuring_row_minima(row::Ptr{deuring_row}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_row_minpoly(row)
    return make(deuring_poly) do out, error
        @blocking deuring_row_minpoly(row::Ptr{deuring_row}, out::Ptr{Ptr{deuring_poly}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_row_to_string(row, format)
    return make(Cchar) do out, error
        @blocking deuring_row_to_string(row::Ptr{deuring_row}, format::Int32, out::Ptr{Ptr{Cchar}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_row_free(row)
    return @ccall lib.deuring_row_free(row::Ptr{deuring_row})::Cvoid
end

function deuring_table_new(p, fp_only, options)
    return make(deuring_table) do out, error
        @blocking deuring_table_new(p::Cstring, fp_only::Bool, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_table}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_stream(p, fp_only, options, callback, context)
    return check() do error
        @blocking deuring_table_stream(p::Cstring, fp_only::Bool, options::Ptr{deuring_options}, callback::Ptr{Cvoid}, context::Ptr{Cvoid}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_count(table)
    return @ccall lib.deuring_table_count(table::Ptr{deuring_table})::Csize_t
end

function deuring_table_row(table, index)
    return make(deuring_row) do out, error
        @blocking deuring_table_row(table::Ptr{deuring_table}, index::Csize_t, out::Ptr{Ptr{deuring_row}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_find_order(table, order)
    return make(deuring_row) do out, error
        @blocking deuring_table_find_order(table::Ptr{deuring_table}, order::Ptr{deuring_order}, out::Ptr{Ptr{deuring_row}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_find_poly(table, minpoly)
    return make(deuring_row) do out, error
        @blocking deuring_table_find_poly(table::Ptr{deuring_table}, minpoly::Ptr{deuring_poly}, out::Ptr{Ptr{deuring_row}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_largest_norm(table)
    return @ccall lib.deuring_table_largest_norm(table::Ptr{deuring_table})::UInt64
end

function deuring_table_to_dot(table)
    return make(Cchar) do out, error
        @blocking deuring_table_to_dot(table::Ptr{deuring_table}, out::Ptr{Ptr{Cchar}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_to_dot_with(table, options)
    return make(Cchar) do out, error
        @blocking deuring_table_to_dot_with(table::Ptr{deuring_table}, options::Ptr{deuring_options}, out::Ptr{Ptr{Cchar}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_table_free(table)
    return @ccall lib.deuring_table_free(table::Ptr{deuring_table})::Cvoid
end

function deuring_conjecture_bound(p, options)
    return make(deuring_numbers) do out, error
        @blocking deuring_conjecture_bound(p::Cstring, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_numbers}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_endomorphism_ring(minpoly, options)
    return make(deuring_order) do out, error
        @blocking deuring_endomorphism_ring(minpoly::Ptr{deuring_poly}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_rings_new(p)
    return make(deuring_rings) do out, error
        @blocking deuring_rings_new(p::Cstring, out::Ptr{Ptr{deuring_rings}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_rings_find(rings, minpoly, options)
    return make(deuring_row) do out, error
        @blocking deuring_rings_find(rings::Ptr{deuring_rings}, minpoly::Ptr{deuring_poly}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_row}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_rings_free(rings)
    return @ccall lib.deuring_rings_free(rings::Ptr{deuring_rings})::Cvoid
end

function deuring_curve_from_equation(modulus, equation, options)
    return make(deuring_curve) do out, error
        @blocking deuring_curve_from_equation(modulus::Ptr{deuring_poly}, equation::Ptr{deuring_numbers}, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_curve}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_curve_from_j(modulus, j, model, options)
    return make(deuring_curve) do out, error
        @blocking deuring_curve_from_j(modulus::Ptr{deuring_poly}, j::Ptr{deuring_numbers}, model::Int32, options::Ptr{deuring_options}, out::Ptr{Ptr{deuring_curve}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_order_parse(text, length)
    return make(deuring_order) do out, error
        @blocking deuring_order_parse(text::Cstring, length::Csize_t, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_reader_new(text, length)
    return make(deuring_reader) do out, error
        @blocking deuring_reader_new(text::Cstring, length::Csize_t, out::Ptr{Ptr{deuring_reader}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_reader_set_side(reader, side)
    return check() do error
        @blocking deuring_reader_set_side(reader::Ptr{deuring_reader}, side::Int32, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_reader_next(reader)
    return make(deuring_order) do out, error
        @blocking deuring_reader_next(reader::Ptr{deuring_reader}, out::Ptr{Ptr{deuring_order}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_reader_line(reader)
    return @ccall lib.deuring_reader_line(reader::Ptr{deuring_reader})::UInt64
end

function deuring_reader_label(reader)
    return @ccall lib.deuring_reader_label(reader::Ptr{deuring_reader})::Cstring
end

function deuring_reader_side(reader)
    return @ccall lib.deuring_reader_side(reader::Ptr{deuring_reader})::Int32
end

function deuring_reader_ideal(reader)
    return make(deuring_ideal) do out, error
        @blocking deuring_reader_ideal(reader::Ptr{deuring_reader}, out::Ptr{Ptr{deuring_ideal}}, error::Ptr{Ptr{deuring_error}})::Int32
    end
end

function deuring_reader_free(reader)
    return @ccall lib.deuring_reader_free(reader::Ptr{deuring_reader})::Cvoid
end
