/* A quadrotor near hover, sampled at 50 Hz, and the cost of its errors. The states are position,
 * attitude, velocity and angular rate, three each. The inputs are the thrusts of the rotors. */
#ifndef QUADROTOR_H
#define QUADROTOR_H

enum { NORTH, WEST, HEIGHT, ROLL, PITCH, YAW, RATE, STATES = 2 * RATE, INPUTS = 4 };

typedef struct {
    float a[STATES][STATES], b[STATES][INPUTS], q[STATES][STATES], r[INPUTS][INPUTS];
} quadrotor;

/* Writes the nonzero entries, for a mass in kilograms. */
static inline void describe_quadrotor(quadrotor *model, float mass) {
    const float step = 0.02F, gravity = 9.81F, tilt = 12, turn = 0.8F; /* rad/s^2 for a newton */
    const float push[RATE][INPUTS] = {[HEIGHT] = {1 / mass, 1 / mass, 1 / mass, 1 / mass},
                                      [ROLL] = {tilt, tilt, -tilt, -tilt},
                                      [PITCH] = {-tilt, tilt, tilt, -tilt},
                                      [YAW] = {turn, -turn, turn, -turn}};
    for (int i = 0; i < RATE; i++) {
        model->a[i][i] = model->a[RATE + i][RATE + i] = 1;
        model->a[i][RATE + i] = step;
        model->q[i][i] = i <= HEIGHT ? 100 : 10;
        model->q[RATE + i][RATE + i] = 1;
        for (int k = 0; k < INPUTS; k++) {
            model->b[i][k] = step * step / 2 * push[i][k];
            model->b[RATE + i][k] = step * push[i][k];
        }
    }
    model->a[RATE + NORTH][PITCH] = step * gravity;
    model->a[RATE + WEST][ROLL] = -step * gravity;
    for (int k = 0; k < INPUTS; k++) model->r[k][k] = 1;
}

#endif
