#include "software/rasterize.h"

#include <stdlib.h>

#include "base/stats.h"
#include "software/assemble.h"
#include "software/vertices.h"

enum {
    /* Bounds the memory of a draw, and is a whole number of primitives of any kind. */
    BATCH_VERTICES = 1536,
};

static bool flush(struct rf_rasterizer *rasterizer)
{
    rasterizer->batch.vertices = rasterizer->vertices.items;
    rasterizer->batch.count = (uint32_t)rasterizer->vertices.count;
    rasterizer->vertices.count = 0;
    return rasterizer->batch.count == 0 ||
           rf_draw_shaded(rasterizer->software.draw, &rasterizer->batch);
}

/* Room for the vertices of primitives that are drawn as `kind` says, or NULL. */
static struct rf_shaded_vertex *add_vertices(struct rf_rasterizer *rasterizer,
                                             struct rf_shaded_primitives kind, size_t count)
{
    const struct rf_shaded_primitives *batch = &rasterizer->batch;
    kind.back_facing = rasterizer->back_facing;
    if (kind.topology != batch->topology || kind.raster != batch->raster ||
        kind.back_facing != batch->back_facing || kind.polygon_stipple != batch->polygon_stipple ||
        rasterizer->vertices.count + count > BATCH_VERTICES) {
        if (!flush(rasterizer))
            return NULL;
    }
    rasterizer->batch = kind;
    if (!RF_ARRAY_RESERVE(&rasterizer->vertices, rasterizer->vertices.count + count))
        return NULL;
    rasterizer->vertices.count += count;
    return &rasterizer->vertices.items[rasterizer->vertices.count - count];
}

bool rf_add_primitives(struct rf_rasterizer *rasterizer, struct rf_shaded_primitives kind,
                       const struct rf_shaded_vertex *const *corners, size_t count)
{
    struct rf_shaded_vertex *vertices = add_vertices(rasterizer, kind, count);
    uint32_t varyings = rasterizer->varyings | (kind.raster ? RF_BIT(RF_VARYING_RASTER) : 0);
    for (size_t i = 0; vertices && i < count; i++)
        rf_copy_vertex(&vertices[i], corners[i], varyings);
    return vertices;
}

bool rf_add_quad(struct rf_rasterizer *rasterizer, enum rf_raster raster,
                 const struct rf_shaded_vertex quad[4])
{
    const struct rf_shaded_vertex *corners[] = {&quad[0], &quad[1], &quad[3],
                                                &quad[0], &quad[3], &quad[2]};
    return rf_add_primitives(
        rasterizer, (struct rf_shaded_primitives){.topology = RF_GPU_TRIANGLES, .raster = raster},
        corners, RF_COUNT(corners));
}

bool rf_draw_software(const struct rf_software *software, const struct rf_geometry *geometry)
{
    struct rf_rasterizer rasterizer = {.software = *software};
    if (!rf_draw_fragment_inputs(software->draw, &rasterizer.varyings))
        return false;
    rasterizer.interpolated = rasterizer.varyings & ~rf_flat_varyings(software);
    /* A batch has one facing, and front and back faces alternate often. So facing is tracked only
     * where the stencil test or a program could tell. */
    bool facing_matters =
        software->state->stencil.test || software->bindings->stages[RF_STAGE_FRAGMENT].program;
    const struct rf_primitive_sink sink = {
        .kind = RF_SINK_RASTERIZER,
        .varyings = rasterizer.varyings,
        .point = rf_rasterize_point,
        .line = rf_rasterize_line,
        .polygon = rf_rasterize_polygon,
        .back_facing = facing_matters ? &rasterizer.back_facing : NULL,
        .owner = &rasterizer,
    };
    rf_stat_add(RF_STAT_SOFTWARE_DRAWS, 1);
    bool ok = rf_assemble(software, geometry, &sink) && flush(&rasterizer);
    free(rasterizer.vertices.items);
    return ok;
}
