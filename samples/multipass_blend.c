/* Translucent discs, brighter than white, in a float buffer that has no blending. Before each disc
 * is drawn, the pixels under it are copied to a texture, and the program blends with that. */
#include "common/pass.h"

enum {
    SIZE = PICTURE_SIZE,
    DISCS = 120
};

/* disc = (x, y, 1 / radius^2). The opacity falls off at the rim. */
static const char blend[] = "!!FP1.0\n"
                            "DECLARE disc;"
                            "DECLARE color;"
                            "SUB R0.xy, f[WPOS], disc;"
                            "MUL R0.xy, R0, R0;"
                            "ADD R0.x, R0.x, R0.y;"
                            "MUL R0.x, R0.x, disc.z;"
                            "MAD_SAT R0.x, -R0.x, 8, 8;"
                            "MUL R0.x, R0.x, color.w;"
                            "TEX R1, f[WPOS], TEX0, RECT;"
                            "LRP o[COLR], R0.x, color, R1;"
                            "END";

static const char tone_map[] = "!!FP1.0\n"
                               "TEX R0, f[WPOS], TEX0, RECT;"
                               "EX2 R1.x, -R0.x;"
                               "EX2 R1.y, -R0.y;"
                               "EX2 R1.z, -R0.z;"
                               "SUB o[COLR], 1, R1;"
                               "END";

struct disc {
    int x, y, radius;
    float color[4];
};

static float actual[SIZE][SIZE][4];
static float expected[SIZE][SIZE][4];

static struct disc random_disc(void)
{
    struct disc disc = {.radius = 12 + (int)(48 * sample_random())};
    disc.x = disc.radius + (int)((SIZE - 2 * disc.radius) * sample_random());
    disc.y = disc.radius + (int)((SIZE - 2 * disc.radius) * sample_random());
    float hue = 0.008f * (disc.x + disc.y) + 1.5f * sample_random();
    for (int i = 0; i < 3; i++)
        disc.color[i] = expf(2 * cosf(hue - 2.1f * i));
    disc.color[3] = 0.15f + 0.3f * sample_random();
    return disc;
}

static void draw_disc(GLuint program, struct disc disc)
{
    int left = disc.x - disc.radius;
    int bottom = disc.y - disc.radius;
    int side = 2 * disc.radius;
    glCopyTexSubImage2D(GL_TEXTURE_RECTANGLE_NV, 0, left, bottom, left, bottom, side, side);
    program_set(program, "disc", disc.x, disc.y, 1.0f / (disc.radius * disc.radius), 0);
    program_set(program, "color", disc.color[0], disc.color[1], disc.color[2], disc.color[3]);
    glRecti(left, bottom, left + side, bottom + side);
}

static void draw_disc_on_cpu(struct disc disc)
{
    for (int y = disc.y - disc.radius; y < disc.y + disc.radius; y++) {
        for (int x = disc.x - disc.radius; x < disc.x + disc.radius; x++) {
            float distance = hypotf(x + 0.5f - disc.x, y + 0.5f - disc.y) / disc.radius;
            float opacity = disc.color[3] * fminf(fmaxf(8 - 8 * distance * distance, 0), 1);
            for (int i = 0; i < 4; i++)
                expected[y][x][i] += opacity * (disc.color[i] - expected[y][x][i]);
        }
    }
}

int main(int argc, char **argv)
{
    sample_start(argc, argv, PASS_EXTENSIONS);
    struct grid canvas = grid_create(GL_FLOAT_RGBA32_NV, SIZE, NULL);
    struct grid under = grid_create(GL_FLOAT_RGBA32_NV, SIZE, NULL);
    GLuint program = program_load(blend);
    use_input(0, under);
    use_target(canvas);
    for (int i = 0; i < DISCS; i++) {
        struct disc disc = random_disc();
        draw_disc(program, disc);
        draw_disc_on_cpu(disc);
    }
    grid_read(canvas, GL_RGBA, actual);
    sample_check("the blended colours", **actual, **expected, SIZE * SIZE * 4, 1e-4f);

    use_input(0, canvas);
    run_pass(program_load(tone_map), picture);
    return sample_finish();
}
