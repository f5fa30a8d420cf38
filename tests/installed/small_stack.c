/* Runs another test, whose main is compiled as `tested`, on a thread with musl's default stack. */

#define _POSIX_C_SOURCE 200809L

#include <pthread.h>

#include "check.h"

#undef main
int tested(void);

static void *run(void *status) {
    *(int *)status = tested();
    return NULL;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    int status = 1;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, 128 << 10));
    CHECK(!pthread_create(&thread, &attributes, run, &status) && !pthread_join(thread, NULL));
    return status;
}
