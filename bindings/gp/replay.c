#include "replay.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* A line is forgotten when it has had no part in so many replays that made something new. */
enum { LIFETIME = 32 };

/* A line that was carried out. Its inputs are used whenever it is, so they are not forgotten before it. */
struct entry {
    char *key;
    const struct product *inputs[MOST_INPUTS];
    struct product product;
    ulong last_use;
    struct entry *next;
};

static __thread struct memory {
    struct entry *entries;
    ulong clock;
    bool has_grown;
} memory;

static void forget_before(struct memory *own, ulong time) {
    for (struct entry **link = &own->entries; *link;) {
        struct entry *entry = *link;
        if (entry->last_use >= time) {
            link = &entry->next;
            continue;
        }
        *link = entry->next;
        deuring_curve_free(entry->product.curve);
        deuring_isogeny_free(entry->product.isogeny);
        free(entry->key);
        free(entry);
    }
}

static void forget_all(void *own) { forget_before(own, ULONG_MAX); }

static pthread_key_t at_thread_exit;

__attribute__((constructor)) static void create_key(void) { pthread_key_create(&at_thread_exit, forget_all); }

/* Takes the handles over from the call. */
static struct entry *remember(struct entry made) {
    struct entry *entry = malloc(sizeof *entry);
    if (!entry || !(made.key = strdup(made.key))) {
        free(entry);
        pari_err(e_MEM);
    }
    pthread_setspecific(at_thread_exit, &memory);
    disown(made.product.curve);
    disown(made.product.isogeny);
    made.next = memory.entries;
    *entry = made;
    memory.has_grown = true;
    return memory.entries = entry;
}

static struct entry *recall(const struct entry *wanted) {
    struct entry *entry = memory.entries;
    while (entry &&
           (memcmp(entry->inputs, wanted->inputs, sizeof entry->inputs) || strcmp(entry->key, wanted->key)))
        entry = entry->next;
    return entry;
}

/* `earlier` has the products of the lines before it, by their positions. */
static const struct product *product_of(GEN line, GEN field, const struct product *const *earlier) {
    GEN inputs = gel(line, INPUTS);
    /* A generator prints without its modulus. */
    GEN key = mkvec4(gel(line, NAME), gel(line, ARGUMENTS), FF_p(field), FF_mod(field));
    struct entry wanted = {.key = GENtostr_raw(key)};
    for (long n = 1; n < lg(inputs) && n <= MOST_INPUTS; n++) wanted.inputs[n - 1] = earlier[inputs[n]];
    struct entry *entry = recall(&wanted);
    if (!entry) {
        wanted.product = carry_out(line, field, wanted.inputs);
        entry = remember(wanted);
    }
    entry->last_use = memory.clock;
    return &entry->product;
}

struct product replay(GEN recipe) {
    if (memory.has_grown && ++memory.clock > LIFETIME) forget_before(&memory, memory.clock - LIFETIME);
    memory.has_grown = false;
    GEN lines = gel(recipe, LINES);
    const struct product **products = (const struct product **)new_chunk(lg(lines));
    const pari_sp top = avma;
    const size_t held = kept();
    for (long n = 1; n < lg(lines); n++) {
        products[n] = product_of(gel(lines, n), gel(recipe, FIELD), products);
        release_to(held);
        set_avma(top);
    }
    return *products[lg(lines) - 1];
}
