/* From a pipeline's key to Vulkan's description of it. */
#include "base/own_stack.h"
#include "device/stage.h"
#include "gpu.h"
#include "pipeline/shader.h"

_Static_assert((int)RF_GPU_FILL_EDGES == VK_POLYGON_MODE_LINE &&
                   (int)RF_GPU_FILL_CORNERS == VK_POLYGON_MODE_POINT,
               "enum rf_gpu_fill differs from VkPolygonMode");

/* What a VkGraphicsPipelineCreateInfo points to. */
struct parts {
    VkVertexInputBindingDescription bindings[RF_GPU_MAX_INPUTS];
    VkVertexInputAttributeDescription attributes[RF_GPU_MAX_INPUTS];
    VkPipelineVertexInputStateCreateInfo input;
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineRasterizationLineStateCreateInfoEXT lines;
    VkPipelineRasterizationStateCreateInfo raster;
    VkSampleMask sample_mask[2];
    VkPipelineMultisampleStateCreateInfo multisample;
    VkFormat formats[RF_GPU_MAX_TARGETS];
    VkPipelineRenderingCreateInfo rendering;
    VkPipelineColorBlendAttachmentState blends[RF_GPU_MAX_TARGETS];
    VkPipelineColorBlendStateCreateInfo blend;
    VkDynamicState dynamic_states[RF_VK_MAX_DYNAMIC_STATES];
    VkPipelineDynamicStateCreateInfo dynamic;
};

struct stages {
    VkPipelineShaderStageCreateInfo infos[RF_GPU_STAGE_COUNT];
    uint32_t count;
};

/* On failure, `stages` still holds the modules that were made. */
static bool create_stages(struct rf_gpu *gpu,
                          struct rf_gpu_shader *const shaders[RF_GPU_STAGE_COUNT],
                          struct stages *stages)
{
    uint32_t varyings = 0;
    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++)
        varyings |= shaders[stage] ? shaders[stage]->module.varyings : 0;
    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++) {
        if (!shaders[stage])
            continue;
        VkShaderModule module = rf_vk_module_instantiate(gpu, &shaders[stage]->module, varyings);
        if (!module)
            return false;
        stages->infos[stages->count++] = (VkPipelineShaderStageCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = rf_vk_stages[stage].shader,
            .module = module,
            .pName = "main",
        };
    }
    return true;
}

static void describe_input(const struct rf_vk_pipeline_key *key, struct parts *parts)
{
    uint32_t count = 0;
    for (uint32_t location = 0; location < RF_GPU_MAX_INPUTS; location++) {
        const struct rf_vk_input_key *input = &key->inputs[location];
        if (!input->format.count)
            continue;
        parts->bindings[count] =
            (VkVertexInputBindingDescription){.binding = count, .stride = input->stride};
        parts->attributes[count] = (VkVertexInputAttributeDescription){
            .location = location,
            .binding = count,
            .format = rf_vk_vertex_format(input->format),
        };
        count++;
    }
    parts->input = (VkPipelineVertexInputStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = count,
        .pVertexBindingDescriptions = parts->bindings,
        .vertexAttributeDescriptionCount = count,
        .pVertexAttributeDescriptions = parts->attributes,
    };
    parts->assembly = (VkPipelineInputAssemblyStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = key->topology,
    };
}

static void describe_raster(const struct rf_gpu *gpu, const struct rf_vk_pipeline_key *key,
                            struct parts *parts)
{
    /* GL's lines are Bresenham's, except with multisampling, where they are Vulkan's default. */
    const bool bresenham = gpu->features.bresenham_lines && key->samples == 1 &&
                           !key->alpha_to_coverage && !key->alpha_to_one &&
                           (key->topology == RF_GPU_LINES || key->fill == RF_GPU_FILL_EDGES);
    parts->lines = (VkPipelineRasterizationLineStateCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT,
        .lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM_EXT,
    };
    parts->raster = (VkPipelineRasterizationStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .pNext = bresenham ? &parts->lines : NULL,
        .depthClampEnable = key->depth_clamp != 0,
        .polygonMode = key->fill,
        .lineWidth = 1,
    };
    parts->sample_mask[0] = ~key->samples_dropped;
    parts->sample_mask[1] = UINT32_MAX;
    parts->multisample = (VkPipelineMultisampleStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = key->samples,
        .pSampleMask = parts->sample_mask,
        .alphaToOneEnable = key->alpha_to_one,
        .alphaToCoverageEnable = key->alpha_to_coverage != 0,
    };
}

static void describe_output(const struct rf_vk_pipeline_key *key, struct parts *parts)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < RF_GPU_MAX_TARGETS; i++) {
        const VkColorBlendEquationEXT equation = rf_vk_blend_equation(key->blend[i]);
        parts->blends[i] = (VkPipelineColorBlendAttachmentState){
            .blendEnable = key->blend[i].enabled,
            .srcColorBlendFactor = equation.srcColorBlendFactor,
            .dstColorBlendFactor = equation.dstColorBlendFactor,
            .colorBlendOp = equation.colorBlendOp,
            .srcAlphaBlendFactor = equation.srcAlphaBlendFactor,
            .dstAlphaBlendFactor = equation.dstAlphaBlendFactor,
            .alphaBlendOp = equation.alphaBlendOp,
            .colorWriteMask = key->blend[i].write_mask,
        };
        parts->formats[i] = rf_vk_format[key->formats[i]];
        count = key->formats[i] ? i + 1 : count;
    }
    parts->blend = (VkPipelineColorBlendStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .logicOpEnable = key->logic_op != 0,
        .logicOp = key->logic_op ? key->logic_op - 1 : 0,
        .attachmentCount = count,
        .pAttachments = parts->blends,
    };
    const enum rf_format depth = key->formats[RF_VK_DEPTH_TARGET];
    parts->rendering = (VkPipelineRenderingCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = count,
        .pColorAttachmentFormats = parts->formats,
        .depthAttachmentFormat = rf_vk_format[depth],
        .stencilAttachmentFormat =
            rf_formats[depth].stencil_bits ? rf_vk_format[depth] : VK_FORMAT_UNDEFINED,
    };
}

static bool compile_graphics(struct rf_gpu *gpu, const struct rf_vk_pipeline *pipeline,
                             const struct stages *stages, VkPipeline *handle)
{
    static const VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1,
    };
    static const VkPipelineDepthStencilStateCreateInfo depth_stencil = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .maxDepthBounds = 1,
    };
    const struct rf_vk_pipeline_key *key = &pipeline->key;
    struct parts parts;
    describe_input(key, &parts);
    describe_raster(gpu, key, &parts);
    describe_output(key, &parts);
    parts.dynamic = (VkPipelineDynamicStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = rf_vk_list_dynamic_states(gpu, parts.dynamic_states),
        .pDynamicStates = parts.dynamic_states,
    };
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &parts.rendering,
        .stageCount = stages->count,
        .pStages = stages->infos,
        .pVertexInputState = &parts.input,
        .pInputAssemblyState = &parts.assembly,
        .pViewportState = &viewport,
        .pRasterizationState = &parts.raster,
        .pMultisampleState = &parts.multisample,
        .pDepthStencilState = &depth_stencil,
        .pColorBlendState = &parts.blend,
        .pDynamicState = &parts.dynamic,
        .layout = pipeline->layout->handle,
    };
    return RF_VK(gpu, vkCreateGraphicsPipelines, gpu->pipeline_cache.handle, 1, &info, NULL,
                 handle);
}

static bool compile_compute(struct rf_gpu *gpu, const struct rf_vk_pipeline *pipeline,
                            const struct stages *stages, VkPipeline *handle)
{
    const VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = stages->infos[0],
        .layout = pipeline->layout->handle,
    };
    return RF_VK(gpu, vkCreateComputePipelines, gpu->pipeline_cache.handle, 1, &info, NULL, handle);
}

struct job {
    struct rf_gpu *gpu;
    struct rf_vk_pipeline *pipeline;
};

static void compile(void *data)
{
    const struct job *job = data;
    struct rf_gpu *gpu = job->gpu;
    struct rf_vk_pipeline *pipeline = job->pipeline;
    const bool computes = pipeline->key.shaders[RF_GPU_COMPUTE];
    struct stages stages = {0};
    VkPipeline handle;
    if (create_stages(gpu, pipeline->key.shaders, &stages) &&
        (computes ? compile_compute : compile_graphics)(gpu, pipeline, &stages, &handle))
        pipeline->handle = handle;
    for (uint32_t i = 0; i < stages.count; i++)
        gpu->vk.vkDestroyShaderModule(gpu->device, stages.infos[i].module, NULL);
}

/* The stack that compiling this much SPIR-V needs. Mesa's compilers recurse once for each basic
 * block, which takes some 500 bytes, and inlining multiplies the blocks. */
static uint64_t compiler_stack(uint64_t word_count)
{
    return (4 << 20) * sizeof(void *) + 128 * word_count;
}

bool rf_vk_compile_pipeline(struct rf_gpu *gpu, struct rf_vk_pipeline *pipeline)
{
    uint64_t words = 0;
    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++) {
        const struct rf_gpu_shader *shader = pipeline->key.shaders[stage];
        words += shader ? shader->module.word_count : 0;
    }
    rf_call_on_own_stack(compiler_stack(words), compile, &(struct job){gpu, pipeline});
    return pipeline->handle;
}
