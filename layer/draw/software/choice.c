/* Which draws the device can do alone. */
#include <math.h>

#include "draw/primitives.h"
#include "software/assemble.h"
#include "software/rasterize.h"

bool rf_is_multisampled(const struct rf_software *software)
{
    return software->state->multisample.enabled && software->bindings->targets.samples > 1;
}

bool rf_applies_coverage(const struct rf_software *software)
{
    const struct rf_render_image *color = &software->bindings->targets.colors[0];
    if (color->image && (rf_is_integer_format(color->format) ||
                         (color->format->nv_float && software->bindings->nv3x_rules)))
        return false;
    return !rf_is_multisampled(software);
}

/* GL_POLYGON_SMOOTH is honoured only under the blend factor that it was made for. Under any other
 * it would only open seams between neighbours, and programs often leave it on by accident. */
bool rf_smooths_polygons(const struct rf_software *software)
{
    const struct rf_render_state *state = software->state;
    return state->polygon.smooth && state->color.blend &&
           state->color.blend_source[0] == GL_SRC_ALPHA_SATURATE && rf_applies_coverage(software);
}

static bool points_need_software(const struct rf_software *software)
{
    const struct rf_point_state *point = &software->state->point;
    if (point->sprite ? point->sprite_r_mode != GL_ZERO
                      : point->smooth && rf_applies_coverage(software))
        return true;
    if (rf_is_multisampled(software) && point->fade_threshold > 1)
        return true;

    float device_size = software->device->max_point_size;
    bool varies = software->bindings->stages[RF_STAGE_VERTEX].program
                      ? software->state->program.point_size
                      : rf_attenuates(point->attenuation);
    return device_size < rf_max_point_size(software->device) &&
           (varies || fmaxf(point->size, point->min_size) > device_size);
}

static bool lines_need_software(const struct rf_software *software)
{
    const struct rf_line_state *line = &software->state->line;
    return (line->stipple && line->stipple_pattern != UINT16_MAX) ||
           (line->smooth && rf_applies_coverage(software)) ||
           roundf(line->width) > software->device->max_line_width;
}

static bool polygons_need_software(const struct rf_software *software,
                                   const struct rf_geometry *geometry)
{
    const struct rf_render_state *state = software->state;
    const GLenum *mode = state->polygon.mode;
    if (mode[RF_FRONT] == GL_FILL && mode[RF_BACK] == GL_FILL)
        return rf_smooths_polygons(software);
    if (mode[RF_FRONT] != GL_LINE || mode[RF_BACK] != GL_LINE ||
        !software->device->unfilled_polygons || state->polygon.stipple ||
        lines_need_software(software))
        return true;
    if (geometry->array_mask & RF_BIT(RF_ATTRIBUTE_EDGE_FLAG) ||
        state->current.values[RF_ATTRIBUTE_EDGE_FLAG].f[0] == 0)
        return true;
    /* GL gives a whole outline the flat varyings of one vertex, but Vulkan lets each edge take them
     * from one of its own ends. */
    if (rf_flat_varyings(software))
        return true;
    /* The device has only triangles, and would also outline the edges along which quads and
     * polygons were cut. */
    for (uint32_t i = 0; i < geometry->run_count; i++) {
        if (geometry->runs[i].mode >= GL_QUADS)
            return true;
    }
    return false;
}

bool rf_needs_software(const struct rf_software *software, const struct rf_geometry *geometry)
{
    if (rf_reads_primitive_id(software->bindings))
        return true;
    if (geometry->array_mask >> RF_ATTRIBUTE_MATERIAL0 && software->state->lighting.enabled &&
        !software->bindings->stages[RF_STAGE_VERTEX].program)
        return true;

    switch (rf_corner_count(geometry->runs[0].mode)) {
    case 1:
        return points_need_software(software);
    case 2:
        return lines_need_software(software);
    default:
        return polygons_need_software(software, geometry);
    }
}
