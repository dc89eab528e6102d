#include "image/image.h"

#include <stdlib.h>

#include "gpu.h"

struct rf_gpu_rect rf_gpu_intersect(struct rf_gpu_rect a, struct rf_gpu_rect b)
{
    const int32_t x = RF_MAX(a.x, b.x);
    const int32_t y = RF_MAX(a.y, b.y);
    const int64_t right = RF_MIN((int64_t)a.x + a.width, (int64_t)b.x + b.width);
    const int64_t top = RF_MIN((int64_t)a.y + a.height, (int64_t)b.y + b.height);
    if (right <= x || top <= y)
        return (struct rf_gpu_rect){0};
    return (struct rf_gpu_rect){x, y, (int32_t)(right - x), (int32_t)(top - y)};
}

struct rf_gpu_region rf_vk_whole_level(struct rf_gpu_image *image, uint32_t level)
{
    const struct rf_gpu_image_desc *desc = &image->desc;
    return (struct rf_gpu_region){
        .image = image,
        .aspects = rf_vk_image_aspects(image),
        .level = level,
        .width = RF_MAX(desc->width >> level, 1),
        .height = RF_MAX(desc->height >> level, 1),
        .depth = desc->type == RF_GPU_IMAGE_3D ? RF_MAX(desc->depth >> level, 1) : desc->depth,
    };
}

bool rf_vk_region_fills_level(const struct rf_gpu_region *region)
{
    const struct rf_gpu_region whole = rf_vk_whole_level(region->image, region->level);
    return !region->x && !region->y && !region->z && region->width >= whole.width &&
           region->height >= whole.height && region->depth >= whole.depth;
}

struct rf_vk_box rf_vk_region_box(const struct rf_gpu_region *region)
{
    /* The last block of a compressed level may hang over its edge, but a copy may not. */
    const struct rf_gpu_region whole = rf_vk_whole_level(region->image, region->level);
    const bool sliced = region->image->desc.type == RF_GPU_IMAGE_3D;
    return (struct rf_vk_box){
        .layers =
            {
                .aspectMask = region->aspects,
                .mipLevel = region->level,
                .baseArrayLayer = sliced ? 0 : region->z,
                .layerCount = sliced ? 1 : region->depth,
            },
        .offset = {region->x, region->y, sliced ? region->z : 0},
        .extent = {RF_MIN(region->width, whole.width - region->x),
                   RF_MIN(region->height, whole.height - region->y), sliced ? region->depth : 1},
    };
}

static VkImageUsageFlags choose_usage(const struct rf_gpu *gpu,
                                      const struct rf_gpu_image_desc *desc)
{
    const uint32_t features = gpu->formats.features[desc->format];
    const bool flat = desc->type == RF_GPU_IMAGE_2D || desc->type == RF_GPU_IMAGE_2D_ARRAY ||
                      desc->type == RF_GPU_IMAGE_CUBE;
    VkImageUsageFlags usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (features & RF_GPU_SAMPLED && desc->samples == 1)
        usage |= VK_IMAGE_USAGE_SAMPLED_BIT;
    if (features & RF_GPU_STORED && desc->samples == 1 && flat)
        usage |= VK_IMAGE_USAGE_STORAGE_BIT;
    if (features & RF_GPU_RENDERED) {
        usage |= rf_formats[desc->format].aspects & RF_ASPECT_COLOR
                     ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                     : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    }
    return usage;
}

static VkImageCreateInfo describe(const struct rf_gpu_image *image)
{
    static const VkImageType types[] = {
        [RF_GPU_IMAGE_1D] = VK_IMAGE_TYPE_1D,       [RF_GPU_IMAGE_2D] = VK_IMAGE_TYPE_2D,
        [RF_GPU_IMAGE_3D] = VK_IMAGE_TYPE_3D,       [RF_GPU_IMAGE_CUBE] = VK_IMAGE_TYPE_2D,
        [RF_GPU_IMAGE_1D_ARRAY] = VK_IMAGE_TYPE_1D, [RF_GPU_IMAGE_2D_ARRAY] = VK_IMAGE_TYPE_2D,
    };
    const struct rf_gpu_image_desc *desc = &image->desc;
    const bool sliced = desc->type == RF_GPU_IMAGE_3D;
    VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = types[desc->type],
        .format = rf_vk_format[desc->format],
        .extent = {desc->width, desc->height, sliced ? desc->depth : 1},
        .mipLevels = desc->levels,
        .arrayLayers = sliced ? 1 : desc->depth,
        .samples = desc->samples,
        .usage = image->usage,
    };
    if (desc->type == RF_GPU_IMAGE_CUBE)
        info.flags |= VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    if (sliced && image->usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
        info.flags |= VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
    if (rf_vk_alias_format(desc->format))
        info.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    return info;
}

static bool is_supported(const struct rf_gpu_image *image, const VkImageCreateInfo *info)
{
    const struct rf_gpu *gpu = image->gpu;
    VkImageFormatProperties limits;
    if (vkGetPhysicalDeviceImageFormatProperties(gpu->adapter, info->format, info->imageType,
                                                 info->tiling, info->usage, info->flags,
                                                 &limits) != VK_SUCCESS ||
        info->extent.width > limits.maxExtent.width ||
        info->extent.height > limits.maxExtent.height ||
        info->extent.depth > limits.maxExtent.depth || info->mipLevels > limits.maxMipLevels ||
        info->arrayLayers > limits.maxArrayLayers || !(info->samples & limits.sampleCounts))
        return false;

    /* Drivers are not all careful about overflow when they lay an image out. */
    const struct rf_format_info *format = &rf_formats[image->desc.format];
    uint64_t bytes = (uint64_t)image->desc.width * image->desc.height * image->desc.depth *
                     info->samples * format->block_size / format->block_side / format->block_side;
    bytes += info->mipLevels > 1 ? bytes / 3 : 0;
    return bytes <= limits.maxResourceSize && bytes <= gpu->features.max_allocation_size;
}

/* A CPU device draws to a linear image as fast as to any other, and mapping one saves a copy in
 * each direction. A GPU does not. */
static bool prefers_linear(const struct rf_gpu_image *image)
{
    const struct rf_gpu *gpu = image->gpu;
    const struct rf_gpu_image_desc *desc = &image->desc;
    const enum rf_format alias = rf_vk_alias_format(desc->format);
    return gpu->info.is_cpu && gpu->memory.has_shared && desc->type == RF_GPU_IMAGE_2D &&
           desc->levels == 1 && desc->samples == 1 &&
           rf_vk_image_aspects(image) == RF_ASPECT_COLOR &&
           rf_formats[desc->format].block_side == 1 &&
           gpu->formats.linear_features[desc->format] == gpu->formats.features[desc->format] &&
           gpu->formats.linear_features[alias] == gpu->formats.features[alias];
}

static bool create_handle(struct rf_gpu_image *image)
{
    struct rf_gpu *gpu = image->gpu;
    VkImageCreateInfo info = describe(image);
    info.tiling = VK_IMAGE_TILING_LINEAR;
    const bool linear = prefers_linear(image) && is_supported(image, &info);
    info.tiling = linear ? VK_IMAGE_TILING_LINEAR : VK_IMAGE_TILING_OPTIMAL;
    info.initialLayout = linear ? VK_IMAGE_LAYOUT_PREINITIALIZED : VK_IMAGE_LAYOUT_UNDEFINED;
    if (!linear && !is_supported(image, &info))
        return false;

    /* Knowing the formats lets a GPU keep a mutable image compressed. */
    const VkImageFormatListCreateInfo formats = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
        .viewFormatCount = 2,
        .pViewFormats =
            (VkFormat[]){info.format, rf_vk_format[rf_vk_alias_format(image->desc.format)]},
    };
    if (info.flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT)
        info.pNext = &formats;
    VkImage handle;
    if (!RF_VK(gpu, vkCreateImage, &info, NULL, &handle))
        return false;
    image->handle = handle;
    image->layout = info.initialLayout;
    image->stays_general = linear;

    VkMemoryRequirements requirements;
    gpu->vk.vkGetImageMemoryRequirements(gpu->device, handle, &requirements);
    requirements.alignment = RF_MAX(requirements.alignment, RF_VK_CACHE_LINE);
    struct rf_vk_allocation *allocation = &image->allocation;
    return rf_vk_allocate(gpu, &requirements, linear ? RF_VK_MEMORY_SHARED : RF_VK_MEMORY_DEVICE,
                          !linear, allocation) &&
           RF_VK(gpu, vkBindImageMemory, handle, allocation->memory, allocation->offset);
}

static void destroy(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    struct rf_gpu_image *image = (struct rf_gpu_image *)object;
    rf_vk_destroy_views(gpu, image->views);
    gpu->vk.vkDestroyImage(gpu->device, image->handle, NULL);
    rf_vk_free(gpu, &image->allocation);
    free(image);
}

struct rf_gpu_image *rf_gpu_image_create(struct rf_gpu *gpu, const struct rf_gpu_image_desc *desc)
{
    if (!rf_vk_usable(gpu) || !gpu->formats.features[desc->format] || !desc->width)
        return NULL;
    struct rf_gpu_image *image = calloc(1, sizeof *image);
    if (!image)
        return NULL;
    image->object.destroy = destroy;
    image->gpu = gpu;
    image->references = 1;
    image->desc = *desc;
    image->desc.height = RF_MAX(desc->height, 1);
    image->desc.depth = RF_MAX(desc->depth, 1);
    image->desc.levels = RF_MAX(desc->levels, 1);
    image->desc.samples = RF_MAX(desc->samples, 1);
    image->usage = choose_usage(gpu, &image->desc);
    /* Finished batches may hold the memory that this image could have. */
    rf_vk_is_done(gpu, gpu->timeline.submitted);
    if (!create_handle(image)) {
        destroy(gpu, &image->object);
        return NULL;
    }
    image->clear.levels = RF_BIT(image->desc.levels) - 1;
    image->clear.aspects = rf_vk_image_aspects(image);
    return image;
}

struct rf_gpu_image *rf_gpu_image_ref(struct rf_gpu_image *image)
{
    image->references++;
    return image;
}

void rf_gpu_image_unref(struct rf_gpu_image *image)
{
    if (!image || --image->references)
        return;
    rf_gpu_image_unref(image->snapshot);
    rf_vk_storage_release(image->gpu, image->mapping.staging);
    rf_vk_release(image->gpu, &image->object, image->history.last_use, image->allocation.size);
}

const struct rf_gpu_image_desc *rf_gpu_image_desc(const struct rf_gpu_image *image)
{
    return &image->desc;
}

void rf_vk_damage(struct rf_gpu_image *image, uint32_t level, struct rf_gpu_rect rect)
{
    if (!image->snapshot || !rect.width || !rect.height)
        return;
    const struct rf_gpu_rect old = image->stale_levels ? image->stale : rect;
    const int32_t x = RF_MIN(old.x, rect.x);
    const int32_t y = RF_MIN(old.y, rect.y);
    image->stale = (struct rf_gpu_rect){x, y, RF_MAX(old.x + old.width, rect.x + rect.width) - x,
                                        RF_MAX(old.y + old.height, rect.y + rect.height) - y};
    image->stale_levels |= RF_BIT(level);
}

void rf_vk_damage_region(const struct rf_gpu_region *region)
{
    rf_vk_damage(region->image, region->level,
                 (struct rf_gpu_rect){region->x, region->y, region->width, region->height});
}

void rf_vk_overwritten(const struct rf_gpu_region *region)
{
    region->image->clear.levels &= ~RF_BIT(region->level);
    rf_vk_damage_region(region);
}
