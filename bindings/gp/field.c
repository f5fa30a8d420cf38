#include "field.h"

/* The variable t. Parallel threads cannot make one, so deuring.gp passes it on loading. */
static long generator;

void deuring_gp_load(GEN variable) { generator = gvar(variable); }

GEN field_from(const deuring_poly *modulus) { return ffgen(polynomial_from(modulus), generator); }

GEN field_of(GEN element) {
    if (typ(element) != t_FFELT)
        pari_err_TYPE("deuring [expected a field's generator, as from ffgen]", element);
    return FF_gen(element);
}

deuring_poly *to_modulus(GEN field) {
    return MAKE(poly, deuring_poly_new, decimal(FF_p(field)), to_numbers(gtovecrev(FF_mod(field))));
}

static GEN element_from(GEN u, GEN v, GEN field) { return gadd(u, gmul(v, field)); }

GEN elements_from(const deuring_numbers *numbers, GEN field) {
    return gmul(mkvec2(FF_1(field), field), matrix_from(numbers, 2));
}

GEN equation_from(const deuring_numbers *coefficients, GEN field) {
    return ellinit(elements_from(coefficients, field), field, DEFAULTPREC);
}

GEN a_invariants(GEN equation) {
    checkell(equation);
    return vecslice(equation, 1, 5);
}

GEN points_from(const deuring_numbers *numbers, GEN field) {
    GEN columns = matrix_from(numbers, DEURING_POINT_SIZE), points = cgetg(lg(columns), t_VEC);
    for (long n = 1; n < lg(points); n++) {
        GEN own = gel(columns, n);
        GEN x = element_from(gel(own, 2), gel(own, 3), field),
            y = element_from(gel(own, 4), gel(own, 5), field);
        const long kind = itos(gel(own, 1));
        gel(points, n) = kind == DEURING_POINT_XY  ? mkvec2(x, y)
                         : kind == DEURING_POINT_X ? mkcol(x)
                                                   : ellinf();
    }
    return points;
}

/* [u, v] */
static GEN coordinates(GEN element, GEN field) {
    if (typ(element) != t_FFELT) return mkvec2(Rg_to_Fp(element, FF_p(field)), gen_0);
    if (!FF_samefield(element, field)) {
        pari_err(e_MISC, "deuring: %Ps is not in the curve's field: pass its own to deuring_curveinit",
                 element);
    }
    return gtovecrev0(FF_to_FpXQ(element), 2);
}

static GEN flattened(GEN vector, GEN (*numbers)(GEN, GEN), GEN field) {
    GEN rows = cgetg(lg(vector), t_VEC);
    for (long n = 1; n < lg(rows); n++) gel(rows, n) = numbers(gel(vector, n), field);
    return lg(rows) == 1 ? rows : shallowconcat1(rows);
}

GEN flat_elements(GEN elements, GEN field) {
    if (typ(elements) != t_VEC) pari_err_TYPE("deuring [expected a vector of field elements]", elements);
    return flattened(elements, coordinates, field);
}

static GEN point_numbers(GEN point, GEN field) {
    GEN none = zerovec(2), x = none, y = none;
    long kind = DEURING_POINT_NEUTRAL;
    if (typ(point) == t_VEC && lg(point) == 3) {
        kind = DEURING_POINT_XY, x = coordinates(gel(point, 1), field), y = coordinates(gel(point, 2), field);
    } else if (typ(point) == t_COL && lg(point) == 2) {
        kind = DEURING_POINT_X, x = coordinates(gel(point, 1), field);
    } else if (!gidentical(point, ellinf())) {
        pari_err_TYPE("deuring [expected a point: [x, y], [0], or [x]~ for an x alone]", point);
    }
    return shallowconcat1(mkvec3(mkvecs(kind), x, y));
}

GEN flat_points(GEN points, GEN field) {
    if (typ(points) != t_VEC) pari_err_TYPE("deuring [expected a vector of points]", points);
    return flattened(points, point_numbers, field);
}

deuring_numbers *to_points(GEN points, GEN field) { return to_numbers(flat_points(points, field)); }
