#include <stdlib.h>

#include "base/array.h"
#include "base/pages.h"
#include "gpu.h"

enum {
    /* Blocks grow with the memory in use, so that small programs stay small. */
    SMALLEST_BLOCK = 4 << 20,
    LARGEST_BLOCK = RF_VK_MEMORY_BUDGET(64 << 20),
    /* Empty blocks are kept up to this much, because fresh memory is slow: the kernel clears it. */
    IDLE_BYTES = RF_VK_MEMORY_BUDGET(128 << 20),
};

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

/* Each kind tries its rows in order. Memory that is both local and visible is scarce on a
 * discrete GPU, so it is never a first choice there. */
static const struct preference {
    enum rf_vk_memory_kind kind;
    VkMemoryPropertyFlags with;
    VkMemoryPropertyFlags without;
} preferences[] = {
    {RF_VK_MEMORY_DEVICE, LOCAL, VISIBLE},
    {RF_VK_MEMORY_DEVICE, LOCAL, 0},
    {RF_VK_MEMORY_DEVICE, 0, 0},
    {RF_VK_MEMORY_SHARED, LOCAL | VISIBLE | COHERENT | CACHED, 0},
    {RF_VK_MEMORY_SHARED, VISIBLE | COHERENT | CACHED, 0},
    {RF_VK_MEMORY_SHARED, VISIBLE | COHERENT, 0},
    {RF_VK_MEMORY_UPLOAD, VISIBLE | COHERENT, LOCAL},
    {RF_VK_MEMORY_UPLOAD, VISIBLE | COHERENT, 0},
    {RF_VK_MEMORY_READBACK, VISIBLE | CACHED | COHERENT, 0},
    {RF_VK_MEMORY_READBACK, VISIBLE | CACHED, 0},
    {RF_VK_MEMORY_READBACK, VISIBLE, 0},
};

struct gap {
    VkDeviceSize start;
    VkDeviceSize end;
};

/* Blocks are interchangeable if their pools are equal. Tiled images have blocks of their own,
 * which takes care of bufferImageGranularity. */
struct pool {
    uint8_t type;
    bool tiled;
    bool mapped;
    bool coherent;
};

struct rf_vk_block {
    struct rf_vk_block *next;
    struct pool pool;
    VkDeviceMemory memory;
    VkDeviceSize size;
    unsigned char *data;
    size_t allocation_count;
    RF_ARRAY(struct gap) gaps; /* in order, with room for one more than there are allocations */
};

static bool suits(const struct rf_vk_memory *memory, uint32_t type, const struct preference *row)
{
    const VkMemoryPropertyFlags flags = memory->properties.memoryTypes[type].propertyFlags;
    const VkMemoryPropertyFlags special = ~(LOCAL | VISIBLE | COHERENT | CACHED);
    return (flags & row->with) == row->with && !(flags & (row->without | special));
}

void rf_vk_memory_init(struct rf_gpu *gpu)
{
    /* A CPU device allocates and frees megabytes of the heap for each frame. */
    if (gpu->info.is_cpu)
        rf_keep_freed_pages();
    struct rf_vk_memory *memory = &gpu->memory;
    vkGetPhysicalDeviceMemoryProperties(gpu->adapter, &memory->properties);
    const struct preference shared = {.with = LOCAL | VISIBLE | COHERENT | CACHED};
    for (uint32_t type = 0; type < memory->properties.memoryTypeCount; type++)
        memory->has_shared |= suits(memory, type, &shared) && !gpu->features.discrete;
}

static void destroy_block(struct rf_gpu *gpu, struct rf_vk_block *block)
{
    gpu->vk.vkFreeMemory(gpu->device, block->memory, NULL);
    free(block->gaps.items);
    free(block);
}

static struct rf_vk_block *create_block(struct rf_gpu *gpu, struct pool pool, VkDeviceSize size)
{
    const VkPhysicalDeviceMemoryProperties *properties = &gpu->memory.properties;
    if (size > properties->memoryHeaps[properties->memoryTypes[pool.type].heapIndex].size ||
        gpu->memory.block_count == gpu->features.properties.limits.maxMemoryAllocationCount)
        return NULL;
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = size,
        .memoryTypeIndex = pool.type,
    };
    struct rf_vk_block *block = calloc(1, sizeof *block);
    if (!block || !RF_VK(gpu, vkAllocateMemory, &info, NULL, &block->memory)) {
        free(block);
        return NULL;
    }
    void *data = NULL;
    if (!RF_ARRAY_RESERVE(&block->gaps, 2) ||
        (pool.mapped && !RF_VK(gpu, vkMapMemory, block->memory, 0, VK_WHOLE_SIZE, 0, &data))) {
        destroy_block(gpu, block);
        return NULL;
    }
    /* A CPU device walks an image across its rows, each of which would be on pages of its own. */
    if (data && gpu->info.is_cpu)
        rf_prefer_huge_pages(data, size);
    block->pool = pool;
    block->size = size;
    block->data = data;
    block->gaps.items[block->gaps.count++] = (struct gap){0, size};
    block->next = gpu->memory.blocks;
    gpu->memory.blocks = block;
    gpu->memory.block_count++;
    gpu->memory.total_bytes += size;
    gpu->memory.idle_bytes += size;
    return block;
}

static void trim(struct rf_gpu *gpu, VkDeviceSize idle_bytes)
{
    struct rf_vk_memory *memory = &gpu->memory;
    for (struct rf_vk_block **link = &memory->blocks; *link && memory->idle_bytes > idle_bytes;) {
        struct rf_vk_block *block = *link;
        if (block->allocation_count) {
            link = &block->next;
            continue;
        }
        *link = block->next;
        memory->block_count--;
        memory->idle_bytes -= block->size;
        memory->total_bytes -= block->size;
        destroy_block(gpu, block);
    }
}

/* Replaces `count` gaps from `index` on with those of `gaps` that are not empty. */
static void replace_gaps(struct rf_vk_block *block, size_t index, size_t count,
                         const struct gap gaps[2])
{
    const size_t new_count = (gaps[0].end > gaps[0].start) + (gaps[1].end > gaps[1].start);
    struct gap *place = &block->gaps.items[index];
    memmove(place + new_count, place + count, (block->gaps.count - index - count) * sizeof *place);
    block->gaps.count = block->gaps.count - count + new_count;
    for (int i = 0; i < 2; i++) {
        if (gaps[i].end > gaps[i].start)
            *place++ = gaps[i];
    }
}

static bool carve(struct rf_gpu *gpu, struct rf_vk_block *block, VkDeviceSize size,
                  VkDeviceSize alignment, struct rf_vk_allocation *allocation)
{
    for (size_t i = 0; i < block->gaps.count; i++) {
        const struct gap gap = block->gaps.items[i];
        const VkDeviceSize start = rf_align(gap.start, alignment);
        if (start + size > gap.end)
            continue;
        if (!RF_ARRAY_RESERVE(&block->gaps, block->allocation_count + 2))
            return false;
        replace_gaps(block, i, 1, (struct gap[]){{gap.start, start}, {start + size, gap.end}});
        if (block->allocation_count++ == 0)
            gpu->memory.idle_bytes -= block->size;
        *allocation = (struct rf_vk_allocation){
            .block = block,
            .memory = block->memory,
            .offset = start,
            .size = size,
            .data = block->data ? block->data + start : NULL,
        };
        return true;
    }
    return false;
}

static bool allocate_in_pool(struct rf_gpu *gpu, struct pool pool,
                             const VkMemoryRequirements *requirements,
                             struct rf_vk_allocation *allocation)
{
    /* Flushing works on whole atoms, which must not reach into a neighbour. */
    const VkDeviceSize atom =
        pool.mapped && !pool.coherent ? gpu->features.properties.limits.nonCoherentAtomSize : 1;
    const VkDeviceSize size = rf_align(requirements->size, atom);
    const VkDeviceSize alignment = RF_MAX(requirements->alignment, atom);

    for (struct rf_vk_block *block = gpu->memory.blocks; block; block = block->next) {
        /* A block that was made for one huge resource takes no small ones, which would keep it
         * alive. */
        const bool oversized = block->size > LARGEST_BLOCK && size < block->size / 2;
        if (memcmp(&block->pool, &pool, sizeof pool) == 0 && !oversized &&
            carve(gpu, block, size, alignment, allocation))
            return true;
    }

    const VkDeviceSize usual = rf_align(
        RF_CLAMP(gpu->memory.total_bytes / 4, SMALLEST_BLOCK, LARGEST_BLOCK), SMALLEST_BLOCK);
    struct rf_vk_block *block = size <= usual / 2 ? create_block(gpu, pool, usual) : NULL;
    if (!block)
        block = create_block(gpu, pool, size);
    return block && carve(gpu, block, size, alignment, allocation);
}

bool rf_vk_try_to_allocate(struct rf_gpu *gpu, const VkMemoryRequirements *requirements,
                           enum rf_vk_memory_kind kind, bool tiled,
                           struct rf_vk_allocation *allocation)
{
    const bool pretend_incoherent = gpu->features.discrete && kind == RF_VK_MEMORY_READBACK;
    uint32_t untried = requirements->memoryTypeBits;
    for (size_t i = 0; i < RF_COUNT(preferences); i++) {
        const struct preference *row = &preferences[i];
        RF_FOR_EACH_BIT (type, row->kind == kind ? untried : 0) {
            if (!suits(&gpu->memory, type, row))
                continue;
            untried &= ~RF_BIT(type);
            const struct pool pool = {
                .type = type,
                .tiled = tiled,
                .mapped = kind != RF_VK_MEMORY_DEVICE,
                .coherent = row->with & COHERENT && !pretend_incoherent,
            };
            if (allocate_in_pool(gpu, pool, requirements, allocation))
                return true;
        }
    }
    return false;
}

void rf_vk_free_idle_blocks(struct rf_gpu *gpu)
{
    trim(gpu, 0);
}

void rf_vk_free(struct rf_gpu *gpu, const struct rf_vk_allocation *allocation)
{
    struct rf_vk_block *block = allocation->block;
    if (!block)
        return;
    const struct gap *gaps = block->gaps.items;
    struct gap freed = {allocation->offset, allocation->offset + allocation->size};
    size_t first = 0;
    while (first < block->gaps.count && gaps[first].end < freed.start)
        first++;
    size_t last = first;
    for (; last < block->gaps.count && gaps[last].start <= freed.end; last++) {
        freed.start = RF_MIN(freed.start, gaps[last].start);
        freed.end = RF_MAX(freed.end, gaps[last].end);
    }
    replace_gaps(block, first, last - first, (struct gap[]){freed, {0, 0}});

    if (--block->allocation_count == 0) {
        gpu->memory.idle_bytes += block->size;
        trim(gpu, IDLE_BYTES);
    }
}

static VkMappedMemoryRange whole_range(const struct rf_vk_allocation *allocation)
{
    return (VkMappedMemoryRange){
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
        .memory = allocation->memory,
        .offset = allocation->offset,
        .size = allocation->size,
    };
}

bool rf_vk_flush_memory(struct rf_gpu *gpu, const struct rf_vk_allocation *allocation)
{
    const VkMappedMemoryRange range = whole_range(allocation);
    return allocation->block->pool.coherent || RF_VK(gpu, vkFlushMappedMemoryRanges, 1, &range);
}

bool rf_vk_invalidate_memory(struct rf_gpu *gpu, const struct rf_vk_allocation *allocation)
{
    const VkMappedMemoryRange range = whole_range(allocation);
    return allocation->block->pool.coherent ||
           RF_VK(gpu, vkInvalidateMappedMemoryRanges, 1, &range);
}
