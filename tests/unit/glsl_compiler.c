/* What the GLSL compiler accepts, what it says about the rest, and the constants that it works out.
 */
#include <fenv.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "../fuzz/glsl_program.h"
#include "base/macros.h"

#include <cmocka.h>

#define V110 "#version 110\n"
#define V120 "#version 120\n"
#define SHADER4 V120 "#extension GL_EXT_gpu_shader4 : require\n"
#define MAIN(statements) "void main() { " statements " }"

static struct rf_glsl_shader shader(enum rf_stage stage, const char *text)
{
    return (struct rf_glsl_shader){.stage = stage, .text = text, .length = strlen(text)};
}

/* Expects no result and `message` in the log, or a result if that is NULL. */
static void expect_outcome(const char *text, const void *result, char *log, const char *message)
{
    if (message ? result || !log || !strstr(log, message) : !result)
        fail_msg("%.300s\nexpected: %s\nlog: %s", text, message ? message : "success",
                 log ? log : "");
    free(log);
}

static void expect_compilation(const char *text, const char *message)
{
    struct rf_glsl_shader fragment = shader(RF_STAGE_FRAGMENT, text);
    char *log;
    struct rf_glsl_compiled *compiled = rf_glsl_compile(&test_glsl_options, &fragment, &log);
    expect_outcome(text, compiled, log, message);
    rf_glsl_compiled_free(compiled);
}

static void rejects_what_the_language_forbids(void **state)
{
    static const char *const cases[][2] = {
        {"#version 140\n", "110 to 130"},
        {"int a;\n#version 110\n", "must come first"},
        {"#extension GL_NO_such : require\n", "not supported"},
        {"#if 1\n", "#if without #endif"},
        {"#if 1 / 0\n#endif", "division by zero"},
        {"#define F(a) a\nF(1, 2)", "takes 1 arguments"},
        {"#error stop here\n", "#error stop here"},
        {"/* open", "never ends"},
        {V110 "float a = 1;", "cannot convert int to float"},
        {V110 "uniform float a = 1.0;", "#version 120"},
        {V110 "mat2x3 a;", "expected a type"},
        {V120 "int a = 5 % 2;", "GL_EXT_gpu_shader4"},
        {V120 "int a = 09;", "not a number"},
        {V120 "float switch;", "reserved"},
        {V120 "float gl_mine;", "reserved"},
        {"uniform mat3 gl_ModelViewMatrix;", "already declared"},
        {MAIN("for (;;) while (bool a) {}"), "with an initializer"},
        {V120 "float a[2]; float b = a[2];", "outside float[2]"},
        {V120 "float a[]; uniform int i; float b = a[i];", "needs a size"},
        {V120 "vec3 a = vec3(1, 2);", "too few"},
        {V120 "vec2 a = vec2(1, 2, 3);", "too many"},
        {V120 "uniform float a; const float b = a;", "must be constant"},
        {V120 "attribute float a;", "only a vertex shader"},
        {V120 "sampler2D a;", "must be a uniform"},
        {V120 "uniform float a;" MAIN("a = 1.0;"), "read-only"},
        {V120 MAIN("vec2 a; a.xx = a;"), "repeats"},
        {V120 MAIN("vec2 a; a.z;"), "no component z"},
        {V120 MAIN("break;"), "outside a loop"},
        {V120 MAIN("int a; int a;"), "already declared"},
        {V120 MAIN("gl_FragColor = gl_FragData[0] = vec4(1);"), "cannot write both"},
        {V120 "void f(int a, float b); void f(float a, int b);" MAIN("f(1, 1);"), "more than one"},
        {V120 "uniform sampler2D s;" MAIN("texture2DLod(s, vec2(0), 0.0);"), "no function named"},
        {SHADER4 "varying int a;", "must be flat"},
        {SHADER4 "uniform sampler1D s;" MAIN("texture1DOffset(s, 0.0, 8);"), "from -8 to 7"},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++)
        expect_compilation(cases[i][0], cases[i][1]);
}

static void is_lenient_only_without_a_version(void **state)
{
    static const char *const cases[] = {
        "int a = 1.5;",
        "vec3 a = 0;",
        "vec2 a = vec4(1);",
        "half4 a; float4x4 b; fixed c = 1.0h;",
        "float a = lerp(frac(1.5), saturate(2.0), 0.5);",
        "vec4 a = lit(1.0, 1.0, 1.0) * determinant(mat3(1.0));",
        "uniform sampler2D s; vec4 a = tex2Dlod(s, vec4(0));",
        "float a = (float)1;",
        "float a[2] = {1, 2};",
        "float input, half;",
        "uniform samplerRECT s;",
        "uniform sampler2DRect s; vec4 a = texture2DRect(s, gl_TexCoord[0]);",
        "uniform float a; const float b = a;",
        "varying float a; void main() { a = 1.0; }",
        "void main() { if (1) discard; }",
        "uniform const float a; const uniform float b;",
        "uniform mat4 gl_ModelViewMatrix; varying vec4 gl_Color;",
        "#line 3 \"water.frag\"\n",
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        char strict[200];
        snprintf(strict, sizeof strict, V120 "%s", cases[i]);
        expect_compilation(cases[i], NULL);
        expect_compilation(strict, "error");
    }
    expect_compilation(V110 "#pragma optionNV(unroll all)\nuniform sampler2DRect s;", NULL);
    expect_compilation("float flat = 1.0, centroid = flat, uint = centroid;", NULL);
}

static void ends_a_comment_with_its_line(void **state)
{
    expect_compilation(V110 "// c:\\shaders\\\nfloat a; // \\\r\nfloat b = a;\nfloat c = b;", NULL);
    expect_compilation("#define A /*/ // */ \\\n1\nint a = A;", NULL);
    expect_compilation("#define A (1 \\\n// + b, which is left out \\\n)\nint a = A;", NULL);
}

static void logs_the_shaders_own_lines(void **state)
{
    expect_compilation("\xef\xbb\xbf/* 1\r\n2 */\r#define A \\\n  b\n\tint a = A;",
                       "0:5: error: b is not declared\n\tint a = A;\n\t        ^\n");
    expect_compilation("#line 40 3\n\nb;", "3:42: error");
}

/* Expects the outcome for `head`, then `open` and `close` repeated around `middle`. */
static void expect_nested(const char *head, const char *open, const char *middle, const char *close,
                          size_t count, const char *message)
{
    char *text = malloc(strlen(head) + strlen(middle) + count * (strlen(open) + strlen(close)) + 2);
    assert_non_null(text);
    char *end = stpcpy(text, head);
    for (size_t i = 0; i < count; i++)
        end = stpcpy(end, open);
    end = stpcpy(end, middle);
    for (size_t i = 0; i < count; i++)
        end = stpcpy(end, close);
    stpcpy(end, ";");
    expect_compilation(text, message);
    free(text);
}

static void bounds_size_and_nesting(void **state)
{
    expect_nested("int a = ", "(", "1", ")", 200, NULL);
    expect_nested("int a = ", "(", "1", ")", 20000, "deep");
    expect_nested("int a = ", "- ", "1", "", 20000, "deep");
    expect_nested("int b; int a = ", "b + ", "b", "", 20000, "deep");
    expect_nested("void main() ", "{", "", "}", 20000, "deep");
    expect_nested("", "struct { ", "int a;", "} a;", 20000, "deep");
    expect_nested("#if ", "(", "1", ")", 20000, "deep");
    expect_nested("", "#if 1\n", "", "", 20000, "deep");
    expect_nested("#define F(a) a\n", "F(", "1", ")", 1000, "deep");
    expect_nested("#define F(a) a a\n", "F(", "1", ")", 40, "tokens");
    expect_nested("", "        ", "", "", RF_GLSL_MAX_SOURCE_SIZE / 8, "longer than");
    expect_compilation("mat4 a[0x10000000];", "components");
    expect_nested("float a[32768]; bool b = ", "a == a && ", "true", "", 15, NULL);
    expect_nested("float a[32768]; bool b = ", "a == a && ", "true", "", 17, "whole arrays");
}

static struct rf_glsl_program *link_shaders(const struct rf_glsl_shader *shaders, size_t count,
                                            const char *message)
{
    char *log;
    struct rf_glsl_program *program =
        compile_and_link(shaders, count, (struct rf_glsl_link_request){0}, &log);
    expect_outcome(shaders[0].text, program, log, message);
    return program;
}

static void reports_link_errors(void **state)
{
    /* Two vertex shaders, a fragment shader, and the message. */
    static const char *const cases[][4] = {
        {"", "", MAIN(""), "no vertex shader defines main"},
        {MAIN(""), MAIN(""), MAIN(""), "more than once"},
        {"void f();" MAIN("f();"), "", MAIN(""), "never defined"},
        {"void f(); void g() { f(); }" MAIN(""), "void g(); void f() { g(); }", MAIN(""),
         "recursive"},
        {"float a = 1.0;" MAIN(""), "float a = 2.0;", MAIN(""), "initializers"},
        {"float a[2];" MAIN(""), "float a[]; float b = a[2];", MAIN(""), "used both as"},
        {"uniform int a;" MAIN(""), "", "uniform float a;" MAIN(""), "used both as"},
        {MAIN(""), "", "varying float a;" MAIN("gl_FragDepth = a;"), "declares the varying"},
        {"varying vec2 a;" MAIN(""), "", "varying float a;" MAIN("gl_FragDepth = a;"),
         "written as vec2"},
        {"varying float a[65];" MAIN(""), "", "varying float a[65];" MAIN("a[0];"),
         "64 components"},
        {"attribute mat4 a, b, c, d;" MAIN("a * b * c * d * gl_Vertex;"), "", MAIN(""),
         "no location"},
        {"uniform mat4 a[1025];" MAIN("a[1024];"), "", MAIN(""), "4096 vectors"},
        {MAIN(""), "", "uniform sampler2D s[17]; int i;" MAIN("tex2D(s[i], 0);"), "16 samplers"},
        {"float a[20000];" MAIN("float b[20000]; a[0];"), "", MAIN(""), "arrays of main"},
        {"void f() { mat4 a[1000]; }" MAIN("f(); f(); f();"), "", MAIN(""), "arrays of main"},
        {V120 MAIN(""), V120, MAIN(""), "writes gl_Position"},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        const struct rf_glsl_shader shaders[] = {shader(RF_STAGE_VERTEX, cases[i][0]),
                                                 shader(RF_STAGE_VERTEX, cases[i][1]),
                                                 shader(RF_STAGE_FRAGMENT, cases[i][2])};
        link_shaders(shaders, 3, cases[i][3]);
    }
}

static void refuses_calls_that_multiply(void **state)
{
    char text[2000] = "void f0() {}";
    for (int i = 1; i < 40; i++)
        sprintf(text + strlen(text), "void f%d() { f%d(); f%d(); }", i, i - 1, i - 1);
    sprintf(text + strlen(text), MAIN("f39();"));
    struct rf_glsl_shader vertex = shader(RF_STAGE_VERTEX, text);
    link_shaders(&vertex, 1, "inlined");
}

/* Expects the outcome of a link for `head`, `count` numbered copies of `format`, and `tail`. */
static void expect_too_many(const char *head, const char *format, int count, const char *tail,
                            const char *message)
{
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    assert_non_null(stream);
    fputs(head, stream);
    for (int i = 0; i < count; i++)
        fprintf(stream, format, i);
    fputs(tail, stream);
    fclose(stream);
    struct rf_glsl_shader fragment = shader(RF_STAGE_FRAGMENT, text);
    rf_glsl_program_free(link_shaders(&fragment, 1, message));
    free(text);
}

static void bounds_what_comes_in_numbers(void **state)
{
    expect_too_many("", "int a%d;", 32769, MAIN(""), "global variables");
    expect_too_many("#version 130\nvoid main() { switch (0) {", "case %d:", 16384, "} }", "cases");
    expect_too_many("#define L(i) texture3DOffset(s[k], 0, ivec3(i % 8, i / 8 % 8, i / 64));\n"
                    "uniform sampler3D s[16]; int k; void main() {",
                    "L(%d)", 257, "}", NULL);
    expect_too_many("#define F(a) a a a a a a a a\n#define LONG ", "%d", 1000,
                    "\nF(F(F(F(F(LONG)))))", "tokens");
}

/* The first value of the one uniform that the text declares. */
static float first_value(const char *text)
{
    struct rf_glsl_shader fragment = shader(RF_STAGE_FRAGMENT, text);
    struct rf_glsl_program *program = link_shaders(&fragment, 1, NULL);
    float value = program->uniform_vectors[0].f[0];
    rf_glsl_program_free(program);
    return value;
}

static void folds_initializers(void **state)
{
    static const struct {
        const char *expression;
        float value;
    } cases[] = {
        {"1.25e-2", 0.0125f},
        {"010 + 0x10 * 2 - 7 / 2", 37},
        {"-7 >> 1", -4},
        {"~0u >> 28u | 0x20u", 47},
        {"int(-1.9) + int(true)", 0},
        {"(mat2(1, 2, 3, 4) * vec2(5, 6)).y", 34},
        {"(vec2(5, 6) * mat2(1, 2, 3, 4)).y", 39},
        {"(mat2x3(1, 2, 3, 4, 5, 6) * mat2(1, 2, 3, 4))[1][2]", 33},
        {"mat3(mat2(7))[2][2] + mat3(mat2(7))[1][1]", 8},
        {"transpose(outerProduct(vec2(2, 3), vec3(5, 7, 11)))[1][2]", 33},
        {"cross(vec3(1, 2, 3), vec3(4, 5, 6)).y", 6},
        {"distance(vec2(1, 1), vec2(4, 5))", 5},
        {"reflect(vec2(1, -2), vec2(0, 1)).y", 2},
        {"mod(-1.0, 4.0) + round(2.5) + smoothstep(0.0, 4.0, 2.0)", 5.5f},
        {"S(1, int[](2, 3)) == S(1.0, int[2](2, 3)) ? S(4, int[](5, 6)).b[1] : 0", 6},
        {"TWICE(TWICE(__LINE__)) + JOIN(1, 0) + JOIN(, 1)", 35},
    };
    for (size_t i = 0; i < RF_COUNT(cases); i++) {
        char text[400];
        snprintf(text, sizeof text,
                 SHADER4 "#define TWICE(x) 2 * x\n#define JOIN(a, b) a ## b\n"
                         "struct S { float a; int b[2]; };\nuniform float u = %s;" MAIN(
                             "gl_FragDepth = u;"),
                 cases[i].expression);
        if (first_value(text) != cases[i].value)
            fail_msg("%s gave %g", cases[i].expression, first_value(text));
    }
    assert_true(first_value("uniform float u = determinant(mat3(2, 0, 1, 1, 3, 2, 1, 1, 4));" MAIN(
                    "")) == 18);
}

static void folds_alike_in_every_rounding_mode(void **state)
{
    fesetround(FE_TOWARDZERO);
    float value = first_value("uniform float u = 0.1 + 1.0 / 3.0;" MAIN(""));
    fesetround(FE_TONEAREST);
    assert_true(value == 0.1f + 1.0f / 3.0f);
}

static void keeps_attributes_off_the_built_in_ones(void **state)
{
    struct rf_glsl_shader vertex = shader(
        RF_STAGE_VERTEX,
        "attribute float first, bound, unused, second; attribute mat3 wide;" MAIN(
            "gl_Position = gl_Vertex * gl_Color * first * bound * second * (wide * gl_Normal).x;"));
    struct rf_glsl_binding binding = {.name = "bound", .location = 4};
    struct rf_glsl_link_request request = {.attributes = &binding, .attribute_count = 1};
    char *log;
    struct rf_glsl_program *program = compile_and_link(&vertex, 1, request, &log);
    expect_outcome(vertex.text, program, log, NULL);

    /* gl_Vertex, gl_Normal and gl_Color are 0, 2 and 3. */
    static const unsigned locations[] = {1, 4, 8, 5};
    assert_int_equal(program->attributes.count, 7);
    for (size_t i = 0; i < RF_COUNT(locations); i++)
        assert_int_equal(program->attributes.items[i].place, locations[i]);
    assert_int_equal(program->stages[RF_STAGE_VERTEX]->source.inputs, 0x1ff);
    rf_glsl_program_free(program);
}

/* Neither link may see the size, the place or the liveness that the other gave a variable. */
static void links_one_compilation_many_times(void **state)
{
    static const char *const texts[] = {
        "uniform float a[], b; float f(); void main() { gl_FragDepth = a[0] + f(); }",
        "uniform float a[], b; float f() { return a[5] + b; }",
        "float f() { return 1.0; }",
    };
    static const unsigned vector_counts[] = {7, 1};
    struct rf_glsl_compiled *compiled[RF_COUNT(texts)];
    char *log;
    for (size_t i = 0; i < RF_COUNT(texts); i++) {
        struct rf_glsl_shader fragment = shader(RF_STAGE_FRAGMENT, texts[i]);
        compiled[i] = rf_glsl_compile(&test_glsl_options, &fragment, &log);
        expect_outcome(texts[i], compiled[i], log, NULL);
    }
    for (int i = 0; i < 4; i++) {
        struct rf_glsl_compiled *pair[] = {compiled[0], compiled[1 + i % 2]};
        struct rf_glsl_link_request request = {.shaders = pair, .shader_count = 2};
        struct rf_glsl_program *program = rf_glsl_link(&test_glsl_options, &request, &log);
        expect_outcome(texts[0], program, log, NULL);
        assert_int_equal(program->uniform_vector_count, vector_counts[i % 2]);
        rf_glsl_program_free(program);
    }
    for (size_t i = 0; i < RF_COUNT(texts); i++)
        rf_glsl_compiled_free(compiled[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rejects_what_the_language_forbids),
        cmocka_unit_test(is_lenient_only_without_a_version),
        cmocka_unit_test(ends_a_comment_with_its_line),
        cmocka_unit_test(logs_the_shaders_own_lines),
        cmocka_unit_test(bounds_size_and_nesting),
        cmocka_unit_test(reports_link_errors),
        cmocka_unit_test(links_one_compilation_many_times),
        cmocka_unit_test(refuses_calls_that_multiply),
        cmocka_unit_test(bounds_what_comes_in_numbers),
        cmocka_unit_test(folds_initializers),
        cmocka_unit_test(folds_alike_in_every_rounding_mode),
        cmocka_unit_test(keeps_attributes_off_the_built_in_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
