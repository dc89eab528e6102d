#include "winsys/config.h"

#include <stdlib.h>

#include "base/options.h"
#include "winsys/native.h"

enum {
    MAX_CONFIGS = 320,
    MAX_PBUFFER_SIZE = 8192,
    MAX_SAMPLES = 8,
    ACCUM_BITS = 16,
};

/* Visuals are handed out in the order of these tables and of the loops over them, so the fullest
 * configs come first. */
static const struct color {
    GLenum format;
    enum rf_config_kind kind;
    int components;
    int bits;
} colors[] = {
    {GL_RGBA8, RF_CONFIG_FIXED, 4, 8},
    {GL_RGB8, RF_CONFIG_FIXED, 3, 8},
    {GL_FLOAT_RGBA32_NV, RF_CONFIG_NV_FLOAT, 4, 32},
    {GL_FLOAT_RGB32_NV, RF_CONFIG_NV_FLOAT, 3, 32},
    {GL_FLOAT_RG32_NV, RF_CONFIG_NV_FLOAT, 2, 32},
    {GL_FLOAT_R32_NV, RF_CONFIG_NV_FLOAT, 1, 32},
    {GL_FLOAT_RGBA16_NV, RF_CONFIG_NV_FLOAT, 4, 16},
    {GL_FLOAT_RGB16_NV, RF_CONFIG_NV_FLOAT, 3, 16},
    {GL_FLOAT_RG16_NV, RF_CONFIG_NV_FLOAT, 2, 16},
    {GL_FLOAT_R16_NV, RF_CONFIG_NV_FLOAT, 1, 16},
    {GL_RGBA32F_ARB, RF_CONFIG_ARB_FLOAT, 4, 32},
    {GL_RGB32F_ARB, RF_CONFIG_ARB_FLOAT, 3, 32},
    {GL_RGBA16F_ARB, RF_CONFIG_ARB_FLOAT, 4, 16},
    {GL_RGB16F_ARB, RF_CONFIG_ARB_FLOAT, 3, 16},
};

static const struct {
    uint8_t depth;
    uint8_t stencil;
} depths[] = {{24, 8}, {24, 0}, {0, 0}};

static struct rf_config_list *lists;

struct rf_gpu *rf_winsys_gpu(void)
{
    struct rf_gpu *gpu = rf_gpu_open();
    if (!gpu)
        RF_LOG_ONCE(RF_LOG_ERROR, "%s", rf_gpu_failure());
    return gpu;
}

/* Adds one config for each choice of depth and of double buffering. */
static void add_family(struct rf_config_list *list, const struct color *color, uint8_t aux_buffers,
                       uint8_t accum_bits, uint8_t samples)
{
    for (size_t i = 0; i < 2 * RF_COUNT(depths) && list->count < MAX_CONFIGS; i++) {
        struct rf_config *config = &list->items[list->count++];
        config->id = list->count;
        config->kind = color->kind;
        config->buffers.color_format = color->format;
        config->buffers.double_buffered = i % 2 == 0;
        config->buffers.depth_bits = depths[i / 2].depth;
        config->buffers.stencil_bits = depths[i / 2].stencil;
        config->buffers.aux_buffers = aux_buffers;
        config->buffers.accum_bits = accum_bits;
        config->buffers.samples = samples;
        for (int component = 0; component < color->components; component++)
            config->color_bits[component] = color->bits;
    }
}

static void add_color(struct rf_config_list *list, const struct color *color,
                      uint32_t sample_counts)
{
    bool fixed = color->kind == RF_CONFIG_FIXED;
    if (fixed) {
        add_family(list, color, RF_MAX_AUX_BUFFERS, ACCUM_BITS, 0);
        add_family(list, color, 0, ACCUM_BITS, 0);
    }
    add_family(list, color, RF_MAX_AUX_BUFFERS, 0, 0);
    add_family(list, color, 0, 0, 0);
    for (uint8_t samples = 2; fixed && samples <= MAX_SAMPLES; samples *= 2) {
        if (sample_counts & samples)
            add_family(list, color, 0, 0, samples);
    }
}

/* Programs ask for stereo to have more buffers to ping-pong among, so these have every aux buffer.
 * No window can show them. */
static void add_stereo(struct rf_config_list *list, const struct color *color)
{
    const int first = list->count;
    add_family(list, color, RF_MAX_AUX_BUFFERS, 0, 0);
    for (int i = first; i < list->count; i++)
        list->items[i].buffers.stereo = true;
}

static bool is_offered(const struct color *color)
{
    return color->kind != RF_CONFIG_ARB_FLOAT || rf_options()->profile != RF_PROFILE_NV30;
}

static void keep_those_for_egl(struct rf_config_list *list)
{
    int kept = 0;
    for (int i = 0; i < list->count; i++) {
        const struct rf_config *config = &list->items[i];
        if (config->kind != RF_CONFIG_NV_FLOAT && config->buffers.double_buffered &&
            !config->buffers.aux_buffers && !config->buffers.accum_bits) {
            memmove(&list->items[kept], config, sizeof *config);
            list->items[kept].id = kept + 1;
            kept++;
        }
    }
    list->count = kept;
}

static void assign_visuals(struct rf_config_list *list, const uint32_t *visuals, int count,
                           int depth)
{
    for (int i = 0; count && i < list->count && list->items[i].kind == RF_CONFIG_FIXED; i++) {
        list->items[i].owns_visual = i < count;
        list->items[i].visual = visuals[i < count ? i : 0];
        list->items[i].visual_depth = depth;
    }
}

/* Takes a new list, and returns the one that is kept. Lists start as zeroes, padding included. */
static struct rf_config_list *intern(struct rf_config_list *list)
{
    struct rf_config_list *kept = lists;
    while (kept && memcmp(kept->items, list->items, MAX_CONFIGS * sizeof *list->items) != 0)
        kept = kept->next;
    if (kept) {
        free(list);
    } else {
        list->next = lists;
        kept = lists = list;
    }
    return kept;
}

const struct rf_config_list *rf_configs(enum rf_config_set set, void *display, int screen)
{
    struct rf_gpu *gpu = rf_winsys_gpu();
    uint32_t visuals[MAX_CONFIGS];
    int depth = 0;
    const int visual_count =
        display ? rf_native_visuals(display, screen, visuals, MAX_CONFIGS, &depth) : 0;
    if (!gpu || visual_count < 0)
        return NULL;
    struct rf_config_list *list = calloc(1, sizeof *list + MAX_CONFIGS * sizeof *list->items);
    if (!list)
        return NULL;

    const struct rf_gpu_info *device = rf_gpu_info(gpu);
    for (size_t i = 0; i < RF_COUNT(colors); i++) {
        if (is_offered(&colors[i]))
            add_color(list, &colors[i], device->sample_counts);
    }
    /* These follow the float configs, so they get no visuals. */
    for (size_t i = 0; i < RF_COUNT(colors); i++) {
        if (is_offered(&colors[i]))
            add_stereo(list, &colors[i]);
    }
    if (set == RF_CONFIGS_FOR_EGL)
        keep_those_for_egl(list);
    for (int i = 0; i < list->count; i++) {
        list->items[i].screen = screen;
        list->items[i].max_size = RF_MIN(device->max_image_2d, MAX_PBUFFER_SIZE);
    }
    assign_visuals(list, visuals,
                   set == RF_CONFIGS_FOR_EGL ? RF_MIN(visual_count, 1) : visual_count, depth);
    return intern(list);
}

bool rf_config_list_has(const struct rf_config_list *list, const void *handle)
{
    uintptr_t offset = (uintptr_t)handle - (uintptr_t)list->items;
    return offset < list->count * sizeof *list->items && offset % sizeof *list->items == 0;
}

bool rf_is_config(const void *handle)
{
    bool found = false;
    for (const struct rf_config_list *list = lists; list && !found; list = list->next)
        found = rf_config_list_has(list, handle);
    return found;
}

const struct rf_config *rf_config_of_visual(const struct rf_config_list *list, uint32_t visual)
{
    for (int i = 0; list && i < list->count; i++) {
        if (list->items[i].owns_visual && list->items[i].visual == visual)
            return &list->items[i];
    }
    return NULL;
}
