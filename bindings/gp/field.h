/*
 * F_{p^2} in GP, within a call. A field is its generator, as from ffgen.
 *
 * A point is [x, y], [0] for the neutral element, or the column [x]~ for an x alone.
 */

#ifndef DEURING_GP_FIELD_H
#define DEURING_GP_FIELD_H

#include "convert.h"

#pragma GCC visibility push(hidden)

/* With the generator t. */
GEN field_from(const deuring_poly *modulus);
/* The field that an element lies in. */
GEN field_of(GEN element);
deuring_poly *to_modulus(GEN field);

/* A curve as from ellinit. */
GEN equation_from(const deuring_numbers *coefficients, GEN field);
/* The vector of a1, a2, a3, a4 and a6 of such a curve. */
GEN a_invariants(GEN equation);

GEN elements_from(const deuring_numbers *numbers, GEN field);
GEN points_from(const deuring_numbers *numbers, GEN field);

/*
 * A vector of elements or of points, as the vector of integers that the library takes. An element of another
 * field is refused, since two fields of one size have two isomorphisms.
 */
GEN flat_elements(GEN elements, GEN field);
GEN flat_points(GEN points, GEN field);
deuring_numbers *to_points(GEN points, GEN field);

#pragma GCC visibility pop

#endif
