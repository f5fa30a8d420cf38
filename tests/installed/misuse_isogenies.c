/* NULL and bad values to the functions on ideals, curves and isogenies. No output may be written. */

#include "check.h"

/* Good arguments, and outputs that have to stay NULL. */
static deuring_order *order, *other_prime, *no_order;
static deuring_ideal *ideal, *conjugate, *no_ideal;
static deuring_curve *curve, *no_curve;
static deuring_isogeny *isogeny, *no_isogeny;
static deuring_numbers *empty, *one, *neutral, *no_list;
static deuring_poly *no_poly;
static deuring_options *cancelling;

static void ideals(void) {
    deuring_numbers *lattice = listed("1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 1");
    REFUSES_NULL(deuring_ideal_from_basis, NULL, NULL, "-419", lattice, &no_ideal);
    REFUSES_NULL(deuring_ideal_from_basis, NULL, "-1", "-419", NULL, &no_ideal);
    FAILS(DEURING_NOT_AN_IDEAL, "maximal", deuring_ideal_from_basis, NULL, "-1", "-419", lattice, &no_ideal);
    REFUSES_NULL(deuring_ideal_from_generators, NULL, one, &no_ideal);
    REFUSES_NULL(deuring_ideal_from_generators, order, NULL, &no_ideal);
    FAILS(DEURING_NOT_FULL_RANK, "zero", deuring_ideal_from_generators, order, empty, &no_ideal);
    REFUSES_NULL(deuring_ideal_random, NULL, "3", 0, NULL, &no_ideal);
    REFUSES_NULL(deuring_ideal_random, order, NULL, 0, NULL, &no_ideal);
    FAILS(DEURING_INVALID_ARGUMENT, "positive", deuring_ideal_random, order, "0", 0, NULL, &no_ideal);
    FAILS(DEURING_CANCELLED, "", deuring_ideal_random, order, "3", 0, cancelling, &no_ideal);
    REFUSES_NULL(deuring_ideal_connecting, NULL, order, NULL, &no_ideal);
    REFUSES_NULL(deuring_ideal_connecting, order, NULL, NULL, &no_ideal);
    FAILS(DEURING_PRIME_MISMATCH, "419", deuring_ideal_connecting, order, other_prime, NULL, &no_ideal);

    REFUSES_NULL(deuring_ideal_norm, NULL, &no_list);
    REFUSES_NULL(deuring_ideal_norm, ideal, NULL);
    REFUSES_NULL(deuring_ideal_basis, NULL, &no_list);
    REFUSES_NULL(deuring_ideal_left_order, NULL, &no_order);
    REFUSES_NULL(deuring_ideal_right_order, NULL, &no_order);
    REFUSES_NULL(deuring_ideal_conjugate, NULL, &no_ideal);
    REFUSES_NULL(deuring_ideal_product, NULL, ideal, &no_ideal);
    REFUSES_NULL(deuring_ideal_product, ideal, NULL, &no_ideal);
    REFUSES_NULL(deuring_ideal_intersection, ideal, NULL, &no_ideal);
    FAILS(DEURING_NOT_AN_IDEAL, "neither", deuring_ideal_intersection, ideal, conjugate, &no_ideal);
    REFUSES_NULL(deuring_ideal_equivalence, ideal, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "left orders", deuring_ideal_equivalence, ideal, conjugate, &no_list);
    REFUSES_NULL(deuring_ideal_equivalent_of_least_norm, NULL, &no_ideal);
    REFUSES_NULL(deuring_ideal_equivalent_of_prime_norm, NULL, NULL, &no_ideal);
    FAILS(DEURING_CANCELLED, "", deuring_ideal_equivalent_of_prime_norm, ideal, cancelling, &no_ideal);
    REFUSES_NULL(deuring_ideal_equivalent_of_smooth_norm, NULL, 2, NULL, &no_ideal);
    FAILS(DEURING_INVALID_ARGUMENT, "bound", deuring_ideal_equivalent_of_smooth_norm, ideal, 1, NULL,
          &no_ideal);
    REFUSES_NULL(deuring_ideal_equivalent_of_power_norm, NULL, 2, NULL, &no_ideal);
    FAILS(DEURING_INVALID_ARGUMENT, "prime", deuring_ideal_equivalent_of_power_norm, ideal, 4, NULL, &no_ideal);
    FAILS(DEURING_LIMIT_EXCEEDED, "255", deuring_ideal_equivalent_of_power_norm, ideal, 257, NULL, &no_ideal);
    FAILS(DEURING_CANCELLED, "", deuring_ideal_equivalent_of_power_norm, ideal, 2, cancelling, &no_ideal);
    REFUSES_NULL(deuring_ideal_pushforward, NULL, ideal, &no_ideal);
    REFUSES_NULL(deuring_ideal_pushforward, ideal, NULL, &no_ideal);
    FAILS(DEURING_INVALID_ARGUMENT, "coprime", deuring_ideal_pushforward, ideal, ideal, &no_ideal);
    REFUSES_NULL(deuring_ideal_pullback, NULL, ideal, &no_ideal);
    REFUSES_NULL(deuring_ideal_pullback, ideal, NULL, &no_ideal);
    FAILS(DEURING_INVALID_ARGUMENT, "right order", deuring_ideal_pullback, ideal, ideal, &no_ideal);

    REFUSES_NULL(deuring_order_ideals_of_prime_norm, NULL, 2, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "prime", deuring_order_ideals_of_prime_norm, order, 0, NULL, &no_list);
    FAILS(DEURING_LIMIT_EXCEEDED, "limit", deuring_order_ideals_of_prime_norm, order, 65537, NULL, &no_list);
    FAILS(DEURING_CANCELLED, "", deuring_order_ideals_of_prime_norm, order, 2, cancelling, &no_list);
    REFUSES_NULL(deuring_order_optimal_embeddings, NULL, "-4", NULL, &no_list);
    REFUSES_NULL(deuring_order_optimal_embeddings, order, NULL, NULL, &no_list);
    FAILS(DEURING_INVALID_DISCRIMINANT, "-5", deuring_order_optimal_embeddings, order, "-5", NULL, &no_list);
    FAILS(DEURING_CANCELLED, "", deuring_order_optimal_embeddings, order, "-4", cancelling, &no_list);
    REFUSES_NULL(deuring_order_represent_integer, NULL, "5", 0, NULL, &no_list);
    REFUSES_NULL(deuring_order_represent_integer, order, NULL, 0, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "positive", deuring_order_represent_integer, order, "0", 0, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "no element", deuring_order_represent_integer, order, "3", 0, NULL, &no_list);
    FAILS(DEURING_CANCELLED, "", deuring_order_represent_integer, order, "5", 0, cancelling, &no_list);

    /* Here no short equivalent ideal is smooth, so there is work to cancel. */
    deuring_order *large;
    deuring_ideal *rough;
    OK(deuring_order_standard, "2305843009213693951", &large);
    OK(deuring_ideal_random, large, "1000000000039", 1, NULL, &rough);
    FAILS(DEURING_CANCELLED, "", deuring_ideal_equivalent_of_smooth_norm, rough, 2, cancelling, &no_ideal);
    deuring_ideal_free(rough);
    deuring_order_free(large);
    deuring_numbers_free(lattice);
}

static void curves(void) {
    deuring_order *tiny;
    deuring_poly *foreign;
    deuring_numbers *half = listed("1/2 0 0 0");
    OK(deuring_order_standard, "3", &tiny);
    OK(deuring_field_modulus, "431", "standard", &foreign);
    REFUSES_NULL(deuring_curve_new, NULL, DEURING_MODEL_WEIERSTRASS, NULL, NULL, &no_curve);
    REFUSES_NULL(deuring_curve_new, order, DEURING_MODEL_WEIERSTRASS, NULL, NULL, NULL);
    FAILS(DEURING_INVALID_ARGUMENT, "model", deuring_curve_new, order, 2, NULL, NULL, &no_curve);
    FAILS(DEURING_INVALID_ARGUMENT, "Montgomery", deuring_curve_new, other_prime, DEURING_MODEL_MONTGOMERY,
          NULL, NULL, &no_curve);
    FAILS(DEURING_INVALID_ARGUMENT, "p >= 5", deuring_curve_new, tiny, 0, NULL, NULL, &no_curve);
    FAILS(DEURING_PRIME_MISMATCH, "431", deuring_curve_new, order, 0, foreign, NULL, &no_curve);
    FAILS(DEURING_CANCELLED, "", deuring_curve_new, order, 0, NULL, cancelling, &no_curve);
    REFUSES_NULL(deuring_curve_order, NULL, &no_order);
    REFUSES_NULL(deuring_curve_field, NULL, &no_poly);
    REFUSES_NULL(deuring_curve_equation, NULL, &no_list);
    REFUSES_NULL(deuring_curve_j_invariant, NULL, &no_list);

    REFUSES_NULL(deuring_curve_apply, NULL, one, neutral, NULL, &no_list);
    REFUSES_NULL(deuring_curve_apply, curve, NULL, neutral, NULL, &no_list);
    REFUSES_NULL(deuring_curve_apply, curve, one, NULL, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "not 4", deuring_curve_apply, curve, empty, neutral, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "order", deuring_curve_apply, curve, half, neutral, NULL, &no_list);
    FAILS(DEURING_CANCELLED, "", deuring_curve_apply, curve, one, neutral, cancelling, &no_list);
    REFUSES_NULL(deuring_curve_torsion_basis, NULL, "4", NULL, &no_list);
    REFUSES_NULL(deuring_curve_torsion_basis, curve, NULL, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "divisor", deuring_curve_torsion_basis, curve, "0", NULL, &no_list);
    FAILS(DEURING_CANCELLED, "", deuring_curve_torsion_basis, curve, "4", cancelling, &no_list);
    REFUSES_NULL(deuring_curve_matrix, NULL, one, "4", neutral, NULL, &no_list);
    REFUSES_NULL(deuring_curve_matrix, curve, NULL, "4", neutral, NULL, &no_list);
    REFUSES_NULL(deuring_curve_matrix, curve, one, NULL, neutral, NULL, &no_list);
    REFUSES_NULL(deuring_curve_matrix, curve, one, "4", NULL, NULL, &no_list);
    FAILS(DEURING_INVALID_ARGUMENT, "basis", deuring_curve_matrix, curve, one, "4", neutral, NULL, &no_list);
    FAILS(DEURING_CANCELLED, "", deuring_curve_matrix, curve, one, "4", neutral, cancelling, &no_list);
    deuring_numbers_free(half);
    deuring_poly_free(foreign);
    deuring_order_free(tiny);
}

static void points(void) {
    const char *const bad[][2] = {
        {"2 0 0 0", "takes 5"},
        {"3 0 0 0 0", "kind"},
        {"-1 0 0 0 0", "kind"},
        {"0 1 0 0 0", "too many"},
        {"1 1 0 0 1", "too many"},
        {"1 1/2 0 0 0", "integer"},
        {"2 1 0 1 0", "not on the curve"},
    };
    for (size_t n = 0; n < sizeof bad / sizeof *bad; n++) {
        deuring_numbers *point = listed(bad[n][0]);
        FAILS(DEURING_INVALID_ARGUMENT, bad[n][1], deuring_curve_apply, curve, one, point, NULL, &no_list);
        FAILS(DEURING_INVALID_ARGUMENT, bad[n][1], deuring_isogeny_map, isogeny, point, NULL, &no_list);
        FAILS(DEURING_INVALID_ARGUMENT, bad[n][1], deuring_isogeny_from_kernel, curve, point, NULL,
              &no_isogeny);
        deuring_numbers_free(point);
    }
}

static void isogenies(void) {
    REFUSES_NULL(deuring_isogeny_from_ideal, NULL, ideal, NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_ideal, curve, NULL, NULL, &no_isogeny);
    FAILS(DEURING_NOT_AN_IDEAL, "left ideal", deuring_isogeny_from_ideal, curve, conjugate, NULL,
          &no_isogeny);
    FAILS(DEURING_CANCELLED, "", deuring_isogeny_from_ideal, curve, ideal, cancelling, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_kernel, NULL, neutral, NULL, &no_isogeny);
    REFUSES_NULL(deuring_isogeny_from_kernel, curve, NULL, NULL, &no_isogeny);
    FAILS(DEURING_INVALID_ARGUMENT, "not one", deuring_isogeny_from_kernel, curve, empty, NULL, &no_isogeny);
    FAILS(DEURING_CANCELLED, "", deuring_isogeny_from_kernel, curve, neutral, cancelling, &no_isogeny);
    CHECK(deuring_isogeny_route(NULL) == DEURING_ROUTE_NONE);
    REFUSES_NULL(deuring_isogeny_degree, NULL, &no_list);
    REFUSES_NULL(deuring_isogeny_ideal, NULL, &no_ideal);
    REFUSES_NULL(deuring_isogeny_codomain, NULL, &no_curve);
    REFUSES_NULL(deuring_isogeny_map, NULL, neutral, NULL, &no_list);
    REFUSES_NULL(deuring_isogeny_map, isogeny, NULL, NULL, &no_list);
    REFUSES_NULL(deuring_isogeny_map, isogeny, neutral, NULL, NULL);
    FAILS(DEURING_CANCELLED, "", deuring_isogeny_map, isogeny, neutral, cancelling, &no_list);
}

int main(void) {
    empty = listed(""), one = listed("1 0 0 0"), neutral = listed("0 0 0 0 0");
    cancelling = cancelling_options();
    OK(deuring_order_standard, "419", &order);
    OK(deuring_order_standard, "13", &other_prime);
    OK(deuring_ideal_random, order, "29", 1, NULL, &ideal);
    OK(deuring_ideal_conjugate, ideal, &conjugate);
    OK(deuring_curve_new, order, DEURING_MODEL_WEIERSTRASS, NULL, NULL, &curve);
    OK(deuring_isogeny_from_ideal, curve, ideal, NULL, &isogeny);

    ideals();
    curves();
    points();
    isogenies();
    CHECK(!no_order && !no_ideal && !no_curve && !no_isogeny && !no_list && !no_poly);

    for (int round = 0; round < 2; round++) {
        deuring_curve_free(round ? NULL : curve);
        deuring_ideal_free(round ? NULL : ideal);
        deuring_isogeny_free(round ? NULL : isogeny);
    }
    deuring_ideal_free(conjugate);
    deuring_order_free(order);
    deuring_order_free(other_prime);
    deuring_options_free(cancelling);
    deuring_numbers_free(empty);
    deuring_numbers_free(one);
    deuring_numbers_free(neutral);
    return 0;
}
