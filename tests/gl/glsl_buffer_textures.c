/* Buffer textures, read by GLSL. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/gl.h"

enum kind {
    NORMALIZED,
    FLOATING,
    SIGNED,
    UNSIGNED,
};

/* The table of ARB_texture_buffer_object, with ARB_texture_rg's rows. */
#define FAMILY(name, components, float_suffix, integer_suffix)                             \
    {GL_##name##8, components, 1, NORMALIZED}, {GL_##name##16, components, 2, NORMALIZED}, \
        {GL_##name##16F##float_suffix, components, 2, FLOATING},                           \
        {GL_##name##32F##float_suffix, components, 4, FLOATING},                           \
        {GL_##name##8I##integer_suffix, components, 1, SIGNED},                            \
        {GL_##name##16I##integer_suffix, components, 2, SIGNED},                           \
        {GL_##name##32I##integer_suffix, components, 4, SIGNED},                           \
        {GL_##name##8UI##integer_suffix, components, 1, UNSIGNED},                         \
        {GL_##name##16UI##integer_suffix, components, 2, UNSIGNED},                        \
    {                                                                                      \
        GL_##name##32UI##integer_suffix, components, 4, UNSIGNED                           \
    }
#define GL_LUMINANCE_ALPHA8 GL_LUMINANCE8_ALPHA8
#define GL_LUMINANCE_ALPHA16 GL_LUMINANCE16_ALPHA16

static const struct format {
    GLenum name;
    const char *components; /* of a result: a stored one from 'a' on, or a constant */
    unsigned size;          /* of a stored component */
    enum kind kind;
} formats[] = {
    FAMILY(ALPHA, "000a", _ARB, _EXT),
    FAMILY(LUMINANCE, "aaa1", _ARB, _EXT),
    FAMILY(LUMINANCE_ALPHA, "aaab", _ARB, _EXT),
    FAMILY(INTENSITY, "aaaa", _ARB, _EXT),
    FAMILY(RGBA, "abcd", , ),
    FAMILY(R, "a001", , ),
    FAMILY(RG, "ab01", , ),
};

enum {
    TEXELS = 13, /* so that the small formats end inside a word */
    WIDTH = TEXELS + 2,
};

static unsigned stored_count(const struct format *format)
{
    return strchr(format->components, 'd') ? 4 : strchr(format->components, 'b') ? 2 : 1;
}

static double half_value(uint32_t bits)
{
    unsigned exponent = bits >> 10 & 31;
    double magnitude =
        ldexp((bits & 1023) + (exponent ? 1024 : 0), (exponent ? (int)exponent : 1) - 25);
    return (bits & 0x8000 ? -1 : 1) * (exponent == 31 ? INFINITY : magnitude);
}

/* Gives the component at a position some bits, and returns what they mean. */
static double invent_component(const struct format *format, unsigned position, uint32_t *bits)
{
    static const uint16_t special_halves[] = {0x0001, 0x83ff, 0x0400, 0x7bff, 0xfc00};
    double range = ldexp(1, 8 * (int)format->size);
    *bits = (position + 1) * 2654435761u >> (32 - 8 * format->size);
    if (format->kind == FLOATING && format->size == 2) {
        *bits = position < 5 ? special_halves[position] : *bits & ~0x0400u;
        return half_value(*bits);
    }
    if (format->kind == FLOATING) {
        float value = (float)(int32_t)*bits / 1000;
        memcpy(bits, &value, sizeof value);
        return value;
    }
    if (format->kind == NORMALIZED)
        return *bits / (range - 1);
    return format->kind == SIGNED && *bits >= range / 2 ? *bits - range : *bits;
}

static void attach_new_buffer(GLenum format, size_t size, const void *data)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_TEXTURE_BUFFER, buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)size, data, GL_DYNAMIC_DRAW);
    glTexBufferARB(GL_TEXTURE_BUFFER, format, buffer);
}

static void draw_to(enum kind kind)
{
    GLuint texture = rf_float_target(GL_RGBA32F, WIDTH, 1);
    if (kind != SIGNED && kind != UNSIGNED)
        return;
    glBindTexture(GL_TEXTURE_RECTANGLE, texture);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, kind == SIGNED ? GL_RGBA32I : GL_RGBA32UI, WIDTH, 1, 0,
                 GL_RGBA_INTEGER, GL_INT, NULL);
}

/* Pixel x of the first row gets texel `first` + x, through either stage. */
static GLuint load_reader(const char *prefix, bool in_vertex_shader)
{
    char head[300];
    char vertex[600];
    char fragment[600];
    snprintf(head, sizeof head,
             "#version 120\n#extension GL_EXT_gpu_shader4 : require\n"
             "uniform %ssamplerBuffer data; uniform int first; flat varying %svec4 texel;\n"
             "#define RESULT varying out %svec4 result;\n"
             "#define FETCH(x) texelFetchBuffer(data, first + int(x))\n",
             prefix, prefix, prefix);
    snprintf(vertex, sizeof vertex,
             "%s void main() { texel = FETCH(gl_Vertex.x);"
             " gl_Position = vec4(gl_Vertex.x * 2.0 / %d.0 - 1.0, 0, 0, 1); }",
             head, WIDTH);
    snprintf(fragment, sizeof fragment, "%s RESULT void main() { result = %s; }", head,
             in_vertex_shader ? "texel" : "FETCH(gl_FragCoord.x)");
    return rf_load_glsl(in_vertex_shader ? vertex : NULL, fragment);
}

static void draw_row(GLuint program, int first, bool in_vertex_shader)
{
    glUniform1i(glGetUniformLocation(program, "first"), first);
    if (!in_vertex_shader) {
        rf_draw_quad(1, 1);
        return;
    }
    glBegin(GL_POINTS);
    for (int x = 0; x < WIDTH; x++)
        glVertex2f((float)x + 0.5f, 0);
    glEnd();
}

static double read_component(enum kind kind, int x, int component)
{
    union {
        GLfloat f[4];
        GLint i[4];
        GLuint u[4];
    } pixel;
    GLenum type = kind == SIGNED ? GL_INT : kind == UNSIGNED ? GL_UNSIGNED_INT : GL_FLOAT;
    glReadPixels(x, 0, 1, 1, type == GL_FLOAT ? GL_RGBA : GL_RGBA_INTEGER, type, &pixel);
    return type == GL_FLOAT ? (double)pixel.f[component]
           : type == GL_INT ? (double)pixel.i[component]
                            : (double)pixel.u[component];
}

static void check_format(const struct format *format, GLuint program, bool in_vertex_shader)
{
    unsigned count = stored_count(format);
    double values[4 * TEXELS];
    unsigned char bytes[16 * TEXELS];
    for (unsigned i = 0; i < count * TEXELS; i++) {
        uint32_t bits;
        values[i] = invent_component(format, i, &bits);
        memcpy(bytes + i * format->size, &bits, format->size);
    }
    attach_new_buffer(format->name, TEXELS * count * format->size, bytes);
    draw_row(program, -1, in_vertex_shader);

    for (int texel = -1; texel <= TEXELS; texel++) {
        for (int i = 0; i < 4; i++) {
            char source = format->components[i];
            double expected = 0;
            if (texel >= 0 && texel < TEXELS)
                expected = source < 'a' ? source - '0' : values[texel * count + source - 'a'];
            double actual = read_component(format->kind, texel + 1, i);
            if (actual != expected &&
                !(format->kind == NORMALIZED && fabs(actual - expected) < 2e-7))
                fail_msg("format %#x, texel %d, component %d: %.9g, not %.9g", format->name, texel,
                         i, actual, expected);
        }
    }
}

static void check_formats(bool in_vertex_shader)
{
    static const char *const prefixes[] = {"", "", "i", "u"};
    for (enum kind kind = NORMALIZED; kind <= UNSIGNED; kind++) {
        draw_to(kind);
        GLuint program = load_reader(prefixes[kind], in_vertex_shader);
        for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
            if (formats[i].kind == kind)
                check_format(&formats[i], program, in_vertex_shader);
        }
    }
}

static void fragment_shaders_read_every_format(void **state)
{
    check_formats(false);
}

static void vertex_shaders_read_every_format(void **state)
{
    check_formats(true);
}

static void indices_are_exact_past_a_floats_precision(void **state)
{
    const int limit = rf_get_integer(GL_MAX_TEXTURE_BUFFER_SIZE);
    const int count = limit > 1 << 25 ? (1 << 25) + 7 : 1 << 25;
    assert_true(limit >= count);
    unsigned char *bytes = malloc(count);
    assert_non_null(bytes);
    for (int i = 0; i < count; i++)
        bytes[i] = 1 + i % 251;
    attach_new_buffer(GL_ALPHA8UI_EXT, count, bytes);
    free(bytes);

    draw_to(UNSIGNED);
    const int firsts[] = {(1 << 24) - 3, 3 << 23, count - WIDTH + 2, INT32_MIN};
    for (int stage = 0; stage < 2; stage++) {
        GLuint program = load_reader("u", stage);
        for (size_t i = 0; i < sizeof firsts / sizeof *firsts; i++) {
            draw_row(program, firsts[i], stage);
            for (int x = 0, index = firsts[i]; x < WIDTH; x++, index++)
                assert_int_equal(read_component(UNSIGNED, x, 3),
                                 index >= 0 && index < count ? 1 + index % 251 : 0);
        }
    }
}

/* Half a gigabyte is more than some devices can bind at a time. */
static void reaches_all_of_the_largest_format(void **state)
{
    const GLuint count = 1 << 25;
    attach_new_buffer(GL_RGBA32UI, count * sizeof(GLuint[4]), NULL);
    draw_to(UNSIGNED);
    GLuint program = load_reader("u", false);
    for (GLuint quarter = count / 4; quarter <= count; quarter += count / 4) {
        const GLuint texels[2][4] = {{[3] = quarter - 1}, {[3] = quarter}};
        bool is_end = quarter == count;
        glBufferSubData(GL_TEXTURE_BUFFER, (quarter - 1) * sizeof *texels,
                        is_end ? sizeof *texels : sizeof texels, texels);
        draw_row(program, (int)quarter - 1, false);
        assert_int_equal(read_component(UNSIGNED, 0, 3), quarter - 1);
        assert_int_equal(read_component(UNSIGNED, 1, 3), is_end ? 0 : quarter);
    }
}

/* Draws the last texel's red and the number of texels to one pixel. Nothing waits in between. */
static void draw_last(int x)
{
    glViewport(x, 0, 1, 1);
    rf_draw_quad(1, 1);
}

static void changes_show_without_a_rebind(void **state)
{
    rf_float_target(GL_RGBA32F, WIDTH, 1);
    rf_load_glsl(NULL,
                 "uniform samplerBuffer data; void main() { int size = textureSizeBuffer(data);"
                 "gl_FragColor = vec4(texelFetchBuffer(data, size - 1).r, size, 0, 1); }");
    draw_last(0);
    attach_new_buffer(GL_R32F, 2 * sizeof(float), (float[]){1, 2});
    draw_last(1);
    glBufferSubData(GL_TEXTURE_BUFFER, sizeof(float), sizeof(float), &(float){3});
    draw_last(2);
    ((float *)glMapBuffer(GL_TEXTURE_BUFFER, GL_READ_WRITE))[1] += 1;
    glUnmapBuffer(GL_TEXTURE_BUFFER);
    draw_last(3);
    glBufferData(GL_TEXTURE_BUFFER, 3 * sizeof(float), (float[]){0, 0, 5}, GL_STREAM_DRAW);
    draw_last(4);
    glBufferSubData(GL_TEXTURE_BUFFER, 0, 3 * sizeof(float), (float[]){0, 0, 6});
    draw_last(5);

    /* The device writes it: the red of pixel 2. */
    glBindBuffer(GL_PIXEL_PACK_BUFFER, rf_get_integer(GL_TEXTURE_BUFFER));
    glReadPixels(2, 0, 1, 1, GL_RED, GL_FLOAT, (void *)(2 * sizeof(float)));
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    draw_last(6);

    static const float expected[][2] = {{0, 0}, {2, 2}, {3, 2}, {4, 2}, {5, 3}, {6, 3}, {3, 3}};
    for (int x = 0; x < 7; x++)
        rf_expect_pixel(x, 0, expected[x][0], expected[x][1], 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(fragment_shaders_read_every_format),
        RF_GL_TEST(vertex_shaders_read_every_format),
        RF_GL_TEST(indices_are_exact_past_a_floats_precision),
        RF_GL_TEST(reaches_all_of_the_largest_format),
        RF_GL_TEST(changes_show_without_a_rebind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
