/* Deferred shading with one colour buffer. The GeForce FX cannot draw to several at once, so the PK
 * instructions pack eight attributes into three floats, and the lighting pass unpacks them. */
#include "common/pass.h"

enum {
    SIZE = PICTURE_SIZE,
    CELL = SIZE / 4, /* each holds one ball, half sunk in the floor */
    RADIUS = 50,
    LIGHTS = 3
};

static const struct {
    float place[3];
    float color[3];
} lights[LIGHTS] = {
    {{100, 420, 150}, {1.0f, 0.8f, 0.55f}},
    {{470, 270, 120}, {0.3f, 0.55f, 1.0f}},
    {{140, 110, 80}, {0.8f, 0.3f, 0.45f}},
};

/* f[TEX0].xy is the position within a ball's unit circle. The colour's alpha is its gloss. */
static const char fill[] = "!!FP1.0\n"
                           "DECLARE radius;"
                           "MOV R0, f[TEX0];"
                           "DP3 R0.z, R0, R0;"
                           "SUBC R0.z, 1, R0.z;"
                           "KIL LT.z;"
                           "RSQ R0.z, R0.z;"
                           "RCP R0.z, R0.z;"
                           "MUL R0.w, R0.z, radius.x;"
                           "PK4UB R1.x, f[COL0];"
                           "PK2H R1.y, R0.xyxy;" /* the normal's x and y */
                           "PK2H R1.z, R0.zwzw;" /* its z, and the height */
                           "MOV o[COLR], R1;"
                           "END";

/* Adds a light to R0, given the colour in R2, the normal in R3 and the position in R4. */
#define LIGHT(n)                                \
    "DECLARE place" #n "; DECLARE color" #n ";" \
    "SUB R5.xyz, place" #n ", R4;"              \
    "DP3 R5.w, R5, R5;"                         \
    "RSQ R5.w, R5.w;"                           \
    "MUL R5.xyz, R5, R5.w;"                     \
    "DP3_SAT R6.x, R3, R5;"                     \
    "RFL R5.xyz, R3, R5;"                       \
    "MAX R6.y, R5.z, 0.001;"                    \
    "POW R6.y, R6.y, 24;"                       \
    "MUL R7, R2, R6.x;"                         \
    "MAD R7, R6.y, R2.w, R7;"                   \
    "MAD R0, R7, color" #n ", R0;"

/* clang-format off */
static const char shade[] = "!!FP1.0\n"
                            "TEX R1, f[WPOS], TEX0, RECT;"
                            "UP4UB R2, R1.x;"
                            "UP2H R3.xy, R1.y;"
                            "UP2H R3.zw, R1.z;"
                            "MOV R4.xy, f[WPOS];"
                            "MOV R4.z, R3.w;"
                            "MUL R0, R2, 0.05;"
                            LIGHT(0) LIGHT(1) LIGHT(2)
                            "MOV o[COLR], R0;"
                            "END";
/* clang-format on */

static const GLubyte floors[2][4] = {{70, 70, 80, 0}, {120, 120, 130, 0}};
static const GLubyte balls[4][4] = {
    {230, 230, 230, 150}, {240, 170, 60, 220}, {80, 200, 170, 120}, {220, 70, 80, 180}};

/* With `extent` 0 the square is flat; with 1 it holds a ball. */
static void draw_square(const GLubyte color[4], int x, int y, int half_side, int extent)
{
    static const int corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    glColor4ubv(color);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2i(corners[i][0] * extent, corners[i][1] * extent);
        glVertex2i(x + corners[i][0] * half_side, y + corners[i][1] * half_side);
    }
    glEnd();
}

static void draw_scene(GLuint program)
{
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            int x = column * CELL + CELL / 2;
            int y = row * CELL + CELL / 2;
            program_set(program, "radius", 0, 0, 0, 0);
            draw_square(floors[(row + column) % 2], x, y, CELL / 2, 0);
            program_set(program, "radius", RADIUS, 0, 0, 0);
            draw_square(balls[(row + 2 * column + column / 2) % 4], x, y, RADIUS, 1);
        }
    }
}

/* Shades the scene directly, with no G-buffer. */
static void shade_on_cpu(int x, int y, float result[3])
{
    int row = y / CELL;
    int column = x / CELL;
    float u = (x % CELL + 0.5f - CELL / 2.0f) / RADIUS;
    float v = (y % CELL + 0.5f - CELL / 2.0f) / RADIUS;
    bool on_ball = u * u + v * v < 1;
    const GLubyte *color =
        on_ball ? balls[(row + 2 * column + column / 2) % 4] : floors[(row + column) % 2];
    float n[3] = {on_ball * u, on_ball * v, on_ball ? sqrtf(1 - u * u - v * v) : 1};
    for (int i = 0; i < 3; i++) {
        result[i] = 0.05f * color[i];
        for (int j = 0; j < LIGHTS; j++) {
            const float *at = lights[j].place;
            float l[3] = {at[0] - x - 0.5f, at[1] - y - 0.5f, at[2] - on_ball * RADIUS * n[2]};
            float length = hypotf(hypotf(l[0], l[1]), l[2]);
            float facing = (n[0] * l[0] + n[1] * l[1] + n[2] * l[2]) / length;
            float shine = powf(fmaxf(2 * facing * n[2] - l[2] / length, 0), 24);
            result[i] += lights[j].color[i] * (fmaxf(facing, 0) * color[i] + shine * color[3]);
        }
        result[i] = fminf(result[i] / 255, 1);
    }
}

int main(int argc, char **argv)
{
    static float actual[SIZE][SIZE][3];
    static float expected[SIZE][SIZE][3];
    sample_start(argc, argv, PASS_EXTENSIONS);
    struct grid g_buffer = grid_create(GL_FLOAT_RGB32_NV, SIZE, NULL);
    use_target(g_buffer);
    draw_scene(program_load(fill));

    GLuint program = program_load(shade);
    for (int j = 0; j < LIGHTS; j++) {
        char place[] = "place0";
        char color[] = "color0";
        place[5] = color[5] = (char)('0' + j);
        program_set(program, place, lights[j].place[0], lights[j].place[1], lights[j].place[2], 0);
        program_set(program, color, lights[j].color[0], lights[j].color[1], lights[j].color[2], 0);
    }
    use_input(0, g_buffer);
    run_pass(program, picture);

    grid_read(picture, GL_RGB, actual);
    for (int i = 0; i < SIZE * SIZE; i++)
        shade_on_cpu(i % SIZE, i / SIZE, expected[i / SIZE][i % SIZE]);
    /* Half-float normals move a highlight by a few steps of 255. */
    sample_check("the lit picture", **actual, **expected, SIZE * SIZE * 3, 0.015f);
    return sample_finish();
}
