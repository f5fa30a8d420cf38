/* The answers of the functions on the caller's own curves, and on duals, composites, kernels, steps and
 * paths. */

#include "check.h"

/* y^2 = x^3 + x for p = 419, and its 2-isogenous neighbour y^2 = x^3 + 6x^2 + x, whose j is 287496 = 62. */
static deuring_curve *start, *neighbour;
#define NEIGHBOUR "0 0 6 0 0 0 1 0 0 0"

static bool has_degree(const deuring_isogeny *isogeny, const char *expected) {
    deuring_numbers *degree;
    OK(deuring_isogeny_degree, isogeny, &degree);
    return reads(degree, expected);
}

static bool ends_on(const deuring_isogeny *isogeny, const char *expected) {
    deuring_curve *codomain;
    deuring_numbers *equation;
    OK(deuring_isogeny_codomain, isogeny, &codomain);
    OK(deuring_curve_equation, codomain, &equation);
    deuring_curve_free(codomain);
    return reads(equation, expected);
}

/* Frees both lists. */
static bool are_equal(deuring_numbers *x, deuring_numbers *y) {
    bool same = deuring_numbers_count(x) == deuring_numbers_count(y);
    for (size_t n = 0; same && n < deuring_numbers_count(x); n++)
        same = !strcmp(deuring_numbers_string(x, n), deuring_numbers_string(y, n));
    deuring_numbers_free(x);
    deuring_numbers_free(y);
    return same;
}

/* The left ideal of c*O*c^-1 that c generates is c*O, whose right order is O. */
static void small_orders(void) {
    deuring_order *order, *small_order, *again;
    deuring_curve *own, *small;
    deuring_numbers *equation = listed(NEIGHBOUR), *c, *found, *wanted;
    OK(deuring_curve_find_order, neighbour, NULL, &order);
    OK(deuring_curve_with_equation, order, NULL, equation, NULL, &own);
    OK(deuring_curve_with_small_order, own, NULL, &small);
    OK(deuring_curve_equation, small, &found);
    CHECK(reads(found, NEIGHBOUR));
    OK(deuring_curve_small_order_conjugator, own, NULL, &c);
    OK(deuring_curve_find_order, small, NULL, &small_order);
    OK(deuring_order_right_order, small_order, c, &again);
    OK(deuring_order_basis, again, &found);
    OK(deuring_order_basis, order, &wanted);
    CHECK(are_equal(found, wanted));
    deuring_order_free(order), deuring_order_free(small_order), deuring_order_free(again);
    deuring_curve_free(own), deuring_curve_free(small);
    deuring_numbers_free(equation), deuring_numbers_free(c);
}

/* The kernel polynomial x - t has the root (t, 0). The dual after its isogeny doubles, as the element 2 does.
 */
static void duals(void) {
    deuring_numbers *polynomial = listed("0 418 1 0"), *equation = listed(NEIGHBOUR),
                    *two = listed("2 0 0 0");
    deuring_numbers *points, *found, *wanted;
    deuring_isogeny *phi, *onto, *dual, *loop;
    deuring_ideal *ideal;
    OK(deuring_isogeny_from_kernel_polynomial, start, polynomial, NULL, &phi);
    OK(deuring_isogeny_kernel, phi, NULL, &found);
    /* A point of order 2 is its own negative, so it may come by x alone. */
    CHECK(deuring_numbers_count(found) == DEURING_POINT_SIZE);
    CHECK(!strcmp(deuring_numbers_string(found, 1), "0") && !strcmp(deuring_numbers_string(found, 2), "1"));
    deuring_numbers_free(found);
    OK(deuring_isogeny_onto, phi, equation, NULL, &onto);
    OK(deuring_isogeny_kernel_polynomial, onto, NULL, &found);
    CHECK(reads(found, "0 418 1 0") && ends_on(onto, NEIGHBOUR));
    OK(deuring_isogeny_dual, onto, &dual);
    OK(deuring_isogeny_then, onto, dual, NULL, &loop);
    OK(deuring_curve_torsion_basis, start, "35", NULL, &points);
    OK(deuring_isogeny_map, loop, points, NULL, &found);
    OK(deuring_curve_apply, start, two, points, NULL, &wanted);
    CHECK(are_equal(found, wanted));
    OK(deuring_isogeny_find_ideal, loop, NULL, &ideal);
    OK(deuring_ideal_norm, ideal, &found);
    CHECK(reads(found, "4"));
    deuring_ideal_free(ideal);
    deuring_isogeny *const isogenies[] = {phi, onto, dual, loop};
    deuring_numbers *const lists[] = {polynomial, equation, two, points};
    for (size_t n = 0; n < 4; n++) deuring_isogeny_free(isogenies[n]), deuring_numbers_free(lists[n]);
}

/* The whole 6-torsion is a kernel of order 36. The steps outlive their isogeny. */
static void steps(void) {
    deuring_numbers *generators, *found;
    deuring_isogeny *phi, *last;
    OK(deuring_curve_torsion_basis, start, "6", NULL, &generators);
    OK(deuring_isogeny_from_generators, start, generators, NULL, &phi);
    OK(deuring_isogeny_step_degrees, phi, NULL, &found);
    CHECK(reads(found, "2 2 3 3") && has_degree(phi, "36"));
    OK(deuring_isogeny_step, phi, 3, NULL, &last);
    deuring_isogeny_free(phi);
    CHECK(has_degree(last, "3") && ends_on(last, "0 0 0 0 0 0 1 0 0 0"));
    deuring_isogeny_free(last);
    deuring_numbers_free(generators);
}

static void paths(void) {
    deuring_numbers *path = listed("1728 0  287496 0"), *j;
    deuring_isogeny *along, *between;
    deuring_curve *end;
    OK(deuring_isogeny_from_path, start, path, 2, NULL, &along);
    OK(deuring_isogeny_codomain, along, &end);
    OK(deuring_curve_j_invariant, end, &j);
    CHECK(has_degree(along, "2") && reads(j, "62 0"));
    OK(deuring_isogeny_path_between, start, neighbour, 2, NULL, &between);
    CHECK(has_degree(between, "2") && ends_on(between, NEIGHBOUR));
    deuring_isogeny_free(along), deuring_isogeny_free(between);
    deuring_curve_free(end);
    deuring_numbers_free(path);
}

int main(void) {
    deuring_order *order;
    deuring_poly *field;
    deuring_numbers *equation = listed(NEIGHBOUR);
    OK(deuring_order_standard, "419", &order);
    OK(deuring_field_modulus, "419", "standard", &field);
    OK(deuring_curve_new, order, DEURING_MODEL_WEIERSTRASS, NULL, NULL, &start);
    OK(deuring_curve_from_equation, field, equation, NULL, &neighbour);
    small_orders();
    duals();
    steps();
    paths();
    deuring_curve_free(start), deuring_curve_free(neighbour);
    deuring_numbers_free(equation);
    deuring_poly_free(field);
    deuring_order_free(order);
    return 0;
}
