/* The second judge: shaderc's own command, and plain Vulkan. */
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <vulkan/vulkan.h>

#include "program.h"
#include "support/gl.h"

#define CHECK(call) assert_int_equal(call, VK_SUCCESS)
#define INFO(name) .sType = VK_STRUCTURE_TYPE_##name##_INFO

enum {
    RESULT_SIZE = sizeof(float[HEIGHT][WIDTH][4]),
    MAX_WORDS = 1 << 20,
};

static VkInstance instance;
static VkDevice device;
static VkBuffer buffer;
static VkDeviceMemory memory;
static void *mapping;
static VkDescriptorSetLayout set_layout;
static VkDescriptorPool set_pool;
static VkDescriptorSet set;
static VkPipelineLayout layout;
static VkCommandPool pool;

static void create_buffer(VkPhysicalDevice physical)
{
    const VkBufferCreateInfo info = {INFO(BUFFER_CREATE), .size = RESULT_SIZE,
                                     .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    CHECK(vkCreateBuffer(device, &info, NULL, &buffer));

    VkMemoryRequirements needs;
    VkPhysicalDeviceMemoryProperties kinds;
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    vkGetPhysicalDeviceMemoryProperties(physical, &kinds);
    uint32_t kind = 0;
    while (!(needs.memoryTypeBits >> kind & 1) ||
           !(kinds.memoryTypes[kind].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT))
        kind++;
    const VkMemoryAllocateInfo allocation = {INFO(MEMORY_ALLOCATE), .allocationSize = needs.size,
                                             .memoryTypeIndex = kind};
    CHECK(vkAllocateMemory(device, &allocation, NULL, &memory));
    CHECK(vkBindBufferMemory(device, buffer, memory, 0));
    CHECK(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &mapping));
}

static void create_descriptors(void)
{
    const VkDescriptorType type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    const VkDescriptorSetLayoutBinding binding = {0, type, 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL};
    const VkDescriptorSetLayoutCreateInfo set_info = {INFO(DESCRIPTOR_SET_LAYOUT_CREATE),
                                                      .bindingCount = 1, .pBindings = &binding};
    CHECK(vkCreateDescriptorSetLayout(device, &set_info, NULL, &set_layout));
    const VkPipelineLayoutCreateInfo layout_info = {
        INFO(PIPELINE_LAYOUT_CREATE), .setLayoutCount = 1, .pSetLayouts = &set_layout};
    CHECK(vkCreatePipelineLayout(device, &layout_info, NULL, &layout));

    const VkDescriptorPoolSize size = {type, 1};
    const VkDescriptorPoolCreateInfo pool_info = {INFO(DESCRIPTOR_POOL_CREATE), .maxSets = 1,
                                                  .poolSizeCount = 1, .pPoolSizes = &size};
    CHECK(vkCreateDescriptorPool(device, &pool_info, NULL, &set_pool));
    const VkDescriptorSetAllocateInfo allocation = {
        INFO(DESCRIPTOR_SET_ALLOCATE), .descriptorPool = set_pool, .descriptorSetCount = 1,
        .pSetLayouts = &set_layout};
    CHECK(vkAllocateDescriptorSets(device, &allocation, &set));
    const VkDescriptorBufferInfo range = {buffer, 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .dstSet = set,
                                        .descriptorCount = 1,
                                        .descriptorType = type,
                                        .pBufferInfo = &range};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
}

/* The tests see one device, whose first queue family can do everything. */
int open_vulkan(void **state)
{
    const VkApplicationInfo application = {INFO(APPLICATION), .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo instance_info = {INFO(INSTANCE_CREATE),
                                                .pApplicationInfo = &application};
    CHECK(vkCreateInstance(&instance_info, NULL, &instance));
    VkPhysicalDevice physical = VK_NULL_HANDLE;
    vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &physical);
    assert_non_null(physical);

    const VkDeviceQueueCreateInfo queue = {INFO(DEVICE_QUEUE_CREATE), .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    const VkDeviceCreateInfo device_info = {INFO(DEVICE_CREATE), .queueCreateInfoCount = 1,
                                            .pQueueCreateInfos = &queue};
    CHECK(vkCreateDevice(physical, &device_info, NULL, &device));
    const VkCommandPoolCreateInfo pool_info = {INFO(COMMAND_POOL_CREATE)};
    CHECK(vkCreateCommandPool(device, &pool_info, NULL, &pool));
    create_buffer(physical);
    create_descriptors();
    return 0;
}

int close_vulkan(void **state)
{
    vkDestroyCommandPool(device, pool, NULL);
    vkDestroyDescriptorPool(device, set_pool, NULL);
    vkDestroyPipelineLayout(device, layout, NULL);
    vkDestroyDescriptorSetLayout(device, set_layout, NULL);
    vkDestroyBuffer(device, buffer, NULL);
    vkFreeMemory(device, memory, NULL);
    vkDestroyDevice(device, NULL);
    vkDestroyInstance(instance, NULL);
    return 0;
}

/* Returns the module's size in bytes, or 0. */
static size_t compile(const char *source, uint32_t words[MAX_WORDS])
{
    FILE *input = tmpfile();
    FILE *output = tmpfile();
    assert_true(input && output);
    fputs(source, input);
    rewind(input);

    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(input), STDIN_FILENO);
        dup2(fileno(output), STDOUT_FILENO);
        execle(GLSLC, GLSLC, "-w", "-fshader-stage=compute", "-o", "-", "-", NULL,
               (char *[]){NULL});
        _exit(1);
    }
    int status = 1;
    waitpid(child, &status, 0);
    rewind(output);
    size_t count = status == 0 ? fread(words, sizeof *words, MAX_WORDS, output) : 0;
    fclose(input);
    fclose(output);
    return count * sizeof *words;
}

static void dispatch(VkPipeline pipeline)
{
    VkCommandBuffer commands;
    const VkCommandBufferAllocateInfo allocation = {INFO(COMMAND_BUFFER_ALLOCATE),
                                                    .commandPool = pool, .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin = {INFO(COMMAND_BUFFER_BEGIN)};
    const VkMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                     .srcAccessMask = VK_ACCESS_SHADER_WRITE_BIT,
                                     .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    CHECK(vkAllocateCommandBuffers(device, &allocation, &commands));
    CHECK(vkBeginCommandBuffer(commands, &begin));
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0, NULL);
    vkCmdDispatch(commands, 1, HEIGHT, 1);
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_PIPELINE_STAGE_HOST_BIT,
                         0, 1, &barrier, 0, NULL, 0, NULL);
    CHECK(vkEndCommandBuffer(commands));

    VkQueue queue;
    const VkSubmitInfo submit = {INFO(SUBMIT), .commandBufferCount = 1,
                                 .pCommandBuffers = &commands};
    vkGetDeviceQueue(device, 0, 0, &queue);
    CHECK(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE));
    CHECK(vkQueueWaitIdle(queue));
    vkFreeCommandBuffers(device, pool, 1, &commands);
}

bool run_through_shaderc(const char *source, float results[HEIGHT][WIDTH][4])
{
    static uint32_t words[MAX_WORDS];
    const VkShaderModuleCreateInfo module = {INFO(SHADER_MODULE_CREATE),
                                             .codeSize = compile(source, words), .pCode = words};
    if (!module.codeSize)
        return false;
    VkComputePipelineCreateInfo info = {
        INFO(COMPUTE_PIPELINE_CREATE),
        .stage = {INFO(PIPELINE_SHADER_STAGE_CREATE), .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .pName = "main"},
        .layout = layout,
    };
    VkPipeline pipeline;
    CHECK(vkCreateShaderModule(device, &module, NULL, &info.stage.module));
    CHECK(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    dispatch(pipeline);
    memcpy(results, mapping, RESULT_SIZE);
    vkDestroyPipeline(device, pipeline, NULL);
    vkDestroyShaderModule(device, info.stage.module, NULL);
    return true;
}
