/* The names, lifetimes and bindings of buffers. */
#include "buffer/bindings.h"

#include <stdlib.h>

#include "api/commands.h"
#include "core/names.h"
#include "core/values.h"

enum target {
    ARRAY,
    ELEMENT_ARRAY,
    PIXEL_PACK,
    PIXEL_UNPACK,
    TEXTURE,
    FEEDBACK,
    TARGET_COUNT
};

static const struct {
    GLenum name;
    GLenum binding;
    enum rf_extension extension;
} targets[TARGET_COUNT] = {
    [ARRAY] = {GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING, RF_CORE},
    [ELEMENT_ARRAY] = {GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING, RF_CORE},
    [PIXEL_PACK] = {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING, RF_CORE},
    [PIXEL_UNPACK] = {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING, RF_CORE},
    [TEXTURE] = {GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER, RF_EXT_texture_buffer_object},
    [FEEDBACK] = {GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING,
                  RF_EXT_transform_feedback},
};

struct bindings {
    struct rf_buffer *buffers[TARGET_COUNT];
};

struct buffer_area {
    struct bindings bindings;
    struct rf_buffer **elements; /* stands in for bindings.buffers[ELEMENT_ARRAY] */
};

static struct buffer_area *area_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_BUFFER];
}

void rf_place_element_binding(struct rf_context *ctx, struct rf_buffer **holder)
{
    area_of(ctx)->elements = holder;
}

static struct rf_buffer **binding_of(struct rf_context *ctx, enum target target)
{
    struct buffer_area *area = area_of(ctx);
    return target == ELEMENT_ARRAY ? area->elements : &area->bindings.buffers[target];
}

static struct rf_names *names_of(struct rf_context *ctx)
{
    return ctx->shared->areas[RF_AREA_BUFFER];
}

static struct rf_buffer **find_binding(struct rf_context *ctx, GLenum target)
{
    for (int i = 0; i < TARGET_COUNT; i++) {
        if (targets[i].name == target && rf_has(ctx, targets[i].extension))
            return binding_of(ctx, i);
    }
    return NULL;
}

void rf_hold_buffer(struct rf_buffer **holder, struct rf_buffer *buffer)
{
    struct rf_buffer *old = *holder;
    if (buffer)
        buffer->references++;
    *holder = buffer;
    if (old && --old->references == 0) {
        rf_unmap_buffer(old);
        rf_gpu_buffer_destroy(old->storage);
        free(old->copy);
        free(old);
    }
}

struct rf_buffer *rf_find_buffer(struct rf_context *ctx, GLuint name)
{
    return rf_names_find(names_of(ctx), name);
}

bool rf_restore_buffer(struct rf_context *ctx, struct rf_buffer **holder, struct rf_buffer *saved)
{
    bool usable = !saved || saved == *holder || rf_find_buffer(ctx, saved->name) == saved;
    rf_hold_buffer(holder, usable ? saved : NULL);
    return usable;
}

struct rf_buffer *rf_bound_buffer(struct rf_context *ctx, GLenum target)
{
    struct rf_buffer **binding = find_binding(ctx, target);
    return binding ? *binding : NULL;
}

struct rf_buffer *rf_target_buffer(struct rf_context *ctx, GLenum target)
{
    struct rf_buffer **binding = find_binding(ctx, target);
    if (!binding)
        rf_invalid_enum(ctx, "buffer target", target);
    else if (!*binding)
        rf_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to %s", rf_enum_name(target));
    return binding ? *binding : NULL;
}

static struct rf_buffer *create_buffer(struct rf_context *ctx, GLuint name)
{
    struct rf_buffer *buffer = malloc(sizeof *buffer);
    if (!buffer || !rf_names_set(names_of(ctx), name, buffer)) {
        free(buffer);
        rf_out_of_memory(ctx);
        return NULL;
    }
    *buffer = (struct rf_buffer){
        .name = name,
        .references = 1,
        .usage = GL_STATIC_DRAW,
        .access = GL_READ_WRITE,
    };
    return buffer;
}

bool rf_bind_buffer(struct rf_context *ctx, GLenum target, GLuint name)
{
    struct rf_buffer **binding = find_binding(ctx, target);
    if (!binding) {
        rf_invalid_enum(ctx, "buffer target", target);
        return false;
    }
    struct rf_buffer *buffer = rf_find_buffer(ctx, name);
    if (name && !buffer)
        buffer = create_buffer(ctx, name);
    if (name && !buffer)
        return false;
    rf_hold_buffer(binding, buffer);
    return true;
}

void rf_gl_BindBuffer(struct rf_context *ctx, GLenum target, GLuint buffer)
{
    rf_bind_buffer(ctx, target, buffer);
}

void rf_gl_GenBuffers(struct rf_context *ctx, GLsizei n, GLuint *buffers)
{
    rf_names_generate(ctx, names_of(ctx), n, buffers);
}

GLboolean rf_gl_IsBuffer(struct rf_context *ctx, GLuint buffer)
{
    return rf_find_buffer(ctx, buffer) != NULL;
}

static void release_buffer(struct rf_context *ctx, void *object)
{
    (void)ctx;
    struct rf_buffer *buffer = object;
    rf_hold_buffer(&buffer, NULL);
}

static void delete_buffer(struct rf_context *ctx, void *buffer)
{
    for (int i = 0; i < TARGET_COUNT; i++) {
        if (*binding_of(ctx, i) == buffer)
            rf_hold_buffer(binding_of(ctx, i), NULL);
    }
    for (int id = 0; id < RF_AREA_COUNT; id++) {
        if (ctx->area_table[id]->unbind_buffer)
            ctx->area_table[id]->unbind_buffer(ctx, buffer);
    }
    rf_unmap_buffer(buffer);
    release_buffer(ctx, buffer);
}

void rf_gl_DeleteBuffers(struct rf_context *ctx, GLsizei n, const GLuint *buffers)
{
    rf_names_delete(ctx, names_of(ctx), n, buffers, delete_buffer);
}

static bool get_binding(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    for (int i = 0; i < TARGET_COUNT; i++) {
        if (targets[i].binding == name)
            value->i[0] = *binding_of(ctx, i) ? (*binding_of(ctx, i))->name : 0;
    }
    return true;
}

/* The targets whose bindings the two client attribute groups save. */
static const uint32_t vertex_targets = RF_BIT(ARRAY);
static const uint32_t pixel_targets = RF_BIT(PIXEL_PACK) | RF_BIT(PIXEL_UNPACK);

static void save(struct rf_context *ctx, void *saved)
{
    struct bindings *bindings = saved;
    *bindings = (struct bindings){0};
    RF_FOR_EACH_BIT (target, vertex_targets | pixel_targets | RF_BIT(TEXTURE))
        rf_hold_buffer(&bindings->buffers[target], *binding_of(ctx, target));
}

static void restore(struct rf_context *ctx, const struct bindings *saved, uint32_t mask)
{
    RF_FOR_EACH_BIT (target, mask)
        rf_restore_buffer(ctx, binding_of(ctx, target), saved->buffers[target]);
}

static void restore_vertex_targets(struct rf_context *ctx, const void *saved)
{
    restore(ctx, saved, vertex_targets);
}

static void restore_pixel_targets(struct rf_context *ctx, const void *saved)
{
    restore(ctx, saved, pixel_targets);
}

static void restore_texture_target(struct rf_context *ctx, const void *saved)
{
    restore(ctx, saved, RF_BIT(TEXTURE));
}

static void discard(struct rf_context *ctx, void *saved)
{
    (void)ctx;
    for (int i = 0; i < TARGET_COUNT; i++)
        rf_hold_buffer(&((struct bindings *)saved)->buffers[i], NULL);
}

static void release(struct rf_context *ctx)
{
    discard(ctx, &area_of(ctx)->bindings);
}

static void release_shared(struct rf_context *ctx)
{
    rf_names_clear(ctx, names_of(ctx), release_buffer);
}

#define BINDING RF_COMPUTED(RF_VALUE_INT, 1, get_binding)
static const struct rf_value_row values[] = {
    {GL_ARRAY_BUFFER_BINDING, BINDING},
    {GL_ELEMENT_ARRAY_BUFFER_BINDING, BINDING},
    {GL_PIXEL_PACK_BUFFER_BINDING, BINDING},
    {GL_PIXEL_UNPACK_BUFFER_BINDING, BINDING},
    {GL_TEXTURE_BUFFER, BINDING, .extension = RF_EXT_texture_buffer_object},
    {GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, BINDING, .extension = RF_EXT_transform_feedback},
};

static const struct rf_attribute_group groups[] = {
    {.bit = GL_TEXTURE_BIT,
     .size = sizeof(struct bindings),
     .save = save,
     .restore = restore_texture_target,
     .discard = discard},
    {.bit = GL_CLIENT_VERTEX_ARRAY_BIT,
     .client = true,
     .size = sizeof(struct bindings),
     .save = save,
     .restore = restore_vertex_targets,
     .discard = discard},
    {.bit = GL_CLIENT_PIXEL_STORE_BIT,
     .client = true,
     .size = sizeof(struct bindings),
     .save = save,
     .restore = restore_pixel_targets,
     .discard = discard},
};

const struct rf_area rf_buffer_area = {
    .context_size = sizeof(struct buffer_area),
    .shared_size = sizeof(struct rf_names),
    .release = release,
    .release_shared = release_shared,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
