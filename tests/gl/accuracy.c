/* Dense sweeps of the accuracy that NV_fragment_program promises, against the C library. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/gl.h"

enum {
    SIDE = 256,
    COUNT = SIDE * SIDE,
    HALF_INFINITY = 0x7c00,
    HALF_SIGN = 0x8000,
};

static float inputs[COUNT][4];
static float outputs[COUNT][4];

/* Runs instructions on each input, which is in R0, and collects R1. */
static void run(const char *instructions)
{
    char text[512];
    snprintf(text, sizeof text, "!!FP1.0\nTEX R0, f[TEX0], TEX0, RECT;\n%s\nMOV o[COLR], R1;\nEND",
             instructions);
    rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    rf_float_texture(GL_FLOAT_RGBA32_NV, SIDE, SIDE, &inputs[0][0]);
    rf_load_program(text);
    rf_draw_quad(SIDE, SIDE);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_FLOAT, outputs);
}

/* The error may be 2^-22, times the power of two below the result if that is above one. */
static void sweep(const char *opcode, double (*function)(double), double low, double high)
{
    char instruction[32];
    snprintf(instruction, sizeof instruction, "%s R1, R0.x;", opcode);
    for (int i = 0; i < COUNT; i++)
        inputs[i][0] = low + (high - low) * i / COUNT;
    run(instruction);
    for (int i = 0; i < COUNT; i++) {
        double expected = function(inputs[i][0]);
        double error = fabs(outputs[i][0] - expected) / ldexp(1, ilogb(fmax(fabs(expected), 1)));
        if (!(error < 0x1p-22))
            fail_msg("%s of %a is %a, not %a", opcode, inputs[i][0], outputs[i][0], expected);
    }
}

static double reciprocal(double x)
{
    return 1 / x;
}

static double inverse_sqrt(double x)
{
    return 1 / sqrt(x);
}

static void functions_are_good_to_22_bits(void **state)
{
    sweep("SIN", sin, 0, 2 * M_PI);
    sweep("COS", cos, 0, 2 * M_PI);
    sweep("SIN", sin, -1000, 1000);
    sweep("RCP", reciprocal, 1, 2);
    sweep("RSQ", inverse_sqrt, 1, 4);
    sweep("EX2", exp2, 0, 1);
    sweep("EX2", exp2, -20, 127);
    sweep("LG2", log2, 0.25, 4);
    sweep("LG2", log2, 1e-30, 1e30);
}

static float half_value(unsigned bits)
{
    unsigned exponent = bits >> 10 & 31;
    unsigned mantissa = bits & 1023;
    float size = exponent ? ldexpf(1024 + mantissa, (int)exponent - 25) : ldexpf(mantissa, -24);
    if (exponent == 31)
        size = mantissa ? NAN : INFINITY;
    return bits & HALF_SIGN ? -size : size;
}

static void expect_same(float actual, float expected, unsigned bits)
{
    if (isnan(expected) ? !isnan(actual) : memcmp(&actual, &expected, sizeof actual) != 0)
        fail_msg("at fp16 %#x: %a, not %a", bits, actual, expected);
}

/* Each fp16 value, and the floats around the midpoint between it and the next. */
static void fp16_rounds_to_nearest_even(void **state)
{
    for (unsigned bits = 0; bits < COUNT; bits++) {
        float value = half_value(bits);
        float next = half_value(bits + 1);
        float middle = (value + (isinf(next) ? copysignf(65536, next) : next)) / 2;
        const float around[] = {value, nextafterf(middle, value), middle, nextafterf(middle, next)};
        memcpy(inputs[bits], around, sizeof around);
    }
    run("MOV H0, R0; MOV R1, H0;");
    for (unsigned bits = 0; bits < COUNT; bits++) {
        const unsigned nearest[] = {bits, bits, bits + bits % 2, bits + 1};
        for (int i = 0; i < ((bits & ~HALF_SIGN) < HALF_INFINITY ? 4 : 1); i++)
            expect_same(outputs[bits][i], half_value(nearest[i]), bits);
    }
}

static void every_fp16_is_packed_and_unpacked(void **state)
{
    for (uint32_t bits = 0; bits < COUNT; bits++) {
        uint32_t word = bits << 16 | (bits ^ HALF_SIGN);
        memcpy(&inputs[bits][0], &word, sizeof word);
    }
    run("UP2H R1, R0.x; PK2H R1.z, R1;");
    for (unsigned bits = 0; bits < COUNT; bits++) {
        expect_same(outputs[bits][0], -half_value(bits), bits);
        expect_same(outputs[bits][1], half_value(bits), bits);
        if (!isnan(half_value(bits)))
            assert_memory_equal(&outputs[bits][2], &inputs[bits][0], sizeof(float));
    }
}

static void packed_integers_survive_a_round_trip(void **state)
{
    for (uint32_t bits = 0; bits < COUNT; bits++) {
        uint32_t word = bits << 16 | (~bits & 0xffff);
        memcpy(&inputs[bits][0], &word, sizeof word);
    }
    run("UP2US R2, R0.x; PK2US R1.x, R2; UP4B R2, R0.x; PK4B R1.y, R2;"
        "UP4UB R2, R0.x; PK4UB R1.z, R2; MOV R1.w, R0.x;");
    for (int i = 0; i < 4 * COUNT; i++)
        assert_memory_equal(&outputs[i / 4][i % 4], &inputs[i / 4][0], sizeof(float));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(functions_are_good_to_22_bits),
        RF_GL_TEST(fp16_rounds_to_nearest_even),
        RF_GL_TEST(every_fp16_is_packed_and_unpacked),
        RF_GL_TEST(packed_integers_survive_a_round_trip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
