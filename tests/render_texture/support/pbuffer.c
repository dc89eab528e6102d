#include "pbuffer.h"

#include <math.h>
#include <string.h>

static const char display[] = "a display that only names the contexts of these tests";
static struct rf_surface *pbuffers[64];
static size_t pbuffer_count;

int start_test(void **state)
{
    rf_lock();
    return 0;
}

int end_test(void **state)
{
    const GLenum error = rf_winsys_current() ? GL(GetError)() : GL_NO_ERROR;
    use(NULL, NULL);
    rf_winsys_destroy_contexts_of(display);
    while (pbuffer_count)
        destroy_pbuffer(pbuffers[0]);
    rf_unlock();
    assert_int_equal(error, GL_NO_ERROR);
    return 0;
}

const struct rf_config *find_config(struct rf_visual buffers)
{
    const struct rf_config_list *list = rf_configs(RF_CONFIGS_FOR_GLX, NULL, 0);
    assert_non_null(list);
    for (int i = 0; i < list->count; i++) {
        const struct rf_visual *has = &list->items[i].buffers;
        if (has->color_format == buffers.color_format && has->stereo == buffers.stereo &&
            has->double_buffered == buffers.double_buffered &&
            has->aux_buffers == buffers.aux_buffers && has->depth_bits == buffers.depth_bits &&
            has->stencil_bits == buffers.stencil_bits && has->samples == buffers.samples)
            return &list->items[i];
    }
    fail_msg("no config has these buffers");
    return NULL;
}

const struct rf_config *full_config(GLenum color_format)
{
    return find_config((struct rf_visual){.color_format = color_format,
                                          .double_buffered = true,
                                          .stereo = true,
                                          .aux_buffers = 4,
                                          .depth_bits = 24,
                                          .stencil_bits = 8});
}

struct rf_surface *new_plain_pbuffer(const struct rf_config *config, int width, int height)
{
    struct rf_surface *pbuffer = rf_surface_create_pbuffer(config, width, height);
    assert_non_null(pbuffer);
    assert_true(pbuffer_count < RF_COUNT(pbuffers));
    pbuffers[pbuffer_count++] = pbuffer;
    return pbuffer;
}

struct rf_surface *new_pbuffer(GLenum color_format, int width, int height,
                               struct rf_pbuffer_texture texture)
{
    struct rf_surface *pbuffer = new_plain_pbuffer(full_config(color_format), width, height);
    assert_int_equal(rf_pbuffer_set_texture(pbuffer, &texture), RF_TEXTURE_DONE);
    return pbuffer;
}

void destroy_pbuffer(struct rf_surface *pbuffer)
{
    size_t index = 0;
    while (pbuffers[index] != pbuffer)
        index++;
    pbuffers[index] = pbuffers[--pbuffer_count];
    rf_surface_destroy(pbuffer);
}

struct rf_winsys_context *new_context(struct rf_winsys_context *share)
{
    struct rf_winsys_context *context = rf_winsys_context_create(display, NULL, share);
    assert_non_null(context);
    return context;
}

void use(struct rf_winsys_context *context, struct rf_surface *pbuffer)
{
    rf_winsys_make_current(display, context, pbuffer, pbuffer);
}

struct rf_surface *open_pbuffer(GLenum color_format, struct rf_pbuffer_texture texture)
{
    struct rf_surface *pbuffer = new_pbuffer(color_format, SIZE, SIZE, texture);
    use(new_context(NULL), pbuffer);
    return pbuffer;
}

void bind_buffer(struct rf_surface *pbuffer, enum rf_pbuffer_buffer buffer)
{
    assert_int_equal(rf_pbuffer_bind(pbuffer, buffer), RF_TEXTURE_DONE);
}

void release_buffer(struct rf_surface *pbuffer, enum rf_pbuffer_buffer buffer)
{
    assert_int_equal(rf_pbuffer_release(pbuffer, buffer), RF_TEXTURE_DONE);
}

void fill(GLenum buffer, const float color[4])
{
    GL(DrawBuffer)(buffer);
    GL(ClearColor)(color[0], color[1], color[2], color[3]);
    GL(Clear)(GL_COLOR_BUFFER_BIT);
}

void use_fragment_program(const char *text)
{
    GLuint program;
    GL(GenProgramsARB)(1, &program);
    GL(BindProgramARB)(GL_FRAGMENT_PROGRAM_ARB, program);
    GL(ProgramStringARB)(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, strlen(text), text);
    assert_int_equal(GL(GetError)(), GL_NO_ERROR);
    GL(Enable)(GL_FRAGMENT_PROGRAM_ARB);
}

void draw_with_coordinates(float s, float t, float r)
{
    GL(TexCoord3f)(s, t, r);
    GL(Rectf)(-1, -1, 1, 1);
}

GLint level_parameter(GLenum target, GLint level, GLenum name)
{
    GLint value = -1;
    GL(GetTexLevelParameteriv)(target, level, name, &value);
    return value;
}

static void check_color(const float got[4], const float expected[4], const char *file, int line)
{
    for (int i = 0; i < 4; i++) {
        if (!(fabsf(got[i] - expected[i]) <= 0.51f / 255)) {
            print_error("got (%g, %g, %g, %g), not (%g, %g, %g, %g)\n", got[0], got[1], got[2],
                        got[3], expected[0], expected[1], expected[2], expected[3]);
            _fail(file, line);
        }
    }
}

void check_buffer(GLenum buffer, const float expected[4], const char *file, int line)
{
    float got[4] = {NAN};
    GL(ReadBuffer)(buffer);
    GL(ReadPixels)(0, 0, 1, 1, GL_RGBA, GL_FLOAT, got);
    _assert_int_equal(GL(GetError)(), GL_NO_ERROR, file, line);
    check_color(got, expected, file, line);
}

void check_texels(GLenum target, GLint level, const float expected[4], const char *file, int line)
{
    const int count = level_parameter(target, level, GL_TEXTURE_WIDTH) *
                      level_parameter(target, level, GL_TEXTURE_HEIGHT);
    _assert_in_range(count, 1, (uintmax_t)SIZE * SIZE, file, line);
    float got[SIZE * SIZE][4] = {{NAN}};
    GL(GetTexImage)(target, level, GL_RGBA, GL_FLOAT, got);
    for (int i = 0; i < count; i++)
        check_color(got[i], expected, file, line);
}
