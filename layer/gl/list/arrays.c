/* Draws from vertex arrays in display lists, which keep the vertices themselves. */
#include "vertex/arrays.h"

#include <stdlib.h>

#include "api/commands.h"
#include "list/mesh.h"

struct saved_error {
    const char *command;
    GLenum error;
    const char *reason;
};

static void replay_error(struct rf_context *ctx, const void *arguments)
{
    const struct saved_error *saved = arguments;
    ctx->command = saved->command;
    rf_error(ctx, saved->error, "%s", saved->reason);
}

/* The error for a bad argument is recorded in the list, and set when the list runs. */
static bool require(struct rf_context *ctx, bool condition, GLenum error, const char *reason)
{
    struct saved_error saved = {ctx->command, error, reason};
    if (!condition)
        rf_record(ctx, replay_error, &saved, sizeof saved);
    return condition;
}

static bool check_draws(struct rf_context *ctx, GLenum mode, const GLint *first,
                        const GLsizei *count, GLsizei draw_count)
{
    bool negative = draw_count < 0;
    for (GLsizei i = 0; i < draw_count; i++)
        negative |= count[i] < 0 || (first && first[i] < 0);
    return require(ctx, !negative, GL_INVALID_VALUE, "a count or a first vertex is negative") &&
           require(ctx, mode <= GL_POLYGON, GL_INVALID_ENUM, "the primitive mode is not valid");
}

static void save_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                           const union rf_vector *value)
{
    rf_save_attribute(ctx, attribute, scalar, value);
}

bool rf_save_ArrayElement(struct rf_context *ctx, GLint i)
{
    ctx->command = "glArrayElement";
    if (rf_is_restart_index(ctx, i))
        rf_save_PrimitiveRestartNV(ctx);
    else if (require(ctx, i >= 0, GL_INVALID_VALUE, "the index is negative"))
        rf_read_array_element(ctx, i, save_attribute);
    return ctx->list_mode == GL_COMPILE_AND_EXECUTE;
}

static void take_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                           const union rf_vector *value)
{
    rf_set_mesh_attribute(&rf_list_state(ctx)->element, attribute, scalar, value);
}

static const struct rf_mesh_vertex *read_element(struct rf_context *ctx, uint32_t index)
{
    rf_list_state(ctx)->element.mask = 0;
    rf_read_array_element(ctx, (GLint)index, take_attribute);
    return &rf_list_state(ctx)->element;
}

/* Gives the mesh the attributes whose arrays reach as far as its highest vertex. False if that
 * leaves it no positions. */
static bool choose_attributes(struct rf_context *ctx, struct rf_mesh *mesh, uint32_t highest)
{
    mesh->mask = highest <= INT32_MAX ? read_element(ctx, highest)->mask : 0;
    return mesh->mask & RF_BIT(RF_ATTRIBUTE_POSITION);
}

static void copy_range(struct rf_context *ctx, struct rf_mesh *mesh, uint32_t first, uint32_t count)
{
    for (uint32_t i = 0; i < count && !mesh->out_of_memory; i++)
        rf_mesh_add_vertex(mesh, read_element(ctx, first + i));
}

static void save_range(struct rf_context *ctx, struct rf_primitive_run range)
{
    struct rf_mesh mesh = {0};
    rf_mesh_add_run(&mesh, (struct rf_primitive_run){range.mode, 0, range.count});
    if (range.count > 0 && choose_attributes(ctx, &mesh, range.first + range.count - 1))
        copy_range(ctx, &mesh, range.first, range.count);
    rf_compile_vertex_calls(ctx);
    rf_append_mesh(ctx, &mesh);
}

/* The indices of one draw, from malloc(). */
struct sequence {
    GLenum mode;
    uint32_t count;
    uint32_t *indices;
};

/* Adds the runs between restarts, and finds the lowest and the highest vertex in them. */
static void split(struct rf_context *ctx, const struct sequence *sequence, struct rf_mesh *mesh,
                  uint32_t bounds[2])
{
    uint32_t start = 0;
    for (uint32_t i = 0; i < sequence->count; i++) {
        uint32_t index = sequence->indices[i];
        if (rf_is_restart_index(ctx, index)) {
            rf_mesh_add_run(mesh, (struct rf_primitive_run){sequence->mode, start, i - start});
            start = i + 1;
        } else {
            bounds[0] = RF_MIN(bounds[0], index);
            bounds[1] = RF_MAX(bounds[1], index);
        }
    }
    rf_mesh_add_run(mesh,
                    (struct rf_primitive_run){sequence->mode, start, sequence->count - start});
}

static void copy_vertices(struct rf_context *ctx, const struct sequence *sequence,
                          struct rf_mesh *mesh, const uint32_t bounds[2])
{
    uint32_t span = bounds[1] - bounds[0] + 1;
    if (span <= sequence->count) {
        copy_range(ctx, mesh, bounds[0], span);
        for (uint32_t i = 0; i < sequence->count; i++)
            sequence->indices[i] -= bounds[0];
        mesh->indices = sequence->indices;
        return;
    }
    /* The indices are sparse, so each gets a vertex of its own. The restart index may lie outside
     * the arrays, and is clamped to a vertex that no run will use. */
    for (uint32_t i = 0; i < sequence->count; i++)
        copy_range(ctx, mesh, RF_CLAMP(sequence->indices[i], bounds[0], bounds[1]), 1);
}

/* Takes over the indices. */
static void save_sequence(struct rf_context *ctx, struct sequence sequence)
{
    struct rf_mesh mesh = {0};
    uint32_t bounds[2] = {UINT32_MAX, 0};
    split(ctx, &sequence, &mesh, bounds);
    if (bounds[0] <= bounds[1] && choose_attributes(ctx, &mesh, bounds[1]))
        copy_vertices(ctx, &sequence, &mesh, bounds);
    if (!mesh.indices)
        free(sequence.indices);
    rf_compile_vertex_calls(ctx);
    rf_append_mesh(ctx, &mesh);
}

bool rf_save_MultiDrawArrays(struct rf_context *ctx, GLenum mode, const GLint *first,
                             const GLsizei *count, GLsizei drawcount)
{
    ctx->command = "glDrawArrays";
    bool valid = check_draws(ctx, mode, first, count, drawcount);
    for (GLsizei i = 0; valid && i < drawcount; i++) {
        struct rf_primitive_run parts[2];
        unsigned part_count =
            rf_split_range(ctx, (struct rf_primitive_run){mode, first[i], count[i]}, parts);
        for (unsigned part = 0; part < part_count; part++)
            save_range(ctx, parts[part]);
    }
    return ctx->list_mode == GL_COMPILE_AND_EXECUTE;
}

bool rf_save_DrawArrays(struct rf_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    return rf_save_MultiDrawArrays(ctx, mode, &first, &count, 1);
}

bool rf_save_MultiDrawElements(struct rf_context *ctx, GLenum mode, const GLsizei *count,
                               GLenum type, const void *const *indices, GLsizei drawcount)
{
    ctx->command = "glDrawElements";
    bool valid =
        check_draws(ctx, mode, NULL, count, drawcount) &&
        require(ctx,
                type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT,
                GL_INVALID_ENUM, "the index type is not valid");
    for (GLsizei i = 0; valid && i < drawcount; i++) {
        uint32_t *values = rf_read_indices(ctx, count[i], type, indices[i]);
        save_sequence(ctx, (struct sequence){mode, values ? count[i] : 0, values});
    }
    return ctx->list_mode == GL_COMPILE_AND_EXECUTE;
}

bool rf_save_DrawElements(struct rf_context *ctx, GLenum mode, GLsizei count, GLenum type,
                          const void *indices)
{
    return rf_save_MultiDrawElements(ctx, mode, &count, type, &indices, 1);
}

bool rf_save_DrawRangeElements(struct rf_context *ctx, GLenum mode, GLuint start, GLuint end,
                               GLsizei count, GLenum type, const void *indices)
{
    ctx->command = "glDrawRangeElements";
    if (!require(ctx, start <= end, GL_INVALID_VALUE, "the range ends before it starts"))
        return ctx->list_mode == GL_COMPILE_AND_EXECUTE;
    return rf_save_DrawElements(ctx, mode, count, type, indices);
}
