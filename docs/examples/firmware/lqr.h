/* Computes the gain of the quadrotor's controller, with static memory only. */
#ifndef LQR_H
#define LQR_H

#define QZ_SMALL
#define QZ_NO_MALLOC
#define QZ_ONLY QZ_FLOAT
#include "qz.h"

#include "quadrotor.h"

static quadrotor model;
static float gain[INPUTS][STATES];
static unsigned char work[QZ_RICCATI_WORK_BYTES(STATES, INPUTS, float)];

/* After a failure the old gain is still in place. max_sweeps bounds the time. */
static inline const char *update_gain(float mass) {
    qz_report report;
    describe_quadrotor(&model, mass);
    const qz_s_regulator regulator = {.states = STATES,
                                      .inputs = INPUTS,
                                      .layout = QZ_ROW_MAJOR,
                                      .time = QZ_DISCRETE,
                                      .a = *model.a,
                                      .b = *model.b,
                                      .q = *model.q,
                                      .r = *model.r,
                                      .k = *gain};
    const qz_options options = {.work = work,
                                .work_bytes = sizeof work,
                                .refine = true,
                                .max_sweeps = 400,
                                .report = &report};
    return qz_riccati(&regulator, NULL, &options) == QZ_OK ? NULL : report.cause;
}

#endif
