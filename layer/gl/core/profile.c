#include "core/profile.h"

#include <stdlib.h>

#include "base/options.h"
#include "core/context.h"

static const struct rf_profile profiles[] = {
    [RF_PROFILE_DEFAULT] = {.nv3x_rules = true,
                            .max_texture_size = 8192,
                            .max_3d_texture_size = 2048,
                            .max_draw_buffers = RF_MAX_DRAW_BUFFERS},
    [RF_PROFILE_NV30] = {.nv3x_rules = true,
                         .max_texture_size = 4096,
                         .max_3d_texture_size = 512,
                         .max_draw_buffers = 1},
    [RF_PROFILE_G80] = {.nv3x_rules = false,
                        .max_texture_size = 8192,
                        .max_3d_texture_size = 2048,
                        .max_draw_buffers = RF_MAX_DRAW_BUFFERS},
};

enum {
    /* Applications that see ATI_texture_float prefer it to the NV formats, so only g80 lists it. */
    G80_ONLY = 1 << RF_PROFILE_G80,
    AFTER_NV30 = G80_ONLY | 1 << RF_PROFILE_DEFAULT,
    ALL = AFTER_NV30 | 1 << RF_PROFILE_NV30,
};

#define ROW(name, listed_by) [RF_##name] = {"GL_" #name, listed_by},
static const struct {
    const char *name;
    unsigned profiles;
} extensions[RF_EXTENSION_COUNT] = {RF_EXTENSIONS(ROW)};
#undef ROW

static bool device_allows(const struct rf_gpu_info *device, enum rf_extension extension)
{
    switch (extension) {
    case RF_EXT_depth_bounds_test:
        return device->depth_bounds;
    case RF_NV_depth_clamp:
        return device->depth_clamp;
    case RF_EXT_timer_query:
        return device->timestamps;
    case RF_EXT_texture_filter_anisotropic:
        return device->max_anisotropy >= 2;
    default:
        return true;
    }
}

bool rf_apply_profile(struct rf_context *ctx)
{
    /* All contexts have the same options and the same device. */
    static struct rf_profile profile;
    enum rf_profile_id id = rf_options()->profile;
    profile = profiles[id];
    profile.max_draw_buffers = RF_MIN(profile.max_draw_buffers, ctx->device->max_targets);
    ctx->profile = &profile;
    ctx->extensions[0] = 1 << RF_CORE;

#define NAME(name, listed_by) "GL_" #name " "
    char *end = ctx->extension_string = calloc(1, sizeof RF_EXTENSIONS(NAME));
#undef NAME
    if (!end)
        return false;

    /* The last name ends in a space too: some programs search for "name ". */
    for (unsigned i = RF_CORE + 1; i < RF_EXTENSION_COUNT; i++) {
        if (extensions[i].profiles & RF_BIT(id) && device_allows(ctx->device, i)) {
            ctx->extensions[i / 64] |= UINT64_C(1) << i % 64;
            size_t length = strlen(extensions[i].name);
            memcpy(end, extensions[i].name, length);
            end[length] = ' ';
            end += length + 1;
        }
    }
    return true;
}

const char *rf_withheld_extension(enum rf_extension extension)
{
    unsigned listed_by = extensions[extension].profiles;
    bool is_withheld = listed_by & G80_ONLY && !(listed_by & RF_BIT(rf_options()->profile));
    return is_withheld ? extensions[extension].name : NULL;
}
