/* That GLSL evaluates each operand once, and in order. Sections are those of GLSL 1.20. */
#include <stdio.h>

#include "support/gl.h"

#define V120 "#version 120\n"
#define V130 "#version 130\n"
#define CG ""

/* `i` starts as 0, from a uniform so that nothing folds. `next()` gives 1, 2, 3 and so on, and
 * counts in `i`. The functions that write a parameter also add 1 to `i`. */
static const char prelude[] = "uniform int zero; uniform sampler2D image; int i;"
                              "struct S { float a; vec2 b; };"
                              "float next() { return float(++i); }"
                              "void give(out int x) { i++; x = 7; }"
                              "void give2(out ivec2 x) { i++; x = ivec2(7, 8); }"
                              "void put(out float x) { i++; x = 7.0; }"
                              "void twice(inout float x) { i++; x *= 2.0; }"
                              "void twice(inout vec2 x) { i++; x *= 2.0; }"
                              "float digits(float a, float b, float c) {"
                              "    return a * 100.0 + b * 10.0 + c;"
                              "}\n";

/* `main` has the statements, with `v` as (1, 2, 3, 4) before them and as the result after them. */
static const struct example {
    const char *name;
    const char *version;
    const char *functions;
    const char *statements;
    float expected[4];
} examples[] = {
    /* 6.1.1: a call evaluates each argument once, from left to right. An `in` argument gives a
     * value then, an `out` one an lvalue, and an `inout` one both. */
    {"arguments_in_order",
     V120,
     "",
     "v.x = digits(next(), next(), next()); v.y = i;",
     {123, 3, 3, 4}},
    {"variable_before_a_later_call", V120, "", "v.x = digits(i, next(), i);", {11, 2, 3, 4}},
    {"variable_before_a_later_assignment",
     V120,
     "",
     "v.w = digits(v.x, v.x = 5.0, v.x++);",
     {6, 2, 3, 155}},
    {"element_before_a_later_increment",
     V120,
     "",
     "v.w = digits(v[i], v[i++]++, v[i]);",
     {2, 2, 3, 112}},
    {"struct_before_a_later_assignment",
     V120,
     "float f(S s, float x) { return s.a * 10 + x; }",
     "S s = S(1, v.xy); v.x = f(s, s.a = 5.0);",
     {15, 2, 3, 4}},
    {"array_before_a_later_assignment",
     V120,
     "float f(float a[2], float x) { return a[i] * 10 + x; }",
     "float a[2] = float[](1, 2); v.x = f(a, a[0] = 5.0);",
     {15, 2, 3, 4}},
    {"const_parameter_is_a_copy",
     V120,
     "int f(const int x) { i = 9; return x; }",
     "v.x = f(i);",
     {0, 2, 3, 4}},
    {"nested_calls_of_one_function",
     V120,
     "",
     "v.x = digits(1, digits(0, 0, next()), digits(0, 0, next()));",
     {112, 2, 3, 4}},
    {"inout_value_before_a_later_assignment",
     V120,
     "void f(inout float x, float y) { x = x * 10 + y; }",
     "f(v.x, v.x = 5.0);",
     {15, 2, 3, 4}},
    {"out_lvalue_before_a_later_increment",
     V120,
     "void f(out float x, int y) { x = 7 + y; }",
     "f(v[i], ++i);",
     {8, 2, 3, 4}},
    {"out_lvalues_in_order",
     V120,
     "void f(out float x, out float y) { x = 7; y = 8; }",
     "f(v[i++], v[i++]); v.w = i;",
     {7, 8, 3, 2}},
    {"out_parameter_is_no_alias",
     V120,
     "int f(out int x) { x = 5; return i; }",
     "v.x = f(i); v.y = i;",
     {0, 5, 3, 4}},
    {"built_in_arguments_in_order",
     V120,
     "",
     "v.x = mix(next(), next(), next()); v.y = i;",
     {4, 3, 3, 4}},
    {"built_in_variable_before_an_assignment",
     V120,
     "",
     "v.w = min(v.x, v.x = 5.0);",
     {5, 2, 3, 1}},
    {"built_in_scalar_for_a_vector",
     V120,
     "",
     "v.xyz = max(v.xyz, next() + 1); v.w = i;",
     {2, 2, 3, 1}},

    /* The lvalue is fixed before the call, whatever the function does to its indices. */
    {"out_component", V120, "", "put(v[i]);", {7, 2, 3, 4}},
    {"converted_out_component", V120, "", "give(v[i]);", {7, 2, 3, 4}},
    {"converted_out_with_increment", V120, "", "give(v[i++]); v.w = i;", {7, 2, 3, 2}},
    {"converted_out_with_call", V120, "", "give(v[int(next())]); v.w = i;", {1, 7, 3, 2}},
    {"converted_out_element",
     V120,
     "",
     "float a[2] = float[](1, 2); give(a[i]); v.xy = vec2(a[0], a[1]);",
     {7, 2, 3, 4}},
    {"converted_out_member",
     V120,
     "",
     "S s[2] = S[](S(1, v.xy), S(2, v.xy)); give(s[i].a); v.xy = vec2(s[0].a, s[1].a);",
     {7, 2, 3, 4}},
    {"converted_out_column", V120, "", "mat2 m = mat2(v); give2(m[i]); v = vec4(m);", {7, 8, 3, 4}},
    {"converted_out_swizzle",
     V120,
     "",
     "mat2 m = mat2(v); give2(m[i].yx); v = vec4(m);",
     {8, 7, 3, 4}},
    {"converted_out_matrix_component",
     V120,
     "",
     "mat2 m = mat2(v); give(m[i][i + 1]); v = vec4(m);",
     {1, 7, 3, 4}},
    {"converted_out_indexed_swizzle", V120, "", "give(v.wzy[i]);", {1, 2, 3, 7}},
    {"converted_out_and_its_index",
     V120,
     "void f(out int x, out int y) { x = 2; y = 7; }",
     "f(i, v[i]); v.w = i;",
     {7, 2, 3, 2}},
    {"converted_out_keeps_the_result",
     V120,
     "int f(out int x) { x = 7; return ++i; }",
     "v.w = f(v[i]);",
     {7, 2, 3, 1}},
    {"inout_component", V120, "", "twice(v[i]);", {2, 2, 3, 4}},
    {"inout_with_increment", V120, "", "twice(v[++i]); v.w = i;", {1, 4, 3, 2}},
    {"inout_swizzle",
     V120,
     "",
     "mat2 m = mat2(v); twice(m[i++].yx); v = vec4(m); v.w = i;",
     {2, 4, 3, 2}},
    {"inout_member",
     V120,
     "",
     "S s[2] = S[](S(0, v.xy), S(0, v.zw)); twice(s[i].b[i]); v = vec4(s[0].b, s[1].b);",
     {2, 2, 3, 4}},
    {"inout_indexed_swizzle", V120, "", "twice(v.wzy[i++]); v.x = i;", {2, 2, 3, 8}},
    {"modf_with_increment",
     V130,
     "",
     "v.z = modf(next() + 4.5, v[i++]); v.w = i;",
     {1, 5, 0.5f, 2}},
    {"modf_to_a_swizzle",
     V130,
     "",
     "mat2 m = mat2(v); modf(vec2(7.5, 8.5), m[i++].yx); v = vec4(m); v.w = i;",
     {8, 7, 3, 1}},

    /* 5.8 and 5.9: a compound assignment or an increment evaluates its left side once, and the
     * logical operators and the selection evaluate only what they need. */
    {"compound_assignment", V120, "", "v[i++] += 10; v.w = i;", {11, 2, 3, 1}},
    {"compound_product",
     V120,
     "",
     "mat2 m = mat2(v); m[i++] *= mat2(0, 1, 1, 0); v = vec4(m); v.w = i;",
     {2, 1, 3, 1}},
    {"increments", V120, "", "v[i++]++; --v[i++]; v.w = i;", {2, 1, 3, 2}},
    {"value_of_an_assignment", V120, "", "v.z = v[i++] = 7; v.w = i;", {7, 2, 7, 1}},
    {"short_circuits",
     V120,
     "",
     "bvec3 b = bvec3(i > 0 && next() > 0, i == 0 || next() > 0, i == 0 ^^ next() > 5); v = "
     "vec4(b, i);",
     {0, 1, 1, 1}},
    {"selection",
     V120,
     "",
     "v.xy = i++ == 0 ? vec2(next()) : vec2(next(), next()); v.w = i;",
     {2, 2, 3, 2}},
    {"sequence", V120, "", "v.x = (i++, i *= 5, next());", {6, 2, 3, 4}},
    {"constructor_arguments_in_order",
     V120,
     "",
     "v = vec4(next(), vec2(next()), next());",
     {1, 2, 2, 3}},
    {"matrix_from_a_scalar", V120, "", "v = vec4(mat2(next())); v.y = i;", {1, 1, 0, 1}},
    {"matrix_from_a_matrix",
     V120,
     "",
     "v.xyz = mat3(mat2(next() + 1)) * v.xyz; v.w = i;",
     {2, 4, 3, 1}},
    {"swizzle_of_a_call", V120, "", "v.xyz = vec2(next(), 5).xyx; v.w = i;", {1, 5, 1, 1}},
    {"comparison_of_structs",
     V120,
     "S f() { return S(next(), vec2(0)); }",
     "v.x = float(f() == S(1, vec2(0))); v.y = i;",
     {1, 1, 3, 4}},
    {"clamped_index", V120, "", "v.x = v[i++ + 9]; v.y = i;", {4, 1, 3, 4}},
    {"switch_selector",
     V130,
     "",
     "switch (++i) { case 0: v.x = 5; case 2: v.y = 6; case 1: v.z = 7; } v.w = i;",
     {1, 2, 7, 1}},

    /* The length of an array is a constant, but the expression that gives it keeps its effects. */
    {"length_of_a_call",
     V120,
     "float[3] f() { i++; return float[](1, 2, 3); }",
     "v.x = f().length(); v.y = i;",
     {3, 1, 3, 4}},
    {"length_of_an_assignment",
     V120,
     "",
     "float a[2] = float[](1, 2); v.x = (a = float[](7, 8)).length(); v.y = a[i];",
     {2, 7, 3, 4}},

    /* Where GLSL leaves the order open, Refloat goes from left to right, except that a compound
     * assignment reads its target last. */
    {"operands_in_order", V120, "", "v.w = v.x + (v.x = 5.0) * 10;", {5, 2, 3, 51}},
    {"constructor_variable_before_a_call", V120, "", "v = vec4(i, next(), i, i++);", {0, 1, 1, 1}},
    {"index_before_the_right_side", V120, "", "v[i] = next() + 6;", {7, 2, 3, 4}},
    {"old_value_after_the_right_side", V120, "", "i += int(next()) * 10; v.x = i;", {11, 2, 3, 4}},
    {"copies_back_in_order",
     V120,
     "void f(out float x, out float y) { y = 8; x = 7; }",
     "f(v.x, v.x);",
     {8, 2, 3, 4}},
    {"converted_copies_back_in_order",
     V120,
     "void f(out int x, out float y) { y = 8; x = 7; }",
     "f(v.x, v.x);",
     {8, 2, 3, 4}},

    /* What is taken from Cg follows the same rules. */
    {"cg_compound_conversion",
     CG,
     "",
     "int a[2] = {8, 6}; a[i++] *= 0.5; v.xyz = vec3(a[0], a[1], i);",
     {4, 6, 1, 4}},
    {"cg_compound_truncation",
     CG,
     "",
     "mat2 m = mat2(v); m[i++] += vec3(next()); v = vec4(m); v.w = i;",
     {3, 4, 3, 2}},
    {"cg_scalar_for_a_vector", CG, "", "v.xyz = next(); v.w = i;", {1, 1, 1, 1}},
    {"cg_truncated_vector", CG, "", "v.xy = vec4(next()); v.w = i;", {1, 1, 3, 1}},
    {"cg_truncated_matrix", CG, "", "mat2 m = mat4(next()); v = vec4(m); v.y = i;", {1, 1, 0, 1}},
    {"cg_cast", CG, "", "v.xyz = (float3)next(); v.w = i;", {1, 1, 1, 1}},
    {"cg_swizzle_of_a_scalar", CG, "", "v.xyz = next().xxx; v.w = i;", {1, 1, 1, 1}},
    {"cg_swizzle_of_a_scalar_target", CG, "", "v[i++].x += 6; v.w = i;", {7, 2, 3, 1}},
    {"cg_braces_in_order",
     CG,
     "",
     "float3 a = {next(), next(), next()}; v = vec4(a.zyx, i);",
     {3, 2, 1, 3}},
    {"cg_remainder", CG, "", "v.x = int(next() + 6) % int(next() + 2); v.y = i;", {3, 2, 3, 4}},
    {"cg_fmod", CG, "", "v.x = fmod(next() + 6, next() + 2); v.y = i;", {3, 2, 3, 4}},
    {"cg_saturate", CG, "", "v.x = saturate(next() - 0.5); v.y = i;", {0.5f, 1, 3, 4}},
    {"cg_lerp", CG, "", "v.x = lerp(next(), next(), next()); v.y = i;", {4, 3, 3, 4}},
    {"cg_mul_of_a_vector",
     CG,
     "",
     "v.xy = mul(mat2(next()), vec2(i, next())); v.w = i;",
     {1, 2, 3, 2}},
    {"cg_mul_in_order",
     CG,
     "",
     "v.xy = mul(mat2(next()), vec2(next(), 5)); v.w = i;",
     {2, 5, 3, 2}},
    {"cg_mul_of_matrices",
     CG,
     "",
     "v = vec4(mul(mat2(next()), mat2(next() + 1))); v.y = i;",
     {3, 2, 0, 3}},
    {"cg_lit", CG, "", "v = lit(next(), next(), next()); v.w = i;", {1, 1, 8, 3}},
    {"cg_sincos", CG, "", "sincos(next() - 1, v[i++], v[i++]); v.w = i;", {1, 0, 1, 3}},
    {"cg_sincos_to_its_own_angle", CG, "", "v.x = i; sincos(v.x, v.y, v.x);", {1, 0, 3, 4}},
    {"cg_modf", CG, "", "v.z = modf(next() + 4.5, v[i++]); v.w = i;", {1, 5, 0.5f, 2}},
    /* A texture with no image gives (0, 0, 0, 1). */
    {"cg_lookup_with_a_level", CG, "", "v = tex2Dlod(image, vec4(next())); v.x = i;", {1, 0, 0, 1}},
    {"cg_projective_lookup", CG, "", "v = tex2Dproj(image, vec4(next())); v.x = i;", {1, 0, 0, 1}},
};

enum {
    EXAMPLE_COUNT = sizeof examples / sizeof *examples
};

static void gives_the_expected_vector(void **state)
{
    const struct example *example = *state;
    const float *expected = example->expected;
    char text[2048];
    snprintf(text, sizeof text,
             "%s%s%s\nvoid main() { i = zero; vec4 v = vec4(1, 2, 3, 4);\n%s\ngl_FragColor = v; }",
             example->version, prelude, example->functions, example->statements);
    rf_float_target(GL_RGBA32F, 1, 1);
    rf_load_glsl(NULL, text);
    rf_draw_quad(1, 1);
    /* The tolerance is for the sines and the power. */
    rf_expect_pixel_near(0, 0, 1e-3f, expected[0], expected[1], expected[2], expected[3]);
}

int main(void)
{
    struct CMUnitTest tests[EXAMPLE_COUNT];
    for (size_t i = 0; i < EXAMPLE_COUNT; i++) {
        tests[i] = (struct CMUnitTest)RF_GL_TEST(gives_the_expected_vector);
        tests[i].name = examples[i].name;
        tests[i].initial_state = (void *)&examples[i];
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
