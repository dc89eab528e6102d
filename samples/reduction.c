/* The minimum, maximum and sum of an array. Each pass combines 2 x 2 values into one, until one is
 * left. The picture shows a strip of each level, from left to right. */
#include "common/pass.h"

enum {
    LEVELS = 10,
    SIZE = 1 << (LEVELS - 1)
};

/* A texel holds (minimum, maximum, sum, count). */
static const char reduce[] = "!!FP1.0\n"
                             "ADD R0, f[WPOS].xyxy, f[WPOS].xyxy;"
                             "ADD R0, R0, {-0.5, -0.5, 0.5, 0.5};"
                             "TEX R1, R0.xyxy, TEX0, RECT;"
                             "TEX R2, R0.zyzy, TEX0, RECT;"
                             "TEX R3, R0.xwxw, TEX0, RECT;"
                             "TEX R4, R0.zwzw, TEX0, RECT;"
                             "MIN R1.x, R1, R2;"
                             "MIN R3.x, R3, R4;"
                             "MIN o[COLR].x, R1, R3;"
                             "MAX R1.y, R1, R2;"
                             "MAX R3.y, R3, R4;"
                             "MAX o[COLR].y, R1, R3;"
                             "ADD R1.zw, R1, R2;"
                             "ADD R3.zw, R3, R4;"
                             "ADD o[COLR].zw, R1, R3;"
                             "END";

/* Colours a mean by where it lies in the range of the last level, which never left the device. */
static const char show[] = "!!FP1.0\n"
                           "DECLARE scale;"
                           "MUL R0, f[WPOS], scale.x;"
                           "TEX R0, R0, TEX0, RECT;"
                           "TEX R1, {0.5, 0.5}, TEX1, RECT;"
                           "RCP R0.w, R0.w;"
                           "MAD R0.x, R0.z, R0.w, -R1.x;"
                           "SUB R1.y, R1.y, R1.x;"
                           "RCP R1.y, R1.y;"
                           "MUL R0.x, R0.x, R1.y;"
                           "MUL R2, R0.x, {1.7, 1.4, 0.5, 0};"
                           "ADD o[COLR], R2, {-0.3, -0.4, 0.15, 1};"
                           "END";

static float values[SIZE][SIZE][4];

static float terrain(int x, int y)
{
    float height = 1000;
    for (int octave = 1; octave <= 32; octave *= 2)
        height += 400 * sinf(0.013f * octave * x + 2 * cosf(0.011f * octave * y + octave)) / octave;
    return height;
}

int main(int argc, char **argv)
{
    sample_start(argc, argv, PASS_EXTENSIONS);
    float expected[4] = {INFINITY, -INFINITY, 0, SIZE * SIZE};
    double sum = 0;
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            float *texel = values[y][x];
            texel[0] = texel[1] = texel[2] = terrain(x, y);
            texel[3] = 1;
            expected[0] = fminf(expected[0], texel[0]);
            expected[1] = fmaxf(expected[1], texel[0]);
            sum += texel[0];
        }
    }
    expected[2] = (float)sum;

    struct grid levels[LEVELS] = {grid_create(GL_FLOAT_RGBA32_NV, SIZE, values)};
    GLuint program = program_load(reduce);
    for (int level = 1; level < LEVELS; level++) {
        levels[level] = grid_create(GL_FLOAT_RGBA32_NV, SIZE >> level, NULL);
        use_input(0, levels[level - 1]);
        run_pass(program, levels[level]);
    }
    float result[4];
    grid_read(levels[LEVELS - 1], GL_RGBA, result);
    sample_check("minimum and maximum", result, expected, 2, 0);
    sample_check("sum and count", result + 2, expected + 2, 2, 1e-6f);

    program = program_load(show);
    use_input(1, levels[LEVELS - 1]);
    use_target(picture);
    for (int level = 0, left = 0; left < PICTURE_SIZE; level++, left += PICTURE_SIZE / 8) {
        program_set(program, "scale", (float)levels[level].size / PICTURE_SIZE, 0, 0, 0);
        use_input(0, levels[level]);
        glRecti(left, 0, PICTURE_SIZE, PICTURE_SIZE);
    }
    return sample_finish();
}
