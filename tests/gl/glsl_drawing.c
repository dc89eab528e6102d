/* What GLSL programs compute, alone and with the rest of the pipeline. */
#include <math.h>

#include "support/gl.h"

#define V120 "#version 120\n"
#define SHADER4 V120 "#extension GL_EXT_gpu_shader4 : require\n"
#define PAINT(color) "void main() { gl_FragColor = " color "; }"

static void set_integer(GLuint program, const char *name, int value)
{
    glUniform1i(glGetUniformLocation(program, name), value);
}

static void paint(const char *vertex, const char *fragment)
{
    rf_load_glsl(vertex, fragment);
    rf_draw_quad(1, 1);
}

static void joins_several_shaders_of_a_stage(void **state)
{
    static const char *const texts[] = {
        V120 "struct S { float a; }; uniform S s = S(3); float total = 2; float scratch[];"
             "float add(inout float x);"
             "void main() { float x = 1; scratch[0] = add(x); gl_FragColor = vec4(scratch[0], x, "
             "total, s.a); }",
        V120 "struct S { float a; }; uniform S s; float total; float scratch[];"
             "float add(inout float x) { scratch[5] = s.a; x += total++; return x * scratch[5]; }",
    };
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &texts[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    rf_float_target(GL_RGBA32F, 1, 1);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 9, 3, 3, 3);
}

static void clamps_variable_indices(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    GLuint program =
        rf_load_glsl(NULL, V120 "uniform int i; uniform float u[2] = float[](1, 2);"
                                "void main() { float a[3]; a[0] = 3; a[2] = 4; a[i] += 10; "
                                "gl_FragColor = vec4(u[i], u[-i], a[0], a[2]); }");
    set_integer(program, "i", 1 << 30);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 2, 1, 3, 14);
}

static void clamps_indices_of_every_kind(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    GLuint program = rf_load_glsl(
        NULL, SHADER4 "uniform int i; uniform mat2 u = mat2(1, 2, 3, 4);"
                      "const float table[] = float[](5, 6, 7); struct S { float a[2], after; };"
                      "void main() { S s[2]; s[i].a[i] = 8; mat2 m = u; m[i][-i] = 9;"
                      "vec3 v = vec3(0); v.yx[i] = 1; gl_FragColor = vec4(u[-i][i] + v.x * 10,"
                      "table[i] + table[uint(i)] * 10, s[1].a[1] - s[1].after, m[1].x); }");
    set_integer(program, "i", 3);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 12, 77, 8, 9);
}

static void reads_built_in_state(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    glLightf(GL_LIGHT3, GL_SPOT_EXPONENT, 7);
    glFogf(GL_FOG_END, 4);
    glActiveTexture(GL_TEXTURE2);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(5, 0, 0);
    glMatrixMode(GL_MODELVIEW);
    glScalef(2, 1, 1);
    GLuint program = rf_load_glsl(
        NULL, "uniform int i;" PAINT("vec4(gl_LightSource[i].spotExponent, gl_Fog.scale, "
                                     "gl_TextureMatrixInverse[2][3].x, gl_NormalMatrix[0].x)"));
    set_integer(program, "i", 3);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 7, 0.25f, -5, 0.5f);
}

static void passes_samplers_around(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    for (int unit = 0; unit < 4; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        rf_float_texture(GL_RGBA32F, 1, 1, (float[4]){10.0f + (float)unit});
    }
    GLuint program = rf_load_glsl(
        NULL, V120 "struct Layer { float gain; sampler2DRect image; }; uniform Layer layer;"
                   "uniform sampler2DRect images[2]; uniform int i;"
                   "float red(sampler2DRect s) { return texture2DRect(s, vec2(0)).r; }"
                   "float red(Layer l) { return red(l.image) + l.gain; }"
                   "float second(sampler2DRect s[2]) { return red(s[1]); }" PAINT(
                       "vec4(red(layer), red(images[0]), red(images[i]), second(images))"));
    set_integer(program, "layer.image", 3);
    glUniform1iv(glGetUniformLocation(program, "images"), 2, (GLint[]){2, 1});
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 13, 12, 12, 11);

    set_integer(program, "i", 1);
    set_integer(program, "images[1]", 0);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 13, 12, 10, 10);
}

static void looks_up_rectangles(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    rf_float_texture(GL_RGBA32F, 3, 1, (float[12]){[0] = 1, [4] = 2, [8] = 4});
    paint(NULL,
          SHADER4 "uniform sampler2DRect s;" PAINT(
              "vec4(texture2DRect(s, vec2(1.999, 0)).r, texture2DRectProj(s, vec3(9, 1, 2)).r,"
              "texture2DRectOffset(s, vec2(1.5), ivec2(-1)).r, textureSize2DRect(s).x)"));
    rf_expect_pixel(0, 0, 2, 4, 1, 3);

    /* Not every device filters 32-bit floats. */
    rf_float_texture(GL_RGBA16F, 3, 1, (float[12]){[0] = 1, [4] = 2, [8] = 4});
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    paint(NULL, "uniform sampler2DRect s;" PAINT("texture2DRect(s, vec2(2, 0.5))"));
    rf_expect_pixel_near(0, 0, 0.02f, 3, 0, 0, 0);
}

static void runs_what_nvidia_accepted(void **state)
{
    rf_float_target(GL_FLOAT_RGBA32_NV, 2, 1);
    rf_float_texture(GL_FLOAT_R32_NV, 2, 1, (float[8]){[0] = 1.25f, [4] = -2.5f});
    rf_load_glsl(NULL,
                 "#pragma optionNV(fastmath on)\nuniform samplerRECT s;"
                 "void main() { float4 t = texture2DRect(s, gl_TexCoord[0]); half x = t; int n = x;"
                 "float sum; sum += n; gl_FragColor = float4(frac(x), saturate(x), lerp(sum, 1, "
                 "0.5), t.w); }");
    rf_draw_quad(2, 1);
    rf_expect_pixel(0, 0, 0.25f, 1, 1, 1);
    rf_expect_pixel(1, 0, 0.5f, 0, -0.5f, 1);
}

static void takes_declarations_of_built_in_variables(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    glLightf(GL_LIGHT3, GL_SPOT_EXPONENT, 7);
    paint("attribute vec4 gl_Vertex; varying float gl_FogFragCoord;"
          "void main() { gl_Position = gl_Vertex; gl_FogFragCoord = 5; }",
          "uniform gl_LightSourceParameters gl_LightSource[gl_MaxLights];"
          "varying float gl_FogFragCoord; const uniform float u = 3;" PAINT(
              "vec4(gl_LightSource[3].spotExponent, gl_FogFragCoord, u, 1)"));
    rf_expect_pixel_near(0, 0, 1e-5f, 7, 5, 3, 1);
}

static void defines_what_old_shaders_count_on(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    paint(NULL,
          V120 "uniform vec2 u = vec2(-3, 4); void main() { gl_FragColor.xy = pow(u, vec2(2));"
               "gl_FragColor.w = pow(u.x, 2);"
               "for (int i = 0; i < 3; i++) { float sum; sum += u.y; gl_FragColor.z = sum; } }");
    rf_expect_pixel(0, 0, 9, 16, 4, 9);
}

/* Each is written after it is read, so that the next turn or call would find the old value. */
static void zeroes_arrays_structs_and_output_parameters(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    paint(NULL, V120 "uniform int k = 1; struct S { vec2 v; float a[99]; }; float global[200];"
                     "void add(out float x, out S s) { x += 1; s.a[k] += 2; }"
                     "void main() { vec4 sum = vec4(0); float x = 5; S given; given.a[k] = 5;"
                     "for (int i = 0; i < k + 2; i++) {"
                     "  float small[2], open[]; S s[2];"
                     "  sum.xy += vec2(++small[k] + ++open[3], ++s[k].a[98] + ++s[k].v.y);"
                     "  add(x, given); }"
                     "gl_FragColor = vec4(sum.xy, x + given.a[k], ++global[k]); }");
    rf_expect_pixel(0, 0, 6, 6, 3, 1);
}

static void evaluates_a_converted_left_side_once(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    paint(NULL, "uniform int k; void main() { int i = k; ivec2 a[2] = {{10, 21}, {30, 40}};"
                "int result = a[i++][i++] *= 0.5;"
                "gl_FragColor = vec4(i, result, a[0].y, a[0].x + a[1].x + a[1].y); }");
    rf_expect_pixel(0, 0, 2, 10, 10, 80);
}

static void has_the_functions_of_cg(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    paint(NULL, "uniform float h = 0.5;" PAINT("lit(h, h, 3)"));
    rf_expect_pixel_near(0, 0, 1e-5f, 1, 0.5f, 0.125f, 1);
    paint(NULL, "uniform float h = 0.5;" PAINT(
                    "vec4(lit(-h, h, 3).yz, lit(h, -h, 3).z, lit(h, -h, 0).z)"));
    rf_expect_pixel(0, 0, 0, 0, 0, 1);

    paint(NULL, "uniform float2 a = {0, 0.5235988}; uniform float2x2 m = {1, 2, 3, 5};"
                "void main() { float2 s; sincos(a, s, gl_FragColor.xy);"
                "gl_FragColor.zw = float2(s.y, determinant(m)); }");
    rf_expect_pixel_near(0, 0, 1e-3f, 1, 0.866f, 0.5f, -1);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_RGBA, GL_FLOAT, (float[8]){[4] = 1});
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, (float[4]){[1] = 1});
    paint(NULL, "uniform sampler2D s; void main() { float4 p = {0.75, 0.5, 1, 0};"
                "gl_FragColor.xy = tex2Dlod(s, p++).xy; gl_FragColor.zw = tex2Dlod(s, p).xy; }");
    rf_expect_pixel_near(0, 0, RF_UNORM8, 1, 0, 0, 1);
}

static void min_and_max_drop_a_nan(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    GLuint program = rf_load_glsl(
        NULL, "uniform vec2 u;" PAINT("vec4(min(u, u.yx) + max(u, u.yx), clamp(u, 1.0, 3.0))"));
    glUniform2f(glGetUniformLocation(program, "u"), NAN, 2);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 4, 4, 1, 2);
}

/* The operands are variables, so it is the Vulkan driver that folds these, if anything does. */
static void constant_integers_keep_their_sign(void **state)
{
    rf_float_target(GL_RGBA32F, 1, 1);
    rf_load_glsl(NULL, SHADER4
                 "void main() { int i = -3; float f = -2.5;"
                 "gl_FragColor = vec4(i, int(f), min(i, 2), max(i, 2) + clamp(i, -1, 1)); }");
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, -3, -2, -3, 1);
}

static void packs_varyings_of_each_kind(void **state)
{
    rf_float_target(GL_RGBA32F, 4, 1);
    paint("#define W (gl_Vertex.x + 2.0)\n"
          "varying float p; noperspective varying float x;"
          "void main() { p = x = gl_MultiTexCoord0.s; gl_Position = gl_Vertex * W; }",
          "varying float p; noperspective varying float x;" PAINT("vec4(x, p, 0, 1)"));
    /* At 3/8 of the way from w = 1 to w = 3: (3/8 / 3) / (5/8 + 3/8 / 3). */
    rf_expect_pixel_near(1, 0, 1e-5f, 0.375f, 1.0f / 6, 0, 1);

    /* As many matrices as there is room for. */
#define VARYINGS                                          \
    "const int last = (gl_MaxVaryingFloats - 7) / 9 - 1;" \
    "varying vec3 a; varying mat3 m[last + 1]; flat varying ivec2 n;"
    paint(SHADER4 VARYINGS "void main() { a = vec3(1, 2, 3); m[last][1] = a * 2;"
                           "n = ivec2(1, -16777217); gl_Position = gl_Vertex; }",
          SHADER4 VARYINGS PAINT("vec4(a.z, m[last][1].y, n.x, n.y + 16777216)"));
    rf_expect_pixel_near(1, 0, 1e-5f, 3, 4, 1, -1);
}

static void pairs_with_other_kinds_of_stage(void **state)
{
    static const char vertex[] = "void main() { gl_Position = ftransform(); gl_FrontColor = "
                                 "vec4(0, 2, 0, 1); gl_TexCoord[3].z = 1.0; }";
    paint(vertex, NULL);
    rf_expect_pixel(0, 0, 0, 1, 0, 1);
    rf_load_program("!!FP1.0 MOV R0, f[COL0]; ADD o[COLR], R0, f[TEX3]; END");
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 0, 1, 1, 1);

    rf_load_program("!!ARBvp1.0 MOV result.position, vertex.position; MOV result.texcoord[5], {1, "
                    "0, 1, 1}; END");
    paint(NULL, PAINT("gl_TexCoord[5]"));
    rf_expect_pixel(0, 0, 1, 0, 1, 1);
}

static void obeys_clipping_and_fragment_tests(void **state)
{
    glClipPlane(GL_CLIP_PLANE2, (double[]){1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE2);
    glAlphaFunc(GL_GREATER, 0.5f);
    glEnable(GL_ALPHA_TEST);
    paint("void main() { gl_Position = gl_Vertex; gl_ClipVertex = -gl_Vertex; }",
          "void main() { if (gl_FragCoord.x < 4.0) discard; gl_FragColor = vec4(1, 1, 1, "
          "gl_FragCoord.y > 8.0); }");
    rf_expect_rect(4, 8, 12, 24, 0, 1, 1, 1, 1);
    rf_expect_rect(0, 0, 4, 32, 0, 0, 0, 0, 0);
    rf_expect_rect(16, 0, 16, 32, 0, 0, 0, 0, 0);
    rf_expect_rect(0, 0, 32, 8, 0, 0, 0, 0, 0);
}

static void discards_and_masks_in_a_pass(void **state)
{
    rf_float_target(GL_RGBA16F, 3, 1);
    glClearColor(9, 9, 9, 9);
    glClear(GL_COLOR_BUFFER_BIT);
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    rf_load_glsl(NULL, "void main() { if (gl_FragCoord.x > 2.0) discard;"
                       "gl_FragColor = vec4(gl_TexCoord[0].s, 2051, 0, gl_FragCoord.x); }");
    rf_draw_quad(6, 1);
    /* 2051 lies halfway between two halves, and goes to the even one. */
    rf_expect_pixel(1, 0, 3, 2052, 9, 1.5f);
    rf_expect_pixel(2, 0, 9, 9, 9, 9);
}

static void writes_each_output_to_its_buffer(void **state)
{
    GLuint second = rf_float_target(GL_RGBA32F, 1, 1);
    rf_float_target(GL_RGBA32F, 1, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_RECTANGLE, second, 0);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    paint(NULL, PAINT("vec4(1)"));
    rf_expect_pixel(0, 0, 1, 1, 1, 1);
    paint(NULL, "void main() { gl_FragData[0] = vec4(2); gl_FragData[1] = vec4(3); }");
    rf_expect_pixel(0, 0, 3, 3, 3, 3);

    GLuint program = rf_load_glsl(
        NULL, SHADER4 "varying out vec4 a, b; void main() { a = vec4(4); b = vec4(5); }");
    glBindFragDataLocationEXT(program, 1, "a");
    glLinkProgram(program);
    assert_int_equal(glGetFragDataLocationEXT(program, "b"), 0);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 4, 4, 4, 4);
}

static void numbers_vertices_and_primitives(void **state)
{
    rf_float_target(GL_RGBA32F, 3, 1);
    rf_load_glsl(SHADER4 "flat varying int id; void main() { id = gl_VertexID; gl_Position = "
                         "vec4(gl_Vertex.x / 1.5 - 1, gl_Vertex.yzw); }",
                 SHADER4 "flat varying int id;" PAINT("vec4(id, gl_PrimitiveID, 0, 1)"));
    static const float strip[][2] = {{9, 9},  {0, -1}, {0, 1},  {1, -1}, {1, 1},
                                     {2, -1}, {2, 1},  {3, -1}, {3, 1}};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof strip, strip, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_QUAD_STRIP, 1, 8);
    for (int quad = 0; quad < 3; quad++)
        rf_expect_pixel(quad, 0, 2 * quad + 4, quad, 0, 1);
}

static void clips_by_position_as_each_version_says(void **state)
{
    glMatrixMode(GL_PROJECTION);
    glScalef(-1, 1, 1);
    glClipPlane(GL_CLIP_PLANE0, (double[]){1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE0);
    paint(V120 "void main() { gl_Position = ftransform(); }", PAINT("vec4(1, 0, 0, 1)"));
    paint("#version 130\nvoid main() { gl_Position = ftransform(); }", PAINT("vec4(0, 1, 0, 1)"));
    rf_expect_rect(0, 0, 16, 32, 0, 1, 0, 0, 1);
    rf_expect_rect(16, 0, 16, 32, 0, 0, 1, 0, 1);
}

static void draw_slanted(void)
{
    glBegin(GL_TRIANGLES);
    glVertex3f(-9.1f, -7.3f, 0.31f);
    glVertex3f(8.7f, -6.9f, -0.77f);
    glVertex3f(0.3f, 11.3f, 0.13f);
    glEnd();
}

static void ftransform_matches_fixed_function(void **state)
{
    GLuint program = rf_load_glsl("void main() { gl_Position = ftransform(); }", PAINT("vec4(1)"));
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.1, 0.1, -0.1, 0.1, 0.7, 9.3);
    glTranslatef(0.01f, 0.02f, -3.3f);
    glEnable(GL_DEPTH_TEST);
    glColor4f(0, 0, 0, 0);
    for (int i = 0; i < 16; i++) {
        glRotatef(7, 0.1f, 0.2f, 0.9f);
        glUseProgram(0);
        glDepthFunc(GL_ALWAYS);
        draw_slanted();
        glUseProgram(program);
        glDepthFunc(GL_EQUAL);
        draw_slanted();
        rf_expect_rect(0, 0, RF_TEST_SIZE, RF_TEST_SIZE, 0, 1, 1, 1, 1);
    }
}

static void runs_version_130(void **state)
{
    rf_float_target(GL_RGBA32F, 4, 1);
    rf_float_texture(GL_RGBA32F, 3, 1, (float[12]){[8] = 7});
    glEnable(GL_CLIP_DISTANCE1);
    paint(
        "#version 130\nin vec4 corner; flat out uint choice;"
        "void main() { gl_Position = corner; gl_ClipDistance[1] = corner.x; choice = 2u; }",
        "#version 130\nprecision highp float; flat in uint choice; out vec4 color; uniform "
        "sampler2DRect s;"
        "void main() { switch (choice) { case 1u: color.x = 9; case 2u: color.x += 1; default: "
        "color.x += 2; break; case 3u: discard; }"
        "float whole; color.y = modf(texelFetch(s, textureSize(s) - 1).r / 4, whole);"
        "color.zw = mix(vec2(whole), vec2(gl_ClipDistance[1]), isinf(vec2(whole, 1.0 / 0.0))); }");
    rf_expect_pixel(1, 0, 0, 0, 0, 0);
    rf_expect_pixel_near(2, 0, 1e-5f, 3, 0.75f, 1, 0.25f);
}

/* Only the minimal GPU lacks the room for these twenty vectors. */
static void draws_with_many_varyings_or_fails_cleanly(void **state)
{
    rf_load_glsl("varying vec4 v[12]; void main() { gl_Position = gl_Vertex;"
                 "for (int i = 0; i < 12; i++) v[i] = gl_Color;"
                 "for (int i = 0; i < 8; i++) gl_TexCoord[i] = gl_Color; }",
                 "varying vec4 v[12]; void main() { vec4 sum = vec4(0);"
                 "for (int i = 0; i < 12; i++) sum += v[i];"
                 "for (int i = 0; i < 8; i++) sum += gl_TexCoord[i]; gl_FragColor = sum / 50.0; }");
    rf_draw_quad(1, 1);
    rf_expect_error(rf_is_minimal_gpu() ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
    const float value = rf_is_minimal_gpu() ? 0 : 0.4f;
    rf_expect_pixel_near(1, 1, RF_UNORM8, value, value, value, value);
}

int main(void)
{
    const struct CMUnitTest passes[] = {
        RF_GL_TEST(looks_up_rectangles),
        RF_GL_TEST(runs_what_nvidia_accepted),
        RF_GL_TEST(discards_and_masks_in_a_pass),
        RF_GL_TEST(writes_each_output_to_its_buffer),
    };
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(joins_several_shaders_of_a_stage),
        RF_GL_TEST(clamps_variable_indices),
        RF_GL_TEST(clamps_indices_of_every_kind),
        RF_GL_TEST(reads_built_in_state),
        RF_GL_TEST(passes_samplers_around),
        RF_GL_TEST(takes_declarations_of_built_in_variables),
        RF_GL_TEST(defines_what_old_shaders_count_on),
        RF_GL_TEST(zeroes_arrays_structs_and_output_parameters),
        RF_GL_TEST(evaluates_a_converted_left_side_once),
        RF_GL_TEST(has_the_functions_of_cg),
        RF_GL_TEST(min_and_max_drop_a_nan),
        RF_GL_TEST(constant_integers_keep_their_sign),
        RF_GL_TEST(packs_varyings_of_each_kind),
        RF_GL_TEST(draws_with_many_varyings_or_fails_cleanly),
        RF_GL_TEST(pairs_with_other_kinds_of_stage),
        RF_GL_TEST(obeys_clipping_and_fragment_tests),
        RF_GL_TEST(numbers_vertices_and_primitives),
        RF_GL_TEST(ftransform_matches_fixed_function),
        RF_GL_TEST(clips_by_position_as_each_version_says),
        RF_GL_TEST(runs_version_130),
    };
    int failures = RF_RUN_TESTS_WITH("REFLOAT_PATH=fragment", passes);
    failures += RF_RUN_TESTS_WITH("REFLOAT_PATH=compute", passes);
    return failures + cmocka_run_group_tests(tests, NULL, NULL);
}
