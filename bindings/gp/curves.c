/* The functions on curves. */

#include "curves.h"

#include "field.h"
#include "functions.h"

/* In the order of the DEURING_MODEL_ constants. */
static const char *const model_names[] = {"weierstrass", "montgomery", NULL};

LONG(curve_find_order, in[0])

static GEN find_order(const deuring_curve *curve) {
    return order_from(AWAIT(order, curve_find_order, options(NULL), curve));
}

GEN curve_from(const deuring_curve *curve, GEN recipe, enum effort effort) {
    return mkvec3(equation_from(MAKE(numbers, deuring_curve_equation, curve), gel(recipe, FIELD)),
                  effort == LAZY ? gen_0 : find_order(curve), recipe);
}

static GEN made_curve(GEN recipe) { return curve_from(replay(recipe).curve, recipe, EAGER); }

FUNCTION3(curveinit) {
    const deuring_order *order = to_order(x[0], NULL);
    const deuring_model model = x[1] ? position(x[1], model_names, "weierstrass or montgomery") : 0;
    GEN p = gel(vector_from(MAKE(numbers, deuring_order_algebra, order)), 1);
    GEN field = x[2] ? field_of(x[2]) : field_from(MAKE(poly, deuring_field_modulus, decimal(p), "standard"));
    return made_curve(first_recipe(field, "new", mkvec2(order_from(order), stoi(model))));
}

FUNCTION2(ellring) {
    GEN invariants = a_invariants(x[0]);
    GEN order = x[1] ? order_from(to_order(x[1], NULL)) : NULL;
    return made_curve(recipe_of_equation(invariants, field_of(ell_get_j(x[0])), order));
}

FUNCTION1(findorder) { return find_order(replay(recipe_of_curve(x[0])).curve); }

LONG(curve_small_order_conjugator, in[0])

FUNCTION1(smallorder) {
    GEN recipe = recipe_of_curve(x[0]);
    const deuring_curve *curve = replay(recipe).curve;
    GEN conjugator = gtocol(vector_from(AWAIT(numbers, curve_small_order_conjugator, options(NULL), curve)));
    return mkvec2(made_curve(extended(recipe, NULL, "with_small_order", cgetg(1, t_VEC))), conjugator);
}

static deuring_numbers *element(GEN x) {
    if (typ(x) != t_COL) pari_err_TYPE("deuring [expected a column of coordinates in 1, i, j, k]", x);
    return to_numbers(x);
}

LONG(curve_apply, in[0], in[1], in[2])

FUNCTION3(apply) {
    GEN recipe = recipe_of_curve(x[0]);
    GEN field = gel(recipe, FIELD);
    const deuring_curve *curve = replay(recipe).curve;
    return points_from(
        AWAIT(numbers, curve_apply, options(NULL), curve, element(x[1]), to_points(x[2], field)), field);
}

LONG(curve_torsion_basis, in[0], in[1])

FUNCTION2(torsionbasis) {
    GEN recipe = recipe_of_curve(x[0]);
    const deuring_curve *curve = replay(recipe).curve;
    return points_from(AWAIT(numbers, curve_torsion_basis, options(NULL), curve, decimal(x[1])),
                       gel(recipe, FIELD));
}

LONG(curve_matrix, in[0], in[1], in[2], in[3])

FUNCTION4(matrix) {
    GEN recipe = recipe_of_curve(x[0]);
    const deuring_curve *curve = replay(recipe).curve;
    const deuring_numbers *basis = to_points(x[3], gel(recipe, FIELD));
    return shallowtrans(matrix_from(
        AWAIT(numbers, curve_matrix, options(NULL), curve, element(x[1]), decimal(x[2]), basis), 2));
}
