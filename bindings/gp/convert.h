/* Between GP's objects and the library's handles, within a call. */

#ifndef DEURING_GP_CONVERT_H
#define DEURING_GP_CONVERT_H

#include "call.h"

#pragma GCC visibility push(hidden)

/* An integer or a fraction in decimal, on PARI's stack. */
const char *decimal(GEN x);
/* A non-negative machine integer. */
ulong small(GEN x);
/* The same, where one that is too large becomes 2^32 - 1. */
uint32_t small32(GEN x);
/* An optional argument that is off by default. */
bool flag(GEN x);
/* The position of a string among `names`, which end with NULL. */
int32_t position(GEN name, const char *const *names, const char *expected);

deuring_numbers *to_numbers(GEN vector);
GEN vector_from(const deuring_numbers *numbers);
/* With `height` numbers in each column. */
GEN matrix_from(const deuring_numbers *numbers, long height);

GEN polynomial_from(const deuring_poly *poly);
/* The minimal polynomial of an intmod, of a finite field element or of a curve's j, or a polynomial as it is.
 */
deuring_poly *to_minpoly(GEN j);

/* [[a, b], basis], with the elements as columns. */
GEN order_from(const deuring_order *order);
/* Any form of an order that deuring_order takes. `columns` may be NULL. */
deuring_order *to_order(GEN x, GEN columns);
/* Columns in the coordinates that go with the order x: those of 1, i, j, k, unless it came from alginit. */
deuring_numbers *to_elements(GEN x, GEN columns);

/* In the form of an order. */
GEN ideal_from(const deuring_ideal *ideal);
/* From an algebra and columns, or from the pair of them if `columns` is NULL. */
deuring_ideal *to_ideal(GEN x, GEN columns);

#pragma GCC visibility pop

#endif
