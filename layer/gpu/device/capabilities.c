#include <stdio.h>
#include <stdlib.h>

#include "base/log.h"
#include "base/options.h"
#include "device/failure.h"
#include "gpu.h"

/* A device with fewer would wait, again and again, for room in the cache of samplers. */
enum {
    ENOUGH_CUSTOM_BORDERS = 1024
};

/* Each row gives a member of struct request, the middle of its Vulkan structure's name, and the
 * middle of the names of that structure's type and of its extension. */
#define FEATURE_EXTENSIONS(X)                                            \
    X(border, CustomBorderColor, CUSTOM_BORDER_COLOR)                    \
    X(border_swizzle, BorderColorSwizzle, BORDER_COLOR_SWIZZLE)          \
    X(robustness, Robustness2, ROBUSTNESS_2)                             \
    X(lines, LineRasterization, LINE_RASTERIZATION)                      \
    X(cubes, NonSeamlessCubeMap, NON_SEAMLESS_CUBE_MAP)                  \
    X(vertex_input, VertexInputDynamicState, VERTEX_INPUT_DYNAMIC_STATE) \
    X(dynamic_state, ExtendedDynamicState3, EXTENDED_DYNAMIC_STATE_3)

/* The chain of features, first as the device offers them and then as they are asked for. */
struct request {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceVulkan12Features core12;
    VkPhysicalDeviceVulkan13Features core13;
#define MEMBER(member, Name, NAME) VkPhysicalDevice##Name##FeaturesEXT member;
    FEATURE_EXTENSIONS(MEMBER)
#undef MEMBER
    bool push_descriptors;

    VkExtensionProperties *offered;
    uint32_t offered_count;
    const char *extensions[16];
    uint32_t extension_count;
};

static bool list_extensions(VkPhysicalDevice adapter, struct request *request)
{
    uint32_t *count = &request->offered_count;
    if (vkEnumerateDeviceExtensionProperties(adapter, NULL, count, NULL) < VK_SUCCESS)
        return false;
    request->offered = calloc(*count + 1, sizeof *request->offered);
    return request->offered && vkEnumerateDeviceExtensionProperties(adapter, NULL, count,
                                                                    request->offered) >= VK_SUCCESS;
}

static bool enable_extension(struct request *request, const char *name)
{
    for (uint32_t i = 0; i < request->offered_count; i++) {
        if (strcmp(request->offered[i].extensionName, name) == 0) {
            request->extensions[request->extension_count++] = name;
            return true;
        }
    }
    return false;
}

static void enable_optional_extensions(struct request *request)
{
    request->push_descriptors = enable_extension(request, VK_KHR_PUSH_DESCRIPTOR_EXTENSION_NAME);
#define ENABLE(member, Name, NAME)                                                       \
    if (enable_extension(request, VK_EXT_##NAME##_EXTENSION_NAME)) {                     \
        request->member.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##NAME##_FEATURES_EXT; \
        rf_vk_chain(&request->core, &request->member);                                   \
    }
    FEATURE_EXTENSIONS(ENABLE)
#undef ENABLE
}

/* Features can cost even when unused, so ask only for those that the driver has a use for. */
#define KEEP(feature) .feature = offered.feature

static VkPhysicalDeviceFeatures useful_core_features(VkPhysicalDeviceFeatures offered)
{
    return (VkPhysicalDeviceFeatures){
        KEEP(robustBufferAccess),
        KEEP(fullDrawIndexUint32),
        KEEP(independentBlend),
        KEEP(sampleRateShading),
        KEEP(logicOp),
        KEEP(depthClamp),
        KEEP(fillModeNonSolid),
        KEEP(depthBounds),
        KEEP(wideLines),
        KEEP(largePoints),
        KEEP(alphaToOne),
        KEEP(samplerAnisotropy),
        KEEP(textureCompressionBC),
        KEEP(occlusionQueryPrecise),
        KEEP(vertexPipelineStoresAndAtomics),
        KEEP(fragmentStoresAndAtomics),
        KEEP(shaderImageGatherExtended),
        KEEP(shaderStorageImageExtendedFormats),
        KEEP(shaderStorageImageWriteWithoutFormat),
        KEEP(shaderSampledImageArrayDynamicIndexing),
        KEEP(shaderClipDistance),
    };
}

static void keep_useful_features(struct request *request)
{
    request->core.features = useful_core_features(request->core.features);
    {
        const VkPhysicalDeviceVulkan12Features offered = request->core12;
        request->core12 = (VkPhysicalDeviceVulkan12Features){
            KEEP(sType),
            KEEP(pNext),
            KEEP(hostQueryReset),
            KEEP(timelineSemaphore),
            KEEP(uniformBufferStandardLayout),
        };
    }
    {
        const VkPhysicalDeviceVulkan13Features offered = request->core13;
        request->core13 = (VkPhysicalDeviceVulkan13Features){
            KEEP(sType),
            KEEP(pNext),
            KEEP(robustImageAccess),
            KEEP(shaderDemoteToHelperInvocation),
            KEEP(shaderTerminateInvocation),
            KEEP(synchronization2),
            KEEP(dynamicRendering),
            KEEP(maintenance4),
        };
    }
    {
        const VkPhysicalDeviceExtendedDynamicState3FeaturesEXT offered = request->dynamic_state;
        request->dynamic_state = (VkPhysicalDeviceExtendedDynamicState3FeaturesEXT){
            KEEP(sType),
            KEEP(pNext),
            KEEP(extendedDynamicState3ColorBlendEnable),
            KEEP(extendedDynamicState3ColorBlendEquation),
            KEEP(extendedDynamicState3ColorWriteMask),
        };
    }
}

/* Vulkan 1.3 promises the rest of what the driver needs. */
static const char *missing_feature(const VkPhysicalDeviceFeatures *features)
{
    if (!features->independentBlend)
        return "lacks the Vulkan feature independentBlend";
    if (!features->shaderClipDistance)
        return "lacks the Vulkan feature shaderClipDistance";
    if (!features->vertexPipelineStoresAndAtomics)
        return "lacks the Vulkan feature vertexPipelineStoresAndAtomics";
    return NULL;
}

static void read_properties(struct rf_gpu *gpu, const struct request *request)
{
    VkPhysicalDeviceProperties2 core = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    VkPhysicalDeviceVulkan11Properties core11 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES};
    VkPhysicalDeviceVulkan12Properties core12 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES};
    VkPhysicalDeviceVulkan13Properties core13 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES};
    VkPhysicalDevicePushDescriptorPropertiesKHR push = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PUSH_DESCRIPTOR_PROPERTIES_KHR};
    VkPhysicalDeviceCustomBorderColorPropertiesEXT border = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_PROPERTIES_EXT};
    rf_vk_chain(&core, &core11);
    rf_vk_chain(&core, &core12);
    rf_vk_chain(&core, &core13);
    if (request->push_descriptors)
        rf_vk_chain(&core, &push);
    if (request->border.customBorderColors)
        rf_vk_chain(&core, &border);
    vkGetPhysicalDeviceProperties2(gpu->adapter, &core);

    struct rf_vk_features *features = &gpu->features;
    features->properties = core.properties;
    features->driver = core12.driverID;
    features->max_allocation_size = RF_MIN(core11.maxMemoryAllocationSize, SIZE_MAX / 2);
    features->max_push_descriptors = push.maxPushDescriptors;
    features->special_values = core12.shaderSignedZeroInfNanPreserveFloat32;
    features->max_samplers = core.properties.limits.maxSamplerAllocationCount;
    gpu->info.custom_borders = request->border.customBorderColorWithoutFormat &&
                               border.maxCustomBorderColorSamplers >= ENOUGH_CUSTOM_BORDERS;
    if (gpu->info.custom_borders)
        features->max_samplers =
            RF_MIN(features->max_samplers, border.maxCustomBorderColorSamplers);
    gpu->info.max_buffer_size = RF_MIN(core13.maxBufferSize, features->max_allocation_size);
    snprintf(gpu->info.driver, sizeof gpu->info.driver, "%.250s%s%.250s", core12.driverName,
             *core12.driverInfo ? ", " : "", core12.driverInfo);
    if (!features->special_values) {
        rf_log(RF_LOG_WARNING,
               "%s does not promise to preserve NaN and infinities in shaders: programs that "
               "rely on them may go wrong",
               gpu->info.name);
    }
}

static void note_features(struct rf_vk_features *features, const struct request *request)
{
    features->alpha_to_one = request->core.features.alphaToOne;
    features->compressed_formats = request->core.features.textureCompressionBC;
    /* lavapipe starts and ends Bresenham lines a pixel late, which breaks the Red Book's recipe for
     * 2D drawing. */
    features->bresenham_lines =
        request->lines.bresenhamLines && features->driver != VK_DRIVER_ID_MESA_LLVMPIPE;
    features->seamed_cubes = request->cubes.nonSeamlessCubeMap;
    features->swizzled_borders = request->border_swizzle.borderColorSwizzle;
    features->border_needs_swizzle = request->border_swizzle.borderColorSwizzle &&
                                     !request->border_swizzle.borderColorSwizzleFromImage;
    features->dynamic_vertex_input = request->vertex_input.vertexInputDynamicState;
    features->dynamic_blend = request->dynamic_state.extendedDynamicState3ColorBlendEnable &&
                              request->dynamic_state.extendedDynamicState3ColorBlendEquation &&
                              request->dynamic_state.extendedDynamicState3ColorWriteMask;
}

static bool is_lavapipe(const struct rf_gpu *gpu)
{
    return gpu->features.driver == VK_DRIVER_ID_MESA_LLVMPIPE && !gpu->features.discrete;
}

/* Vulkan states no limit, but CPU devices keep variables on a stack, and end the process when it
 * overflows. SwiftShader's does at about 32,768 components. lavapipe takes 32 bytes for each. */
static uint32_t max_array_components(const struct rf_gpu *gpu)
{
    return gpu->features.driver == VK_DRIVER_ID_GOOGLE_SWIFTSHADER ? 24 << 10 : 128 << 10;
}

static void fill_info(struct rf_gpu *gpu, const struct request *request)
{
    const VkPhysicalDeviceFeatures *core = &request->core.features;
    const VkPhysicalDeviceLimits *limits = &gpu->features.properties.limits;
    struct rf_gpu_info *info = &gpu->info;
    info->is_cpu = gpu->features.properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU &&
                   !gpu->features.discrete;
    info->logic_op = core->logicOp;
    info->depth_bounds = core->depthBounds;
    info->depth_clamp = core->depthClamp;
    info->unfilled_polygons = core->fillModeNonSolid;
    info->precise_occlusion = core->occlusionQueryPrecise;
    info->timestamps = gpu->features.timestamp_bits > 0;
    info->prefers_direct_loads = is_lavapipe(gpu) && request->robustness.robustBufferAccess2;
    info->prefers_flat_constants = is_lavapipe(gpu);
    info->slow_image_stores = is_lavapipe(gpu);
    info->max_line_width = core->wideLines ? limits->lineWidthRange[1] : 1;
    info->max_point_size = core->largePoints ? limits->pointSizeRange[1] : 1;
    info->max_anisotropy = core->samplerAnisotropy ? limits->maxSamplerAnisotropy : 1;
    info->max_lod_bias = limits->maxSamplerLodBias;
    info->max_image_2d = RF_MIN(RF_MIN(limits->maxImageDimension1D, limits->maxImageDimension2D),
                                RF_MIN(limits->maxFramebufferWidth, limits->maxFramebufferHeight));
    info->max_image_3d = limits->maxImageDimension3D;
    info->max_image_cube = RF_MIN(limits->maxImageDimensionCube, info->max_image_2d);
    info->max_image_layers = limits->maxImageArrayLayers;
    info->max_viewport = RF_MIN(limits->maxViewportDimensions[0], limits->maxViewportDimensions[1]);
    info->subpixel_bits = limits->subPixelPrecisionBits;
    info->sample_counts = limits->framebufferColorSampleCounts &
                          limits->framebufferDepthSampleCounts &
                          limits->framebufferStencilSampleCounts;
    info->max_targets = RF_MIN(
        RF_MIN(limits->maxColorAttachments, RF_GPU_MAX_TARGETS),
        RF_MIN(limits->maxFragmentOutputAttachments, limits->maxPerStageDescriptorStorageImages));
    const uint32_t components =
        RF_MIN(limits->maxVertexOutputComponents, limits->maxFragmentInputComponents);
    info->max_varyings = RF_MIN(components / 4, RF_VK_LOCATIONS) - RF_VK_BUILT_IN_VECTORS;
    info->max_textures =
        RF_MIN(limits->maxPerStageDescriptorSamplers, limits->maxPerStageDescriptorSampledImages);
    info->max_array_components = max_array_components(gpu);
    info->max_uniform_range = limits->maxUniformBufferRange;
    info->max_storage_range = limits->maxStorageBufferRange;
    info->max_vertex_stride = limits->maxVertexInputBindingStride;
}

static bool create(struct rf_gpu *gpu, const struct request *request)
{
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &request->core,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos =
            &(VkDeviceQueueCreateInfo){
                .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                .queueFamilyIndex = gpu->queue_family,
                .queueCount = 1,
                .pQueuePriorities = &(float){1},
            },
        .enabledExtensionCount = request->extension_count,
        .ppEnabledExtensionNames = request->extensions,
    };
    const VkResult result = vkCreateDevice(gpu->adapter, &info, NULL, &gpu->device);
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY)
        return rf_vk_fail_for_memory();
    if (result != VK_SUCCESS) {
        return rf_vk_fail("%s did not open (%s): check it with vulkaninfo, or choose another "
                          "device with REFLOAT_DEVICE or --device",
                          gpu->info.name, rf_vk_result_name(result));
    }
    volkLoadDeviceTable(&gpu->vk, gpu->device);
    gpu->vk.vkGetDeviceQueue(gpu->device, gpu->queue_family, 0, &gpu->queue);
    return true;
}

bool rf_vk_create_device(struct rf_gpu *gpu)
{
    struct request request = {
        .core.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
        .core12.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
        .core13.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
    };
    rf_vk_chain(&request.core, &request.core12);
    rf_vk_chain(&request.core, &request.core13);
    if (!list_extensions(gpu->adapter, &request)) {
        free(request.offered);
        return rf_vk_fail_for_memory();
    }
    gpu->features.discrete = rf_options()->debug & RF_DEBUG_DISCRETE;
    gpu->info.presents =
        gpu->info.presents && enable_extension(&request, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    if (!gpu->features.discrete)
        enable_optional_extensions(&request);
    free(request.offered);

    vkGetPhysicalDeviceFeatures2(gpu->adapter, &request.core);
    keep_useful_features(&request);
    read_properties(gpu, &request);
    note_features(&gpu->features, &request);
    fill_info(gpu, &request);
    /* Exact bounds cost a GPU time, and only direct loads rely on them. */
    request.robustness.robustBufferAccess2 = gpu->info.prefers_direct_loads;
    request.robustness.robustImageAccess2 = VK_FALSE;
    request.robustness.nullDescriptor = VK_FALSE;

    const char *missing = missing_feature(&request.core.features);
    return missing ? rf_vk_refuse_device(gpu, missing) : create(gpu, &request);
}
