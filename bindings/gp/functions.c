/* The settings, and the functions on orders and tables. */

#include "functions.h"

#include "field.h"

static const char *const setting_names[] = {"threads", "seed", "max_seconds", "max_bytes", NULL};
static const char *const method_names[] = {"auto", "paper", "hilbert", "isogeny", NULL};
/* In the order of their names. Each 0 is the library's default. */
static ulong settings[4];

deuring_options *options(GEN method) {
    deuring_options *made = NULL;
    check(deuring_options_new(&made, error_slot()));
    keep(made, release_options);
    const long number = method ? position(method, method_names, "auto, paper, hilbert or isogeny") : 0;
    check(deuring_options_set_method(made, (deuring_method)number, error_slot()));
    check(deuring_options_set_threads(made, settings[0], error_slot()));
    check(deuring_options_set_seed(made, settings[1], error_slot()));
    if (settings[2]) check(deuring_options_set_max_seconds(made, settings[2], error_slot()));
    if (settings[3]) check(deuring_options_set_max_bytes(made, settings[3], error_slot()));
    return made;
}

ulong default_seed(void) { return settings[1]; }

static deuring_order *order(GEN x) { return to_order(x, NULL); }

FUNCTION2(default) {
    ulong *setting = &settings[position(x[0], setting_names, "threads, seed, max_seconds or max_bytes")];
    if (x[1]) *setting = small(x[1]);
    return utoi(*setting);
}

FUNCTION2(order) { return order_from(to_order(x[0], x[1])); }

FUNCTION2(maximalorder) {
    return order_from(MAKE(order, deuring_order_of_algebra, NULL, decimal(x[0]), decimal(x[1])));
}

LONG(order_random_with, in[0], *(const ulong *)in[1], *(const bool *)in[2])

FUNCTION3(random) {
    const ulong seed = x[1] ? small(x[1]) : 0;
    return order_from(
        AWAIT(order, order_random_with, options(NULL), decimal(x[0]), &seed, &(bool){flag(x[2])}));
}

FUNCTION3(ibukiyama) {
    const int32_t family = x[1] ? (int32_t)minuu(small(x[1]), INT32_MAX) : 1;
    return order_from(
        MAKE(order, deuring_order_ibukiyama, decimal(x[0]), family, x[2] ? decimal(x[2]) : NULL));
}

FUNCTION1(prime) { return gel(vector_from(MAKE(numbers, deuring_order_algebra, order(x[0]))), 1); }

FUNCTION1(units) { return matrix_from(MAKE(numbers, deuring_order_units, order(x[0])), 4); }

FUNCTION1(minima) { return vector_from(MAKE(numbers, deuring_order_minima, order(x[0]))); }

FUNCTION1(gram) { return matrix_from(MAKE(numbers, deuring_order_gross_gram, order(x[0])), 3); }

FUNCTION2(shortvectors) {
    GEN vectors = matrix_from(MAKE(numbers, deuring_order_short_vectors, order(x[0]), small(x[1])), 5);
    return mkvec2(row(vectors, 1), rowslice(vectors, 2, 5));
}

FUNCTION3(theta) {
    return vector_from(MAKE(numbers,
                            (flag(x[2]) ? deuring_order_optimal_multiplicities : deuring_order_theta_series),
                            order(x[0]), small(x[1])));
}

LONG(order_optimal_embeddings, in[0], in[1])

FUNCTION2(embeddings) {
    return matrix_from(AWAIT(numbers, order_optimal_embeddings, options(NULL), order(x[0]), decimal(x[1])),
                       4);
}

LONG(order_represent_integer, in[0], in[1], *(const ulong *)in[2])

FUNCTION3(representinteger) {
    const ulong seed = x[2] ? small(x[2]) : 0;
    return gtocol(vector_from(
        AWAIT(numbers, order_represent_integer, options(NULL), order(x[0]), decimal(x[1]), &seed)));
}

FUNCTION1(isfp) { return stoi(deuring_order_is_j_in_fp(order(x[0]))); }

FUNCTION2(issametype) { return stoi(deuring_order_has_same_type(order(x[0]), order(x[1]))); }

LONG(solve, in[0])

static deuring_solution *solution(GEN *x) { return AWAIT(solution, solve, options(x[1]), order(x[0])); }

FUNCTION2(solve) { return polynomial_from(MAKE(poly, deuring_solution_minpoly, solution(x))); }

FUNCTION2(field) {
    if (x[1] && typ(x[1]) != t_STR) pari_err_TYPE("deuring [expected a string]", x[1]);
    return field_from(MAKE(poly, deuring_field_modulus, decimal(x[0]), x[1] ? GSTR(x[1]) : "standard"));
}

FUNCTION3(curve) {
    GEN field = x[2] ? field_of(x[2]) : NULL;
    const deuring_solution *found = solution(x);
    if (field) found = MAKE(solution, deuring_solution_in_field, found, to_modulus(field));
    if (!field) field = field_from(MAKE(poly, deuring_solution_field, found));
    return equation_from(MAKE(numbers, deuring_solution_curve, found), field);
}

LONG(classpoly, in[0], in[1])

FUNCTION2(classpoly) {
    return polynomial_from(AWAIT(poly, classpoly, options(NULL), decimal(x[0]), decimal(x[1])));
}

LONG(table_new, in[0], *(const bool *)in[1])

FUNCTION3(table) {
    const deuring_table *table = AWAIT(table, table_new, options(x[2]), decimal(x[0]), &(bool){flag(x[1])});
    GEN rows = cgetg((long)deuring_table_count(table) + 1, t_VEC);
    const size_t held = kept();
    for (long n = 1; n < lg(rows); n++) {
        const pari_sp top = avma;
        checkpoint();
        const deuring_row *entry = MAKE(row, deuring_table_row, table, n - 1);
        gel(rows, n) = gerepilecopy(top, mkvec3(order_from(MAKE(order, deuring_row_order, entry)),
                                                vector_from(MAKE(numbers, deuring_row_minima, entry)),
                                                polynomial_from(MAKE(poly, deuring_row_minpoly, entry))));
        release_to(held);
    }
    return rows;
}

LONG(endomorphism_ring, in[0])

FUNCTION1(endring) { return order_from(AWAIT(order, endomorphism_ring, options(NULL), to_minpoly(x[0]))); }
