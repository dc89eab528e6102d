#include "batch/rendering.h"

#include "gpu.h"

int rf_vk_find_target(const struct rf_gpu_targets *targets, const struct rf_gpu_image *image)
{
    for (int index = 0; index < RF_VK_TARGETS; index++) {
        if (rf_vk_target(targets, index)->image == image)
            return index;
    }
    return -1;
}

int rf_vk_rendered_target(const struct rf_gpu *gpu, const struct rf_gpu_image *image)
{
    return gpu->rendering.open ? rf_vk_find_target(&gpu->rendering.targets, image) : -1;
}

bool rf_vk_is_rendering_to(const struct rf_gpu *gpu, const struct rf_gpu_targets *targets)
{
    const struct rf_gpu_targets *open = &gpu->rendering.targets;
    if (!gpu->rendering.open || open->width != targets->width || open->height != targets->height)
        return false;
    for (int index = 0; index < RF_VK_TARGETS; index++) {
        const struct rf_gpu_view *a = rf_vk_target(open, index);
        const struct rf_gpu_view *b = rf_vk_target(targets, index);
        if (a->image != b->image ||
            (a->image && (a->format != b->format || a->level != b->level || a->layer != b->layer)))
            return false;
    }
    return true;
}

void rf_vk_end_rendering(struct rf_gpu *gpu)
{
    if (!gpu->rendering.open)
        return;
    rf_vk_count_samples(gpu, NULL);
    gpu->vk.vkCmdEndRendering(gpu->timeline.commands);
    gpu->rendering.open = false;
}
