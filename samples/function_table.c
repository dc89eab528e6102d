/* A costly function, kept in a small float table. Float textures are not filtered, so the program
 * fetches four texels and interpolates. The picture has plain lookups on the left, filtered ones on
 * the right. */
#include "common/pass.h"

enum {
    TABLE_SIZE = 48,
    SIZE = PICTURE_SIZE
};

static const float scale = (float)TABLE_SIZE / SIZE;

/* clang-format off */
static const char look_up[] = "!!FP1.0\n"
                              "DECLARE scale;"
                              "MUL R0.xy, f[WPOS], scale.x;"
                              BILINEAR
                              "MOV o[COLR], R0;"
                              "END";
/* clang-format on */

static const char show[] = "!!FP1.0\n"
                           "DECLARE scale;"
                           "MUL R0, f[WPOS], scale.x;"
                           "TEX R0, R0, TEX0, RECT;"
                           "SUBC RC.x, f[WPOS].x, scale.y;"
                           "TEX R0 (GT.x), f[WPOS], TEX1, RECT;"
                           "MUL R0, R0, 0.011;"
                           "ADD o[COLR], R0, {0.4, 0.4, 0.5, 1};"
                           "END";

static float table[TABLE_SIZE][TABLE_SIZE][4];
static float actual[SIZE][SIZE][4];
static float expected[SIZE][SIZE][4];

/* Bessel functions of the distance from the centre: far outside 0 to 1, and negative in places. */
static float function(float x, float y, int order)
{
    float distance = hypotf(x - TABLE_SIZE / 2.0f, y - TABLE_SIZE / 2.0f);
    return 150 * jnf(order, 0.6f * distance);
}

int main(int argc, char **argv)
{
    sample_start(argc, argv, PASS_EXTENSIONS);
    for (int y = 0; y < TABLE_SIZE; y++) {
        for (int x = 0; x < TABLE_SIZE * 4; x++)
            table[y][x / 4][x % 4] = function((x >> 2) + 0.5f, y + 0.5f, x % 4);
    }
    struct grid values = grid_create(GL_FLOAT_RGBA32_NV, TABLE_SIZE, table);
    struct grid result = grid_create(GL_FLOAT_RGBA32_NV, SIZE, NULL);

    GLuint program = program_load(look_up);
    program_set(program, "scale", scale, 0, 0, 0);
    use_input(0, values);
    run_pass(program, result);

    grid_read(result, GL_RGBA, actual);
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            for (int i = 0; i < 4; i++)
                expected[y][x][i] =
                    cpu_bilinear(table, TABLE_SIZE, (x + 0.5f) * scale, (y + 0.5f) * scale, i);
        }
    }
    sample_check("filtered lookups", **actual, **expected, SIZE * SIZE * 4, 1e-4f);

    program = program_load(show);
    program_set(program, "scale", scale, SIZE / 2.0f, 0, 0);
    use_input(1, result);
    run_pass(program, picture);
    return sample_finish();
}
