/* Two jets of dye meet in an incompressible fluid. A step carries everything along the flow, solves
 * for the pressure by Jacobi iteration, and subtracts its gradient. The CPU repeats the last step.
 */
#include "common/pass.h"

#include <string.h>

enum {
    SIZE = 192,
    STEPS = 260,
    ITERATIONS = 12
};

/* A cell is (u, v, one dye, the other). Near a nozzle it takes on the nozzle's value. */
static const struct {
    float x, y;
    float value[4];
} nozzles[2] = {{24, 90, {1.8f, 0.2f, 1, 0}}, {168, 96, {-1.8f, 0.1f, 0, 1}}};
static const float nozzle_area = 40;

#define NOZZLE(n)                                        \
    "DECLARE place" #n "; DECLARE value" #n ";"          \
    "SUB R1.xy, f[WPOS], place" #n ";"                   \
    "MUL R1.xy, R1, R1;"                                 \
    "ADD R1.x, R1.x, R1.y;"                              \
    "MAD_SAT R1.x, -R1.x, place" #n ".z, place" #n ".w;" \
    "LRP R0, R1.x, value" #n ", R0;"

/* Fetches texture unit 1 to the left, right, below and above, into R1 to R4. */
#define NEIGHBOURS                         \
    "ADD R0, f[WPOS].xyxy, {-1, 0, 1, 0};" \
    "TEX R1, R0.xyxy, TEX1, RECT;"         \
    "TEX R2, R0.zwzw, TEX1, RECT;"         \
    "ADD R0, f[WPOS].xyxy, {0, -1, 0, 1};" \
    "TEX R3, R0.xyxy, TEX1, RECT;"         \
    "TEX R4, R0.zwzw, TEX1, RECT;"

enum kernel {
    ADVECT,
    DIVERGENCE,
    JACOBI,
    PROJECT,
    SHOW,
    KERNEL_COUNT
};

/* clang-format off */
static const char *const texts[KERNEL_COUNT] = {
    [ADVECT] = "!!FP1.0\n"
               "TEX R0, f[WPOS], TEX0, RECT;"
               "SUB R0.xy, f[WPOS], R0;"
               BILINEAR NOZZLE(0) NOZZLE(1)
               "MOV o[COLR], R0;"
               "END",
    [DIVERGENCE] = "!!FP1.0\n"
               NEIGHBOURS
               "SUB R0.x, R2.x, R1.x;"
               "SUB R0.y, R4.y, R3.y;"
               "DP3 o[COLR], R0, {0.5, 0.5, 0};"
               "END",
    [JACOBI] = "!!FP1.0\n"
               NEIGHBOURS
               "TEX R0, f[WPOS], TEX0, RECT;"
               "ADD R1.x, R1, R2;"
               "ADD R3.x, R3, R4;"
               "ADD R1.x, R1, R3;"
               "SUB R1.x, R1, R0;"
               "MUL o[COLR], R1.x, 0.25;"
               "END",
    [PROJECT] = "!!FP1.0\n"
               NEIGHBOURS
               "TEX R0, f[WPOS], TEX0, RECT;"
               "SUB R5.x, R2.x, R1.x;"
               "SUB R5.y, R4.x, R3.x;"
               "MAD R0.xy, R5, -0.5, R0;"
               "MOV o[COLR], R0;"
               "END",
    [SHOW] =   "!!FP1.0\n"
               "DECLARE scale;"
               "MUL R0.xy, f[WPOS], scale.x;"
               BILINEAR
               "MUL R1, R0.z, {2.4, 0.9, 0.2, 0};"
               "MAD R1, R0.w, {0.1, 1.0, 2.4, 0}, R1;"
               "ADD o[COLR], R1, {0.02, 0.02, 0.05, 1};"
               "END",
};
/* clang-format on */

typedef float field[SIZE][SIZE][4];

static GLuint programs[KERNEL_COUNT];
static struct grid cells, moved, divergence, pressure, next_pressure;

static void pass(enum kernel kernel, struct grid target, struct grid input0, struct grid input1)
{
    use_input(0, input0);
    use_input(1, input1);
    run_pass(programs[kernel], target);
}

static void step(void)
{
    pass(ADVECT, moved, cells, cells);
    pass(DIVERGENCE, divergence, moved, moved);
    for (int i = 0; i < ITERATIONS; i++) {
        pass(JACOBI, next_pressure, divergence, pressure);
        grid_swap(&pressure, &next_pressure);
    }
    pass(PROJECT, cells, moved, pressure);
}

/* Half the difference across a cell, along x or y. */
static float slope(field of, int x, int y, int axis, int component)
{
    return (cpu_texel(of, SIZE, x + !axis, y + axis)[component] -
            cpu_texel(of, SIZE, x - !axis, y - axis)[component]) /
           2;
}

static float advect_on_cpu(field from, int x, int y, int component)
{
    float value =
        cpu_bilinear(from, SIZE, x + 0.5f - from[y][x][0], y + 0.5f - from[y][x][1], component);
    for (int n = 0; n < 2; n++) {
        float distance = hypotf(x + 0.5f - nozzles[n].x, y + 0.5f - nozzles[n].y);
        value +=
            fmaxf(1 - distance * distance / nozzle_area, 0) * (nozzles[n].value[component] - value);
    }
    return value;
}

static void step_on_cpu(field from, field p, field to)
{
    static field next;
    for (int i = 0; i < SIZE * SIZE * 4; i++)
        to[i / 4 / SIZE][i / 4 % SIZE][i % 4] =
            advect_on_cpu(from, i / 4 % SIZE, i / 4 / SIZE, i % 4);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        for (int y = 0; y < SIZE; y++) {
            for (int x = 0; x < SIZE; x++) {
                float around = *cpu_texel(p, SIZE, x - 1, y) + *cpu_texel(p, SIZE, x + 1, y) +
                               *cpu_texel(p, SIZE, x, y - 1) + *cpu_texel(p, SIZE, x, y + 1);
                next[y][x][0] = (around - slope(to, x, y, 0, 0) - slope(to, x, y, 1, 1)) / 4;
            }
        }
        memcpy(p, next, sizeof next);
    }
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            to[y][x][0] -= slope(p, x, y, 0, 0);
            to[y][x][1] -= slope(p, x, y, 1, 0);
        }
    }
}

static void set_up(void)
{
    for (int kernel = 0; kernel < KERNEL_COUNT; kernel++)
        programs[kernel] = program_load(texts[kernel]);
    for (int n = 0; n < 2; n++) {
        const float *v = nozzles[n].value;
        program_set(programs[ADVECT], n ? "value1" : "value0", v[0], v[1], v[2], v[3]);
        program_set(programs[ADVECT], n ? "place1" : "place0", nozzles[n].x, nozzles[n].y,
                    1 / nozzle_area, 1);
    }
    program_set(programs[SHOW], "scale", (float)SIZE / PICTURE_SIZE, 0, 0, 0);
    cells = grid_create(GL_FLOAT_RGBA32_NV, SIZE, NULL);
    moved = grid_create(GL_FLOAT_RGBA32_NV, SIZE, NULL);
    divergence = grid_create(GL_FLOAT_R32_NV, SIZE, NULL);
    pressure = grid_create(GL_FLOAT_R32_NV, SIZE, NULL);
    next_pressure = grid_create(GL_FLOAT_R32_NV, SIZE, NULL);
}

int main(int argc, char **argv)
{
    static field before, pressure_before, expected, actual;
    sample_start(argc, argv, PASS_EXTENSIONS);
    set_up();
    for (int i = 1; i < STEPS; i++) {
        step();
        if (sample_has_window()) {
            pass(SHOW, picture, cells, cells);
            sample_show();
        }
    }

    grid_read(cells, GL_RGBA, before);
    grid_read(pressure, GL_RGBA, pressure_before);
    step();
    grid_read(cells, GL_RGBA, actual);
    step_on_cpu(before, pressure_before, expected);
    sample_check("the last step", **actual, **expected, SIZE * SIZE * 4, 1e-4f);

    /* Agreeing on a fluid that never moved would prove little. */
    float mixed = 0;
    for (int y = 0; y < SIZE; y++)
        mixed = fmaxf(mixed, fminf(actual[y][SIZE / 2][2], actual[y][SIZE / 2][3]));
    sample_check("the dyes have met", &(float){mixed > 0.05f}, &(float){1}, 1, 0);

    pass(SHOW, picture, cells, cells);
    return sample_finish();
}
