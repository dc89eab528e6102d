/* The workloads. Each times itself with the stopwatch, and returns whether its result is right. */
#pragma once

#include <stdbool.h>

enum {
    DRAWABLE_SIDE = 256
};

extern struct settings {
    bool nv;    /* FLOAT_*_NV and !!FP1.0, or else ARB_texture_float and !!ARBfp1.0 */
    int side;   /* of the large images */
    int repeat; /* multiplies the number of passes */
    int runs;   /* that are timed; one more comes first, and compiles */
} settings;

/* Four floats for each pixel of a large image. Inputs lie between 0 and 1. */
extern float *input;
extern float *output;

bool is_near(float got, float expected);

bool saxpy(void);
bool jacobi(void);
bool arithmetic(void);
bool gather(void);
bool reduce(void);
bool tiny_passes(void);

bool transfer(void);
bool rgb9e5(void);
bool texture_buffer(void);

bool immediate(void);
bool first_result(void);
bool first_glsl(void);
