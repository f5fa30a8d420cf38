/* NULL and bad values to the functions that steps.c tests. No output may be written. */

#include "check.h"

/* Good arguments, and outputs that have to stay NULL. The curve is y^2 = x^3 + x for p = 419. */
static deuring_order *order, *no_order;
static deuring_ideal *no_ideal;
static deuring_curve *curve, *other_field, *other_prime, *no_curve;
static deuring_isogeny *isogeny, *no_isogeny;
static deuring_numbers *no_list;
static deuring_options *cancelling;

/* A list that lasts until the next one is asked for. NULL only frees the last. */
static const deuring_numbers *list(const char *text) {
    static deuring_numbers *last;
    deuring_numbers_free(last);
    return last = text ? listed(text) : NULL;
}

#define INVALID(words, function, ...) FAILS(DEURING_INVALID_ARGUMENT, words, function, __VA_ARGS__)
#define CANCELS(function, ...) FAILS(DEURING_CANCELLED, "", function, __VA_ARGS__)

#define EQUATION "0 0 0 0 0 0 1 0 0 0"
/* 1 + t is no square. */
#define TWIST "0 0 0 0 0 0 1 1 0 0"
#define NEIGHBOUR "0 0 6 0 0 0 1 0 0 0"

/* Of degree 6, by Velu's formulas. */
static deuring_isogeny *out_of(const deuring_curve *domain) {
    deuring_numbers *basis;
    deuring_isogeny *made;
    int64_t point[DEURING_POINT_SIZE];
    OK(deuring_curve_torsion_basis, domain, "6", NULL, &basis);
    for (size_t n = 0; n < DEURING_POINT_SIZE; n++) OK(deuring_numbers_get_i64, basis, n, &point[n], NULL);
    deuring_numbers_free(basis);
    OK(deuring_numbers_from_i64, point, DEURING_POINT_SIZE, 1, &basis);
    OK(deuring_isogeny_from_kernel, domain, basis, NULL, &made);
    deuring_numbers_free(basis);
    return made;
}

static void curves(void) {
    deuring_poly *foreign;
    deuring_curve *reached;
    OK(deuring_curve_field, other_prime, &foreign);
    REFUSES_NULL(deuring_curve_with_equation, NULL, NULL, list(EQUATION), NULL, &no_curve);
    REFUSES_NULL(deuring_curve_with_equation, order, NULL, NULL, NULL, &no_curve);
    REFUSES_NULL(deuring_curve_with_equation, order, NULL, list(EQUATION), NULL, NULL);
    INVALID("not 10", deuring_curve_with_equation, order, NULL, list("1 0"), NULL, &no_curve);
    INVALID("twist", deuring_curve_with_equation, order, NULL, list(TWIST), NULL, &no_curve);
    INVALID("not the curve's ring", deuring_curve_with_equation, order, NULL, list(NEIGHBOUR), NULL,
            &no_curve);
    FAILS(DEURING_PRIME_MISMATCH, "431", deuring_curve_with_equation, order, foreign, list(EQUATION), NULL,
          &no_curve);
    CANCELS(deuring_curve_with_equation, order, NULL, list(EQUATION), cancelling, &no_curve);
    REFUSES_NULL(deuring_curve_with_small_order, NULL, NULL, &no_curve);
    CANCELS(deuring_curve_with_small_order, curve, cancelling, &no_curve);
    REFUSES_NULL(deuring_curve_small_order_conjugator, NULL, NULL, &no_list);
    CANCELS(deuring_curve_small_order_conjugator, curve, cancelling, &no_list);

    /* Nothing has asked for this ring yet, so there is work to cancel. */
    OK(deuring_isogeny_codomain, isogeny, &reached);
    REFUSES_NULL(deuring_curve_find_order, NULL, NULL, &no_order);
    CANCELS(deuring_curve_find_order, reached, cancelling, &no_order);
    REFUSES_NULL(deuring_isogeny_find_ideal, NULL, NULL, &no_ideal);
    CANCELS(deuring_isogeny_find_ideal, isogeny, cancelling, &no_ideal);
    deuring_curve_free(reached);
    deuring_poly_free(foreign);
}

static void kernels(void) {
    REFUSES_NULL(deuring_isogeny_from_generators, NULL, list(""), NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_generators, curve, NULL, NULL, &no_isogeny);
    INVALID("takes 5", deuring_isogeny_from_generators, curve, list("2 0 0 0 0 2"), NULL, &no_isogeny);
    INVALID("not on the curve", deuring_isogeny_from_generators, curve, list("2 0 0 0 0  2 1 0 1 0"), NULL,
            &no_isogeny);
    CANCELS(deuring_isogeny_from_generators, curve, list("2 0 0 0 0"), cancelling, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_kernel_polynomial, NULL, list("0 0 1 0"), NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_kernel_polynomial, curve, NULL, NULL, &no_isogeny);
    INVALID("coefficients", deuring_isogeny_from_kernel_polynomial, curve, list("0 0 1"), NULL, &no_isogeny);
    INVALID("monic", deuring_isogeny_from_kernel_polynomial, curve, list("0 0 2 0"), NULL, &no_isogeny);
    INVALID("not that of a kernel", deuring_isogeny_from_kernel_polynomial, curve, list("5 0 1 0"), NULL,
            &no_isogeny);
    CANCELS(deuring_isogeny_from_kernel_polynomial, curve, list("0 0 1 0"), cancelling, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_kernel, NULL, NULL, &no_list);
    CANCELS(deuring_isogeny_kernel, isogeny, cancelling, &no_list);
    REFUSES_NULL(deuring_isogeny_kernel_polynomial, NULL, NULL, &no_list);
    INVALID("prime", deuring_isogeny_kernel_polynomial, isogeny, NULL, &no_list);
}

static void composites(void) {
    deuring_isogeny *elsewhere = out_of(other_field), *foreign = out_of(other_prime), *dual;
    REFUSES_NULL(deuring_isogeny_dual, NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_dual, isogeny, NULL);
    OK(deuring_isogeny_dual, isogeny, &dual);
    REFUSES_NULL(deuring_isogeny_onto, NULL, list(EQUATION), NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_onto, dual, NULL, NULL, &no_isogeny);
    INVALID("not 10", deuring_isogeny_onto, dual, list("1 0"), NULL, &no_isogeny);
    INVALID("twist", deuring_isogeny_onto, dual, list(TWIST), NULL, &no_isogeny);
    INVALID("j = 62", deuring_isogeny_onto, dual, list(NEIGHBOUR), NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_then, NULL, dual, NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_then, isogeny, NULL, NULL, &no_isogeny);
    INVALID("ends on", deuring_isogeny_then, isogeny, isogeny, NULL, &no_isogeny);
    INVALID("two fields", deuring_isogeny_then, dual, elsewhere, NULL, &no_isogeny);
    FAILS(DEURING_PRIME_MISMATCH, "431", deuring_isogeny_then, dual, foreign, NULL, &no_isogeny);
    deuring_isogeny_free(elsewhere), deuring_isogeny_free(foreign), deuring_isogeny_free(dual);
}

static void paths(void) {
    REFUSES_NULL(deuring_isogeny_step_degrees, NULL, NULL, &no_list);
    CANCELS(deuring_isogeny_step_degrees, isogeny, cancelling, &no_list);
    REFUSES_NULL(deuring_isogeny_step, NULL, 0, NULL, &no_isogeny);
    INVALID("no step 2 among 2", deuring_isogeny_step, isogeny, 2, NULL, &no_isogeny);
    INVALID("no step", deuring_isogeny_step, isogeny, SIZE_MAX, NULL, &no_isogeny);

    REFUSES_NULL(deuring_isogeny_from_path, NULL, list("1728 0"), 2, NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_path, curve, NULL, 2, NULL, &no_isogeny);
    INVALID("empty", deuring_isogeny_from_path, curve, list(""), 2, NULL, &no_isogeny);
    INVALID("path", deuring_isogeny_from_path, curve, list("1728 0 62"), 2, NULL, &no_isogeny);
    INVALID("starts at", deuring_isogeny_from_path, curve, list("62 0"), 2, NULL, &no_isogeny);
    INVALID("step 2", deuring_isogeny_from_path, curve, list("1728 0  62 0  5 0"), 2, NULL, &no_isogeny);
    INVALID("prime", deuring_isogeny_from_path, curve, list("1728 0"), 4, NULL, &no_isogeny);
    INVALID("inseparable", deuring_isogeny_from_path, curve, list("1728 0"), 419, NULL, &no_isogeny);
    CANCELS(deuring_isogeny_from_path, curve, list("1728 0  62 0"), 2, cancelling, &no_isogeny);

    REFUSES_NULL(deuring_isogeny_path_between, NULL, curve, 2, NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_path_between, curve, NULL, 2, NULL, &no_isogeny);
    INVALID("prime", deuring_isogeny_path_between, curve, curve, 0, NULL, &no_isogeny);
    INVALID("two fields", deuring_isogeny_path_between, curve, other_field, 2, NULL, &no_isogeny);
    FAILS(DEURING_PRIME_MISMATCH, "431", deuring_isogeny_path_between, curve, other_prime, 2, NULL,
          &no_isogeny);
    CANCELS(deuring_isogeny_path_between, curve, curve, 2, cancelling, &no_isogeny);
}

int main(void) {
    deuring_order *foreign;
    deuring_poly *conway;
    cancelling = cancelling_options();
    OK(deuring_order_standard, "419", &order);
    OK(deuring_order_standard, "431", &foreign);
    OK(deuring_field_modulus, "419", "conway", &conway);
    OK(deuring_curve_new, order, DEURING_MODEL_WEIERSTRASS, NULL, NULL, &curve);
    OK(deuring_curve_new, order, DEURING_MODEL_WEIERSTRASS, conway, NULL, &other_field);
    OK(deuring_curve_new, foreign, DEURING_MODEL_WEIERSTRASS, NULL, NULL, &other_prime);
    isogeny = out_of(curve);

    curves();
    kernels();
    composites();
    paths();
    CHECK(!no_order && !no_ideal && !no_curve && !no_isogeny && !no_list);

    list(NULL);
    deuring_isogeny_free(isogeny);
    deuring_curve_free(curve), deuring_curve_free(other_field), deuring_curve_free(other_prime);
    deuring_order_free(order), deuring_order_free(foreign);
    deuring_poly_free(conway);
    deuring_options_free(cancelling);
    return 0;
}
