#include "image/targets.h"

#include "base/stats.h"
#include "gpu.h"
#include "image/pending_clear.h"
#include "image/view.h"

/* A load operation clears just what the rendering covers, and reads the value in the view's format.
 * The bits of 32-bit floats come through an unsigned view unchanged, but an sRGB colour other than
 * zero means something else in a linear view. */
static bool can_load_clear(const struct rf_gpu_targets *targets, const struct rf_gpu_view *view)
{
    static const union rf_vector zero;
    const struct rf_gpu_image *image = view->image;
    const struct rf_gpu_region whole = rf_vk_whole_level(view->image, view->level);
    return whole.width == (int32_t)targets->width && whole.height == (int32_t)targets->height &&
           whole.depth == 1 &&
           (rf_vk_view_format(view) == image->desc.format ||
            rf_formats[view->format].bits[0] == 32 ||
            memcmp(&image->clear.value, &zero, sizeof zero) == 0);
}

bool rf_vk_settle_targets(const struct rf_gpu_targets *targets)
{
    for (int index = 0; index < RF_VK_TARGETS; index++) {
        const struct rf_gpu_view *view = rf_vk_target(targets, index);
        if (view->image && view->image->clear.levels && !can_load_clear(targets, view) &&
            !rf_vk_is_discarded(view->image, view->level) &&
            !rf_vk_settle(view->image, RF_BIT(view->level)))
            return false;
    }
    return true;
}

bool rf_vk_find_attachments(const struct rf_gpu_targets *targets,
                            struct rf_vk_attachments *attachments)
{
    for (int index = 0; index < RF_VK_TARGETS; index++) {
        const struct rf_gpu_view *view = rf_vk_target(targets, index);
        attachments->views[index] =
            view->image ? rf_vk_get_view(view, RF_VK_VIEW_TARGET) : VK_NULL_HANDLE;
        if (view->image && !attachments->views[index])
            return false;
    }
    return true;
}

static VkRenderingAttachmentInfo describe(const struct rf_gpu_view *view, VkImageView handle,
                                          uint32_t aspect)
{
    VkRenderingAttachmentInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO};
    const struct rf_gpu_image *image = view->image;
    if (!image || !(rf_vk_image_aspects(image) & aspect))
        return info;
    const bool clears = image->clear.levels & RF_BIT(view->level) &&
                        image->clear.aspects & aspect && !rf_vk_is_discarded(image, view->level);
    info.imageView = handle;
    info.imageLayout = image->layout;
    info.loadOp = clears ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
    info.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    if (clears)
        info.clearValue = rf_vk_clear_value(aspect, &image->clear.value);
    return info;
}

void rf_vk_begin_rendering(struct rf_gpu *gpu, const struct rf_gpu_targets *targets,
                           const struct rf_vk_attachments *attachments)
{
    VkRenderingAttachmentInfo colors[RF_GPU_MAX_TARGETS];
    uint32_t color_count = 0;
    for (uint32_t i = 0; i < RF_GPU_MAX_TARGETS; i++) {
        const struct rf_gpu_view *view = &targets->colors[i];
        if (view->image) {
            rf_vk_use_image(view->image, RF_VK_COLOR_USE, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
            color_count = i + 1;
        }
    }
    for (uint32_t i = 0; i < color_count; i++)
        colors[i] = describe(&targets->colors[i], attachments->views[i], RF_ASPECT_COLOR);
    const struct rf_gpu_view *view = &targets->depth_stencil;
    if (view->image) {
        rf_vk_use_image(view->image, RF_VK_DEPTH_USE,
                        VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    }
    VkImageView handle = attachments->views[RF_VK_DEPTH_TARGET];
    const VkRenderingAttachmentInfo depth = describe(view, handle, RF_ASPECT_DEPTH);
    const VkRenderingAttachmentInfo stencil = describe(view, handle, RF_ASPECT_STENCIL);

    rf_vk_barrier(gpu);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = {targets->width, targets->height},
        .layerCount = 1,
        .colorAttachmentCount = color_count,
        .pColorAttachments = color_count ? colors : NULL,
        .pDepthAttachment = depth.imageView ? &depth : NULL,
        .pStencilAttachment = stencil.imageView ? &stencil : NULL,
    };
    RF_VK_RECORD(gpu, vkCmdBeginRendering, &info);
    rf_stat_add(RF_STAT_RENDERINGS, 1);

    for (int index = 0; index < RF_VK_TARGETS; index++) {
        view = rf_vk_target(targets, index);
        if (view->image)
            view->image->clear.levels &= ~RF_BIT(view->level);
    }
    gpu->rendering.open = true;
    gpu->rendering.targets = *targets;
    gpu->rendering.attachments = *attachments;
}
