/* The library's functions that a line of a recipe may name. */

#ifndef DEURING_GP_MAKERS_H
#define DEURING_GP_MAKERS_H

#include "recipes.h"

enum { MOST_INPUTS = 2 };

/* What a line makes. */
struct product {
    /* For an isogeny, its codomain. */
    deuring_curve *curve;
    /* NULL if it makes only a curve. */
    deuring_isogeny *isogeny;
};

#pragma GCC visibility push(hidden)

/* Calls the function that a line names, on the products of its inputs. The handles belong to the call. */
struct product carry_out(GEN line, GEN field, const struct product *const *inputs);

#pragma GCC visibility pop

#endif
