/* How the functions that deuring.gp installs are defined. Their manual is there. */

#ifndef DEURING_GP_FUNCTIONS_H
#define DEURING_GP_FUNCTIONS_H

#include "convert.h"

/* Defines a function of up to four arguments, which its body finds in x[]. An omitted one is NULL. */
#define FUNCTION(name, parameters, ...)                                                                      \
    static GEN name##_body(GEN *x);                                                                          \
    GEN deuring_gp_##name parameters { return run(name##_body, (GEN[]){__VA_ARGS__}); }                      \
    static GEN name##_body(GEN *x)
#define FUNCTION1(name) FUNCTION(name, (GEN x), x)
#define FUNCTION2(name) FUNCTION(name, (GEN x, GEN y), x, y)
#define FUNCTION3(name) FUNCTION(name, (GEN x, GEN y, GEN z), x, y, z)
#define FUNCTION4(name) FUNCTION(name, (GEN x, GEN y, GEN z, GEN w), x, y, z, w)

#pragma GCC visibility push(hidden)

/* The settings of deuring_default, with a method that may be NULL. */
deuring_options *options(GEN method);
/* The seed among them. */
ulong default_seed(void);

#pragma GCC visibility pop

#endif
