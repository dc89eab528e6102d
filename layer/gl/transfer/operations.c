#include "transfer/operations.h"

#include "core/values.h"
#include "pixel/codec.h"
#include "transfer/convolution.h"
#include "transfer/move.h"

static const struct rf_pixel_map *map_named(const struct rf_transfer_state *state, GLenum name)
{
    return &state->maps[name - GL_PIXEL_MAP_I_TO_I];
}

static float map_entry(const struct rf_pixel_map *map, uint32_t address)
{
    return map->entries ? map->entries[address] : 0;
}

static uint32_t address_of(float component, GLint size)
{
    return (uint32_t)(RF_CLAMP(component, 0.0f, 1.0f) * (float)(size - 1) + 0.5f);
}

void rf_scale_and_bias(const struct rf_scale_bias *factors, union rf_vector *pixels, size_t count)
{
    const struct rf_scale_bias local = *factors;
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 4; c++)
            pixels[i].f[c] = pixels[i].f[c] * local.scale[c] + local.bias[c];
    }
}

static void shift_indices(const struct rf_transfer_modes *modes, union rf_vector *pixels,
                          size_t count)
{
    GLint shift = RF_CLAMP(modes->index_shift, -32, 32);
    for (size_t i = 0; i < count; i++) {
        uint64_t index = pixels[i].u[0];
        pixels[i].u[0] = (shift > 0 ? index << shift : index >> -shift) + modes->index_offset;
    }
}

static void map_stencil(const struct rf_transfer_state *state, union rf_vector *pixels,
                        size_t count)
{
    const struct rf_pixel_map *map = map_named(state, GL_PIXEL_MAP_S_TO_S);
    for (size_t i = 0; i < count; i++)
        pixels[i].i[0] = rf_round_to_integer(map_entry(map, pixels[i].u[0] & (map->size - 1)));
}

static void map_indices(const struct rf_transfer_state *state, union rf_vector *pixels,
                        size_t count)
{
    const struct rf_pixel_map *maps = map_named(state, GL_PIXEL_MAP_I_TO_R);
    for (size_t i = 0; i < count; i++) {
        uint32_t index = pixels[i].u[0];
        for (int c = 0; c < 4; c++)
            pixels[i].f[c] = map_entry(&maps[c], index & (maps[c].size - 1));
    }
}

static void map_colors(const struct rf_transfer_state *state, union rf_vector *pixels, size_t count)
{
    const struct rf_pixel_map *maps = map_named(state, GL_PIXEL_MAP_R_TO_R);
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 4; c++)
            pixels[i].f[c] = map_entry(&maps[c], address_of(pixels[i].f[c], maps[c].size));
    }
}

static void look_up(const struct rf_imaging_table *table, union rf_vector *pixels, size_t count)
{
    RF_FOR_EACH_BIT (c, rf_affected_components(table)) {
        for (size_t i = 0; i < count; i++)
            pixels[i].f[c] = table->entries[address_of(pixels[i].f[c], table->width)].f[c];
    }
}

static void count_colors(struct rf_imaging_table *histogram, const union rf_vector *pixels,
                         size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 4; c++)
            histogram->entries[address_of(pixels[i].f[c], histogram->width)].u[c]++;
    }
}

static void find_extremes(struct rf_imaging_table *minmax, const union rf_vector *pixels,
                          size_t count)
{
    float *least = minmax->entries[0].f;
    float *most = minmax->entries[1].f;
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 4; c++) {
            least[c] = RF_MIN(pixels[i].f[c], least[c]);
            most[c] = RF_MAX(pixels[i].f[c], most[c]);
        }
    }
}

static enum rf_transfer_phase phase_of(enum rf_transfer_step step)
{
    return (step >= RF_STEP_CONVOLUTION_SCALE) + (step >= RF_STEP_MATRIX);
}

static void run_step(struct rf_context *ctx, enum rf_transfer_step step, union rf_vector *pixels,
                     size_t count)
{
    struct rf_transfer_state *state = rf_transfer_state(ctx);
    const struct rf_transfer_modes *modes = &state->transfer;
    switch (step) {
    case RF_STEP_DEPTH_SCALE:
        rf_scale_and_bias(&(struct rf_scale_bias){{modes->depth_scale}, {modes->depth_bias}},
                          pixels, count);
        break;
    case RF_STEP_INDEX_SHIFT:
        shift_indices(modes, pixels, count);
        break;
    case RF_STEP_STENCIL_MAP:
        map_stencil(state, pixels, count);
        break;
    case RF_STEP_INDEX_TO_COLOR:
        map_indices(state, pixels, count);
        break;
    case RF_STEP_SCALE:
    case RF_STEP_CONVOLUTION_SCALE:
    case RF_STEP_MATRIX_SCALE:
        rf_scale_and_bias(&modes->colors[phase_of(step)], pixels, count);
        break;
    case RF_STEP_COLOR_MAP:
        map_colors(state, pixels, count);
        break;
    case RF_STEP_TABLE:
    case RF_STEP_CONVOLUTION_TABLE:
    case RF_STEP_MATRIX_TABLE:
        look_up(&state->tables[phase_of(step)], pixels, count);
        break;
    case RF_STEP_MATRIX:
        for (size_t i = 0; i < count; i++)
            rf_matrix_transform(pixels[i].f, &ctx->state.matrices[RF_MATRIX_COLOR], pixels[i].f);
        break;
    case RF_STEP_HISTOGRAM:
        count_colors(&state->histogram, pixels, count);
        break;
    case RF_STEP_MINMAX:
        find_extremes(&state->minmax, pixels, count);
        break;
    case RF_STEP_PACKED_FLOAT:
        for (size_t i = 0; i < count; i++)
            pixels[i] = rf_round_to_format(RF_FORMAT_R11_G11_B10F, &pixels[i]);
        break;
    }
}

void rf_run_transfer_steps(void *run, union rf_vector *pixels, size_t count)
{
    const struct rf_transfer_run *transfer = run;
    RF_FOR_EACH_BIT (step, transfer->steps)
        run_step(transfer->ctx, step, pixels, count);
}

uint32_t rf_steps_of_part(uint32_t steps, enum rf_pixel_group group)
{
    return group == RF_GROUP_DEPTH ? steps & RF_BIT(RF_STEP_DEPTH_SCALE)
                                   : steps & ~RF_BIT(RF_STEP_DEPTH_SCALE);
}

static uint32_t step_if(bool applies, enum rf_transfer_step step)
{
    return applies ? RF_BIT(step) : 0;
}

static uint32_t scale_step(const struct rf_transfer_state *state, enum rf_transfer_step step)
{
    const struct rf_scale_bias *factors = &state->transfer.colors[phase_of(step)];
    bool changes = false;
    for (int c = 0; c < 4; c++)
        changes |= factors->scale[c] != 1 || factors->bias[c] != 0;
    return step_if(changes, step);
}

static uint32_t table_step(const struct rf_transfer_state *state, enum rf_transfer_step step)
{
    enum rf_transfer_phase phase = phase_of(step);
    return step_if(state->transfer.tables[phase].enabled && state->tables[phase].width, step);
}

static uint32_t imaging_steps(const struct rf_context *ctx, bool convolves)
{
    const struct rf_transfer_state *state = rf_transfer_state(ctx);
    bool has_matrix = false;
    for (int i = 0; i < 16; i++)
        has_matrix |= ctx->state.matrices[RF_MATRIX_COLOR].m[i] != rf_identity_matrix.m[i];
    bool counts = state->transfer.histogram && state->histogram.width;
    bool counts_only = state->transfer.histogram && state->histogram.sink;
    return table_step(state, RF_STEP_TABLE) |
           (convolves ? scale_step(state, RF_STEP_CONVOLUTION_SCALE) : 0) |
           table_step(state, RF_STEP_CONVOLUTION_TABLE) | step_if(has_matrix, RF_STEP_MATRIX) |
           scale_step(state, RF_STEP_MATRIX_SCALE) | table_step(state, RF_STEP_MATRIX_TABLE) |
           step_if(counts, RF_STEP_HISTOGRAM) |
           step_if(state->transfer.minmax && !counts_only, RF_STEP_MINMAX);
}

static uint32_t basic_steps(const struct rf_transfer_state *state, enum rf_pixel_group group)
{
    const struct rf_transfer_modes *modes = &state->transfer;
    bool is_index = group == RF_GROUP_COLOR_INDEX || rf_has_stencil(group);
    bool scales_depth = modes->depth_scale != 1 || modes->depth_bias != 0;
    if (group == RF_GROUP_COLOR)
        return scale_step(state, RF_STEP_SCALE) | step_if(modes->map_color, RF_STEP_COLOR_MAP);
    return step_if(rf_has_depth(group) && scales_depth, RF_STEP_DEPTH_SCALE) |
           step_if(is_index && (modes->index_shift || modes->index_offset), RF_STEP_INDEX_SHIFT) |
           step_if(rf_has_stencil(group) && modes->map_stencil, RF_STEP_STENCIL_MAP) |
           step_if(group == RF_GROUP_COLOR_INDEX, RF_STEP_INDEX_TO_COLOR);
}

bool rf_sinks_colors(const struct rf_context *ctx)
{
    const struct rf_transfer_state *state = rf_transfer_state(ctx);
    return (state->transfer.histogram && state->histogram.sink) ||
           (state->transfer.minmax && state->minmax.sink);
}

bool rf_start_transfer(struct rf_context *ctx, struct rf_pixel_place *place, unsigned dimensions)
{
    const struct rf_transfer_state *state = rf_transfer_state(ctx);
    enum rf_pixel_group group = place->array.layout.group;
    place->steps = basic_steps(state, group);
    if ((group != RF_GROUP_COLOR && group != RF_GROUP_COLOR_INDEX) || !rf_has_pixels(&place->array))
        return true;

    const struct rf_pixel_layout vectors = rf_vector_layout(RF_ALL_COMPONENTS);
    bool convolves = rf_convolves(ctx, dimensions);
    place->steps |= imaging_steps(ctx, convolves);
    if (convolves) {
        uint32_t later = place->steps & -RF_BIT(RF_STEP_CONVOLUTION_SCALE);
        place->steps &= ~later;
        if (!rf_stage_pixels(ctx, place, &vectors) || !rf_convolve(ctx, place, dimensions))
            return false;
        place->steps = later;
    }

    /* The histogram and the minmax table must see each pixel exactly once, however it is clipped or
     * zoomed afterwards, so their steps run now. */
    if (place->steps & (RF_BIT(RF_STEP_HISTOGRAM) | RF_BIT(RF_STEP_MINMAX)) &&
        !rf_stage_pixels(ctx, place, &vectors))
        return false;
    if (rf_sinks_colors(ctx))
        place->array.depth = 0;
    return true;
}
