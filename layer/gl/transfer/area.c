/* The life of the area, and what glGet and glPushAttrib see of it. */
#include <stdlib.h>

#include "core/values.h"
#include "transfer/modes.h"

static bool init(struct rf_context *ctx)
{
    const struct rf_scale_bias identity = {.scale = {1, 1, 1, 1}};
    const struct rf_imaging_table empty = {.requested_format = GL_RGBA, .base = GL_RGBA};
    struct rf_transfer_state *state = rf_transfer_state(ctx);
    *state = (struct rf_transfer_state){
        .store.stores = {{.alignment = 4}, {.alignment = 4}},
        .transfer = {.depth_scale = 1, .zoom = {1, 1}},
        .histogram = empty,
        .proxy_histogram = empty,
        .minmax = empty,
    };
    for (int map = 0; map < RF_PIXEL_MAP_COUNT; map++)
        state->maps[map].size = 1;
    for (int phase = 0; phase < RF_PHASE_COUNT; phase++) {
        state->transfer.colors[phase] = identity;
        state->transfer.tables[phase].loading = identity;
        state->tables[phase] = empty;
        state->proxy_tables[phase] = empty;
    }
    for (int kind = 0; kind < RF_FILTER_COUNT; kind++) {
        state->transfer.filters[kind].border_mode = GL_REDUCE;
        state->transfer.filters[kind].loading = identity;
        state->filters[kind] = empty;
    }

    state->minmax.width = 2;
    state->minmax.entries = calloc(state->minmax.width, sizeof(union rf_vector));
    if (state->minmax.entries)
        rf_reset_minmax(&state->minmax);
    return state->minmax.entries != NULL;
}

static void release(struct rf_context *ctx)
{
    struct rf_transfer_state *state = rf_transfer_state(ctx);
    for (int map = 0; map < RF_PIXEL_MAP_COUNT; map++)
        free(state->maps[map].entries);
    for (int phase = 0; phase < RF_PHASE_COUNT; phase++)
        free(state->tables[phase].entries);
    for (int kind = 0; kind < RF_FILTER_COUNT; kind++)
        free(state->filters[kind].entries);
    free(state->histogram.entries);
    free(state->minmax.entries);
}

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define MEMBER(member) RF_STORED(struct rf_transfer_state, member)
#define SWITCH(member) RF_SWITCH(struct rf_transfer_state, transfer.member)
/* clang-format off */
#define STORE_ROWS(D)                                                   \
    {GL_##D##_SWAP_BYTES, MEMBER(store.stores[RF_##D].swap_bytes)},     \
    {GL_##D##_LSB_FIRST, MEMBER(store.stores[RF_##D].lsb_first)},       \
    {GL_##D##_ROW_LENGTH, MEMBER(store.stores[RF_##D].row_length)},     \
    {GL_##D##_IMAGE_HEIGHT, MEMBER(store.stores[RF_##D].image_height)}, \
    {GL_##D##_SKIP_PIXELS, MEMBER(store.stores[RF_##D].skip_pixels)},   \
    {GL_##D##_SKIP_ROWS, MEMBER(store.stores[RF_##D].skip_rows)},       \
    {GL_##D##_SKIP_IMAGES, MEMBER(store.stores[RF_##D].skip_images)},   \
    {GL_##D##_ALIGNMENT, MEMBER(store.stores[RF_##D].alignment)}
#define COMPONENT_ROWS(NAME, phase, component)                        \
    {NAME##_SCALE, MEMBER(transfer.colors[phase].scale[component])}, \
    {NAME##_BIAS, MEMBER(transfer.colors[phase].bias[component])}
#define COLOR_ROWS(PREFIX, phase)             \
    COMPONENT_ROWS(PREFIX##_RED, phase, 0),   \
    COMPONENT_ROWS(PREFIX##_GREEN, phase, 1), \
    COMPONENT_ROWS(PREFIX##_BLUE, phase, 2),  \
    COMPONENT_ROWS(PREFIX##_ALPHA, phase, 3)
/* clang-format on */
/* NOLINTEND(bugprone-macro-parentheses) */

static const struct rf_value_row values[] = {
    STORE_ROWS(UNPACK),
    STORE_ROWS(PACK),
    {GL_MAP_COLOR, MEMBER(transfer.map_color)},
    {GL_MAP_STENCIL, MEMBER(transfer.map_stencil)},
    {GL_INDEX_SHIFT, MEMBER(transfer.index_shift)},
    {GL_INDEX_OFFSET, MEMBER(transfer.index_offset)},
    {GL_DEPTH_SCALE, MEMBER(transfer.depth_scale)},
    {GL_DEPTH_BIAS, MEMBER(transfer.depth_bias)},
    COLOR_ROWS(GL, RF_BEFORE_CONVOLUTION),
    COLOR_ROWS(GL_POST_CONVOLUTION, RF_AFTER_CONVOLUTION),
    COLOR_ROWS(GL_POST_COLOR_MATRIX, RF_AFTER_MATRIX),
    /* Neither glPixelStore nor glPixelTransfer sets this row or those after it. */
    {GL_ZOOM_X, MEMBER(transfer.zoom[0]), .names = 2, .stride = sizeof(float)},
    {GL_PIXEL_MAP_I_TO_I_SIZE, MEMBER(maps[0].size), .names = RF_PIXEL_MAP_COUNT,
     .stride = sizeof(struct rf_pixel_map)},
    {GL_MAX_PIXEL_MAP_TABLE, RF_CONSTANT(RF_MAX_TABLE_SIZE)},
    {GL_COLOR_TABLE, SWITCH(tables[0].enabled), .names = RF_PHASE_COUNT,
     .stride = sizeof(struct rf_table_modes)},
    {GL_CONVOLUTION_1D, SWITCH(filters[0].enabled), .names = RF_FILTER_COUNT,
     .stride = sizeof(struct rf_filter_modes)},
    {GL_HISTOGRAM, SWITCH(histogram)},
    {GL_MINMAX, SWITCH(minmax)},
    {GL_WRITE_PIXEL_DATA_RANGE_NV,
     RF_CLIENT_SWITCH(struct rf_transfer_state, store.ranges[0].enabled),
     .names = RF_DIRECTION_COUNT, .stride = sizeof(struct rf_data_range)},
    {GL_WRITE_PIXEL_DATA_RANGE_LENGTH_NV, MEMBER(store.ranges[0].length),
     .names = RF_DIRECTION_COUNT, .stride = sizeof(struct rf_data_range)},
};

void *rf_find_pixel_mode(struct rf_context *ctx, GLenum name, bool of_store, unsigned *type)
{
    for (const struct rf_value_row *row = values; row->name != GL_ZOOM_X; row++) {
        bool is_store = row->offset < offsetof(struct rf_transfer_state, transfer);
        if (row->name == name && is_store == of_store) {
            *type = row->type;
            return (char *)rf_transfer_state(ctx) + row->offset;
        }
    }
    return NULL;
}

static const struct rf_attribute_group groups[] = {
    {GL_PIXEL_MODE_BIT, RF_SAVED(struct rf_transfer_state, transfer)},
    {GL_CLIENT_PIXEL_STORE_BIT, .client = true, RF_SAVED(struct rf_transfer_state, store)},
};

const struct rf_area rf_transfer_area = {
    .context_size = sizeof(struct rf_transfer_state),
    .init = init,
    .release = release,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
