/* ARB_vertex_array_object. The bound object's arrays live in the context, so that no other code has
 * to know of objects. Binding another object copies them back to the old one, and copies the new
 * one's in. */
#include <stdlib.h>

#include "api/commands.h"
#include "core/names.h"
#include "vertex/array_state.h"

struct array_objects {
    struct rf_names names;
    struct rf_array_set unnamed; /* object 0 */
};

static struct array_objects *objects_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_ARRAY_OBJECTS];
}

static struct rf_array_set *find_object(struct rf_context *ctx, GLuint name)
{
    return name ? rf_names_find(&objects_of(ctx)->names, name) : &objects_of(ctx)->unnamed;
}

bool rf_bind_array_object(struct rf_context *ctx, GLuint name)
{
    struct rf_arrays *arrays = rf_arrays_of(ctx);
    struct rf_array_set *object = find_object(ctx, name);
    if (!object)
        return false;
    *find_object(ctx, arrays->object) = arrays->set;
    arrays->set = *object;
    arrays->object = name;
    *object = (struct rf_array_set){0};
    return true;
}

void rf_gl_BindVertexArray(struct rf_context *ctx, GLuint array)
{
    struct rf_names *names = &objects_of(ctx)->names;
    if (rf_bind_array_object(ctx, array))
        return;
    if (!rf_names_in_use(names, array)) {
        rf_error(ctx, GL_INVALID_OPERATION, "%u did not come from glGenVertexArrays", array);
        return;
    }
    struct rf_array_set *object = malloc(sizeof *object);
    if (!object || !rf_names_set(names, array, object)) {
        free(object);
        rf_out_of_memory(ctx);
        return;
    }
    rf_array_set_init(object);
    rf_bind_array_object(ctx, array);
}

void rf_gl_GenVertexArrays(struct rf_context *ctx, GLsizei n, GLuint *arrays)
{
    rf_names_generate(ctx, &objects_of(ctx)->names, n, arrays);
}

GLboolean rf_gl_IsVertexArray(struct rf_context *ctx, GLuint array)
{
    return rf_names_find(&objects_of(ctx)->names, array) != NULL;
}

static void delete_object(struct rf_context *ctx, void *object)
{
    (void)ctx;
    rf_array_set_release(object);
    free(object);
}

void rf_gl_DeleteVertexArrays(struct rf_context *ctx, GLsizei n, const GLuint *arrays)
{
    for (GLsizei i = 0; arrays && i < n; i++) {
        if (arrays[i] == rf_arrays_of(ctx)->object)
            rf_bind_array_object(ctx, 0);
    }
    rf_names_delete(ctx, &objects_of(ctx)->names, n, arrays, delete_object);
}

static void release(struct rf_context *ctx)
{
    rf_names_clear(ctx, &objects_of(ctx)->names, delete_object);
    rf_array_set_release(&objects_of(ctx)->unnamed);
}

const struct rf_area rf_array_objects_area = {
    .context_size = sizeof(struct array_objects),
    .release = release,
};
