/* Runs random programs on the device, and compares them with the interpreter.
 *
 * Usage: random_programs [COUNT [FIRST_SEED]], for COUNT programs of each dialect. */
#include <stdio.h>
#include <stdlib.h>

#include "../programs/paths.h"
#include "../reference/floats.h"
#include "base/macros.h"
#include "generator.h"
#include "interpreter.h"
#include "translate/assembly.h"

enum {
    WIDTH = 32, /* pixels or vertices, each with inputs of its own */
    MAX_NOISY_RUNS = 4000,
    MAX_REPORTS = 4,
};

static const float untouched = -12345;

static const char show_texcoord[] = "!!NVfp4.0\n"
                                    "FLAT ATTRIB values[] = {fragment.texcoord[0..5]};\n"
                                    "TEMP i;\n"
                                    "TRUNC.S i, program.local[8];\n"
                                    "MOV.U result.color, values[i.x];\n"
                                    "END";

static unsigned program_count = 10;
static unsigned first_seed = 1;

struct trial {
    const struct rf_random_dialect *dialect;
    char text[RF_RANDOM_TEXT_SIZE];
    union rf_vector inputs[RF_RANDOM_INPUTS][WIDTH];
    union rf_vector parameters[RF_ASSEMBLY_BANK_SIZE];
    unsigned compared; /* components, over all of a dialect's programs */
    unsigned exact;
};

/* Mostly numbers with few bits, on which most arithmetic is exact. */
static float random_value(uint32_t *random)
{
    static const float specials[] = {0, -0.0f, 1, -1, INFINITY, -INFINITY, NAN, 70000, 1e-6f};
    unsigned kind = next_word(random) % 32;
    uint32_t word = next_word(random) >> 8;
    if (kind == 0)
        return specials[word % RF_COUNT(specials)];
    return kind < 4 ? (float)word * 0x1p-22f - 1 : (float)(word % 48) / 8 - 2;
}

static void choose_values(struct trial *trial, uint32_t random)
{
    for (int i = 0; i < 4 * RF_RANDOM_PARAMETERS; i++)
        trial->parameters[i / 4].f[i % 4] = random_value(&random);
    for (int input = 0; input < RF_RANDOM_INPUTS; input++) {
        for (int i = 0; i < 4 * WIDTH; i++)
            trial->inputs[input][i / 4].f[i % 4] = random_value(&random);
    }
}

static void draw_points(const struct trial *trial)
{
    glBegin(GL_POINTS);
    for (int x = 0; x < WIDTH; x++) {
        for (int input = 0; input < RF_RANDOM_INPUTS; input++)
            glVertexAttrib4fvARB(1 + input, trial->inputs[input][x].f);
        glVertex2f((2.0f * x + 1) / WIDTH - 1, 0);
    }
    glEnd();
}

static void draw(struct trial *trial, int result, union rf_vector pixels[WIDTH])
{
    const float *parameters = trial->parameters[0].f;
    trial->parameters[RF_SELECTOR] = (union rf_vector){.f = {result, 1, 2, 3}};
    glProgramLocalParameters4fvEXT(GL_FRAGMENT_PROGRAM_ARB, 0, RF_SELECTOR + 1, parameters);
    glProgramLocalParameters4fvEXT(GL_VERTEX_PROGRAM_ARB, 0, RF_SELECTOR + 1, parameters);
    glProgramEnvParameters4fvEXT(GL_VERTEX_PROGRAM_ARB, 0, RF_SELECTOR + 1, parameters);

    glClear(GL_COLOR_BUFFER_BIT);
    if (trial->dialect->is_vertex)
        draw_points(trial);
    else
        rf_draw_pass(true);
    glReadPixels(0, 0, WIDTH, 1, GL_RGBA, GL_FLOAT, pixels);
    rf_expect_error(GL_NO_ERROR);
}

static union rf_vector interpret(const struct trial *trial, const struct rf_ir_program *program,
                                 int result, int x, uint32_t noise)
{
    union rf_vector inputs[RF_IR_INPUT_COUNT] = {0};
    for (int input = 0; input < RF_RANDOM_INPUTS; input++)
        inputs[1 + input] = trial->inputs[input][x];
    struct rf_run run = {inputs, trial->parameters, &inputs[1], .noise = noise};
    rf_interpret(program, &run);
    if (run.discarded)
        return (union rf_vector){.f = {untouched, untouched, untouched, untouched}};
    return run.outputs[trial->dialect->is_vertex ? RF_VARYING_TEXCOORD0 + result : 0];
}

static double distance(const union rf_vector *a, const union rf_vector *b, int i, bool is_integer)
{
    if (a->u[i] == b->u[i] || (!is_integer && isnan(a->f[i]) && isnan(b->f[i])))
        return 0;
    double difference = fabs((double)a->f[i] - b->f[i]);
    return is_integer || isnan(difference) ? INFINITY : difference;
}

/* The components of `actual` that lie further from `expected` than the spread explains. */
static unsigned find_outliers(const union rf_vector *expected, const union rf_vector *actual,
                              const double spread[4], bool is_integer)
{
    unsigned outliers = 0;
    for (int i = 0; i < 4; i++)
        outliers |= (distance(expected, actual, i, is_integer) > 2 * spread[i]) << i;
    return outliers;
}

/* Noisy runs are made only until they account for what the device gave. */
static bool pixel_agrees(struct trial *trial, const struct rf_ir_program *program, int result,
                         int x, const union rf_vector *actual)
{
    bool is_integer = trial->dialect->has_integers && result >= RF_FIRST_INTEGER_RESULT;
    union rf_vector expected = interpret(trial, program, result, x, 0);
    double spread[4] = {0};
    unsigned outliers = find_outliers(&expected, actual, spread, is_integer);
    trial->compared += 4;
    trial->exact += 4 - __builtin_popcount(outliers);

    for (uint32_t run = 1; outliers && run <= MAX_NOISY_RUNS; run++) {
        union rf_vector noisy = interpret(trial, program, result, x, run * 2654435761u);
        for (int i = 0; i < 4; i++)
            spread[i] = fmax(spread[i], distance(&expected, &noisy, i, is_integer));
        outliers = find_outliers(&expected, actual, spread, is_integer);
    }
    RF_FOR_EACH_BIT (i, outliers)
        print_error("R%d.%c at %d is %.9g (%#x), not %.9g (%#x) within %g\n", result, "xyzw"[i], x,
                    actual -> f[i], actual -> u[i], expected.f[i], expected.u[i], 2 * spread[i]);
    return !outliers;
}

static void print_values(const char *label, const union rf_vector *values, int count, int stride)
{
    print_error("%s:", label);
    for (const union rf_vector *v = values; v < values + count * stride; v += stride)
        print_error(" %.9g %.9g %.9g %.9g,", v->f[0], v->f[1], v->f[2], v->f[3]);
    print_error("\n");
}

static bool agrees(struct trial *trial, const struct rf_ir_program *program)
{
    for (int result = 0; result < RF_RANDOM_RESULTS; result++) {
        union rf_vector pixels[WIDTH];
        draw(trial, result, pixels);
        for (int x = 0; x < WIDTH; x++) {
            if (pixel_agrees(trial, program, result, x, &pixels[x]))
                continue;
            print_values("inputs", &trial->inputs[0][x], RF_RANDOM_INPUTS, WIDTH);
            print_values("parameters", trial->parameters, RF_RANDOM_PARAMETERS, 1);
            return false;
        }
    }
    return true;
}

static bool run_trial(struct trial *trial, unsigned seed)
{
    rf_generate_program(trial->dialect, seed * 2654435761u, trial->text);
    choose_values(trial, seed * 2246822519u);

    struct rf_assembly_request request = {.kind = RF_PROGRAM_ANY};
    struct rf_assembly_error error;
    struct rf_assembly *program =
        rf_assembly_parse(trial->text, strlen(trial->text), &request, &error);
    if (!program)
        fail_msg("seed %u: %s at: %.60s", seed, error.message, trial->text + error.position);

    GLuint textures[RF_RANDOM_INPUTS];
    for (int input = 0; input < RF_RANDOM_INPUTS; input++) {
        glActiveTexture(GL_TEXTURE0 + input);
        textures[input] = rf_float_texture(GL_FLOAT_RGBA32_NV, WIDTH, 1, trial->inputs[input][0].f);
    }
    GLuint name = rf_load_program(trial->text);
    bool passed = agrees(trial, &program->ir);
    if (!passed)
        fprintf(stderr, "%sThat was seed %u of %s.\n\n", trial->text, seed, trial->dialect->name);

    glDeleteProgramsARB(1, &name);
    glDeleteTextures(RF_RANDOM_INPUTS, textures);
    rf_assembly_free(program);
    return passed;
}

static void compare_dialect(void **state)
{
    static struct trial trial;
    trial = (struct trial){.dialect = *state};
    /* No path matters to a vertex program. */
    if (trial.dialect->is_vertex && rf_on_compute_path())
        return;

    rf_float_target(GL_FLOAT_RGBA32_NV, WIDTH, 1);
    glClearColor(untouched, untouched, untouched, untouched);
    rf_load_program(show_texcoord);
    unsigned failures = 0;
    for (unsigned i = 0; i < program_count && failures < MAX_REPORTS; i++)
        failures += !run_trial(&trial, first_seed + i);

    print_message("%s: %u components compared, %u of them equal to the nearest result\n",
                  trial.dialect->name, trial.compared, trial.exact);
    assert_int_equal(failures, 0);
    assert_true(trial.exact > trial.compared / 2);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        program_count = strtoul(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = RF_MAX(strtoul(argv[2], NULL, 10), 1);

    struct CMUnitTest tests[16];
    for (size_t i = 0; i < rf_random_dialect_count; i++) {
        tests[i] = (struct CMUnitTest)RF_GL_TEST(compare_dialect);
        tests[i].name = rf_random_dialects[i].name;
        tests[i].initial_state = (void *)&rf_random_dialects[i];
    }
    return rf_run_on_both_paths(tests, rf_random_dialect_count);
}
