#include "convert.h"

#include <string.h>

const char *decimal(GEN x) {
    if (!is_rational_t(typ(x))) pari_err_TYPE("deuring [expected an integer or a fraction]", x);
    return GENtostr_raw(x);
}

ulong small(GEN x) {
    if (typ(x) != t_INT || signe(x) < 0) pari_err_TYPE("deuring [expected a non-negative integer]", x);
    return itou(x);
}

uint32_t small32(GEN x) { return (uint32_t)minuu(small(x), UINT32_MAX); }

bool flag(GEN x) { return x && small(x); }

int32_t position(GEN name, const char *const *names, const char *expected) {
    for (int32_t n = 0; typ(name) == t_STR && names[n]; n++) {
        if (!strcmp(GSTR(name), names[n])) return n;
    }
    pari_err(e_MISC, "deuring: %Ps is not %s", name, expected);
    return -1;
}

static GEN number_from(const char *text) {
    const char *stroke = strchr(text, '/');
    GEN numerator = *text == '-' ? negi(strtoi(text + 1)) : strtoi(text);
    return stroke ? mkfrac(numerator, strtoi(stroke + 1)) : numerator;
}

GEN vector_from(const deuring_numbers *numbers) {
    GEN vector = cgetg((long)deuring_numbers_count(numbers) + 1, t_VEC);
    for (long n = 1; n < lg(vector); n++)
        gel(vector, n) = number_from(deuring_numbers_string(numbers, n - 1));
    return vector;
}

GEN matrix_from(const deuring_numbers *numbers, long height) {
    GEN entries = vector_from(numbers), matrix = cgetg((lg(entries) - 1) / height + 1, t_MAT);
    for (long n = 1; n < lg(matrix); n++)
        gel(matrix, n) = gtocol(vecslice(entries, (n - 1) * height + 1, n * height));
    return matrix;
}

deuring_numbers *to_numbers(GEN vector) {
    const long count = lg(vector) - 1;
    const char **strings = (const char **)new_chunk(count + 1);
    for (long n = 0; n < count; n++) strings[n] = decimal(gel(vector, n + 1));
    return MAKE(numbers, deuring_numbers_from_strings, strings, count);
}

/* One column after another. */
static deuring_numbers *to_columns(GEN matrix, long height) {
    if (typ(matrix) != t_MAT) pari_err_TYPE("deuring [expected a matrix]", matrix);
    if (lg(matrix) == 1 || nbrows(matrix) != height) pari_err_DIM("deuring [the elements are the columns]");
    GEN columns = leafcopy(matrix);
    settyp(columns, t_VEC);
    return to_numbers(shallowconcat1(columns));
}

GEN polynomial_from(const deuring_poly *poly) {
    GEN p = gel(vector_from(MAKE(numbers, deuring_poly_prime, poly)), 1);
    return FpX_to_mod(RgV_to_RgX(vector_from(MAKE(numbers, deuring_poly_coefficients, poly)), 0), p);
}

deuring_poly *to_minpoly(GEN j) {
    if (checkell_i(j)) j = ell_get_j(j);
    GEN p = characteristic(j);
    if (!signe(p)) pari_err_TYPE("deuring [expected j or its minimal polynomial modulo p]", j);
    GEN f = typ(j) == t_POL ? j : minpoly(j, 0);
    return MAKE(poly, deuring_poly_new, decimal(p), to_numbers(gtovecrev(liftint(f))));
}

/* [[a, b], basis] in the algebra of an order. */
static GEN lattice_from(const deuring_order *order, const deuring_numbers *basis) {
    return mkvec2(vecslice(vector_from(MAKE(numbers, deuring_order_algebra, order)), 2, 3),
                  matrix_from(basis, 4));
}

GEN order_from(const deuring_order *order) {
    return lattice_from(order, MAKE(numbers, deuring_order_basis, order));
}

GEN ideal_from(const deuring_ideal *ideal) {
    return lattice_from(MAKE(order, deuring_ideal_left_order, ideal),
                        MAKE(numbers, deuring_ideal_basis, ideal));
}

/*
 * [[a, b], the integral basis in 1, i, j, k] for an algebra from alginit.
 *
 * algbasistoalg writes an element as u + j*v, with u and v in a field Q(x). So i is x less half its trace.
 */
static GEN presentation(GEN al) {
    checkalg(al);
    if (alg_type(al) != al_CYCLIC || alg_get_absdim(al) != 4 || alg_get_degree(al) != 2) {
        pari_err_TYPE("deuring [expected a quaternion algebra over Q]", al);
    }
    GEN modulus = simplify(liftall(rnf_get_pol(alg_get_splittingfield(al))));
    GEN i = gdiv(RgX_deriv(modulus), gen_2);
    GEN change = cgetg(5, t_MAT), basis = matid(4);
    for (long n = 1; n <= 4; n++) {
        GEN element = simplify(liftall(algbasistoalg(al, gel(basis, n))));
        GEN u0, v0, u1 = poldivrem(gel(element, 1), i, &u0), v1 = poldivrem(gel(element, 2), i, &v0);
        /* j*i = -k */
        gel(change, n) = simplify(mkcol4(u0, u1, v0, gneg(v1)));
    }
    return mkvec2(simplify(mkvec2(gdivgs(RgX_disc(modulus), 4), liftall(alg_get_b(al)))), change);
}

static int is_pair(GEN x) { return typ(x) == t_VEC && lg(x) == 3; }

static int is_from_alginit(GEN x) { return typ(x) == t_VEC && !is_pair(x); }

/* A lattice as the library takes it. */
struct lattice {
    const char *a, *b;
    const deuring_numbers *generators;
};

static struct lattice to_lattice(GEN x, GEN columns, const char *expected) {
    if (!columns && is_pair(x) && typ(gel(x, 2)) == t_MAT) {
        columns = gel(x, 2), x = gel(x, 1);
    }
    if (is_from_alginit(x)) {
        GEN own = presentation(x);
        columns = columns ? gmul(gel(own, 2), columns) : gel(own, 2), x = gel(own, 1);
    }
    if (!columns || !is_pair(x)) pari_err_TYPE(expected, x);
    return (struct lattice){decimal(gel(x, 1)), decimal(gel(x, 2)), to_columns(columns, 4)};
}

deuring_order *to_order(GEN x, GEN columns) {
    if (!columns && typ(x) == t_STR) return MAKE(order, deuring_order_parse, GSTR(x), strlen(GSTR(x)));
    if (!columns && typ(x) == t_INT) return MAKE(order, deuring_order_standard, decimal(x));
    if (!columns && typ(x) == t_MAT)
        return MAKE(order, deuring_order_from_gross_gram, NULL, to_columns(x, 3));
    const struct lattice own = to_lattice(x, columns, "deuring [expected an order: see ?deuring_order]");
    return MAKE(order, deuring_order_from_basis, NULL, own.a, own.b, own.generators);
}

deuring_numbers *to_elements(GEN x, GEN columns) {
    GEN algebra = is_pair(x) ? gel(x, 1) : x;
    return to_columns(is_from_alginit(algebra) ? gmul(gel(presentation(algebra), 2), columns) : columns, 4);
}

deuring_ideal *to_ideal(GEN x, GEN columns) {
    const struct lattice own = to_lattice(x, columns, "deuring [expected an ideal: see ?deuring_ideal]");
    return MAKE(ideal, deuring_ideal_from_basis, NULL, own.a, own.b, own.generators);
}
