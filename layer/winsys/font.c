#include "winsys/font.h"

#include "base/macros.h"

static const struct {
    GLenum name;
    GLint value;
} unpack_modes[RF_UNPACK_MODE_COUNT] = {
    {GL_UNPACK_LSB_FIRST, GL_FALSE}, {GL_UNPACK_ROW_LENGTH, 0}, {GL_UNPACK_SKIP_ROWS, 0},
    {GL_UNPACK_SKIP_PIXELS, 0},      {GL_UNPACK_ALIGNMENT, 1},
};

static void bind_unpack_buffer(GLuint buffer)
{
    ((PFNGLBINDBUFFERPROC)rf_find_function("glBindBuffer"))(GL_PIXEL_UNPACK_BUFFER, buffer);
}

/* The state is saved by hand, because the program may have filled the stack of
 * glPushClientAttrib. */
void rf_replace_unpack_state(struct rf_unpack_state *saved)
{
    for (size_t i = 0; i < RF_COUNT(unpack_modes); i++) {
        RF_GL(GetIntegerv)(unpack_modes[i].name, &saved->modes[i]);
        RF_GL(PixelStorei)(unpack_modes[i].name, unpack_modes[i].value);
    }
    RF_GL(GetIntegerv)(GL_PIXEL_UNPACK_BUFFER_BINDING, &saved->buffer);
    bind_unpack_buffer(0);
}

void rf_restore_unpack_state(const struct rf_unpack_state *saved)
{
    for (size_t i = 0; i < RF_COUNT(unpack_modes); i++)
        RF_GL(PixelStorei)(unpack_modes[i].name, saved->modes[i]);
    bind_unpack_buffer(saved->buffer);
}
