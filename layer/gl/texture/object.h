/* The inside of texture objects, and the context's part in them. */
#pragma once

#include "core/names.h"
#include "texture/loan.h"

enum {
    RF_MAX_TEXTURE_LEVELS = 14,
    RF_CUBE_FACES = 6,
};

struct rf_target_info {
    GLenum name;
    GLenum proxy;   /* 0 if the target has no images */
    GLenum binding; /* for glGet */
    enum rf_extension extension;
    enum rf_gpu_image_type image_type;
    uint8_t dimensions; /* of the commands that specify its images */
    uint8_t axes;       /* those that shrink with each level and can have a border */
    uint8_t faces;
};

extern const struct rf_target_info rf_texture_targets[RF_TEXTURE_TARGET_COUNT];

/* One level of one face. All zeroes is one that was never specified. */
struct rf_texture_image {
    const struct rf_internal_format *format;
    /* Without the border. Array layers are the third size, even those of a 1D array. */
    uint32_t size[3];
    uint32_t border;

    /* What lookups read and framebuffers draw to; NULL if there are no texels. Several images
     * share one, each at its own level and face. */
    struct rf_gpu_image *storage;
    uint32_t storage_level;
    /* Only for an image with a border: a device image of the full size. Its border is always up to
     * date, but its interior need not be. */
    struct rf_gpu_image *frame;
    /* The blocks of a compressed format. `storage` holds the same image, decoded if the device
     * lacks the format. */
    uint8_t *blocks;
};

/* What glTexParameter sets and glPushAttrib saves. */
struct rf_texture_parameters {
    struct rf_sampler_state sampler;
    GLint base_level;
    GLint max_level;
    float priority;
    bool generate_mipmap;
};

struct rf_texture {
    GLuint name;
    unsigned references;
    enum rf_texture_target target;
    struct rf_texture_parameters parameters;

    struct rf_buffer *buffer;
    const struct rf_internal_format *buffer_format;

    uint32_t immutable_levels; /* those of glTexStorage, or 0 */

    /* See loan.h. A texture that outlives its lender has none, but its images stay borrowed. */
    bool borrowed;
    struct rf_lender *lender;
    struct rf_texture *next_borrower;

    /* Completeness, worked out again after `stale` is set. */
    bool stale;
    bool base_complete;
    uint32_t mipmap_levels; /* 0 unless it is mipmap complete */

    struct rf_texture_image images[]; /* by level, then by face */
};

/* An object of ARB_sampler_objects. */
struct rf_sampler {
    GLuint name;
    unsigned references;
    struct rf_texture_parameters parameters; /* only those of a sampler change */
};

extern const struct rf_texture_parameters rf_initial_texture_parameters;

struct rf_texture_context {
    struct rf_texture *bound[RF_MAX_TEXTURE_UNITS][RF_TEXTURE_TARGET_COUNT];
    struct rf_texture *defaults[RF_TEXTURE_TARGET_COUNT];
    struct rf_texture *proxies[RF_TEXTURE_TARGET_COUNT];
    struct rf_sampler *samplers[RF_MAX_TEXTURE_UNITS];
    /* What the last rf_bound_texture of each binding points to. */
    struct rf_sampler_state effective[RF_MAX_TEXTURE_UNITS][RF_TEXTURE_TARGET_COUNT];
};

struct rf_texture_shared {
    struct rf_names textures;
    struct rf_names samplers;
};

static inline struct rf_texture_context *rf_texture_context(const struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_TEXTURE];
}

static inline struct rf_texture_shared *rf_texture_shared(const struct rf_context *ctx)
{
    return ctx->shared->areas[RF_AREA_TEXTURE];
}

/* The texture that the active unit has for a target. */
static inline struct rf_texture *rf_active_texture(const struct rf_context *ctx,
                                                   enum rf_texture_target target)
{
    return rf_texture_context(ctx)->bound[ctx->state.texture.active_unit][target];
}

static inline const struct rf_target_info *rf_target_of(const struct rf_texture *texture)
{
    return &rf_texture_targets[texture->target];
}

/* The levels that a texture has room for, which may be more than the context allows. */
static inline uint32_t rf_level_capacity(enum rf_texture_target target)
{
    if (target == RF_TEXTURE_BUFFER)
        return 0;
    return target == RF_TEXTURE_RECTANGLE ? 1 : RF_MAX_TEXTURE_LEVELS;
}

static inline struct rf_texture_image *rf_image_at(struct rf_texture *texture, uint32_t level,
                                                   uint32_t face)
{
    return &texture->images[level * rf_target_of(texture)->faces + face];
}

/* GL_TEXTURE_BASE_LEVEL and GL_TEXTURE_MAX_LEVEL, which immutable storage clamps to its own
 * levels. */
static inline uint32_t rf_base_level(const struct rf_texture *texture)
{
    uint32_t level = texture->parameters.base_level;
    return texture->immutable_levels ? RF_MIN(level, texture->immutable_levels - 1) : level;
}

static inline uint32_t rf_max_level(const struct rf_texture *texture)
{
    uint32_t level = texture->parameters.max_level;
    if (!texture->immutable_levels)
        return level;
    return RF_CLAMP(level, rf_base_level(texture), texture->immutable_levels - 1);
}

/* One image of a texture. */
struct rf_image_address {
    struct rf_texture *texture;
    uint32_t level;
    uint32_t face;
    bool proxy;
};

static inline struct rf_texture_image *rf_addressed_image(const struct rf_image_address *address)
{
    return rf_image_at(address->texture, address->level, address->face);
}

/* Finds a target that textures are bound to, or sets the GL error. */
bool rf_find_texture_target(struct rf_context *ctx, GLenum name, enum rf_texture_target *target);

/* Checks that a level is one that the address's target has, and sets it. */
bool rf_address_level(struct rf_context *ctx, GLint level, struct rf_image_address *address);

/* Finds the image that a command's target and level name, or sets the GL error. `dimensions` is
 * the command's, or 0 if it serves all. */
bool rf_address_image(struct rf_context *ctx, GLenum target, GLint level, unsigned dimensions,
                      bool allow_proxy, struct rf_image_address *address);

/* A texture with one reference and the initial state, or NULL when out of memory. */
struct rf_texture *rf_texture_create(GLuint name, enum rf_texture_target target);

/* Drops the reference that a name holds; for struct rf_names. */
void rf_release_named_texture(struct rf_context *ctx, void *texture);

/* These work as rf_hold_texture() and rf_release_named_texture() do. */
void rf_hold_sampler(struct rf_sampler **holder, struct rf_sampler *sampler);
void rf_release_named_sampler(struct rf_context *ctx, void *sampler);

/* Fills in a buffer texture for a draw. */
void rf_describe_buffer_texture(const struct rf_context *ctx, const struct rf_texture *texture,
                                struct rf_bound_texture *bound);
uint32_t rf_max_buffer_texels(const struct rf_context *ctx);
