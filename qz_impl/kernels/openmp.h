/* A team of threads, from OpenMP 4.0 or later where the user compiles with it. Otherwise the caller
 * is a team of one. */

typedef struct {
    size_t index, count; /* thread 0 is the caller */
} qz_impl_thread;

/* The order from which threads gain more than it costs to wake them. */
#ifdef QZ_IMPL_LOW_THRESHOLDS
#define QZ_IMPL_TEAM_FROM 40
#else
#define QZ_IMPL_TEAM_FROM 240
#endif

#if defined(_OPENMP) && _OPENMP >= 201307 && !defined(QZ_PORTABLE) && !defined(QZ_SMALL)

#ifdef __cplusplus
extern "C++" { /* gcc's header holds templates, and the user's include may stand in extern "C" */
#endif
#include <omp.h>
#ifdef __cplusplus
}
#endif

#define QZ_IMPL_THREADS 1

static inline void qz_impl_run_team(void (*job)(void *, qz_impl_thread), void *context,
                                    size_t limit) {
    const int offered = omp_get_max_threads(), size = (int)limit < offered ? (int)limit : offered;
    const qz_impl_thread alone = {0, 1};
    if (size == 1) {
        job(context, alone);
        return;
    }
#pragma omp parallel num_threads(size)
    {
        const qz_impl_thread me = {(size_t)omp_get_thread_num(), (size_t)omp_get_num_threads()};
        job(context, me);
    }
}

static inline size_t qz_impl_threads_offered(void) { return (size_t)omp_get_max_threads(); }

/* Waits for the other threads of the team. A single thread must not wait: it may belong to a
 * parallel region of the user's. */
static inline void qz_impl_barrier(qz_impl_thread me) {
    if (me.count == 1) return;
#pragma omp barrier
}

/* A thread that loads the value also sees all that was written before it was stored. */
static inline void qz_impl_atomic_store(size_t *shared_count, size_t value) {
    (void)value; /* gcc does not count the atomic write as a use */
#pragma omp atomic write seq_cst
    *shared_count = value;
}

static inline size_t qz_impl_atomic_load(const size_t *shared_count) {
    size_t value;
#pragma omp atomic read seq_cst
    value = *shared_count;
    return value;
}

/* Returns the count before the step. */
static inline size_t qz_impl_atomic_add(size_t *shared_count, size_t step) {
    size_t before;
#pragma omp atomic capture seq_cst
    {
        before = *shared_count;
        *shared_count += step;
    }
    return before;
}

#else

#define QZ_IMPL_THREADS 0

static inline void qz_impl_run_team(void (*job)(void *, qz_impl_thread), void *context,
                                    size_t limit) {
    const qz_impl_thread alone = {0, 1};
    (void)limit;
    job(context, alone);
}

static inline size_t qz_impl_threads_offered(void) { return 1; }
static inline void qz_impl_barrier(qz_impl_thread me) { (void)me; }
static inline void qz_impl_atomic_store(size_t *shared_count, size_t value) {
    *shared_count = value;
}
static inline size_t qz_impl_atomic_load(const size_t *shared_count) { return *shared_count; }
static inline size_t qz_impl_atomic_add(size_t *shared_count, size_t step) {
    return (*shared_count += step) - step;
}

#endif
