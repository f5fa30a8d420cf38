#include "recipes.h"

#include "field.h"

static const char expected_curve[] = "deuring [expected a curve from deuring_curveinit]";

static GEN line(const char *name, GEN inputs, GEN arguments) {
    return mkvec3(strtoGENstr(name), inputs, arguments);
}

GEN first_recipe(GEN field, const char *name, GEN arguments) {
    return mkvec2(field, mkvec(line(name, cgetg(1, t_VECSMALL), arguments)));
}

/* Appends the other lines that are missing, and gives the position of their last. Sharing the rest keeps the
 * recipe of a composite from doubling with each factor. */
static long merge(GEN lines, GEN others) {
    GEN positions = cgetg(lg(others), t_VECSMALL);
    for (long n = 1; n < lg(others); n++) {
        GEN moved = leafcopy(gel(others, n));
        gel(moved, INPUTS) = vecsmallpermute(positions, gel(moved, INPUTS));
        long place = 1;
        while (place < lg(lines) && !gidentical(gel(lines, place), moved)) place++;
        if (place == lg(lines)) vectrunc_append(lines, moved);
        positions[n] = place;
    }
    return positions[lg(others) - 1];
}

GEN extended(GEN recipe, GEN other, const char *name, GEN arguments) {
    if (other && !FF_samefield(gel(recipe, FIELD), gel(other, FIELD)))
        pari_err(e_MISC, "deuring: the curves are in two fields: pass one generator to deuring_curveinit");
    const long last = lg(gel(recipe, LINES)) - 1;
    GEN lines = vectrunc_init(last + 1 + (other ? lg(gel(other, LINES)) : 1));
    vectrunc_append_batch(lines, gel(recipe, LINES));
    GEN inputs = other ? mkvecsmall2(last, merge(lines, gel(other, LINES))) : mkvecsmall(last);
    vectrunc_append(lines, line(name, inputs, arguments));
    return mkvec2(gel(recipe, FIELD), lines);
}

static bool is_vector(GEN x, long length) { return typ(x) == t_VEC && lg(x) == length + 1; }

GEN recipe_of_equation(GEN invariants, GEN field, GEN order) {
    GEN equation = flat_elements(invariants, field);
    return order ? first_recipe(field, "with_equation", mkvec2(order, equation))
                 : first_recipe(field, "from_equation", mkvec(equation));
}

/*
 * Users have saved curves with the older record [order, model, field, ideals]. Five a-invariants may stand in
 * the place of the order, or of an ideal that leads to their curve.
 */
static GEN upgraded(GEN record) {
    GEN start = gel(record, 1);
    GEN field = field_of(gel(record, 3));
    GEN ideals = gel(record, 4);
    if (typ(ideals) != t_VEC) pari_err_TYPE(expected_curve, record);
    GEN recipe = is_vector(start, 5) ? recipe_of_equation(start, field, NULL)
                                     : first_recipe(field, "new", mkvec2(start, gel(record, 2)));
    const pari_sp top = avma;
    for (long n = 1; n < lg(ideals); n++) {
        GEN x = gel(ideals, n);
        recipe = is_vector(x, 5)
                     ? extended(recipe, recipe_of_equation(x, field, NULL), "between", cgetg(1, t_VEC))
                     : extended(recipe, NULL, "from_ideal", mkvec(x));
        if (gc_needed(top, 1)) recipe = gerepilecopy(top, recipe);
    }
    return recipe;
}

static bool is_line(GEN x, long position) {
    if (!is_vector(x, ARGUMENTS) || typ(gel(x, NAME)) != t_STR || typ(gel(x, ARGUMENTS)) != t_VEC)
        return false;
    GEN inputs = gel(x, INPUTS);
    return typ(inputs) == t_VECSMALL &&
           (lg(inputs) == 1 || (vecsmall_min(inputs) > 0 && vecsmall_max(inputs) < position));
}

static GEN part(GEN object, long index, const char *expected) {
    if (typ(object) != t_VEC || lg(object) <= index) pari_err_TYPE(expected, object);
    return gel(object, index);
}

GEN recipe_of_curve(GEN curve) {
    GEN recipe = part(curve, 3, expected_curve);
    if (is_vector(recipe, 4)) return upgraded(recipe);
    GEN lines = part(recipe, LINES, expected_curve);
    part(lines, 1, expected_curve);
    for (long n = 1; n < lg(lines); n++) {
        if (!is_line(gel(lines, n), n)) pari_err_TYPE(expected_curve, curve);
    }
    return mkvec2(field_of(gel(recipe, FIELD)), lines);
}

GEN recipe_of_isogeny(GEN isogeny) {
    static const char expected[] = "deuring [expected an isogeny from deuring_isogeny]";
    GEN codomain = part(isogeny, 1, expected);
    if (checkell_i(codomain)) pari_err_TYPE(expected, isogeny);
    return recipe_of_curve(codomain);
}
