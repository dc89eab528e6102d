/* The names, bindings and lifetime of texture objects. */
#include "texture/object.h"

#include <stdlib.h>

#include "api/commands.h"
#include "buffer/buffer.h"
#include "texture/storage.h"

const struct rf_texture_parameters rf_initial_texture_parameters = {
    .sampler = {.min_filter = GL_NEAREST_MIPMAP_LINEAR,
                .mag_filter = GL_LINEAR,
                .wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
                .min_lod = -1000,
                .max_lod = 1000,
                .anisotropy = 1,
                .compare_mode = GL_NONE,
                .compare_function = GL_LEQUAL,
                .depth_mode = GL_LUMINANCE},
    .max_level = 1000,
    .priority = 1,
};

static size_t image_count(enum rf_texture_target target)
{
    return rf_level_capacity(target) * rf_texture_targets[target].faces;
}

struct rf_texture *rf_texture_create(GLuint name, enum rf_texture_target target)
{
    struct rf_texture *texture =
        calloc(1, sizeof *texture + image_count(target) * sizeof texture->images[0]);
    if (!texture)
        return NULL;

    texture->name = name;
    texture->references = 1;
    texture->target = target;
    texture->parameters = rf_initial_texture_parameters;
    if (target == RF_TEXTURE_BUFFER)
        texture->buffer_format = rf_internal_format(GL_LUMINANCE8);
    if (target == RF_TEXTURE_RECTANGLE) {
        texture->parameters.sampler.min_filter = GL_LINEAR;
        for (int axis = 0; axis < 3; axis++)
            texture->parameters.sampler.wrap[axis] = GL_CLAMP_TO_EDGE;
    }
    return texture;
}

void rf_hold_texture(struct rf_texture **holder, struct rf_texture *texture)
{
    struct rf_texture *old = *holder;
    *holder = texture;
    if (texture)
        texture->references++;
    if (!old || --old->references > 0)
        return;

    rf_end_loan(old);
    for (size_t i = 0; i < image_count(old->target); i++)
        rf_release_image(&old->images[i]);
    rf_hold_buffer(&old->buffer, NULL);
    free(old);
}

void rf_release_named_texture(struct rf_context *ctx, void *texture)
{
    (void)ctx;
    struct rf_texture *reference = texture;
    rf_hold_texture(&reference, NULL);
}

struct rf_texture *rf_find_texture(struct rf_context *ctx, GLuint name)
{
    return name ? rf_names_find(&rf_texture_shared(ctx)->textures, name) : NULL;
}

GLuint rf_texture_name(const struct rf_texture *texture)
{
    return texture->name;
}

enum rf_texture_target rf_texture_target(const struct rf_texture *texture)
{
    return texture->target;
}

void rf_gl_GenTextures(struct rf_context *ctx, GLsizei n, GLuint *textures)
{
    rf_names_generate(ctx, &rf_texture_shared(ctx)->textures, n, textures);
}

static void delete_texture(struct rf_context *ctx, void *object)
{
    struct rf_texture_context *textures = rf_texture_context(ctx);
    struct rf_texture *texture = object;
    enum rf_texture_target target = texture->target;
    for (int id = 0; id < RF_AREA_COUNT; id++) {
        if (ctx->area_table[id]->unbind_texture)
            ctx->area_table[id]->unbind_texture(ctx, texture);
    }
    for (int unit = 0; unit < RF_MAX_TEXTURE_UNITS; unit++) {
        if (textures->bound[unit][target] == texture)
            rf_hold_texture(&textures->bound[unit][target], textures->defaults[target]);
    }
    rf_release_named_texture(ctx, texture);
}

void rf_gl_DeleteTextures(struct rf_context *ctx, GLsizei n, const GLuint *textures)
{
    rf_names_delete(ctx, &rf_texture_shared(ctx)->textures, n, textures, delete_texture);
}

GLboolean rf_gl_IsTexture(struct rf_context *ctx, GLuint texture)
{
    return rf_find_texture(ctx, texture) != NULL;
}

static struct rf_texture *create_named(struct rf_context *ctx, GLuint name,
                                       enum rf_texture_target target)
{
    struct rf_texture *texture = rf_texture_create(name, target);
    if (texture && rf_names_set(&rf_texture_shared(ctx)->textures, name, texture))
        return texture;
    rf_hold_texture(&texture, NULL);
    rf_out_of_memory(ctx);
    return NULL;
}

void rf_gl_BindTexture(struct rf_context *ctx, GLenum target, GLuint texture)
{
    enum rf_texture_target index;
    if (!rf_find_texture_target(ctx, target, &index))
        return;

    struct rf_texture_context *textures = rf_texture_context(ctx);
    struct rf_texture *object = texture ? rf_find_texture(ctx, texture) : textures->defaults[index];
    if (!object)
        object = create_named(ctx, texture, index);
    if (!object)
        return;
    if (object->target != index) {
        rf_error(ctx, GL_INVALID_OPERATION, "texture %u is a %s, not a %s", texture,
                 rf_enum_name(rf_target_of(object)->name), rf_enum_name(target));
        return;
    }
    rf_hold_texture(&textures->bound[ctx->state.texture.active_unit][index], object);
}

static bool check_count(struct rf_context *ctx, GLsizei count)
{
    if (count < 0)
        rf_error(ctx, GL_INVALID_VALUE, "the number of textures, %d, is negative", count);
    return count >= 0;
}

void rf_gl_PrioritizeTextures(struct rf_context *ctx, GLsizei n, const GLuint *textures,
                              const GLfloat *priorities)
{
    if (!check_count(ctx, n) || !textures || !priorities)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct rf_texture *texture = rf_find_texture(ctx, textures[i]);
        if (texture)
            texture->parameters.priority = RF_CLAMP(priorities[i], 0, 1);
    }
}

/* Every texture is resident, and GL then leaves `residences` alone. */
GLboolean rf_gl_AreTexturesResident(struct rf_context *ctx, GLsizei n, const GLuint *textures,
                                    GLboolean *residences)
{
    (void)residences;
    if (!check_count(ctx, n) || !textures)
        return GL_FALSE;
    for (GLsizei i = 0; i < n; i++) {
        if (!rf_find_texture(ctx, textures[i])) {
            rf_error(ctx, GL_INVALID_VALUE, "%u is not a texture", textures[i]);
            return GL_FALSE;
        }
    }
    return GL_TRUE;
}

void rf_hold_sampler(struct rf_sampler **holder, struct rf_sampler *sampler)
{
    struct rf_sampler *old = *holder;
    *holder = sampler;
    if (sampler)
        sampler->references++;
    if (old && --old->references == 0)
        free(old);
}

void rf_release_named_sampler(struct rf_context *ctx, void *sampler)
{
    (void)ctx;
    struct rf_sampler *reference = sampler;
    rf_hold_sampler(&reference, NULL);
}
