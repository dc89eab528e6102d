#include "list/mesh.h"

#include <stdlib.h>

#include "draw/primitives.h"
#include "draw/software.h"
#include "vertex/immediate.h"
#include "vertex/submit.h"

void rf_mesh_add_vertex(struct rf_mesh *mesh, const struct rf_mesh_vertex *vertex)
{
    if (!RF_ARRAY_RESERVE(&mesh->vectors, mesh->vectors.count + __builtin_popcount(mesh->mask))) {
        mesh->out_of_memory = true;
        return;
    }
    RF_FOR_EACH_BIT (attribute, mesh->mask)
        mesh->vectors.items[mesh->vectors.count++] = vertex->values[attribute];
    if (mesh->vertex_count++ == 0)
        memcpy(mesh->scalars, vertex->scalars, sizeof mesh->scalars);
}

void rf_mesh_add_run(struct rf_mesh *mesh, struct rf_primitive_run run)
{
    struct rf_primitive_run *added = RF_ARRAY_ADD(&mesh->runs);
    if (added)
        *added = run;
    else
        mesh->out_of_memory = true;
}

void rf_mesh_add_color(struct rf_mesh *mesh, const union rf_vector *color)
{
    union rf_vector *added = RF_ARRAY_ADD(&mesh->colors);
    if (added)
        *added = *color;
    else
        mesh->out_of_memory = true;
}

static struct rf_geometry describe(const struct rf_mesh *mesh,
                                   struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT])
{
    static const uint16_t types[] = {
        [RF_SCALAR_FLOAT] = GL_FLOAT, [RF_SCALAR_INT] = GL_INT, [RF_SCALAR_UINT] = GL_UNSIGNED_INT};
    uintptr_t next = (uintptr_t)mesh->vectors.items;
    RF_FOR_EACH_BIT (attribute, mesh->mask) {
        arrays[attribute] = (struct rf_vertex_array){
            .buffer = mesh->buffer,
            .pointer = (const void *)next,
            .stride = __builtin_popcount(mesh->mask) * sizeof(union rf_vector),
            .type = types[mesh->scalars[attribute]],
            .size = 4,
            .conversion =
                mesh->scalars[attribute] == RF_SCALAR_FLOAT ? RF_GPU_TO_FLOAT : RF_GPU_KEEP_INTEGER,
        };
        next += sizeof(union rf_vector);
    }
    return (struct rf_geometry){
        .array_mask = mesh->mask,
        .arrays = arrays,
        .runs = mesh->runs.items,
        .run_count = mesh->runs.count,
        .indices = mesh->indices,
        .index_type = GL_UNSIGNED_INT,
        .max_vertex = mesh->vertex_count - 1,
    };
}

static void submit_each_run(struct rf_context *ctx, const struct rf_mesh *mesh,
                            struct rf_geometry geometry)
{
    geometry.run_count = 1;
    for (size_t i = 0; i < mesh->runs.count; i++) {
        if (mesh->colors.count)
            rf_set_attribute(ctx, RF_ATTRIBUTE_COLOR, RF_SCALAR_FLOAT, &mesh->colors.items[i]);
        geometry.runs = &mesh->runs.items[i];
        geometry.min_vertex = geometry.runs->first;
        geometry.max_vertex = geometry.runs->first + geometry.runs->count - 1;
        rf_submit_geometry(ctx, &geometry);
    }
}

static void replay_mesh(struct rf_context *ctx, const void *arguments)
{
    const struct rf_mesh *mesh = *(const struct rf_mesh *const *)arguments;
    if (!rf_start_command(ctx, "glCallList") || mesh->runs.count == 0 ||
        !rf_prepare_primitives(ctx, mesh->runs.items[0].mode) || mesh->vertex_count == 0)
        return;
    struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
    struct rf_geometry geometry = describe(mesh, arrays);
    if (!mesh->indices && mesh->runs.count > 1 && rf_draw_separates_runs(ctx->draw, &geometry)) {
        submit_each_run(ctx, mesh, geometry);
        return;
    }

    struct rf_primitive_run run = {GL_TRIANGLES, 0, mesh->triangle_slice.size / sizeof(uint32_t)};
    const GLenum *mode = ctx->state.polygon.mode;
    if (mesh->triangles && ctx->render_mode == GL_RENDER && mode[RF_FRONT] == GL_FILL &&
        mode[RF_BACK] == GL_FILL && !rf_reads_primitive_id(&ctx->bindings)) {
        geometry.runs = &run;
        geometry.run_count = 1;
        geometry.indices = mesh->triangles;
        geometry.index_buffer = mesh->triangle_slice;
    }
    rf_submit_geometry(ctx, &geometry);
}

/* Cuts the polygons into one list of triangles, which each draw of quads, fans or several runs
 * would otherwise have to do again. */
static bool triangulate(struct rf_mesh *mesh)
{
    struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT];
    struct rf_geometry geometry = describe(mesh, arrays);
    uint64_t count = rf_total_primitives(&geometry);
    if (count == 0 || count > UINT32_MAX / sizeof(uint32_t[3]) ||
        rf_corner_count(geometry.runs[0].mode) != 3)
        return true;
    uint32_t *triangle = mesh->triangles = malloc(count * sizeof(uint32_t[3]));
    if (!triangle)
        return false;

    /* GL's triangles have their provoking vertex last. */
    rf_write_indices(&geometry, true, triangle);
    for (; triangle < mesh->triangles + 3 * count; triangle += 3)
        memcpy(triangle, (uint32_t[]){triangle[1], triangle[2], triangle[0]}, sizeof(uint32_t[3]));
    mesh->triangle_slice.size = count * sizeof(uint32_t[3]);
    return true;
}

static bool move_to_device(struct rf_gpu *gpu, struct rf_mesh *mesh)
{
    if (!triangulate(mesh))
        return false;
    size_t vertex_size = mesh->vectors.count * sizeof *mesh->vectors.items;
    size_t index_size = mesh->triangle_slice.size;
    if (!RF_ARRAY_RESERVE(&mesh->vectors,
                          mesh->vectors.count + index_size / sizeof(union rf_vector) + 1))
        return false;
    if (mesh->triangles)
        memcpy(mesh->vectors.items + mesh->vectors.count, mesh->triangles, index_size);
    mesh->buffer = rf_gpu_buffer_create(gpu, vertex_size + index_size, mesh->vectors.items);
    mesh->triangle_slice = (struct rf_gpu_slice){mesh->buffer, vertex_size, index_size};
    free(mesh->vectors.items);
    memset(&mesh->vectors, 0, sizeof mesh->vectors);
    return mesh->buffer;
}

static void clear_mesh(struct rf_mesh *mesh)
{
    rf_gpu_buffer_destroy(mesh->buffer);
    free(mesh->vectors.items);
    free(mesh->runs.items);
    free(mesh->colors.items);
    free(mesh->indices);
    free(mesh->triangles);
}

static void destroy_mesh(void *mesh)
{
    clear_mesh(mesh);
    free(mesh);
}

void rf_append_mesh(struct rf_context *ctx, struct rf_mesh *mesh)
{
    bool ready = !mesh->out_of_memory &&
                 (mesh->vertex_count < RF_LARGE_MESH || move_to_device(ctx->gpu, mesh));
    struct rf_mesh *kept = ready ? malloc(sizeof *kept) : NULL;
    if (kept)
        *kept = *mesh;
    else
        clear_mesh(mesh);
    kept = rf_possess(rf_list_state(ctx), kept, destroy_mesh);
    if (kept)
        rf_append_node(rf_list_state(ctx), replay_mesh, &kept, sizeof kept);
}
