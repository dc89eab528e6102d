/* EXT_transform_feedback, apart from the choice of varyings, which belongs to a GLSL program. */
#include "capture/capture.h"

#include "api/commands.h"
#include "buffer/buffer.h"
#include "core/values.h"
#include "draw/primitives.h"
#include "glsl/glsl.h"
#include "query/query.h"

enum {
    BINDING_COUNT = 4,
    SEPARATE_COMPONENTS = 4,
    WORD_SIZE = sizeof(uint32_t)
};

struct binding {
    struct rf_buffer *buffer; /* held */
    size_t offset;
    size_t size; /* 0: to the end of the buffer, whatever its size is by then */
};

struct capture {
    struct binding bindings[BINDING_COUNT];
    GLenum mode;
    struct rf_feedback_layout layout;
    size_t vertex_count; /* recorded since capture began */
};

static struct capture *capture_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_CAPTURE];
}

bool rf_capture_accepts(struct rf_context *ctx, GLenum mode)
{
    const struct capture *capture = capture_of(ctx);
    if (!ctx->capturing)
        return true;
    if (rf_corner_count(mode) != rf_corner_count(capture->mode)) {
        rf_error(ctx, GL_INVALID_OPERATION, "transform feedback was begun for other primitives");
        return false;
    }
    for (unsigned i = 0; i < capture->layout.buffer_count; i++) {
        if (!rf_check_unmapped(ctx, capture->bindings[i].buffer))
            return false;
    }
    return true;
}

static size_t room_of(const struct binding *binding)
{
    if (!binding->buffer || binding->offset >= binding->buffer->size)
        return 0;
    size_t rest = binding->buffer->size - binding->offset;
    return binding->size ? RF_MIN(binding->size, rest) : rest;
}

bool rf_capture_geometry(struct rf_context *ctx, const struct rf_geometry *geometry)
{
    struct capture *capture = capture_of(ctx);
    if (!ctx->capturing)
        return true;

    const struct rf_feedback_layout *layout = &capture->layout;
    unsigned corner_count = rf_corner_count(capture->mode);
    uint64_t primitive_count = rf_total_primitives(geometry);
    struct rf_feedback_target targets[BINDING_COUNT];
    for (unsigned i = 0; i < layout->buffer_count; i++) {
        const struct binding *binding = &capture->bindings[i];
        size_t vertex_size = layout->buffers[i].word_count * WORD_SIZE;
        size_t capacity = room_of(binding) / vertex_size;
        if (capacity < capture->vertex_count + corner_count)
            return true;
        primitive_count =
            RF_MIN(primitive_count, (capacity - capture->vertex_count) / corner_count);
        size_t used = capture->vertex_count * vertex_size;
        targets[i] = (struct rf_feedback_target){
            .slice = {binding->buffer->storage, binding->offset + used, room_of(binding) - used},
            .words = layout->buffers[i].words,
            .word_count = layout->buffers[i].word_count,
        };
    }
    if (!rf_draw_feedback(ctx->draw, geometry, primitive_count, layout->varyings, targets,
                          layout->buffer_count))
        return false;

    for (unsigned i = 0; i < layout->buffer_count; i++)
        rf_buffer_written(capture->bindings[i].buffer);
    capture->vertex_count += primitive_count * corner_count;
    rf_count_primitives(ctx, GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, primitive_count);
    return true;
}

static bool check_inactive(struct rf_context *ctx)
{
    if (ctx->capturing)
        rf_error(ctx, GL_INVALID_OPERATION, "transform feedback is active");
    return !ctx->capturing;
}

void rf_gl_BeginTransformFeedback(struct rf_context *ctx, GLenum primitiveMode)
{
    if (primitiveMode != GL_POINTS && primitiveMode != GL_LINES && primitiveMode != GL_TRIANGLES) {
        rf_invalid_enum(ctx, "transform feedback mode", primitiveMode);
        return;
    }
    if (!check_inactive(ctx))
        return;
    const struct rf_feedback_layout *layout = rf_glsl_feedback_layout(ctx);
    if (!layout) {
        rf_error(ctx, GL_INVALID_OPERATION, "no program with varyings to record is in use");
        return;
    }
    struct capture *capture = capture_of(ctx);
    for (unsigned i = 0; i < layout->buffer_count; i++) {
        if (!capture->bindings[i].buffer) {
            rf_error(ctx, GL_INVALID_OPERATION, "binding point %u has no buffer", i);
            return;
        }
    }
    ctx->capturing = true;
    capture->mode = primitiveMode;
    capture->layout = *layout;
    capture->vertex_count = 0;
}

void rf_gl_EndTransformFeedback(struct rf_context *ctx)
{
    if (!ctx->capturing)
        rf_error(ctx, GL_INVALID_OPERATION, "transform feedback is not active");
    ctx->capturing = false;
}

static struct binding *find_binding(struct rf_context *ctx, GLuint index)
{
    if (index < BINDING_COUNT)
        return &capture_of(ctx)->bindings[index];
    rf_error(ctx, GL_INVALID_VALUE, "binding point %u is past the last, %d", index,
             BINDING_COUNT - 1);
    return NULL;
}

static void bind(struct rf_context *ctx, GLenum target, GLuint index, GLuint name, GLintptr offset,
                 GLsizeiptr size)
{
    if (target != GL_TRANSFORM_FEEDBACK_BUFFER) {
        rf_invalid_enum(ctx, "indexed buffer target", target);
        return;
    }
    struct binding *binding = find_binding(ctx, index);
    if (!binding || !check_inactive(ctx))
        return;
    if (offset < 0 || offset % WORD_SIZE || size % WORD_SIZE) {
        rf_error(ctx, GL_INVALID_VALUE, "the offset and the size must be multiples of %d",
                 WORD_SIZE);
        return;
    }
    if (!rf_bind_buffer(ctx, target, name))
        return;
    rf_hold_buffer(&binding->buffer, rf_bound_buffer(ctx, target));
    binding->offset = offset;
    binding->size = size;
}

void rf_gl_BindBufferRange(struct rf_context *ctx, GLenum target, GLuint index, GLuint buffer,
                           GLintptr offset, GLsizeiptr size)
{
    if (buffer && size <= 0)
        rf_error(ctx, GL_INVALID_VALUE, "the size, %td, is not positive", (ptrdiff_t)size);
    else
        bind(ctx, target, index, buffer, buffer ? offset : 0, buffer ? size : 0);
}

void rf_gl_BindBufferOffsetEXT(struct rf_context *ctx, GLenum target, GLuint index, GLuint buffer,
                               GLintptr offset)
{
    bind(ctx, target, index, buffer, offset, 0);
}

void rf_gl_BindBufferBase(struct rf_context *ctx, GLenum target, GLuint index, GLuint buffer)
{
    bind(ctx, target, index, buffer, 0, 0);
}

static bool get_indexed(struct rf_context *ctx, GLenum name, GLuint index, GLint *value)
{
    if (name != GL_TRANSFORM_FEEDBACK_BUFFER_BINDING &&
        name != GL_TRANSFORM_FEEDBACK_BUFFER_START && name != GL_TRANSFORM_FEEDBACK_BUFFER_SIZE) {
        rf_invalid_enum(ctx, "name of indexed state", name);
        return false;
    }
    const struct binding *binding = find_binding(ctx, index);
    if (!binding)
        return false;
    size_t bytes = name == GL_TRANSFORM_FEEDBACK_BUFFER_START ? binding->offset : binding->size;
    if (name == GL_TRANSFORM_FEEDBACK_BUFFER_BINDING)
        *value = binding->buffer ? binding->buffer->name : 0;
    else
        *value = RF_MIN(bytes, INT32_MAX);
    return true;
}

void rf_gl_GetIntegeri_v(struct rf_context *ctx, GLenum target, GLuint index, GLint *data)
{
    GLint value;
    if (get_indexed(ctx, target, index, &value) && data)
        *data = value;
}

void rf_gl_GetBooleani_v(struct rf_context *ctx, GLenum target, GLuint index, GLboolean *data)
{
    GLint value;
    if (get_indexed(ctx, target, index, &value) && data)
        *data = value != 0;
}

static void unbind_buffer(struct rf_context *ctx, const struct rf_buffer *buffer)
{
    for (int i = 0; i < BINDING_COUNT; i++) {
        struct binding *binding = &capture_of(ctx)->bindings[i];
        if (binding->buffer == buffer) {
            rf_hold_buffer(&binding->buffer, NULL);
            *binding = (struct binding){0};
        }
    }
}

static void release(struct rf_context *ctx)
{
    for (int i = 0; i < BINDING_COUNT; i++)
        rf_hold_buffer(&capture_of(ctx)->bindings[i].buffer, NULL);
}

#define LIMIT(value) RF_CONSTANT(value), .extension = RF_EXT_transform_feedback
static const struct rf_value_row values[] = {
    {GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS, LIMIT(RF_MAX_FEEDBACK_WORDS)},
    {GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS, LIMIT(BINDING_COUNT)},
    {GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS, LIMIT(SEPARATE_COMPONENTS)},
};

const struct rf_area rf_capture_area = {
    .context_size = sizeof(struct capture),
    .release = release,
    .unbind_buffer = unbind_buffer,
    .values = values,
    .value_count = RF_COUNT(values),
};
