#include "faults.h"

#include <string.h>

struct call_counts calls;
struct loader_hooks hooks;

static struct VolkDeviceTable real;
static int countdown = -1;
static bool persistent;
static bool lost;
static bool refusing;
static const char *first_fault;

void fail_after(int count, bool keep_failing)
{
    countdown = count;
    persistent = keep_failing;
    first_fault = NULL;
}

const char *stop_faults(void)
{
    countdown = -1;
    return first_fault;
}

void lose_device(bool is_lost)
{
    lost = is_lost;
}

void refuse_device_memory(bool refuses)
{
    refusing = refuses;
}

static bool fails(const char *name)
{
    if (refusing && strcmp(name, "AllocateMemory") == 0)
        return true;
    if (countdown != 0) {
        countdown -= countdown > 0;
        return false;
    }
    countdown = persistent ? 0 : -1;
    first_fault = first_fault ? first_fault : name;
    return true;
}

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define WRAP_ALLOCATOR(name, parameters, arguments)           \
    void *__real_##name parameters;                           \
    void *__wrap_##name parameters                            \
    {                                                         \
        calls.allocations++;                                  \
        return fails(#name) ? NULL : __real_##name arguments; \
    }
WRAP_ALLOCATOR(malloc, (size_t size), (size))
WRAP_ALLOCATOR(calloc, (size_t count, size_t size), (count, size))
WRAP_ALLOCATOR(realloc, (void *memory, size_t size), (memory, size))

/* Creator, destroyer, handle, description. */
/* clang-format off */
#define OBJECTS(X)                                                                   \
    X(AllocateMemory, FreeMemory, DeviceMemory, MemoryAllocateInfo)                  \
    X(CreateSwapchainKHR, DestroySwapchainKHR, SwapchainKHR, SwapchainCreateInfoKHR) \
    PLAIN(X, Buffer)                                                                 \
    PLAIN(X, BufferView)                                                             \
    PLAIN(X, CommandPool)                                                            \
    PLAIN(X, DescriptorPool)                                                         \
    PLAIN(X, DescriptorSetLayout)                                                    \
    PLAIN(X, Image)                                                                  \
    PLAIN(X, ImageView)                                                              \
    PLAIN(X, PipelineCache)                                                          \
    PLAIN(X, PipelineLayout)                                                         \
    PLAIN(X, QueryPool)                                                              \
    PLAIN(X, Sampler)                                                                \
    PLAIN(X, Semaphore)                                                              \
    PLAIN(X, ShaderModule)
/* clang-format on */
#define PLAIN(X, Type) X(Create##Type, Destroy##Type, Type, Type##CreateInfo)

/* The layer keeps a bounded number of the other types for good. */
static bool is_transient(const char *type)
{
    return !strstr(type, "Pool") && strcmp(type, "Sampler") != 0 &&
           strcmp(type, "Semaphore") != 0 && strcmp(type, "DeviceMemory") != 0;
}

static VkResult created(const char *type, VkResult result)
{
    calls.creations += result == VK_SUCCESS;
    calls.live_objects += result == VK_SUCCESS && is_transient(type);
    return result;
}

#define WRAP_DESTROYER(Destroy, Type)                                                 \
    static VKAPI_ATTR void VKAPI_CALL Destroy(VkDevice device, Vk##Type object,       \
                                              const VkAllocationCallbacks *allocator) \
    {                                                                                 \
        calls.live_objects -= object && is_transient(#Type);                          \
        real.vk##Destroy(device, object, allocator);                                  \
    }
#define WRAP_OBJECT(Create, Destroy, Type, Info)                                                  \
    static VKAPI_ATTR VkResult VKAPI_CALL Create(VkDevice device, const Vk##Info *info,           \
                                                 const VkAllocationCallbacks *allocator,          \
                                                 Vk##Type *object)                                \
    {                                                                                             \
        return fails(#Create) ? VK_ERROR_OUT_OF_DEVICE_MEMORY                                     \
                              : created(#Type, real.vk##Create(device, info, allocator, object)); \
    }                                                                                             \
    WRAP_DESTROYER(Destroy, Type)
OBJECTS(WRAP_OBJECT)
WRAP_DESTROYER(DestroyPipeline, Pipeline)

#define WRAP_PIPELINES(Kind)                                                                     \
    static VKAPI_ATTR VkResult VKAPI_CALL Create##Kind##Pipelines(                               \
        VkDevice device, VkPipelineCache cache, uint32_t count,                                  \
        const Vk##Kind##PipelineCreateInfo *info, const VkAllocationCallbacks *allocator,        \
        VkPipeline *pipelines)                                                                   \
    {                                                                                            \
        return fails("Create" #Kind "Pipelines")                                                 \
                   ? VK_ERROR_OUT_OF_DEVICE_MEMORY                                               \
                   : created("Pipeline", real.vkCreate##Kind##Pipelines(                         \
                                             device, cache, count, info, allocator, pipelines)); \
    }
WRAP_PIPELINES(Graphics)
WRAP_PIPELINES(Compute)

/* Name, whether it notices a lost device, parameters, arguments. */
/* clang-format off */
#define CALLS(X)                                                                                  \
    X(MapMemory, false, (VkDevice d, VkDeviceMemory m, VkDeviceSize o, VkDeviceSize s,            \
                         VkMemoryMapFlags f, void **p), (d, m, o, s, f, p))                       \
    X(BindBufferMemory, false, (VkDevice d, VkBuffer b, VkDeviceMemory m, VkDeviceSize o),        \
      (d, b, m, o))                                                                               \
    X(BindImageMemory, false, (VkDevice d, VkImage i, VkDeviceMemory m, VkDeviceSize o),          \
      (d, i, m, o))                                                                               \
    X(FlushMappedMemoryRanges, false, (VkDevice d, uint32_t n, const VkMappedMemoryRange *r),     \
      (d, n, r))                                                                                  \
    X(InvalidateMappedMemoryRanges, false, (VkDevice d, uint32_t n, const VkMappedMemoryRange *r),\
      (d, n, r))                                                                                  \
    X(AllocateCommandBuffers, false,                                                              \
      (VkDevice d, const VkCommandBufferAllocateInfo *i, VkCommandBuffer *c), (d, i, c))          \
    X(AllocateDescriptorSets, false,                                                              \
      (VkDevice d, const VkDescriptorSetAllocateInfo *i, VkDescriptorSet *s), (d, i, s))          \
    X(ResetCommandPool, false, (VkDevice d, VkCommandPool p, VkCommandPoolResetFlags f),          \
      (d, p, f))                                                                                  \
    X(BeginCommandBuffer, false, (VkCommandBuffer c, const VkCommandBufferBeginInfo *i), (c, i))  \
    X(GetSwapchainImagesKHR, false, (VkDevice d, VkSwapchainKHR s, uint32_t *n, VkImage *i),      \
      (d, s, n, i))                                                                               \
    X(AcquireNextImageKHR, false, (VkDevice d, VkSwapchainKHR s, uint64_t t, VkSemaphore m,       \
                                   VkFence f, uint32_t *i), (d, s, t, m, f, i))                   \
    X(QueueSubmit2, true, (VkQueue q, uint32_t n, const VkSubmitInfo2 *i, VkFence f),             \
      (q, n, i, f))                                                                               \
    X(WaitSemaphores, true, (VkDevice d, const VkSemaphoreWaitInfo *i, uint64_t t), (d, i, t))    \
    X(GetSemaphoreCounterValue, true, (VkDevice d, VkSemaphore s, uint64_t *v), (d, s, v))
/* clang-format on */

/* A submission or a wait that keeps failing counts as the loss of the device, which has its own
 * test, so those fail only once. */
#define WRAP_CALL(Name, on_queue, parameters, arguments)  \
    static VKAPI_ATTR VkResult VKAPI_CALL Name parameters \
    {                                                     \
        if (on_queue && lost)                             \
            return VK_ERROR_DEVICE_LOST;                  \
        if (!(on_queue && persistent) && fails(#Name))    \
            return VK_ERROR_OUT_OF_HOST_MEMORY;           \
        return real.vk##Name arguments;                   \
    }
CALLS(WRAP_CALL)

VkResult __real_volkInitialize(void);
VkResult __wrap_volkInitialize(void)
{
    const VkResult result = __real_volkInitialize();
    return result == VK_SUCCESS && hooks.loader ? hooks.loader() : result;
}

void __real_volkLoadInstanceOnly(VkInstance instance);
void __wrap_volkLoadInstanceOnly(VkInstance instance)
{
    __real_volkLoadInstanceOnly(instance);
    if (hooks.instance)
        hooks.instance();
}

void __real_volkLoadDeviceTable(struct VolkDeviceTable *table, VkDevice device);
void __wrap_volkLoadDeviceTable(struct VolkDeviceTable *table, VkDevice device)
{
    __real_volkLoadDeviceTable(&real, device);
    if (hooks.device)
        hooks.device(&real);
    *table = real;
#define INSTALL(Name, ...) table->vk##Name = Name;
#define INSTALL_PAIR(Create, Destroy, ...) INSTALL(Create) INSTALL(Destroy)
    OBJECTS(INSTALL_PAIR)
    CALLS(INSTALL)
    INSTALL(CreateGraphicsPipelines)
    INSTALL(CreateComputePipelines)
    INSTALL(DestroyPipeline)
}
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */
