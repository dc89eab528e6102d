/* Runs seeded random GLSL programs through Refloat, and compares each pixel with the CPU's result.
 * shaderc gets the portable programs too, which checks the evaluator.
 *
 * GLSL_SEEDS=FIRST-LAST picks other seeds, and TEST_FILTER a stage or a kind of program. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../programs/paths.h"
#include "program.h"

enum {
    LEAST_OBSERVATIONS = 25,
};

typedef float image[HEIGHT][WIDTH][4];

/* Each runs a program, leaves its whole text in `source`, and returns whether it compiled. */
typedef bool runner(const struct program *program, const char **source, image results);

struct trial {
    const char *name;
    runner *run;
    bool is_portable;
    int first_batch, batches; /* of seeds. Stages get different programs, to try more of them. */
};

static unsigned batch_size = 3;

/* Stages that cannot discard go on to the end, and then give the colour of an untouched pixel. */
static const char imitated_discard[] =
    "bool discarded = false;\n#define DISCARD discarded = true\n";
static const char real_discard[] = "#define DISCARD discard\n";

/* The size of the blocks of pixels that have the same place.
 *
 * SwiftShader runs four invocations together, and goes on computing for those that have left a
 * loop, with zero for whatever they would load. So it gets `do x += a[i]; while (c);` wrong where
 * `c` differs among them, with shaderc's code too. There, the four are given the same place. */
static struct block {
    int width, height;
} block = {1, 1};

static const char *whole_text(const struct program *program, bool is_vulkan, const char *discard,
                              const char *ending)
{
    const char *uniforms = "";
    for (int i = 0; i < UNIFORMS; i++) {
        const struct variable *uniform = program->uniforms[i]->variable;
        uniforms = is_vulkan
                       ? text("%s%s", uniforms, program->uniforms[i]->text)
                       : text("%suniform %s %s;\n", uniforms, uniform->type->name, uniform->name);
    }
    return text(
        "#version %d\n#define RUN(pixel) run(ivec2(pixel) / ivec2(%d, %d) %% %d)\n%s%s%s%s%s",
        is_vulkan ? 450 : 130, block.width, block.height, PLACES, discard, program->types, uniforms,
        program->functions, ending);
}

static void set_uniform(GLuint program, const char *name, const struct type *type,
                        const double *components)
{
    if (type->shape > MATRIX) {
        for (int i = 0; i < type->count; i++) {
            const struct type *part = part_type(type, i);
            set_uniform(program, text(type->shape == STRUCT ? "%s.m%d" : "%s[%d]", name, i), part,
                        components);
            components += part->size;
        }
        return;
    }
    static const PFNGLUNIFORM1FVPROC set_floats[] = {glUniform1fv, glUniform2fv, glUniform3fv,
                                                     glUniform4fv};
    static const PFNGLUNIFORM1IVPROC set_ints[] = {glUniform1iv, glUniform2iv, glUniform3iv,
                                                   glUniform4iv};
    static const PFNGLUNIFORM1UIVPROC set_uints[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv,
                                                     glUniform4uiv};
    static const PFNGLUNIFORMMATRIX2FVPROC set_matrix[3][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv},
    };
    GLfloat floats[16];
    GLint integers[16];
    for (int i = 0; i < type->size; i++) {
        floats[i] = (GLfloat)components[i];
        integers[i] = (GLint)components[i];
    }
    GLint location = glGetUniformLocation(program, name);
    if (type->shape == MATRIX)
        set_matrix[type->count - 2][type->parts[0]->size - 2](location, 1, GL_FALSE, floats);
    else if (type->base == FLOAT)
        set_floats[type->size - 1](location, 1, floats);
    else if (type->base == UINT)
        set_uints[type->size - 1](location, 1, (const GLuint *)integers);
    else
        set_ints[type->size - 1](location, 1, integers);
}

static void attach(GLuint program, GLenum stage, const char *source)
{
    if (!source)
        return;
    char log[1024] = "";
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (strstr(log, "error"))
        print_error("%s\n", log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static bool run_in_gl(const struct program *program, const char *vertex, const char *fragment,
                      void (*draw)(void), image results)
{
    GLuint name = glCreateProgram();
    GLint linked = GL_FALSE;
    attach(name, GL_VERTEX_SHADER, vertex);
    attach(name, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(name);
    glGetProgramiv(name, GL_LINK_STATUS, &linked);
    if (linked) {
        glUseProgram(name);
        for (int i = 0; i < UNIFORMS; i++) {
            const struct node *uniform = program->uniforms[i];
            struct value value = evaluate(uniform->children[0]);
            set_uniform(name, uniform->variable->name, uniform->variable->type, value.at);
        }
        glClearColor(DISCARDED, DISCARDED, DISCARDED, DISCARDED);
        glClear(GL_COLOR_BUFFER_BIT);
        draw();
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, results);
    }
    glDeleteProgram(name);
    return linked && glGetError() == GL_NO_ERROR;
}

static void draw_points(void)
{
    glBegin(GL_POINTS);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            glTexCoord2i(x, y);
            glVertex2f((2 * x + 1.0f) / WIDTH - 1, (2 * y + 1.0f) / HEIGHT - 1);
        }
    }
    glEnd();
}

static void draw_quad(void)
{
    rf_draw_quad(WIDTH, HEIGHT);
}

static void draw_pass(void)
{
    rf_draw_pass(true);
}

static bool as_vertex_shader(const struct program *program, const char **source, image results)
{
    *source = whole_text(program, false, imitated_discard,
                         "flat out vec4 result;\nvoid main() {\ngl_Position = gl_Vertex;\n"
                         "result = RUN(gl_MultiTexCoord0);\n"
                         "if (discarded) result = vec4(-1);\n}\n");
    return run_in_gl(program, *source,
                     "#version 130\nflat in vec4 result; void main() { gl_FragColor = result; }",
                     draw_points, results);
}

/* With a vertex shader, a draw is never a pass. */
static bool as_ordinary_draw(const struct program *program, const char **source, image results)
{
    *source = whole_text(program, false, real_discard,
                         "in vec2 at;\nvoid main() {\ngl_FragColor = RUN(at);\n}\n");
    return run_in_gl(program,
                     "#version 130\nout vec2 at;"
                     "void main() { gl_Position = gl_Vertex; at = gl_MultiTexCoord0.xy; }",
                     *source, draw_quad, results);
}

/* A shader that discards only in `main` must take the path that is asked for. */
static bool as_pass(const struct program *program, const char **source, image results)
{
    *source = whole_text(program, false, imitated_discard,
                         "void main() {\ngl_FragColor = RUN(gl_FragCoord);\n"
                         "if (discarded) discard;\n}\n");
    return run_in_gl(program, NULL, *source, draw_pass, results);
}

/* One that discards in other functions may take either. */
static bool as_possible_pass(const struct program *program, const char **source, image results)
{
    *source = whole_text(program, false, real_discard,
                         "void main() {\ngl_FragColor = RUN(gl_TexCoord[0]);\n}\n");
    return run_in_gl(program, NULL, *source, draw_quad, results);
}

static bool through_shaderc(const struct program *program, const char **source, image results)
{
    *source = whole_text(program, true, imitated_discard,
                         text("layout(local_size_x = %d) in;\n"
                              "layout(binding = 0) buffer Results { vec4 results[%d][%d]; };\n"
                              "void main() {\nvec4 result = RUN(gl_GlobalInvocationID);\n"
                              "results[gl_WorkGroupID.y][gl_LocalInvocationIndex] = "
                              "discarded ? vec4(-1) : result;\n}\n",
                              WIDTH, HEIGHT, WIDTH));
    return run_through_shaderc(*source, results);
}

static void print_indented(const char *source)
{
    int depth = 0;
    for (const char *end; (end = strchr(source, '\n')); source = end + 1) {
        depth -= *source == '}';
        fprintf(stderr, "%*s%.*s\n", 4 * depth, "", (int)(end - source), source);
        depth += end[-1] == '{';
    }
}

/* Most of its places are exact and are not discarded, and reach many observations. */
static bool is_telling(const struct program *program)
{
    int count = 0;
    for (int i = 0; i < PLACES * PLACES; i++) {
        float result[4];
        count += evaluate_program(program, i % PLACES, i / PLACES, result) &&
                 result[2] >= LEAST_OBSERVATIONS;
    }
    return count > PLACES * PLACES / 2;
}

static struct program generate_telling_program(uint32_t seed, bool is_portable)
{
    for (uint64_t attempt = 0;; attempt++) {
        struct program program = generate_program(attempt << 32 | seed, is_portable);
        if (is_telling(&program))
            return program;
    }
}

static bool are_equal(const float a[4], const float b[4])
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

static bool agrees(const struct program *program, image results)
{
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const float *got = results[y][x];
            float wanted[4];
            if (!evaluate_program(program, x / block.width % PLACES, y / block.height % PLACES,
                                  wanted) ||
                are_equal(got, wanted))
                continue;
            print_error("(%d, %d) is %g %g %g %g, not %g %g %g %g\n", x, y, got[0], got[1], got[2],
                        got[3], wanted[0], wanted[1], wanted[2], wanted[3]);
            return false;
        }
    }
    return true;
}

static void compare(void **state)
{
    const struct trial *trial = *state;
    const char *seeds = getenv("GLSL_SEEDS");
    char *rest = NULL;
    unsigned first = seeds ? strtoul(seeds, &rest, 10) : 1 + trial->first_batch * batch_size;
    unsigned last = first + trial->batches * batch_size - 1;
    if (seeds)
        last = *rest ? strtoul(rest + 1, NULL, 10) : first;
    if (trial->run != through_shaderc)
        rf_float_target(GL_FLOAT_RGBA32_NV, WIDTH, HEIGHT);

    unsigned failures = 0;
    for (unsigned seed = first; seed <= last; seed++) {
        struct program program = generate_telling_program(seed, trial->is_portable);
        const char *source = NULL;
        image results;
        if (trial->run(&program, &source, results) && agrees(&program, results))
            continue;
        print_error("GLSL_SEEDS=%u TEST_FILTER=%s fails\n", seed, trial->name);
        if (failures++ == 0)
            print_indented(source);
    }
    assert_int_equal(failures, 0);
}

#define TRIAL(name, setup, teardown, ...)               \
    {                                                   \
        name, compare, setup, teardown, &(struct trial) \
        {                                               \
            name, __VA_ARGS__                           \
        }                                               \
    }
#define GL_TRIAL(name, ...) TRIAL(name, rf_test_setup, rf_test_teardown, __VA_ARGS__)

int main(void)
{
    const struct CMUnitTest passes[] = {
        GL_TRIAL("portable_pass", as_pass, true, 0, 1),
        GL_TRIAL("ordered_pass", as_pass, false, 0, 1),
    };
    const struct CMUnitTest others[] = {
        TRIAL("portable_shaderc", open_vulkan, close_vulkan, through_shaderc, true, 0, 4),
        GL_TRIAL("portable_vertex", as_vertex_shader, true, 1, 1),
        GL_TRIAL("portable_draw", as_ordinary_draw, true, 2, 1),
        GL_TRIAL("portable_discard", as_possible_pass, true, 3, 1),
        GL_TRIAL("ordered_vertex", as_vertex_shader, false, 1, 1),
        GL_TRIAL("ordered_draw", as_ordinary_draw, false, 2, 1),
    };
    const char *manifest = getenv("VK_ICD_FILENAMES");
    if (manifest && strstr(manifest, "swiftshader")) {
        block = (struct block){WIDTH / PLACES, HEIGHT / PLACES};
        batch_size *= 2; /* It compiles faster than lavapipe. */
    }
    int failures = rf_run_on_both_paths(passes, COUNT(passes));
    failures += RF_RUN_TESTS_WITH("REFLOAT_PATH=compute", others);
    return failures != 0;
}
