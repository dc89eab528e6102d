/* The combinations of buffers that the driver offers. The caller holds the driver lock. */
#pragma once

#include "gl/drawable.h"

enum rf_config_kind {
    RF_CONFIG_FIXED,
    RF_CONFIG_NV_FLOAT,
    RF_CONFIG_ARB_FLOAT,
};

enum rf_config_set {
    RF_CONFIGS_FOR_GLX,
    /* Double-buffered and on one visual, without the buffers that EGL has no words for. */
    RF_CONFIGS_FOR_EGL,
};

struct rf_config {
    int id; /* from 1 */
    enum rf_config_kind kind;
    struct rf_visual buffers;
    int color_bits[4];
    int max_size; /* of a pbuffer's side */
    int screen;
    uint32_t visual; /* see native.h; 0 if the config cannot draw to windows */
    int visual_depth;
    /* On a screen with few visuals, several configs share one. A program that names only the visual
     * gets the config that owns it. */
    bool owns_visual;
};

struct rf_config_list {
    struct rf_config_list *next;
    int count;
    struct rf_config items[];
};

/* The device, or NULL after logging, once, why there is none. */
struct rf_gpu *rf_winsys_gpu(void);

/* The configs of a screen, or with no display those for pbuffers alone. NULL without a
 * device or memory. Programs carry configs from one display to another, so a list lasts as long
 * as the process, and equal screens share one. */
const struct rf_config_list *rf_configs(enum rf_config_set set, void *display, int screen);

/* Whether a handle from the program is a config: of one list, or of any. */
bool rf_config_list_has(const struct rf_config_list *list, const void *handle);
bool rf_is_config(const void *handle);

/* The config that a visual stands for, or NULL. */
const struct rf_config *rf_config_of_visual(const struct rf_config_list *list, uint32_t visual);

static inline int rf_config_buffer_size(const struct rf_config *config)
{
    const int *bits = config->color_bits;
    return bits[0] + bits[1] + bits[2] + bits[3];
}

static inline bool rf_config_has_pixmaps(const struct rf_config *config)
{
    return config->visual && !config->buffers.samples;
}
