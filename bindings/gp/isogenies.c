/* The functions on isogenies, [codomain, degree, ideal, route]. */

#include "curves.h"
#include "field.h"
#include "functions.h"

/* In the order of the DEURING_ROUTE_ constants. */
static const char *const route_names[] = {"none", "smooth", "dimension2", "velu"};

LONG(isogeny_find_ideal, in[0])

static GEN find_ideal(const deuring_isogeny *isogeny) {
    return ideal_from(AWAIT(ideal, isogeny_find_ideal, options(NULL), isogeny));
}

/* The isogeny of one more line, with the arguments of extended(). */
static GEN made_isogeny(GEN first, GEN other, const char *name, GEN arguments, enum effort effort) {
    GEN recipe = extended(first, other, name, arguments);
    const struct product product = replay(recipe);
    const size_t route = (size_t)deuring_isogeny_route(product.isogeny);
    return mkvec4(
        curve_from(product.curve, recipe, effort),
        gel(vector_from(MAKE(numbers, deuring_isogeny_degree, product.isogeny)), 1),
        effort == LAZY ? gen_0 : find_ideal(product.isogeny),
        strtoGENstr(route < sizeof route_names / sizeof *route_names ? route_names[route] : "other"));
}

FUNCTION2(isogeny) {
    GEN domain = recipe_of_curve(x[0]);
    return made_isogeny(domain, NULL, "from_ideal", mkvec(ideal_from(to_ideal(x[1], NULL))), EAGER);
}

FUNCTION3(kernelisogeny) {
    GEN domain = recipe_of_curve(x[0]);
    GEN field = gel(domain, FIELD);
    GEN kernel = x[1];
    const enum effort effort = flag(x[2]) ? LAZY : EAGER;
    if (typ(kernel) == t_POL) {
        GEN coefficients = flat_elements(gtovecrev(kernel), field);
        return made_isogeny(domain, NULL, "from_kernel_polynomial", mkvec(coefficients), effort);
    }
    if (typ(kernel) == t_VEC && (lg(kernel) == 1 || is_vec_t(typ(gel(kernel, 1)))))
        return made_isogeny(domain, NULL, "from_generators", mkvec(flat_points(kernel, field)), effort);
    return made_isogeny(domain, NULL, "from_kernel", mkvec(flat_points(mkvec(kernel), field)), effort);
}

FUNCTION3(pathisogeny) {
    GEN domain = recipe_of_curve(x[0]);
    GEN path = flat_elements(x[1], gel(domain, FIELD));
    return made_isogeny(domain, NULL, "from_path", mkvec2(path, utoi(small(x[2]))), LAZY);
}

/* `to` is a curve with its ring, or one from ellinit, whose ring is then sought. */
static GEN between(GEN from, GEN to, const char *name, GEN arguments) {
    GEN domain = recipe_of_curve(from);
    GEN codomain =
        checkell_i(to) ? recipe_of_equation(a_invariants(to), gel(domain, FIELD), NULL) : recipe_of_curve(to);
    return made_isogeny(domain, codomain, name, arguments, EAGER);
}

FUNCTION2(isogenyto) { return between(x[0], x[1], "between", cgetg(1, t_VEC)); }

FUNCTION3(pathbetween) {
    return between(x[0], x[1], "path_between", mkvec2(utoi(small(x[2])), utoi(default_seed())));
}

FUNCTION2(onto) {
    GEN recipe = recipe_of_isogeny(x[0]);
    GEN equation = flat_elements(a_invariants(x[1]), gel(recipe, FIELD));
    return made_isogeny(recipe, NULL, "onto", mkvec(equation), LAZY);
}

FUNCTION1(dual) { return made_isogeny(recipe_of_isogeny(x[0]), NULL, "dual", cgetg(1, t_VEC), LAZY); }

FUNCTION2(then) {
    return made_isogeny(recipe_of_isogeny(x[0]), recipe_of_isogeny(x[1]), "then", cgetg(1, t_VEC), LAZY);
}

FUNCTION1(findideal) { return find_ideal(replay(recipe_of_isogeny(x[0])).isogeny); }

LONG(isogeny_map, in[0], in[1])

FUNCTION2(map) {
    GEN recipe = recipe_of_isogeny(x[0]);
    GEN field = gel(recipe, FIELD);
    const deuring_isogeny *isogeny = replay(recipe).isogeny;
    return points_from(AWAIT(numbers, isogeny_map, options(NULL), isogeny, to_points(x[1], field)), field);
}

LONG(isogeny_kernel, in[0])

FUNCTION1(kernel) {
    GEN recipe = recipe_of_isogeny(x[0]);
    const deuring_isogeny *isogeny = replay(recipe).isogeny;
    return points_from(AWAIT(numbers, isogeny_kernel, options(NULL), isogeny), gel(recipe, FIELD));
}

LONG(isogeny_kernel_polynomial, in[0])

static GEN kernel_polynomial(const deuring_isogeny *isogeny, GEN field) {
    return RgV_to_RgX(elements_from(AWAIT(numbers, isogeny_kernel_polynomial, options(NULL), isogeny), field),
                      0);
}

FUNCTION1(kernelpolynomial) {
    GEN recipe = recipe_of_isogeny(x[0]);
    return kernel_polynomial(replay(recipe).isogeny, gel(recipe, FIELD));
}

LONG(isogeny_step_degrees, in[0])
LONG(isogeny_step, in[0], *(const size_t *)in[1])

static GEN step_degrees(const deuring_isogeny *isogeny) {
    return vector_from(AWAIT(numbers, isogeny_step_degrees, options(NULL), isogeny));
}

/* They are plain data, since as isogenies they would each hold a copy of the recipe. */
FUNCTION1(steps) {
    GEN recipe = recipe_of_isogeny(x[0]);
    GEN field = gel(recipe, FIELD);
    const deuring_isogeny *isogeny = replay(recipe).isogeny;
    GEN degrees = step_degrees(isogeny);
    GEN steps = cgetg(lg(degrees), t_VEC);
    const size_t held = kept();
    for (long n = 1; n < lg(steps); n++) {
        const pari_sp top = avma;
        checkpoint();
        const deuring_isogeny *step = AWAIT(isogeny, isogeny_step, options(NULL), isogeny, &(size_t){n - 1});
        const deuring_curve *codomain = MAKE(curve, deuring_isogeny_codomain, step);
        GEN equation = equation_from(MAKE(numbers, deuring_curve_equation, codomain), field);
        gel(steps, n) = gerepilecopy(top, mkvec3(gel(degrees, n), equation, kernel_polynomial(step, field)));
        release_to(held);
    }
    return steps;
}

FUNCTION2(step) {
    GEN recipe = recipe_of_isogeny(x[0]);
    const ulong n = small(x[1]);
    const ulong count = lg(step_degrees(replay(recipe).isogeny)) - 1;
    if (n < 1 || n > count)
        pari_err(e_MISC, "deuring: there is no step %lu among %lu, counted from 1", n, count);
    return made_isogeny(recipe, NULL, "step", mkvec(utoi(n - 1)), LAZY);
}
