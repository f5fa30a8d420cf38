/*
 * From a recipe to the library's handles. Each thread keeps the handles of the recipes that it used lately,
 * with those of their earlier lines, and carries out any other line again.
 */

#ifndef DEURING_GP_REPLAY_H
#define DEURING_GP_REPLAY_H

#include "makers.h"

#pragma GCC visibility push(hidden)

/* The product of the last line. Its handles are lent until another recipe is replayed. */
struct product replay(GEN recipe);

#pragma GCC visibility pop

#endif
