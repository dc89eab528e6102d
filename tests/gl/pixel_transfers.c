/* The transfers that stay on the device: pixel buffers, and copies that encode RGB9_E5. */
#include <math.h>
#include <string.h>

#include "support/gl.h"

enum {
    WIDTH = 7,
    HEIGHT = 3,
    BUFFER_SIZE = 1024,
    FILLER = 0xa7,
};

static void fill_target(GLenum format, int width, int height, const float *rgba)
{
    glBindTexture(GL_TEXTURE_RECTANGLE, rf_float_target(format, width, height));
    glTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, 0, 0, width, height, GL_RGBA, GL_FLOAT, rgba);
}

static void bind_buffer(GLenum target, const void *data, size_t size)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STREAM_COPY);
}

/* Component c of pixel i is (4 * i + c) / 255. */
static void fill_counting_target(GLenum format)
{
    float rgba[4 * WIDTH * HEIGHT];
    for (int i = 0; i < 4 * WIDTH * HEIGHT; i++)
        rgba[i] = i / 255.0f;
    fill_target(format, WIDTH, HEIGHT, rgba);
}

static void check_packing(GLenum format, const char *order, GLenum type, size_t offset)
{
    GLubyte expected[BUFFER_SIZE];
    memset(expected, FILLER, sizeof expected);
    bind_buffer(GL_PIXEL_PACK_BUFFER, expected, sizeof expected);
    glReadPixels(0, 0, WIDTH, HEIGHT, format, type, (void *)offset);

    size_t count = strlen(order);
    size_t size = type == GL_FLOAT ? sizeof(float) : 1;
    size_t pitch = (WIDTH * count * size + 3) / 4 * 4;
    for (size_t i = 0; i < WIDTH * HEIGHT * count; i++) {
        GLubyte byte = 4 * (i / count) + order[i % count] - '0';
        float value = byte / 255.0f;
        size_t place = offset + i / (WIDTH * count) * pitch + i % (WIDTH * count) * size;
        memcpy(&expected[place], type == GL_FLOAT ? (void *)&value : &byte, size);
    }
    GLubyte packed[BUFFER_SIZE];
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof packed, packed);
    assert_memory_equal(packed, expected, sizeof packed);
}

static void packing_leaves_the_padding_alone(void **state)
{
    const GLenum targets[] = {GL_RGBA8, GL_RGBA32F};
    for (int i = 0; i < 2; i++) {
        fill_counting_target(targets[i]);
        check_packing(GL_RGBA, "0123", GL_UNSIGNED_BYTE, 0);
        check_packing(GL_BGRA, "2103", GL_UNSIGNED_BYTE, 260);
        check_packing(GL_RGB, "012", GL_UNSIGNED_BYTE, 4);
        check_packing(GL_BGR, "210", GL_UNSIGNED_BYTE, 1);
        check_packing(GL_ALPHA, "3", GL_UNSIGNED_BYTE, 8);
    }
    check_packing(GL_RGBA, "0123", GL_FLOAT, 16);
    check_packing(GL_RGBA, "0123", GL_FLOAT, 4);
    check_packing(GL_RGB, "012", GL_FLOAT, 512);
}

static void buffers_are_checked(void **state)
{
    bind_buffer(GL_PIXEL_PACK_BUFFER, NULL, 15);
    glReadPixels(0, 0, 1, 4, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    rf_expect_error(GL_NO_ERROR);
    glReadPixels(0, 0, 1, 4, GL_RGB, GL_UNSIGNED_BYTE, (void *)1);
    rf_expect_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, (void *)2);
    rf_expect_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 2, 1, GL_RED, GL_FLOAT, (void *)(UINTPTR_MAX - 3));
    rf_expect_error(GL_INVALID_OPERATION);
    glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, NULL);
    rf_expect_error(GL_INVALID_OPERATION);
}

static void unpacking_reads_the_buffer(void **state)
{
    const GLubyte bytes[] = {0, 0, 0, 0, 255, 0, 51, 102};
    bind_buffer(GL_PIXEL_UNPACK_BUFFER, bytes, sizeof bytes);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
    glWindowPos2i(1, 0);
    glDrawPixels(1, 1, GL_BGR, GL_UNSIGNED_BYTE, (void *)5);
    rf_expect_pixel(0, 0, 1, 0, 0.2f, 0.4f);
    rf_expect_pixel(1, 0, 0.4f, 0.2f, 0, 1);
}

static void the_read_clamp_is_a_switch(void **state)
{
    fill_target(GL_RGBA32F, 1, 1, (const float[]){-1, 2, 0.5f, 1});
    rf_expect_pixel(0, 0, -1, 2, 0.5f, 1);
    glClampColorARB(GL_CLAMP_READ_COLOR_ARB, GL_TRUE);
    rf_expect_pixel(0, 0, 0, 1, 0.5f, 1);

    float rgba[4];
    bind_buffer(GL_PIXEL_PACK_BUFFER, NULL, sizeof rgba);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, NULL);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof rgba, rgba);
    rf_expect_floats(rgba, ((const float[]){0, 1, 0.5f, 1}), 4, 0);
}

/* Section 3.8.1 of EXT_texture_shared_exponent. */
static GLuint encode(const float rgb[3])
{
    double clamped[3];
    for (int c = 0; c < 3; c++)
        clamped[c] = rgb[c] > 0 ? fmin(rgb[c], 511.0 / 512 * 65536) : 0;
    double largest = fmax(clamped[0], fmax(clamped[1], clamped[2]));
    int exponent = (int)fmax(-16, floor(log2(largest))) + 16;
    if (floor(ldexp(largest, 24 - exponent) + 0.5) == 512)
        exponent++;
    GLuint word = (GLuint)exponent << 27;
    for (int c = 0; c < 3; c++)
        word |= (GLuint)floor(ldexp(clamped[c], 24 - exponent) + 0.5) << 9 * c;
    return word;
}

static void rgb9e5_is_encoded_bit_for_bit(void **state)
{
    enum {
        STEPS = 2048,
        EXPONENTS = 48
    };
    static float rgba[EXPONENTS][STEPS][4];
    static GLuint words[EXPONENTS][STEPS];
    const float odd[] = {NAN, -1, INFINITY, -INFINITY, 1e-42f, 0, -0.0f, 0};
    for (int e = 0; e < EXPONENTS; e++) {
        for (int i = 0; i < STEPS; i++) {
            float *pixel = rgba[e][i];
            float value = ldexpf(STEPS + i, e - 40);
            pixel[i % 3] = e % 2 ? value : nextafterf(value, 0);
            pixel[(i + 1) % 3] = value / (1 << i % 11);
            pixel[(i + 2) % 3] = i % 5 ? value / 3 : odd[i % 8];
        }
    }
    fill_target(GL_RGBA32F, STEPS, EXPONENTS, &rgba[0][0][0]);

    for (int route = 0; route < 3; route++) {
        memset(words, 0, sizeof words);
        if (route == 0) {
            glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5, 0, 0, STEPS, EXPONENTS, 0);
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, words);
        } else if (route == 1) {
            glReadPixels(0, 0, STEPS, EXPONENTS, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, words);
        } else {
            bind_buffer(GL_PIXEL_PACK_BUFFER, NULL, sizeof words);
            glReadPixels(0, 0, STEPS, EXPONENTS, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, NULL);
            glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof words, words);
        }
        for (int e = 0; e < EXPONENTS; e++) {
            for (int i = 0; i < STEPS; i++)
                assert_int_equal(words[e][i], encode(rgba[e][i]));
        }
    }
}

static void a_texture_can_be_copied_onto_itself(void **state)
{
    fill_target(GL_RGBA32F, 3, 1, (const float[12]){1, 0, 0, 0, 2, 0, 0, 0, 3});
    glCopyTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, 1, 0, 0, 0, 2, 1);
    glPixelTransferf(GL_RED_SCALE, 10);
    glCopyTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, 0, 0, 1, 0, 3, 1);
    float reds[3];
    glGetTexImage(GL_TEXTURE_RECTANGLE, 0, GL_RED, GL_FLOAT, reds);
    rf_expect_floats(reds, ((const float[]){10, 20, 2}), 3, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(packing_leaves_the_padding_alone),
        RF_GL_TEST(buffers_are_checked),
        RF_GL_TEST(unpacking_reads_the_buffer),
        RF_GL_TEST(the_read_clamp_is_a_switch),
        RF_GL_TEST(rgb9e5_is_encoded_bit_for_bit),
        RF_GL_TEST(a_texture_can_be_copied_onto_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
