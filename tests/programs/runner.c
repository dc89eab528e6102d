/* Runs the scripts that it is given. README.md describes them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "paths.h"
#include "textures.h"
#include "values.h"

enum {
    MAX_TEXT = 1 << 16,
    SIDE = 2
};

static const float untouched = -12345;

/* A flat varying reaches the colour buffer with every bit. */
static const char show_texcoord[] = "!!NVfp4.0\n"
                                    "FLAT ATTRIB value = fragment.texcoord[0];\n"
                                    "MOV.U result.color, value;\n"
                                    "END";

struct script {
    const char *path;
    int line;
    int failures;
    char prologue[MAX_TEXT];
    GLuint show_texcoord;

    GLuint program; /* the one under test */
    GLenum target;
    bool has_nv_parameters;
    bool has_vertex_program;
    bool eligible; /* for the compute path */
};

static RF_TEST_PRINTF(2, 3) void complain(struct script *script, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_error("%s:%d: ", script->path, script->line);
    vprint_error(format, arguments);
    print_error("\n");
    va_end(arguments);
    script->failures++;
}

static size_t read_file(const char *path, char text[MAX_TEXT])
{
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    size_t length = fread(text, 1, MAX_TEXT, file);
    fclose(file);
    assert_in_range(length, 1, MAX_TEXT - 1);
    text[length] = '\0';
    return length;
}

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Ends the text at the separator and returns it. `text` becomes the rest, or NULL if there is none.
 */
static char *cut(char **text, char separator)
{
    char *start = *text;
    *text = start ? strchr(start, separator) : NULL;
    if (*text)
        *(*text)++ = '\0';
    return start;
}

static bool has_header(const char *text, const char *header)
{
    const char *start = strstr(text, "!!");
    return start && !strncmp(start, header, strlen(header));
}

static GLenum target_of(const char *text)
{
    if (has_header(text, "!!FP"))
        return GL_FRAGMENT_PROGRAM_NV;
    if (has_header(text, "!!ARBfp") || has_header(text, "!!NVfp"))
        return GL_FRAGMENT_PROGRAM_ARB;
    return has_header(text, "!!VSP") ? GL_VERTEX_STATE_PROGRAM_NV : GL_VERTEX_PROGRAM_ARB;
}

/* Returns a text that lasts until the next call. */
static char *complete(const struct script *script, const char *body)
{
    static char text[2 * MAX_TEXT + 8];
    if (strstr(body, "!!"))
        snprintf(text, sizeof text, "%s", body);
    else
        snprintf(text, sizeof text, "%s\n%s\nEND", script->prologue, body);
    return text;
}

static GLuint load(const char *text)
{
    GLuint program;
    glGenProgramsNV(1, &program);
    glLoadProgramNV(target_of(text), program, (GLsizei)strlen(text), (const GLubyte *)text);
    return program;
}

static GLuint load_valid(struct script *script, const char *text)
{
    GLuint program = load(text);
    if (glGetError() != GL_NO_ERROR || rf_get_integer(GL_PROGRAM_ERROR_POSITION_NV) != -1)
        complain(script, "rejected: %s", glGetString(GL_PROGRAM_ERROR_STRING_NV));
    return program;
}

static void set_prologue(struct script *script, const char *arguments, char *body)
{
    snprintf(script->prologue, sizeof script->prologue, "%s", body);
}

static void use_program(struct script *script, const char *arguments, char *body)
{
    const char *text = complete(script, body);
    script->target = target_of(text);
    script->program = load_valid(script, text);
    script->has_nv_parameters = has_header(text, "!!V");
    script->has_vertex_program = script->target == GL_VERTEX_PROGRAM_ARB;
    script->eligible = !script->has_vertex_program && strcmp(arguments, "fragment-only") != 0;
    if (script->target == GL_VERTEX_STATE_PROGRAM_NV)
        return;

    glDisable(GL_VERTEX_PROGRAM_ARB);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_ARB, script->show_texcoord);
    glBindProgramNV(script->target, script->program);
    glEnable(script->target);
}

static void add_program(struct script *script, const char *arguments, char *body)
{
    GLenum target = target_of(body);
    glBindProgramNV(target, load_valid(script, body));
    glEnable(target);
    script->has_vertex_program = true;
    script->eligible = false;
}

static void accept_program(struct script *script, const char *arguments, char *body)
{
    load_valid(script, complete(script, body));
}

static void accept_file(struct script *script, const char *arguments, char *body)
{
    static char text[MAX_TEXT];
    char path[4096];
    int directory_length = (int)(file_name(script->path) - script->path);
    snprintf(path, sizeof path, "%.*s%s", directory_length, script->path, arguments);
    read_file(path, text);
    load_valid(script, text);
}

/* Cuts the text at its arrow, and returns what follows. */
static char *split_at_arrow(char *body)
{
    char *arrow = strstr(body, " -> ");
    assert_non_null(arrow);
    *arrow = '\0';
    return arrow + strlen(" -> ");
}

static void reject_program(struct script *script, const char *arguments, char *body)
{
    const char *wanted = split_at_arrow(body);
    char *text = complete(script, body);
    size_t position = strcspn(text, "@");
    if (text[position])
        memmove(text + position, text + position + 1, strlen(text + position));

    load(text);
    const char *message = (const char *)glGetString(GL_PROGRAM_ERROR_STRING_NV);
    GLint reported = rf_get_integer(GL_PROGRAM_ERROR_POSITION_NV);
    if (glGetError() != GL_INVALID_OPERATION)
        complain(script, "the program loads");
    else if (reported != (GLint)position || !strstr(message, wanted))
        complain(script, "the error is at %d (not %zu): %s", reported, position, message);
}

/* Tries a mnemonic with each precision, with and without C and _SAT. */
static void try_spellings(struct script *script, const char *arguments, char *body)
{
    static const char *const precisions[] = {"", "R", "H", "X"};
    int name_length = (int)strcspn(arguments, " ");
    for (int i = 0; i < 16; i++) {
        const char *precision = precisions[i % 4];
        char statement[256];
        snprintf(statement, sizeof statement, "%.*s%s%s%s %s", name_length, arguments, precision,
                 i & 4 ? "C" : "", i & 8 ? "_SAT" : "", body);
        load(complete(script, statement));
        bool is_valid = strstr(arguments + name_length, precision);
        if (glGetError() != (is_valid ? GL_NO_ERROR : GL_INVALID_OPERATION))
            complain(script, "%s: %s", is_valid ? "rejected" : "accepted", statement);
    }
}

static void set_parameters(struct script *script, const char *arguments, char *body)
{
    struct rf_script_vector vector;
    const char *text = body;
    for (int index = atoi(arguments); rf_read_vector(&text, &vector); index++) {
        if (script->has_nv_parameters)
            glProgramParameter4fvNV(GL_VERTEX_PROGRAM_NV, index, vector.f);
        else if (vector.match[0] == RF_MATCH_BITS)
            glProgramLocalParameterI4uivNV(script->target, index, vector.u);
        else
            glProgramLocalParameter4fvARB(script->target, index, vector.f);
    }
}

static void set_environment(struct script *script, const char *arguments, char *body)
{
    struct rf_script_vector vector;
    const char *text = body;
    for (int index = atoi(arguments); rf_read_vector(&text, &vector); index++)
        glProgramEnvParameter4fvARB(script->target, index, vector.f);
}

static void set_attributes(struct script *script, const char *arguments, char *body)
{
    struct rf_script_vector vector;
    const char *text = body;
    for (int index = atoi(arguments); rf_read_vector(&text, &vector); index++) {
        if (vector.match[0] == RF_MATCH_BITS)
            glVertexAttribI4uivEXT(index, vector.u);
        else
            glVertexAttrib4fvARB(index, vector.f);
    }
}

static void set_named(struct script *script, const char *arguments, char *body)
{
    struct rf_script_vector vector;
    const char *text = body;
    assert_true(rf_read_vector(&text, &vector));
    glProgramNamedParameter4fvNV(script->program, (GLsizei)strlen(arguments),
                                 (const GLubyte *)arguments, vector.f);
}

static void set_texture(struct script *script, const char *arguments, char *body)
{
    rf_define_texture(arguments, body);
}

static void run_program(const struct script *script, float result[4])
{
    if (script->target == GL_VERTEX_STATE_PROGRAM_NV) {
        glExecuteProgramNV(script->target, script->program, (const float[]){10, 20, 30, 40});
        glGetProgramParameterfvNV(GL_VERTEX_PROGRAM_NV, 95, GL_PROGRAM_PARAMETER_NV, result);
        return;
    }
    glClear(GL_COLOR_BUFFER_BIT);
    if (script->target == GL_VERTEX_PROGRAM_ARB) {
        glBegin(GL_POINTS);
        glVertex2f(0.5f, -0.5f);
        glEnd();
    } else {
        rf_draw_pass(script->eligible);
    }
    glReadPixels(1, 0, 1, 1, GL_RGBA, GL_FLOAT, result);
}

static void expect(struct script *script, const char *arguments, char *body)
{
    /* No path matters to a vertex program. */
    if (rf_on_compute_path() && script->has_vertex_program)
        return;

    struct rf_script_vector expected = {.f = {untouched, untouched, untouched, untouched}};
    const char *text = body;
    if (strcmp(text, "discard") != 0)
        assert_true(rf_read_vector(&text, &expected));
    double tolerance = *text == '~' ? strtod(text + 1, NULL) : 0;

    struct rf_script_vector actual;
    run_program(script, actual.f);
    if (!rf_vector_matches(&expected, &actual, tolerance))
        complain(script, "expected %s\n    got %.9g %.9g %.9g %.9g (%#x %#x %#x %#x)", body,
                 actual.f[0], actual.f[1], actual.f[2], actual.f[3], actual.u[0], actual.u[1],
                 actual.u[2], actual.u[3]);
}

static void run_case(struct script *script, const char *arguments, char *body)
{
    char *expected = split_at_arrow(body);
    set_parameters(script, "0", body);
    expect(script, "", expected);
}

static const struct directive {
    const char *name;
    void (*run)(struct script *script, const char *arguments, char *body);
} directives[] = {
    {"prologue", set_prologue},
    {"program", use_program},
    {"with", add_program},
    {"accept", accept_program},
    {"reject", reject_program},
    {"file", accept_file},
    {"parameter", set_parameters},
    {"environment", set_environment},
    {"attribute", set_attributes},
    {"named", set_named},
    {"texture", set_texture},
    {"expect", expect},
    {"case", run_case},
    {"spellings", try_spellings},
};

/* `text` is "[name arguments] body". */
static void run_directive(struct script *script, char *text)
{
    char *body = strchr(text, ']');
    assert_non_null(body);
    *body++ = '\0';
    body += strspn(body, " \n");

    char *arguments = text + 1;
    const char *name = cut(&arguments, ' ');
    size_t i = 0;
    while (strcmp(directives[i].name, name) != 0) {
        if (++i == sizeof directives / sizeof *directives)
            fail_msg("%s:%d: there is no directive [%s]", script->path, script->line, name);
    }
    directives[i].run(script, arguments ? arguments : "", body);

    GLenum error = glGetError();
    if (error != GL_NO_ERROR)
        complain(script, "GL error 0x%04x", error);
}

static void run_lines(struct script *script, char *text)
{
    static char directive[MAX_TEXT + 1];
    size_t length = 0;
    for (int number = 1;; number++) {
        const char *line = cut(&text, '\n');
        if (length && (!line || *line == '[')) {
            run_directive(script, directive);
            length = 0;
        }
        if (!line)
            return;
        if (*line == '[')
            script->line = number;
        if (*line && *line != '#')
            length += sprintf(directive + length, "%s%s", length ? "\n" : "", line);
    }
}

static void run_script(void **state)
{
    static char text[MAX_TEXT];
    static struct script script;
    script = (struct script){.path = *state};
    read_file(script.path, text);

    rf_float_target(GL_FLOAT_RGBA32_NV, SIDE, SIDE);
    glClearColor(untouched, untouched, untouched, untouched);
    script.show_texcoord = rf_load_program(show_texcoord);
    run_lines(&script, text);
    assert_int_equal(script.failures, 0);
}

int main(int argc, char **argv)
{
    struct CMUnitTest *tests = calloc(argc, sizeof *tests);
    for (int i = 1; tests && i < argc; i++) {
        tests[i - 1] = (struct CMUnitTest)RF_GL_TEST(run_script);
        tests[i - 1].initial_state = argv[i];
        tests[i - 1].name = file_name(argv[i]);
    }
    int status = !tests || argc < 2 || rf_run_on_both_paths(tests, argc - 1);
    free(tests);
    return status;
}
