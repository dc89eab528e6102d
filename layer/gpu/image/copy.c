#include "image/copy.h"

#include "base/stats.h"
#include "gpu.h"
#include "image/pending_clear.h"

struct layouts {
    VkImageLayout to;
    VkImageLayout from;
};

bool rf_vk_upload(const struct rf_gpu_region *to, const struct rf_vk_texel_span *from)
{
    if (!rf_vk_region_texels(to))
        return true;
    if (!rf_vk_settle_around(to) || !rf_vk_record_upload(to, from))
        return false;
    rf_vk_overwritten(to);
    return true;
}

/* Settles both regions, begins the command and records its barrier. */
static bool begin_transfer(const struct rf_gpu_region *to, const struct rf_gpu_region *from,
                           struct layouts *layouts)
{
    struct rf_gpu *gpu = to->image->gpu;
    if (!rf_vk_settle(from->image, RF_BIT(from->level)) || !rf_vk_settle_around(to) ||
        !rf_vk_begin(gpu))
        return false;
    if (to->image == from->image) {
        const struct rf_vk_use both = {RF_VK_COPY_TO.stages,
                                       RF_VK_COPY_TO.access | RF_VK_COPY_FROM.access};
        layouts->to = rf_vk_use_image(to->image, both, VK_IMAGE_LAYOUT_GENERAL);
        layouts->from = layouts->to;
    } else {
        layouts->from =
            rf_vk_use_image(from->image, RF_VK_COPY_FROM, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        layouts->to =
            rf_vk_use_image(to->image, RF_VK_COPY_TO, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    }
    rf_vk_barrier(gpu);
    rf_vk_overwritten(to);
    return true;
}

static bool copy_directly(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    struct rf_gpu *gpu = to->image->gpu;
    struct layouts layouts;
    if (!begin_transfer(to, from, &layouts))
        return false;
    const struct rf_vk_box source = rf_vk_region_box(from);
    const struct rf_vk_box target = rf_vk_region_box(to);
    VkImageCopy copy = {source.layers, source.offset, target.layers, target.offset, source.extent};
    copy.extent.depth = RF_MAX(source.extent.depth, target.extent.depth);
    RF_VK_RECORD(gpu, vkCmdCopyImage, from->image->handle, layouts.from, to->image->handle,
                 layouts.to, 1, &copy);
    rf_vk_end(gpu, rf_vk_region_texels(to));
    return true;
}

/* This copes with regions that vkCmdCopyImage() refuses, but both images must have one sample. */
static bool copy_through_buffer(struct rf_gpu_region to, struct rf_gpu_region from)
{
    const uint32_t aspects = to.aspects;
    const bool same_aspects = from.aspects == aspects;
    RF_FOR_EACH_BIT (aspect, aspects) {
        to.aspects = RF_BIT(aspect);
        from.aspects = same_aspects ? to.aspects : from.aspects;
        struct rf_vk_texel_span span;
        if (!rf_vk_stage(&from, RF_VK_MEMORY_DEVICE, &span))
            return false;
        const bool copied = rf_vk_record_download(&span, &from) && rf_vk_upload(&to, &span);
        rf_vk_storage_release(to.image->gpu, span.storage);
        if (!copied)
            return false;
    }
    return true;
}

static bool copy_through_image(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    struct rf_gpu_image_desc desc = from->image->desc;
    desc.width = from->width;
    desc.height = from->height;
    struct rf_gpu_image *scratch = rf_gpu_image_create(from->image->gpu, &desc);
    if (!scratch)
        return false;
    struct rf_gpu_region between = rf_vk_whole_level(scratch, 0);
    between.aspects = from->aspects;
    const bool copied = copy_directly(&between, from) && copy_directly(to, &between);
    rf_gpu_image_unref(scratch);
    return copied;
}

static bool overlap(const struct rf_gpu_region *a, const struct rf_gpu_region *b)
{
    return a->image == b->image && a->level == b->level && a->x < b->x + b->width &&
           b->x < a->x + a->width && a->y < b->y + b->height && b->y < a->y + a->height &&
           a->z < b->z + b->depth && b->z < a->z + a->depth;
}

static bool are_compatible(const struct rf_gpu_image_desc *a, const struct rf_gpu_image_desc *b)
{
    const struct rf_format_info *first = &rf_formats[a->format];
    const struct rf_format_info *second = &rf_formats[b->format];
    const bool plain_colors = (first->aspects | second->aspects) == RF_ASPECT_COLOR &&
                              first->block_side == 1 && second->block_side == 1;
    return (a->format == b->format || plain_colors) && rf_vk_is_row(a) == rf_vk_is_row(b);
}

bool rf_vk_copy_image(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    const struct rf_gpu_image_desc *desc = &to->image->desc;
    if (!rf_vk_region_texels(to))
        return true;
    rf_stat_add(RF_STAT_IMAGE_COPIES, 1);
    if (desc->samples > 1) {
        if (from->image->desc.samples != desc->samples || !are_compatible(desc, &from->image->desc))
            return false;
        return overlap(to, from) ? copy_through_image(to, from) : copy_directly(to, from);
    }
    if (!rf_vk_settle(from->image, RF_BIT(from->level)))
        return false;
    /* A compressed region that ends inside a block would have to end at the edge of both levels.
     * lavapipe 22.3 copies depth and stencil together whichever is asked for. */
    const struct rf_format_info *format = &rf_formats[desc->format];
    if (overlap(to, from) || !are_compatible(desc, &from->image->desc) || format->block_side > 1 ||
        to->aspects != format->aspects)
        return copy_through_buffer(*to, *from);
    return copy_directly(to, from);
}

static void blit_corners(const struct rf_gpu_region *region, VkImageSubresourceLayers *layers,
                         VkOffset3D corners[2])
{
    const struct rf_vk_box box = rf_vk_region_box(region);
    *layers = box.layers;
    corners[0] = box.offset;
    corners[1] = (VkOffset3D){box.offset.x + box.extent.width, box.offset.y + box.extent.height,
                              box.offset.z + box.extent.depth};
}

bool rf_gpu_image_blit(const struct rf_gpu_region *to, const struct rf_gpu_region *from,
                       bool linear)
{
    struct rf_gpu *gpu = to->image->gpu;
    if (!rf_vk_region_texels(to) || !rf_vk_region_texels(from))
        return true;
    struct layouts layouts;
    if (!begin_transfer(to, from, &layouts))
        return false;

    VkImageBlit blit;
    blit_corners(from, &blit.srcSubresource, blit.srcOffsets);
    blit_corners(to, &blit.dstSubresource, blit.dstOffsets);
    const bool filters = linear && from->aspects == RF_ASPECT_COLOR &&
                         gpu->formats.features[from->image->desc.format] & RF_GPU_FILTERED;
    RF_VK_RECORD(gpu, vkCmdBlitImage, from->image->handle, layouts.from, to->image->handle,
                 layouts.to, 1, &blit, filters ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
    rf_vk_end(gpu, rf_vk_region_texels(to));
    return true;
}
