/* Workloads that run fragment programs over float surfaces. */
#include <stdlib.h>
#include <string.h>

#include "gpgpu.h"
#include "stopwatch.h"
#include "workloads.h"

/* Runs the kernel back and forth between two surfaces, from `input` to `output`. Unit 0 holds the
 * last result, and unit 1 `input`. */
static void iterate(int side, int components, int passes, float parameter, float step)
{
    for (int run = 0; run <= settings.runs; run++) {
        const struct surface constant = create_surface(side, components, input);
        const struct surface pair[2] = {create_surface(side, components, input),
                                        create_surface(side, components, NULL)};
        bind_source(1, constant);
        stopwatch_start();
        for (int pass = 0; pass < passes; pass++) {
            set_parameter(parameter + pass * step);
            bind_source(0, pair[pass % 2]);
            run_pass(pair[1 - pass % 2], side, 1);
        }
        stopwatch_stop(passes);
        read_to_output(pair[passes % 2], side);
        delete_surface(constant);
        delete_surface(pair[0]);
        delete_surface(pair[1]);
    }
}

static bool scaled_sum(int side, int passes, float step)
{
    load_kernel("TEX R0, $c, $0; TEX R1, $c, $1; MAD $o, R0, $k, R1;");
    iterate(side, 4, passes, 0.5f, step);
    for (int i = 0; i < 4 * side * side; i++) {
        float sum = input[i];
        for (int pass = 0; pass < passes; pass++)
            sum = sum * (0.5f + pass * step) + input[i];
        if (!is_near(output[i], sum))
            return false;
    }
    return true;
}

bool saxpy(void)
{
    return scaled_sum(settings.side, 20 * settings.repeat, 0);
}

bool tiny_passes(void)
{
    return scaled_sum(16, 3000 * settings.repeat, 1e-5f / settings.repeat);
}

static void relax(float *to, const float *from, int side)
{
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const float *at = &from[y * side + x];
            to[y * side + x] = 0.25f * (at[x < side - 1] + at[-(x > 0)] +
                                        at[y < side - 1 ? side : 0] + at[y > 0 ? -side : 0]);
        }
    }
}

bool jacobi(void)
{
    const int passes = 20 * settings.repeat;
    const int count = settings.side * settings.side;
    load_kernel("ADD R1, $c, {1,0,0,0}; TEX R0, R1, $0;"
                "ADD R1, $c, {-1,0,0,0}; TEX R2, R1, $0; ADD R0, R0, R2;"
                "ADD R1, $c, {0,1,0,0}; TEX R2, R1, $0; ADD R0, R0, R2;"
                "ADD R1, $c, {0,-1,0,0}; TEX R2, R1, $0; ADD R0, R0, R2; MUL $o, R0, $k;");
    iterate(settings.side, 1, passes, 0.25f, 0);

    /* The result fills a quarter of `output`, which leaves room for two grids. */
    float *const grids[2] = {output + count, output + 2 * count};
    memcpy(grids[0], input, count * sizeof *input);
    for (int pass = 0; pass < passes; pass++)
        relax(grids[1 - pass % 2], grids[pass % 2], settings.side);
    for (int i = 0; i < count; i++) {
        if (!is_near(output[i], grids[passes % 2][i]))
            return false;
    }
    return true;
}

enum {
    ARITHMETIC_STEPS = 128
};

static void arithmetic_pass(float pixel[4])
{
    float base[4];
    memcpy(base, pixel, sizeof base);
    for (int step = 0; step < ARITHMETIC_STEPS; step++) {
        float last[4];
        memcpy(last, pixel, sizeof last);
        for (int c = 0; c < 4; c++)
            pixel[c] = last[(c + 1) % 4] * 0.5f + base[c];
    }
    for (int c = 0; c < 4; c++)
        pixel[c] *= 0.5f;
}

bool arithmetic(void)
{
    const int passes = 4 * settings.repeat;
    char body[32 * (ARITHMETIC_STEPS + 2)];
    char *end = stpcpy(body, "TEX R0, $c, $0; MOV R1, R0;");
    for (int step = 0; step < ARITHMETIC_STEPS; step++)
        end = stpcpy(end, "MAD R0, R0.yzwx, $k, R1;");
    stpcpy(end, "MUL $o, R0, $k;");
    load_kernel(body);
    iterate(settings.side, 4, passes, 0.5f, 0);

    for (int i = 0; i < settings.side * settings.side; i += 97) {
        float pixel[4];
        memcpy(pixel, &input[4 * i], sizeof pixel);
        for (int pass = 0; pass < passes; pass++)
            arithmetic_pass(pixel);
        for (int c = 0; c < 4; c++) {
            if (!is_near(output[4 * i + c], pixel[c]))
                return false;
        }
    }
    return true;
}

bool gather(void)
{
    const int passes = 8 * settings.repeat;
    const int side = settings.side;
    load_kernel("TEX R0, $c, $1; MUL R0, R0, $k; TEX $o, R0, $0;");
    iterate(side, 4, passes, side, 0);
    for (int i = 0; i < side * side; i += 13) {
        int at = i;
        for (int pass = 0; pass < passes; pass++)
            at = (int)(input[4 * at + 1] * side) * side + (int)(input[4 * at] * side);
        if (memcmp(&output[4 * i], &input[4 * at], 4 * sizeof *input) != 0)
            return false;
    }
    return true;
}

/* Returns the number of passes. */
static int reduce_once(struct surface source, const struct surface halves[2], int side)
{
    int passes = 0;
    for (side /= 2; side; side /= 2) {
        bind_source(0, source);
        source = halves[passes++ % 2];
        run_pass(source, side, 2);
    }
    read_to_output(source, 1);
    return passes;
}

bool reduce(void)
{
    const int side = 1 << (31 - __builtin_clz(settings.side));
    load_kernel("ADD R1, $c, {-0.5,-0.5,0,0}; TEX R0, R1, $0;"
                "ADD R1, $c, {0.5,-0.5,0,0}; TEX R2, R1, $0; ADD R0, R0, R2;"
                "ADD R1, $c, {-0.5,0.5,0,0}; TEX R2, R1, $0; ADD R0, R0, R2;"
                "ADD R1, $c, {0.5,0.5,0,0}; TEX R2, R1, $0; ADD $o, R0, R2;");
    const struct surface source = create_surface(side, 1, input);
    const struct surface halves[2] = {create_surface(side / 2, 1, NULL),
                                      create_surface(side / 2, 1, NULL)};
    for (int run = 0; run <= settings.runs; run++) {
        int passes = 0;
        stopwatch_start();
        for (int i = 0; i < 30 * settings.repeat; i++)
            passes += reduce_once(source, halves, side);
        stopwatch_stop(passes);
    }
    delete_surface(source);
    delete_surface(halves[0]);
    delete_surface(halves[1]);

    double sum = 0;
    for (int i = 0; i < side * side; i++)
        sum += input[i];
    return is_near(output[0], sum);
}
