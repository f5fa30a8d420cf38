/* A curve with its ring in GP, within a call. */

#ifndef DEURING_GP_CURVES_H
#define DEURING_GP_CURVES_H

#include "replay.h"

/* Whether a value gets its order or its ideal, which may take minutes to find, or has 0 in their place. */
enum effort { EAGER, LAZY };

#pragma GCC visibility push(hidden)

/* [E, order, recipe] */
GEN curve_from(const deuring_curve *curve, GEN recipe, enum effort effort);

#pragma GCC visibility pop

#endif
