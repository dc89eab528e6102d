#include "memory/view.h"

#include <stdlib.h>

#include "memory/buffer.h"

/* A list holds as many views as one command can name, so that a command never evicts a view that it
 * has just asked for. */
enum {
    MAX_VIEWS = RF_MAX_BINDINGS + RF_GPU_MAX_TARGETS + 1
};

static void destroy(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    struct rf_vk_view *view = (struct rf_vk_view *)object;
    if (view->key.role == RF_VK_VIEW_TEXEL_BUFFER)
        gpu->vk.vkDestroyBufferView(gpu->device, view->buffer, NULL);
    else
        gpu->vk.vkDestroyImageView(gpu->device, view->image, NULL);
    free(view);
}

struct rf_vk_view *rf_vk_find_view(struct rf_gpu *gpu, struct rf_vk_view **list,
                                   const struct rf_vk_view_key *key, uint64_t last_use)
{
    struct rf_vk_view **link = list;
    for (int count = 1; *link && memcmp(&(*link)->key, key, sizeof *key) != 0; count++) {
        if (count < MAX_VIEWS) {
            link = &(*link)->next;
            continue;
        }
        rf_vk_release(gpu, &(*link)->object, last_use, 0);
        *link = NULL;
    }
    struct rf_vk_view *view = *link;
    if (view) {
        *link = view->next;
        view->next = *list;
        *list = view;
    }
    return view;
}

struct rf_vk_view *rf_vk_add_view(struct rf_vk_view **list, const struct rf_vk_view_key *key,
                                  struct rf_vk_view *view)
{
    view->object.destroy = destroy;
    view->key = *key;
    view->next = *list;
    *list = view;
    return view;
}

VkBufferView rf_vk_get_texel_view(struct rf_gpu_slice slice, enum rf_format format)
{
    struct rf_gpu *gpu = slice.buffer->gpu;
    struct rf_vk_storage *storage = slice.buffer->storage;
    const size_t texel_size = rf_formats[format].block_size;
    if (!texel_size)
        return VK_NULL_HANDLE;
    const uint32_t most = gpu->features.properties.limits.maxTexelBufferElements;
    const struct rf_vk_view_key key = {
        .role = RF_VK_VIEW_TEXEL_BUFFER,
        .format = format,
        .first = slice.offset,
        .size = texel_size * RF_CLAMP(slice.size / texel_size, 1, most),
    };

    struct rf_vk_view *view =
        rf_vk_find_view(gpu, &storage->views, &key, storage->history.last_use);
    if (view)
        return view->buffer;
    const VkBufferViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
        .buffer = storage->handle,
        .format = rf_vk_format[format],
        .offset = key.first,
        .range = key.size,
    };
    view = malloc(sizeof *view);
    if (view && RF_VK(gpu, vkCreateBufferView, &info, NULL, &view->buffer))
        return rf_vk_add_view(&storage->views, &key, view)->buffer;
    free(view);
    return VK_NULL_HANDLE;
}

void rf_vk_destroy_views(struct rf_gpu *gpu, struct rf_vk_view *list)
{
    while (list) {
        struct rf_vk_view *view = list;
        list = view->next;
        destroy(gpu, &view->object);
    }
}
