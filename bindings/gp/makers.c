#include "makers.h"

#include <string.h>

#include "field.h"
#include "functions.h"

LONG(curve_new, in[0], *(const deuring_model *)in[1], in[2])
LONG(curve_from_equation, in[0], in[1])
LONG(curve_with_equation, in[0], in[1], in[2])
LONG(curve_with_small_order, in[0])
LONG(isogeny_from_ideal, in[0], in[1])
LONG(isogeny_from_kernel, in[0], in[1])
LONG(isogeny_from_generators, in[0], in[1])
LONG(isogeny_from_kernel_polynomial, in[0], in[1])
LONG(isogeny_from_path, in[0], in[1], *(const uint32_t *)in[2])
LONG(isogeny_between, in[0], in[1])
LONG(isogeny_path_between, in[0], in[1], *(const uint32_t *)in[2])
LONG(isogeny_onto, in[0], in[1])
LONG(isogeny_then, in[0], in[1])
LONG(isogeny_step, in[0], *(const uint32_t *)in[1])

static deuring_status long_isogeny_dual(const void *const *in, const deuring_options *unused, void *out,
                                        deuring_error **error) {
    (void)unused;
    return deuring_isogeny_dual(in[0], out, error);
}

enum { MOST_PARAMETERS = 4 };

#define MAKER(type, name, parameters) {#name, parameters, long_##type##_##name, release_##type}

/*
 * Users save recipes, so these names and parameters never change. A parameter is one of:
 *
 * - the next input, as a Curve or an Isogeny;
 * - the next argument, as an order, an ideal, numbers, an unsigned integer, or the seed of the options;
 * - the Modulus of the field.
 */
static const struct maker {
    const char *name;
    char parameters[MOST_PARAMETERS + 1];
    long_function *function;
    void (*release)(void *);
} makers[] = {
    MAKER(curve, new, "ouM"),
    MAKER(curve, from_equation, "Mn"),
    MAKER(curve, with_equation, "oMn"),
    MAKER(curve, with_small_order, "C"),
    MAKER(isogeny, from_ideal, "Ci"),
    MAKER(isogeny, from_kernel, "Cn"),
    MAKER(isogeny, from_generators, "Cn"),
    MAKER(isogeny, from_kernel_polynomial, "Cn"),
    MAKER(isogeny, from_path, "Cnu"),
    MAKER(isogeny, between, "CC"),
    MAKER(isogeny, path_between, "CCus"),
    MAKER(isogeny, onto, "In"),
    MAKER(isogeny, dual, "I"),
    MAKER(isogeny, then, "II"),
    MAKER(isogeny, step, "Iu"),
};

static long count(const char *parameters, const char *kinds) {
    long found = 0;
    for (; *parameters; parameters++) found += strchr(kinds, *parameters) != NULL;
    return found;
}

static const struct maker *maker_of(GEN line) {
    for (const struct maker *maker = makers; maker < makers + sizeof makers / sizeof *makers; maker++) {
        if (!strcmp(maker->name, GSTR(gel(line, NAME))) &&
            count(maker->parameters, "CI") == lg(gel(line, INPUTS)) - 1 &&
            count(maker->parameters, "oinus") == lg(gel(line, ARGUMENTS)) - 1)
            return maker;
    }
    pari_err(e_MISC, "deuring: this recipe is damaged, or from a later release: %Ps", gel(line, NAME));
    return NULL;
}

struct product carry_out(GEN line, GEN field, const struct product *const *inputs) {
    const struct maker *maker = maker_of(line);
    const GEN *argument = &gmael(line, ARGUMENTS, 1);
    deuring_options *settings = options(NULL);
    const void *in[MOST_PARAMETERS] = {0};
    uint32_t integers[MOST_PARAMETERS];
    for (size_t n = 0; maker->parameters[n]; n++) {
        switch (maker->parameters[n]) {
        case 'C':
            in[n] = (*inputs++)->curve;
            break;
        case 'I':
            in[n] = (*inputs++)->isogeny;
            break;
        case 'M':
            in[n] = to_modulus(field);
            break;
        case 'o':
            in[n] = to_order(*argument++, NULL);
            break;
        case 'i':
            in[n] = to_ideal(*argument++, NULL);
            break;
        case 'n':
            if (typ(*argument) != t_VEC) pari_err_TYPE("deuring [expected a vector of numbers]", *argument);
            in[n] = to_numbers(*argument++);
            break;
        case 'u':
            integers[n] = small32(*argument++);
            in[n] = &integers[n];
            break;
        case 's':
            check(deuring_options_set_seed(settings, small(*argument++), error_slot()));
        }
    }
    void *handle = await(maker->function, in, settings, maker->release);
    if (maker->release == release_curve) return (struct product){handle, NULL};
    return (struct product){MAKE(curve, deuring_isogeny_codomain, (deuring_isogeny *)handle), handle};
}
