/* Large passes take shortcuts that small ones do not: several pixels an invocation, coordinates
 * straight from the window position, and on some devices state as flat inputs. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/gl.h"

/* Neither is a multiple of a workgroup's side. */
enum {
    WIDTH = 131,
    HEIGHT = 135,
    PARAMETER_COUNT = 20,
};

static const float untouched = -1;
static float texels[HEIGHT][WIDTH][4];
static float pixels[HEIGHT][WIDTH][4];

static void begin(void)
{
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const float texel[] = {i % WIDTH, floorf((float)i / WIDTH), i % 3, 1};
        memcpy(texels[i / WIDTH][i % WIDTH], texel, sizeof texel);
    }
    rf_float_target(GL_FLOAT_RGBA32_NV, WIDTH, HEIGHT);
    rf_float_texture(GL_FLOAT_RGBA32_NV, WIDTH, HEIGHT, &texels[0][0][0]);
    glClearColor(untouched, untouched, untouched, untouched);
}

static void draw(float s, float t)
{
    glClear(GL_COLOR_BUFFER_BIT);
    rf_draw_quad(s, t);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, pixels);
}

static int clamped(float coordinate, int size)
{
    return fminf(fmaxf(floorf(coordinate), 0), size - 1);
}

/* The texture matrix is (scale, shear, shift) in x, and the viewport starts at (corner, corner). */
static void expect_copy(float scale, float shear, float shift, int corner)
{
    const float matrix[16] = {scale, 0, 0, 0, shear, 1, 0, 0, 0, 0, 1, 0, shift, corner, 0, 1};
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixf(matrix);
    glViewport(corner, corner, WIDTH - corner, HEIGHT - corner);
    draw(WIDTH - corner, HEIGHT - corner);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH;
        int y = i / WIDTH;
        float s = scale * (x - corner + 0.5f) + shear * (y - corner + 0.5f) + shift;
        if (x < corner || y < corner)
            assert_true(pixels[y][x][3] == untouched);
        else
            rf_expect_floats(pixels[y][x], texels[y][clamped(s, WIDTH)], 4, 0);
    }
}

static void every_kind_of_plane_finds_its_texels(void **state)
{
    begin();
    rf_load_program("!!FP1.0\nTEX o[COLR], f[TEX0], TEX0, RECT;\nEND");
    expect_copy(1, 0, 0, 0);
    expect_copy(1, 0, 3, 3);
    expect_copy(3, 0, -20, 0);
    expect_copy(3, 0, -20, 2);
    expect_copy(1, 2, -100, 0);
}

/* Both a short and a long program, which interleave different numbers of pixels. */
static void pixels_keep_their_own_registers(void **state)
{
    begin();
    for (int steps = 1; steps < 100; steps += 70) {
        char text[4096];
        int length =
            sprintf(text, "!!FP1.0\nTEX R0, f[TEX0], TEX0, RECT;\nMOVC RC, R0;\nKIL EQ.z;\n");
        for (int i = 0; i < steps; i++)
            length += sprintf(text + length, "ADD R1, R1, R0;\n");
        sprintf(text + length, "MOV o[COLR], R1;\nEND");
        rf_load_program(text);
        draw(WIDTH, HEIGHT);
        for (int i = 0; i < 4 * WIDTH * HEIGHT; i++) {
            const float *texel = texels[i / 4 / WIDTH][i / 4 % WIDTH];
            float expected = texel[2] == 0 ? untouched : steps * texel[i % 4];
            rf_expect_floats(&pixels[i / 4 / WIDTH][i / 4 % WIDTH][i % 4], &expected, 1, 0);
        }
    }
}

static void parameters_arrive_whole_however_many(void **state)
{
    char text[1024];
    int length = sprintf(text, "!!FP1.0\nMOV R0, p[0];\n");
    for (int i = 1; i <= PARAMETER_COUNT; i++)
        length += sprintf(text + length, "ADD R0.w, R0, p[%d];\n", i);
    sprintf(text + length, "MOV o[COLR], R0;\nEND");
    begin();
    rf_load_program(text);

    /* A denormal, a NaN and -0, as PK instructions make them. */
    uint32_t bits[4] = {0x00000123, 0xffc12345, 0x80000000, 0};
    float packed[4];
    memcpy(packed, bits, sizeof packed);
    glProgramLocalParameter4fvARB(GL_FRAGMENT_PROGRAM_NV, 0, packed);
    for (int i = 1; i <= PARAMETER_COUNT; i++)
        glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_NV, i, 0, 0, 0, 1 << i);
    draw(1, 1);
    packed[3] = (2 << PARAMETER_COUNT) - 2;
    assert_memory_equal(pixels[HEIGHT - 1][WIDTH - 1], packed, sizeof packed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(every_kind_of_plane_finds_its_texels),
        RF_GL_TEST(pixels_keep_their_own_registers),
        RF_GL_TEST(parameters_arrive_whole_however_many),
    };
    return RF_RUN_TESTS_WITH("REFLOAT_PATH=fragment", tests) |
           RF_RUN_TESTS_WITH("REFLOAT_PATH=compute", tests);
}
