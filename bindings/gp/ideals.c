/* The functions on ideals, and the reader. */

#include <string.h>

#include "functions.h"

static deuring_ideal *ideal(GEN x) { return to_ideal(x, NULL); }

FUNCTION2(leftorder) { return order_from(MAKE(order, deuring_ideal_left_order, to_ideal(x[0], x[1]))); }

FUNCTION2(rightorder) { return order_from(MAKE(order, deuring_ideal_right_order, to_ideal(x[0], x[1]))); }

FUNCTION2(ideal) {
    return ideal_from(
        MAKE(ideal, deuring_ideal_from_generators, to_order(x[0], NULL), to_elements(x[0], x[1])));
}

LONG(ideal_random, in[0], in[1], *(const ulong *)in[2])

FUNCTION3(idealrandom) {
    const ulong seed = x[2] ? small(x[2]) : 0;
    return ideal_from(AWAIT(ideal, ideal_random, options(NULL), to_order(x[0], NULL), decimal(x[1]), &seed));
}

LONG(ideal_connecting, in[0], in[1])

FUNCTION2(idealconnect) {
    return ideal_from(
        AWAIT(ideal, ideal_connecting, options(NULL), to_order(x[0], NULL), to_order(x[1], NULL)));
}

LONG(order_ideals_of_prime_norm, in[0], *(const uint32_t *)in[1])

FUNCTION2(idealsofprimenorm) {
    const deuring_order *order = to_order(x[0], NULL);
    const uint32_t ell = small32(x[1]);
    GEN algebra = gel(order_from(order), 1);
    GEN bases = matrix_from(AWAIT(numbers, order_ideals_of_prime_norm, options(NULL), order, &ell), 4);
    GEN ideals = cgetg((lg(bases) - 1) / 4 + 1, t_VEC);
    for (long n = 1; n < lg(ideals); n++) gel(ideals, n) = mkvec2(algebra, vecslice(bases, 4 * n - 3, 4 * n));
    return ideals;
}

FUNCTION1(idealnorm) { return gel(vector_from(MAKE(numbers, deuring_ideal_norm, ideal(x[0]))), 1); }

FUNCTION1(idealconj) { return ideal_from(MAKE(ideal, deuring_ideal_conjugate, ideal(x[0]))); }

FUNCTION2(idealmul) { return ideal_from(MAKE(ideal, deuring_ideal_product, ideal(x[0]), ideal(x[1]))); }

FUNCTION2(idealintersect) {
    return ideal_from(MAKE(ideal, deuring_ideal_intersection, ideal(x[0]), ideal(x[1])));
}

FUNCTION2(idealpushforward) {
    return ideal_from(MAKE(ideal, deuring_ideal_pushforward, ideal(x[0]), ideal(x[1])));
}

FUNCTION2(idealpullback) { return ideal_from(MAKE(ideal, deuring_ideal_pullback, ideal(x[0]), ideal(x[1]))); }

FUNCTION2(idealisequiv) {
    GEN witness = vector_from(MAKE(numbers, deuring_ideal_equivalence, ideal(x[0]), ideal(x[1])));
    return lg(witness) == 1 ? gen_0 : gtocol(witness);
}

FUNCTION1(idealleast) { return ideal_from(MAKE(ideal, deuring_ideal_equivalent_of_least_norm, ideal(x[0]))); }

LONG(ideal_equivalent_of_prime_norm, in[0])

FUNCTION1(idealprime) {
    return ideal_from(AWAIT(ideal, ideal_equivalent_of_prime_norm, options(NULL), ideal(x[0])));
}

LONG(ideal_equivalent_of_smooth_norm, in[0], *(const uint32_t *)in[1])

FUNCTION2(idealsmooth) {
    const uint32_t bound = small32(x[1]);
    return ideal_from(AWAIT(ideal, ideal_equivalent_of_smooth_norm, options(NULL), ideal(x[0]), &bound));
}

LONG(ideal_equivalent_of_power_norm, in[0], *(const uint32_t *)in[1])

FUNCTION2(idealpowernorm) {
    const uint32_t ell = small32(x[1]);
    return ideal_from(AWAIT(ideal, ideal_equivalent_of_power_norm, options(NULL), ideal(x[0]), &ell));
}

/* In the order of the DEURING_SIDE_ constants. */
static const char *const side_names[] = {"", "left", "right", NULL};

/* [line, label, order or error, side, ideal or 0], or NULL after the last item. */
static GEN next_item(deuring_reader *reader) {
    deuring_order *order = NULL;
    const deuring_status status = deuring_reader_next(reader, &order, error_slot());
    if (!status && !order) return NULL;
    keep(order, release_order);
    const deuring_ideal *found = MAKE(ideal, deuring_reader_ideal, reader);
    return mkvec5(utoi(deuring_reader_line(reader)), strtoGENstr(deuring_reader_label(reader)),
                  status ? take_error() : order_from(order),
                  strtoGENstr(side_names[deuring_reader_side(reader)]), found ? ideal_from(found) : gen_0);
}

FUNCTION2(read) {
    GEN text = typ(x[0]) == t_VEC ? strjoin(x[0], strtoGENstr("\n")) : x[0];
    if (typ(text) != t_STR) pari_err_TYPE("deuring [expected a string or a vector of lines]", text);
    deuring_reader *reader = MAKE(reader, deuring_reader_new, GSTR(text), strlen(GSTR(text)));
    if (x[1])
        check(deuring_reader_set_side(reader, position(x[1], side_names, "left or right"), error_slot()));
    const size_t held = kept();
    GEN items = vectrunc_init(2);
    for (long room = 1;; release_to(held)) {
        checkpoint();
        GEN item = next_item(reader);
        if (!item) return items;
        if (lg(items) > room) {
            GEN longer = vectrunc_init((room *= 2) + 1);
            vectrunc_append_batch(longer, items);
            items = longer;
        }
        vectrunc_append(items, item);
    }
}
