/* Dresses the device's one kind of memory up as a discrete GPU's: local memory that is small and
 * cannot be mapped, and cached memory whose contents move only when they are flushed. */
#include "support/faults.h"
#include "support/scene.h"

enum {
    LOCAL,
    WRITE_COMBINED,
    CACHED,
    TYPE_COUNT,
};

enum {
    LOCAL_BYTES = 32 << 20,
    MAX_BLOCKS = 32, /* as maxMemoryAllocationCount */
};

static struct block {
    VkDeviceMemory handle;
    uint32_t type;
    VkDeviceSize size;
    char *memory;
    char *cache;
} blocks[MAX_BLOCKS];

static VkDeviceSize used[TYPE_COUNT];
static struct VolkDeviceTable real;

static struct block *find_block(VkDeviceMemory handle)
{
    struct block *block = blocks;
    while (block->handle != handle)
        assert_true(++block < blocks + MAX_BLOCKS);
    return block;
}

static VKAPI_ATTR void VKAPI_CALL get_properties(VkPhysicalDevice adapter,
                                                 VkPhysicalDeviceMemoryProperties *properties)
{
    const VkMemoryPropertyFlags visible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
    *properties = (VkPhysicalDeviceMemoryProperties){
        .memoryTypeCount = TYPE_COUNT,
        .memoryTypes[LOCAL] = {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0},
        .memoryTypes[WRITE_COMBINED] = {visible | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, 1},
        .memoryTypes[CACHED] = {visible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 1},
        .memoryHeapCount = 2,
        .memoryHeaps = {{LOCAL_BYTES, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}, {1 << 30, 0}},
    };
}

static VKAPI_ATTR void VKAPI_CALL buffer_requirements(VkDevice device, VkBuffer buffer,
                                                      VkMemoryRequirements *requirements)
{
    real.vkGetBufferMemoryRequirements(device, buffer, requirements);
    requirements->memoryTypeBits = RF_BIT(TYPE_COUNT) - 1;
}

static VKAPI_ATTR void VKAPI_CALL image_requirements(VkDevice device, VkImage image,
                                                     VkMemoryRequirements *requirements)
{
    real.vkGetImageMemoryRequirements(device, image, requirements);
    requirements->memoryTypeBits = RF_BIT(LOCAL) | RF_BIT(WRITE_COMBINED);
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate(VkDevice device, const VkMemoryAllocateInfo *info,
                                               const VkAllocationCallbacks *allocator,
                                               VkDeviceMemory *handle)
{
    const uint32_t type = info->memoryTypeIndex;
    if (type == LOCAL && used[LOCAL] + info->allocationSize > LOCAL_BYTES)
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    VkMemoryAllocateInfo actual = *info;
    actual.memoryTypeIndex = 0;
    assert_int_equal(real.vkAllocateMemory(device, &actual, allocator, handle), VK_SUCCESS);
    *find_block(VK_NULL_HANDLE) =
        (struct block){.handle = *handle, .type = type, .size = info->allocationSize};
    used[type] += info->allocationSize;
    return VK_SUCCESS;
}

static VKAPI_ATTR void VKAPI_CALL free_memory(VkDevice device, VkDeviceMemory handle,
                                              const VkAllocationCallbacks *allocator)
{
    struct block *block = find_block(handle);
    used[block->type] -= block->size;
    free(block->cache);
    *block = (struct block){0};
    real.vkFreeMemory(device, handle, allocator);
}

static VKAPI_ATTR VkResult VKAPI_CALL map(VkDevice device, VkDeviceMemory handle,
                                          VkDeviceSize offset, VkDeviceSize size,
                                          VkMemoryMapFlags flags, void **data)
{
    struct block *block = find_block(handle);
    assert_int_not_equal(block->type, LOCAL);
    assert_int_equal(real.vkMapMemory(device, handle, offset, size, flags, data), VK_SUCCESS);
    block->memory = *data;
    if (block->type == CACHED)
        *data = block->cache = calloc(1, block->size);
    return VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL flush(VkDevice device, uint32_t count,
                                            const VkMappedMemoryRange *range)
{
    const struct block *block = find_block(range->memory);
    memcpy(block->memory + range->offset, block->cache + range->offset, range->size);
    return real.vkFlushMappedMemoryRanges(device, count, range);
}

static VKAPI_ATTR VkResult VKAPI_CALL invalidate(VkDevice device, uint32_t count,
                                                 const VkMappedMemoryRange *range)
{
    const struct block *block = find_block(range->memory);
    memcpy(block->cache + range->offset, block->memory + range->offset, range->size);
    return real.vkInvalidateMappedMemoryRanges(device, count, range);
}

static void dress_instance(void)
{
    vkGetPhysicalDeviceMemoryProperties = get_properties;
}

static void dress_device(struct VolkDeviceTable *table)
{
    real = *table;
    table->vkGetBufferMemoryRequirements = buffer_requirements;
    table->vkGetImageMemoryRequirements = image_requirements;
    table->vkAllocateMemory = allocate;
    table->vkFreeMemory = free_memory;
    table->vkMapMemory = map;
    table->vkFlushMappedMemoryRanges = flush;
    table->vkInvalidateMappedMemoryRanges = invalidate;
}

static void buffers_go_through_the_cache(void **state)
{
    struct rf_gpu_buffer *buffer = rf_gpu_buffer_create(gpu, 8, "abcdefgh");
    char *mapped =
        rf_gpu_buffer_map((struct rf_gpu_slice){buffer, 1, 3}, RF_GPU_READ | RF_GPU_WRITE);
    assert_memory_equal(mapped, "bcd", 3);
    mapped[1] = 'X';
    assert_true(rf_gpu_buffer_unmap(buffer));
    assert_memory_equal(rf_gpu_buffer_map((struct rf_gpu_slice){buffer, 0, 8}, RF_GPU_READ),
                        "abXdefgh", 8);
    rf_gpu_buffer_unmap(buffer);
    rf_gpu_buffer_unref(buffer);
    assert_true(used[CACHED] > 0);
}

static void images_go_through_the_cache(void **state)
{
    struct rf_gpu_image *image = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE);
    assert_true(write_coordinates(image));
    assert_true(dispatch_step(image, image, 0, 1));
    const struct rf_gpu_region region = region_of(image, 2, 3, 1, 1);
    struct rf_gpu_texels texels;
    assert_true(rf_gpu_image_map(&region, RF_GPU_READ | RF_GPU_WRITE, &texels));
    *(float *)texels.data *= 10;
    assert_true(rf_gpu_image_unmap(image));
    expect_texel(image, 7, 7, 8, 8, 1, 1);
    expect_texel(image, 2, 3, 30, 4, 1, 1);
    rf_gpu_image_unref(image);
}

static void thousands_of_resources_share_a_few_blocks(void **state)
{
    static struct rf_gpu_buffer *buffers[5000];
    for (size_t i = 0; i < RF_COUNT(buffers); i++)
        assert_non_null(buffers[i] = rf_gpu_buffer_create(gpu, 1000, NULL));
    for (size_t i = 0; i < RF_COUNT(buffers); i++)
        rf_gpu_buffer_unref(buffers[i]);
}

static void images_spill_into_the_cpus_memory(void **state)
{
    struct rf_gpu_image *images[12];
    for (size_t i = 0; i < RF_COUNT(images); i++) {
        assert_non_null(images[i] = create_image(RF_FORMAT_RGBA32F, 512, 512));
        assert_true(write_region(region_of(images[i], 9, 9, 1, 1), (float[]){i, 0, 0, 0}));
    }
    assert_true(used[LOCAL] > LOCAL_BYTES / 2);
    for (size_t i = 0; i < RF_COUNT(images); i++) {
        expect_texel(images[i], 9, 9, i, 0, 0, 0);
        rf_gpu_image_unref(images[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(buffers_go_through_the_cache),
        cmocka_unit_test(images_go_through_the_cache),
        cmocka_unit_test(thousands_of_resources_share_a_few_blocks),
        cmocka_unit_test(images_spill_into_the_cpus_memory),
    };
    hooks = (struct loader_hooks){.instance = dress_instance, .device = dress_device};
    return cmocka_run_group_tests(tests, open_gpu, NULL);
}
