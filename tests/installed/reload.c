/* Usage: reload LIBRARY
 * A host that loads the library for each job, works on a short-lived thread, and unloads it. */

#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include "check.h"

static void *library;

#define LOADED(function) (__extension__(__typeof__(function) *) dlsym(library, #function))

static int go_on(double fraction, void *context) { return (void)fraction, (void)context, 0; }

static void *make_a_table(void *unused) {
    deuring_options *options;
    deuring_table *table;
    CHECK(LOADED(deuring_options_new)(&options, NULL) == DEURING_OK);
    /* With a callback, even the least job starts a thread of the library's. */
    CHECK(LOADED(deuring_options_set_progress)(options, go_on, NULL, NULL) == DEURING_OK);
    CHECK(LOADED(deuring_table_new)("11", false, options, &table, NULL) == DEURING_OK);
    CHECK(LOADED(deuring_table_count)(table) == 2); /* j = 0 and j = 1728 */
    LOADED(deuring_table_free)(table);
    LOADED(deuring_options_free)(options);
    return unused;
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    for (long round = 0; round <= sysconf(_SC_THREAD_KEYS_MAX); round++) {
        pthread_t thread;
        CHECK((library = dlopen(arguments[1], RTLD_NOW)));
        CHECK(!pthread_create(&thread, NULL, make_a_table, NULL) && !pthread_join(thread, NULL));
        CHECK(!dlclose(library));
    }
    /* The host can still have a key of its own. */
    pthread_key_t key;
    CHECK(!pthread_key_create(&key, NULL));
    return 0;
}
