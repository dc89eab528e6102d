#include <stdlib.h>

#include "list/private.h"

void rf_append_node(struct rf_list_state *state, rf_replay *replay, const void *arguments,
                    size_t size)
{
    struct rf_list *list = &state->list;
    struct rf_node node = {replay,
                           (uint32_t)rf_align(sizeof node + size, _Alignof(struct rf_node))};
    if (!RF_ARRAY_RESERVE(&list->nodes, list->nodes.count + node.size)) {
        state->out_of_memory = true;
        return;
    }
    unsigned char *end = list->nodes.items + list->nodes.count;
    memcpy(end, &node, sizeof node);
    if (size > 0)
        memcpy(end + sizeof node, arguments, size);
    list->nodes.count += node.size;
}

bool rf_record(struct rf_context *ctx, rf_replay *replay, const void *arguments, size_t size)
{
    struct rf_list_state *state = rf_list_state(ctx);
    rf_compile_vertex_calls(ctx);
    if (!state->drop_command)
        rf_append_node(state, replay, arguments, size);
    state->drop_command = false;
    return ctx->list_mode == GL_COMPILE_AND_EXECUTE;
}

void *rf_possess(struct rf_list_state *state, void *object, void (*release)(void *object))
{
    struct rf_possession *possession = object ? RF_ARRAY_ADD(&state->list.possessions) : NULL;
    if (possession) {
        *possession = (struct rf_possession){object, release};
        return object;
    }
    if (object)
        release(object);
    state->out_of_memory = true;
    return NULL;
}

const void *rf_keep_array(struct rf_context *ctx, const void *items, int64_t count,
                          size_t item_size)
{
    if (!items || count < 0)
        return NULL;
    /* An empty array stays distinct from a null pointer. */
    void *copy =
        (uint64_t)count <= SIZE_MAX / item_size ? malloc(RF_MAX(count, 1) * item_size) : NULL;
    if (copy)
        memcpy(copy, items, count * item_size);
    return rf_possess(rf_list_state(ctx), copy, free);
}

const void *rf_keep_bytes(struct rf_context *ctx, const void *pointer, GLsizei count,
                          size_t item_size)
{
    struct rf_client_bytes bytes;
    if (count < 0 || (size_t)count > SIZE_MAX / item_size)
        return NULL;
    if (!rf_open_unpack_bytes(ctx, pointer, count * item_size, &bytes)) {
        rf_list_state(ctx)->drop_command = true;
        return NULL;
    }
    const void *copy = rf_keep_array(ctx, bytes.data, count, item_size);
    rf_close_client_bytes(&bytes);
    return copy;
}

const void *rf_keep_image(struct rf_context *ctx, struct rf_pixels pixels)
{
    void *copy = NULL;
    if (!rf_copy_pixels_tightly(ctx, &pixels, &copy))
        rf_list_state(ctx)->drop_command = true;
    return copy ? rf_possess(rf_list_state(ctx), copy, free) : NULL;
}

int rf_parameter_count(GLenum name)
{
    switch (name) {
    case GL_AMBIENT:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_COLOR_TABLE_BIAS:
    case GL_COLOR_TABLE_SCALE:
    case GL_CONVOLUTION_BORDER_COLOR:
    case GL_CONVOLUTION_FILTER_BIAS:
    case GL_CONVOLUTION_FILTER_SCALE:
    case GL_DIFFUSE:
    case GL_EMISSION:
    case GL_EYE_PLANE:
    case GL_FOG_COLOR:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_OBJECT_PLANE:
    case GL_POSITION:
    case GL_SPECULAR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR:
        return 4;
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
    case GL_SPOT_DIRECTION:
        return 3;
    default:
        return 1;
    }
}

bool rf_is_proxy(GLenum target)
{
    switch (target) {
    case GL_PROXY_COLOR_TABLE:
    case GL_PROXY_HISTOGRAM:
    case GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE:
    case GL_PROXY_POST_CONVOLUTION_COLOR_TABLE:
    case GL_PROXY_TEXTURE_1D:
    case GL_PROXY_TEXTURE_1D_ARRAY:
    case GL_PROXY_TEXTURE_2D:
    case GL_PROXY_TEXTURE_2D_ARRAY:
    case GL_PROXY_TEXTURE_3D:
    case GL_PROXY_TEXTURE_CUBE_MAP:
    case GL_PROXY_TEXTURE_RECTANGLE:
        return true;
    default:
        return false;
    }
}
