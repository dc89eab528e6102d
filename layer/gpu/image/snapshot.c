#include "image/snapshot.h"

#include "gpu.h"
#include "image/copy.h"
#include "image/pending_clear.h"
#include "image/view.h"

static bool resolve_color(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    struct rf_gpu *gpu = to->image->gpu;
    if (!rf_vk_begin(gpu))
        return false;
    const VkImageLayout from_layout =
        rf_vk_use_image(from->image, RF_VK_COPY_FROM, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    const VkImageLayout to_layout =
        rf_vk_use_image(to->image, RF_VK_COPY_TO, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    rf_vk_barrier(gpu);
    const struct rf_vk_box box = rf_vk_region_box(from);
    const VkImageResolve resolve = {box.layers, box.offset, box.layers, box.offset, box.extent};
    RF_VK_RECORD(gpu, vkCmdResolveImage, from->image->handle, from_layout, to->image->handle,
                 to_layout, 1, &resolve);
    return true;
}

/* Only a rendering can resolve depth and stencil. */
static bool resolve_depth_stencil(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    struct rf_gpu *gpu = to->image->gpu;
    if (!rf_vk_begin(gpu))
        return false;
    VkRenderingAttachmentInfo attachment = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = rf_vk_get_view(&(struct rf_gpu_view){.image = from->image}, RF_VK_VIEW_TARGET),
        .resolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
        .resolveImageView =
            rf_vk_get_view(&(struct rf_gpu_view){.image = to->image}, RF_VK_VIEW_TARGET),
        .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
    };
    if (!attachment.imageView || !attachment.resolveImageView)
        return false;

    /* A resolve counts as colour output, whatever the aspect. */
    const struct rf_vk_use use = {RF_VK_DEPTH_USE.stages | RF_VK_COLOR_USE.stages,
                                  RF_VK_DEPTH_USE.access | RF_VK_COLOR_USE.access};
    const VkImageLayout layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    attachment.imageLayout = rf_vk_use_image(from->image, use, layout);
    attachment.resolveImageLayout = rf_vk_use_image(to->image, use, layout);
    rf_vk_barrier(gpu);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea = {{from->x, from->y}, {from->width, from->height}},
        .layerCount = 1,
        .pDepthAttachment = &attachment,
        .pStencilAttachment = from->aspects & RF_ASPECT_STENCIL ? &attachment : NULL,
    };
    RF_VK_RECORD(gpu, vkCmdBeginRendering, &info);
    gpu->vk.vkCmdEndRendering(gpu->timeline.commands);
    return true;
}

static bool refresh(struct rf_gpu_image *image, uint32_t level)
{
    struct rf_gpu_region from = rf_vk_whole_level(image, level);
    /* Parts of a compressed level would have to be whole blocks, and a resolve of part of an image
     * takes a slow path on most GPUs. */
    if (rf_formats[image->desc.format].block_side == 1 && image->desc.samples == 1) {
        const struct rf_gpu_rect rect =
            rf_gpu_intersect(image->stale, (struct rf_gpu_rect){0, 0, from.width, from.height});
        from.x = rect.x;
        from.y = rect.y;
        from.width = rect.width;
        from.height = rect.height;
    }
    struct rf_gpu_region to = from;
    to.image = image->snapshot;
    if (image->desc.samples == 1)
        return rf_vk_copy_image(&to, &from);

    if (!rf_vk_settle(image, RF_BIT(level)) ||
        !(from.aspects & RF_ASPECT_COLOR ? resolve_color : resolve_depth_stencil)(&to, &from))
        return false;
    rf_vk_overwritten(&to);
    rf_vk_end(image->gpu, rf_vk_region_texels(&from));
    return true;
}

struct rf_gpu_image *rf_vk_snapshot(struct rf_gpu_image *image)
{
    if (!image->snapshot) {
        struct rf_gpu_image_desc desc = image->desc;
        desc.samples = 1;
        image->snapshot = rf_gpu_image_create(image->gpu, &desc);
        if (!image->snapshot)
            return NULL;
        image->stale_levels = RF_BIT(desc.levels) - 1;
        image->stale = (struct rf_gpu_rect){0, 0, desc.width, desc.height};
    }
    RF_FOR_EACH_BIT (level, image->stale_levels) {
        if (!refresh(image, level))
            return NULL;
        image->stale_levels &= ~RF_BIT(level);
    }
    return image->snapshot;
}

bool rf_vk_make_readable(struct rf_gpu_region *region)
{
    if (region->image->desc.samples > 1)
        region->image = rf_vk_snapshot(region->image);
    return region->image && rf_vk_settle(region->image, RF_BIT(region->level));
}
