/* The calls that go deepest: isogenies in each width of field, and text that nests as far as it may. */

#include <gmp.h>

#include "check.h"

enum { NESTING = 60 };

static int goes_on(double fraction, void *context) {
    (void)fraction, (void)context;
    return 0;
}

/* At the prime c*2^e - 1, from the standard curve. */
static void isogenies(unsigned c, unsigned e, const deuring_options *options) {
    char p[512];
    mpz_t n;
    deuring_order *order, *random;
    deuring_ideal *ideal;
    deuring_curve *curve, *codomain;
    deuring_isogeny *isogeny, *back;
    deuring_solution *solution;
    deuring_numbers *one = listed("1 0 0 0"), *basis, *images, *matrix;
    mpz_init_set_ui(n, c);
    mpz_mul_2exp(n, n, e);
    mpz_sub_ui(n, n, 1);
    OK(deuring_order_standard, mpz_get_str(p, 10, n), &order);
    mpz_clear(n);
    OK(deuring_curve_new, order, DEURING_MODEL_MONTGOMERY, NULL, options, &curve);
    OK(deuring_ideal_random, order, "1000003", 1, options, &ideal);
    OK(deuring_isogeny_from_ideal, curve, ideal, options, &isogeny);
    OK(deuring_isogeny_codomain, isogeny, &codomain);
    OK(deuring_curve_torsion_basis, curve, "16", options, &basis);
    OK(deuring_isogeny_map, isogeny, basis, options, &images);
    /* An isogeny of odd degree takes a basis to a basis. */
    OK(deuring_curve_matrix, codomain, one, "16", images, options, &matrix);
    CHECK(reads(matrix, "1 0 0 1"));
    OK(deuring_isogeny_between, codomain, curve, options, &back);
    OK(deuring_order_random, p, 1, false, &random);
    OK(deuring_solve, random, options, &solution);
    deuring_solution_free(solution);
    deuring_order_free(random);
    deuring_isogeny_free(back);
    deuring_numbers_free(images);
    deuring_numbers_free(basis);
    deuring_numbers_free(one);
    deuring_curve_free(codomain);
    deuring_isogeny_free(isogeny);
    deuring_ideal_free(ideal);
    deuring_curve_free(curve);
    deuring_order_free(order);
}

/* The start, then the middle within many of these brackets, then the end. */
static const char *nested(const char *start, const char *open, const char *middle, const char *end) {
    static char text[4096];
    strcpy(text, start);
    for (int n = 0; n < NESTING; n++) strcat(text, open);
    strcat(text, middle);
    for (int n = 0; n < NESTING; n++) strcat(text, ")");
    return strcat(text, end);
}

static void text(void) {
    const char *j;
    deuring_poly *poly;
    deuring_order_free(parsed(nested("i^2 = -1, j^2 = -7; 1, ", "0 + 1*(", "i", ", (i + j)/2, (1 + k)/2")));
    deuring_order_free(parsed(nested("B = QuaternionAlgebra(", "0 + 1*floor(", "7", "); B.maximal_order()")));
    deuring_order_free(parsed(nested("{\"p\": \"", "0 + 1*(", "7", "\", \"gross_gram\": [[4, 0, 2], [0, 7, 0], [2, 0, 8]]}")));
    j = nested("", "0 + 1*(", "1728", "");
    OK(deuring_poly_parse_j, "419", NULL, j, strlen(j), NULL, &poly);
    CHECK(has_coefficients(poly, "367 1"));
    OK(deuring_field_modulus, "419", nested("x^2 + ", "0 + 1*(", "1", ""), &poly);
    CHECK(has_coefficients(poly, "1 0 1"));
}

int main(void) {
    const unsigned primes[][2] = {{1, 31}, {1, 61}, {1, 127}, {5, 248}, {65, 376}, {27, 500}, {1, 607}, {1, 1279}};
    deuring_options *options;
    OK(deuring_options_new, &options);
    OK(deuring_options_set_progress, options, goes_on, NULL);
    for (size_t n = 0; n < sizeof primes / sizeof *primes; n++) isogenies(primes[n][0], primes[n][1], NULL);
    isogenies(5, 248, options);
    deuring_options_free(options);
    text();
    return 0;
}
