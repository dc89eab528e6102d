/* The state of this area. */
#pragma once

#include "core/context.h"
#include "pixel/client.h"

enum {
    /* For pixel maps, colour tables and the histogram: an entry for each 16-bit value. */
    RF_MAX_TABLE_SIZE = 65536,
    RF_MAX_FILTER_SIZE = 15,
    RF_PIXEL_MAP_COUNT = GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1,
};

enum rf_direction {
    RF_UNPACK,
    RF_PACK,
    RF_DIRECTION_COUNT,
};

/* Each of these places in the pipeline has a scale, a bias and a colour table. */
enum rf_transfer_phase {
    RF_BEFORE_CONVOLUTION,
    RF_AFTER_CONVOLUTION,
    RF_AFTER_MATRIX,
    RF_PHASE_COUNT,
};

/* In the order of their GL names. */
enum rf_filter_kind {
    RF_FILTER_1D,
    RF_FILTER_2D,
    RF_FILTER_SEPARABLE,
    RF_FILTER_COUNT,
};

struct rf_scale_bias {
    float scale[4];
    float bias[4];
};

/* GL_CLIENT_PIXEL_STORE_BIT. */
struct rf_store_modes {
    struct rf_pixel_store stores[RF_DIRECTION_COUNT];
    /* NV_pixel_data_range only permits transfers to be asynchronous, so nothing reads these. */
    struct rf_data_range {
        bool enabled;
        GLint length;
        void *pointer;
    } ranges[RF_DIRECTION_COUNT];
};

struct rf_filter_modes {
    bool enabled;
    GLenum border_mode;
    float border_color[4];
    struct rf_scale_bias loading;
};

struct rf_table_modes {
    bool enabled;
    struct rf_scale_bias loading;
};

/* GL_PIXEL_MODE_BIT. */
struct rf_transfer_modes {
    bool map_color;
    bool map_stencil;
    GLint index_shift;
    GLint index_offset;
    float depth_scale;
    float depth_bias;
    float zoom[2];
    struct rf_scale_bias colors[RF_PHASE_COUNT];
    struct rf_table_modes tables[RF_PHASE_COUNT];
    struct rf_filter_modes filters[RF_FILTER_COUNT];
    bool histogram;
    bool minmax;
};

struct rf_pixel_map {
    GLint size;
    float *entries; /* NULL while it has its one initial zero */
};

/* A colour table, a convolution filter, the histogram or the minmax table. */
struct rf_imaging_table {
    GLenum requested_format;
    GLenum base;
    GLint width;
    GLint height;
    /* From malloc(); none for a proxy. A luminance or an intensity is repeated in the components
     * that it applies to. A separable filter has its row, then its column. */
    union rf_vector *entries;
    bool sink;
};

struct rf_transfer_state {
    struct rf_store_modes store;
    bool unpacks_tightly;
    struct rf_transfer_modes transfer;
    struct rf_pixel_map maps[RF_PIXEL_MAP_COUNT];
    struct rf_imaging_table tables[RF_PHASE_COUNT];
    struct rf_imaging_table proxy_tables[RF_PHASE_COUNT];
    struct rf_imaging_table filters[RF_FILTER_COUNT];
    struct rf_imaging_table histogram; /* counts in u */
    struct rf_imaging_table proxy_histogram;
    struct rf_imaging_table minmax;
};

static inline struct rf_transfer_state *rf_transfer_state(const struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_TRANSFER];
}

/* The member of the state that a name of glPixelStore or of glPixelTransfer sets, with its enum
 * rf_value_type; NULL for any other name. */
void *rf_find_pixel_mode(struct rf_context *ctx, GLenum name, bool of_store, unsigned *type);

/* Sets the minmax table to what no pixel has touched. */
void rf_reset_minmax(struct rf_imaging_table *minmax);

/* The components of a pixel that the table replaces or filters; red is bit 0. */
uint8_t rf_affected_components(const struct rf_imaging_table *table);
