/* Bitonic merge sort. A fragment program cannot write where it likes, so each element finds its
 * partner, and keeps the smaller or the larger of the two. The picture shows the array at the
 * start, twice on the way, and sorted. */
#include "common/pass.h"

#include <stdlib.h>

enum {
    SIZE = PICTURE_SIZE / 2,
    COUNT = SIZE * SIZE
};

/* Without integers, bit k of an index is set where fract(index / 2^(k+1)) is at least a half.
 * stage = (0.5 / distance, 0.5 / run length, distance), and shape = (size, 1 / size). */
static const char compare[] = "!!FP1.0\n"
                              "DECLARE stage;"
                              "DECLARE shape;"
                              "FLR R0.xy, f[WPOS];"
                              "MAD R0.x, R0.y, shape.x, R0.x;" /* our index */
                              "MUL R1.xy, R0.x, stage;"
                              "FRC R1.xy, R1;"
                              "SGE R1.xy, R1, 0.5;" /* second of the pair; in a falling run */
                              "MOV R2.x, 1;"
                              "MAD R2.x, R1.x, -2, R2.x;"
                              "MAD R0.x, R2.x, stage.z, R0.x;" /* the partner's index */
                              "MUL R0.y, R0.x, shape.y;"
                              "FLR R0.y, R0.y;"
                              "MAD R0.x, -R0.y, shape.x, R0.x;"
                              "ADD R0.xy, R0, 0.5;"
                              "TEX R2, R0, TEX0, RECT;"
                              "TEX R3, f[WPOS], TEX0, RECT;"
                              "SEQC RC.x, R1.x, R1.y;"
                              "MAX o[COLR], R2, R3;"
                              "MIN o[COLR] (NE.x), R2, R3;"
                              "END";

static const char show[] = "!!FP1.0\n"
                           "DECLARE corner;"
                           "SUB R0, f[WPOS], corner;"
                           "TEX R0, R0, TEX0, RECT;"
                           "MUL R0, R0.x, {1.3, 1.0, -0.3, 0};"
                           "ADD o[COLR], R0, {0.0, -0.05, 0.5, 1};"
                           "END";

static float keys[COUNT][4];
static float expected[COUNT];
static float actual[COUNT];

static int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static void draw_quarter(GLuint program, struct grid grid, int quarter)
{
    int x = quarter % 2 * SIZE;
    int y = quarter < 2 ? SIZE : 0;
    use_input(0, grid);
    use_target(picture);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, program);
    program_set(program, "corner", x, y, 0, 0);
    glRecti(x, y, x + SIZE, y + SIZE);
}

int main(int argc, char **argv)
{
    sample_start(argc, argv, PASS_EXTENSIONS);
    for (int i = 0; i < COUNT; i++)
        expected[i] = keys[i][0] = sample_random();
    struct grid array = grid_create(GL_FLOAT_R32_NV, SIZE, keys);
    struct grid next = grid_create(GL_FLOAT_R32_NV, SIZE, NULL);
    GLuint show_program = program_load(show);
    GLuint program = program_load(compare);
    program_set(program, "shape", SIZE, 1.0f / SIZE, 0, 0);

    int quarter = 0;
    draw_quarter(show_program, array, quarter++);
    for (int run = 2; run <= COUNT; run *= 2) {
        for (int distance = run / 2; distance > 0; distance /= 2) {
            program_set(program, "stage", 0.5f / distance, 0.5f / run, distance, 0);
            use_input(0, array);
            run_pass(program, next);
            grid_swap(&array, &next);
        }
        if (run == SIZE / 4 || run == COUNT / 8 || run == COUNT)
            draw_quarter(show_program, array, quarter++);
    }

    grid_read(array, GL_RED, actual);
    qsort(expected, COUNT, sizeof *expected, compare_floats);
    sample_check("the sorted keys", actual, expected, COUNT, 0);
    return sample_finish();
}
