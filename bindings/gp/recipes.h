/*
 * GP has no opaque objects, so a curve with its ring carries its recipe: [field, lines]. Each line records a
 * call of the library that made a curve or an isogeny, as [name, inputs, arguments]. The inputs are the
 * positions of earlier lines, where an isogeny also stands for its codomain, and the arguments are plain
 * data. The library's choices are the same on every call, so the last line fixes the curve, the action of its
 * order, and the isogeny to it.
 */

#ifndef DEURING_GP_RECIPES_H
#define DEURING_GP_RECIPES_H

#include "call.h"

enum { FIELD = 1, LINES };
enum { NAME = 1, INPUTS, ARGUMENTS };

#pragma GCC visibility push(hidden)

/* One line, which has no input. */
GEN first_recipe(GEN field, const char *name, GEN arguments);
/* With one more line. Its inputs are what `recipe` makes and, unless it is NULL, what `other` makes. */
GEN extended(GEN recipe, GEN other, const char *name, GEN arguments);

/* That of a curve, [E, order, recipe]. Its shape is checked here, and nowhere else. */
GEN recipe_of_curve(GEN curve);
/* That of an isogeny, [codomain, degree, ideal, route]. */
GEN recipe_of_isogeny(GEN isogeny);
/* For the curve with these five a-invariants. Its ring is sought if the order is NULL. */
GEN recipe_of_equation(GEN invariants, GEN field, GEN order);

#pragma GCC visibility pop

#endif
