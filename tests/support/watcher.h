/* A progress function that checks its arguments, counts its calls, and may cancel at one. */
#ifndef SUPPORT_WATCHER_H
#define SUPPORT_WATCHER_H

#include "typed.h"

typedef struct {
    size_t calls, cancel_at, done;
} watcher;

static inline bool watch(void *context, size_t done, size_t total) {
    watcher *w = context;
    CHECK(w->cancel_at == 0 || w->calls < w->cancel_at); /* no call after a cancel */
    CHECK(w->done <= done && done <= total);
    w->done = done;
    return ++w->calls != w->cancel_at;
}

static inline problem *watched(problem *p, size_t cancel_at) {
    watcher *w = test_alloc(1, sizeof *w);
    w->cancel_at = cancel_at;
    p->options.progress = watch;
    p->options.context = w;
    return p;
}

static inline size_t calls_of(const problem *p) {
    return ((const watcher *)p->options.context)->calls;
}

#endif
