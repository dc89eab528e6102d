#include "gpu.h"
#include "memory/buffer.h"

/* These enums are passed to Vulkan as they are. */
_Static_assert((int)RF_GPU_TRIANGLE_STRIP == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, "topologies");
_Static_assert((int)RF_GPU_SOURCE_ALPHA_SATURATE == VK_BLEND_FACTOR_SRC_ALPHA_SATURATE, "factors");
_Static_assert((int)RF_GPU_MAX == VK_BLEND_OP_MAX, "blend operations");
_Static_assert((int)RF_GPU_DECREMENT_WRAP == VK_STENCIL_OP_DECREMENT_AND_WRAP,
               "stencil operations");
_Static_assert((int)RF_COMPARE_ALWAYS == VK_COMPARE_OP_ALWAYS, "comparisons");

uint32_t rf_vk_list_dynamic_states(const struct rf_gpu *gpu,
                                   VkDynamicState states[RF_VK_MAX_DYNAMIC_STATES])
{
    static const VkDynamicState always[] = {
        VK_DYNAMIC_STATE_VIEWPORT,           VK_DYNAMIC_STATE_SCISSOR,
        VK_DYNAMIC_STATE_LINE_WIDTH,         VK_DYNAMIC_STATE_DEPTH_BIAS,
        VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE,  VK_DYNAMIC_STATE_BLEND_CONSTANTS,
        VK_DYNAMIC_STATE_CULL_MODE,          VK_DYNAMIC_STATE_FRONT_FACE,
        VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE,
        VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,  VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
        VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,   VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
        VK_DYNAMIC_STATE_STENCIL_OP,         VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK,
        VK_DYNAMIC_STATE_STENCIL_WRITE_MASK, VK_DYNAMIC_STATE_STENCIL_REFERENCE,
    };
    memcpy(states, always, sizeof always);
    uint32_t count = RF_COUNT(always);
    if (gpu->info.depth_bounds) {
        states[count++] = VK_DYNAMIC_STATE_DEPTH_BOUNDS;
        states[count++] = VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE;
    }
    if (gpu->features.dynamic_vertex_input)
        states[count++] = VK_DYNAMIC_STATE_VERTEX_INPUT_EXT;
    if (gpu->features.dynamic_blend) {
        states[count++] = VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT;
        states[count++] = VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT;
        states[count++] = VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT;
    }
    return count;
}

struct rf_gpu_blend rf_vk_effective_blend(const struct rf_gpu *gpu, struct rf_gpu_blend blend,
                                          enum rf_format format)
{
    if (!blend.enabled || !(gpu->formats.features[format] & RF_GPU_BLENDED))
        return (struct rf_gpu_blend){.write_mask = format ? blend.write_mask & 0xf : 0};
    blend.write_mask &= 0xf;
    blend.enabled = true;
    for (int i = 0; i < 2; i++) {
        if (blend.op[i] == RF_GPU_MIN || blend.op[i] == RF_GPU_MAX) {
            blend.source[i] = RF_GPU_ONE;
            blend.target[i] = RF_GPU_ONE;
        }
    }
    return blend;
}

VkColorBlendEquationEXT rf_vk_blend_equation(struct rf_gpu_blend blend)
{
    return (VkColorBlendEquationEXT){
        .srcColorBlendFactor = blend.source[0],
        .dstColorBlendFactor = blend.target[0],
        .colorBlendOp = blend.op[0],
        .srcAlphaBlendFactor = blend.source[1],
        .dstAlphaBlendFactor = blend.target[1],
        .alphaBlendOp = blend.op[1],
    };
}

static bool differs(const struct rf_gpu *gpu, const void *wanted, const void *bound, size_t size)
{
    return !gpu->dynamic.known || memcmp(wanted, bound, size) != 0;
}

/* Whether a field of `state` has to be set. */
#define CHANGED(field) differs(gpu, &state->field, &gpu->dynamic.raster.field, sizeof state->field)

static void set_rasterizer(struct rf_gpu *gpu, const struct rf_gpu_raster_state *state)
{
    if (CHANGED(viewport) || CHANGED(depth_range)) {
        const VkViewport viewport = {
            .x = state->viewport.x,
            .y = state->viewport.y,
            .width = RF_CLAMP(state->viewport.width, 1, (int32_t)gpu->info.max_viewport),
            .height = RF_CLAMP(state->viewport.height, 1, (int32_t)gpu->info.max_viewport),
            .minDepth = RF_CLAMP(state->depth_range[0], 0, 1),
            .maxDepth = RF_CLAMP(state->depth_range[1], 0, 1),
        };
        RF_VK_RECORD(gpu, vkCmdSetViewport, 0, 1, &viewport);
    }
    if (CHANGED(scissor)) {
        const struct rf_gpu_rect *rect = &state->scissor;
        const VkRect2D scissor = {{rect->x, rect->y}, {rect->width, rect->height}};
        RF_VK_RECORD(gpu, vkCmdSetScissor, 0, 1, &scissor);
    }
    if (CHANGED(discard))
        RF_VK_RECORD(gpu, vkCmdSetRasterizerDiscardEnable, state->discard != 0);
    if (CHANGED(cull))
        RF_VK_RECORD(gpu, vkCmdSetCullMode, state->cull);
    /* Vulkan takes y to point down, and nothing flips it, so the windings have opposite names. */
    if (CHANGED(front_clockwise)) {
        RF_VK_RECORD(gpu, vkCmdSetFrontFace,
                     state->front_clockwise ? VK_FRONT_FACE_COUNTER_CLOCKWISE
                                            : VK_FRONT_FACE_CLOCKWISE);
    }
    if (CHANGED(line_width)) {
        RF_VK_RECORD(gpu, vkCmdSetLineWidth,
                     RF_CLAMP(state->line_width, 1, gpu->info.max_line_width));
    }
    if (CHANGED(depth_bias_units) || CHANGED(depth_bias_slope)) {
        RF_VK_RECORD(gpu, vkCmdSetDepthBiasEnable,
                     state->depth_bias_units != 0 || state->depth_bias_slope != 0);
        RF_VK_RECORD(gpu, vkCmdSetDepthBias, state->depth_bias_units, 0, state->depth_bias_slope);
    }
}

static void set_depth_stencil(struct rf_gpu *gpu, const struct rf_gpu_raster_state *state)
{
    if (CHANGED(depth_test))
        RF_VK_RECORD(gpu, vkCmdSetDepthTestEnable, state->depth_test != 0);
    if (CHANGED(depth_write))
        RF_VK_RECORD(gpu, vkCmdSetDepthWriteEnable, state->depth_write != 0);
    if (CHANGED(depth_compare))
        RF_VK_RECORD(gpu, vkCmdSetDepthCompareOp, state->depth_compare);
    if (gpu->info.depth_bounds && (CHANGED(depth_bounds_test) || CHANGED(depth_bounds))) {
        RF_VK_RECORD(gpu, vkCmdSetDepthBoundsTestEnable, state->depth_bounds_test != 0);
        RF_VK_RECORD(gpu, vkCmdSetDepthBounds, RF_CLAMP(state->depth_bounds[0], 0, 1),
                     RF_CLAMP(state->depth_bounds[1], 0, 1));
    }
    if (CHANGED(stencil_test))
        RF_VK_RECORD(gpu, vkCmdSetStencilTestEnable, state->stencil_test != 0);
    if (!CHANGED(stencil))
        return;
    const bool alike = memcmp(&state->stencil[0], &state->stencil[1], sizeof *state->stencil) == 0;
    for (int side = 0; side < (alike ? 1 : 2); side++) {
        const struct rf_gpu_stencil *stencil = &state->stencil[side];
        const VkStencilFaceFlags faces =
            alike ? VK_STENCIL_FACE_FRONT_AND_BACK : VK_STENCIL_FACE_FRONT_BIT << side;
        RF_VK_RECORD(gpu, vkCmdSetStencilOp, faces, stencil->fail, stencil->pass,
                     stencil->depth_fail, stencil->compare);
        RF_VK_RECORD(gpu, vkCmdSetStencilReference, faces, stencil->reference);
        RF_VK_RECORD(gpu, vkCmdSetStencilCompareMask, faces, stencil->compare_mask);
        RF_VK_RECORD(gpu, vkCmdSetStencilWriteMask, faces, stencil->write_mask);
    }
}

static void set_blend(struct rf_gpu *gpu, const struct rf_gpu_raster_state *state,
                      const uint8_t formats[RF_GPU_MAX_TARGETS])
{
    if (CHANGED(blend_color))
        RF_VK_RECORD(gpu, vkCmdSetBlendConstants, state->blend_color);
    if (!gpu->features.dynamic_blend ||
        (!CHANGED(blend) && memcmp(formats, gpu->dynamic.formats, RF_GPU_MAX_TARGETS) == 0))
        return;
    VkBool32 enables[RF_GPU_MAX_TARGETS];
    VkColorBlendEquationEXT equations[RF_GPU_MAX_TARGETS];
    VkColorComponentFlags masks[RF_GPU_MAX_TARGETS];
    uint32_t count = 1;
    for (uint32_t i = 0; i < RF_GPU_MAX_TARGETS; i++) {
        const struct rf_gpu_blend blend = rf_vk_effective_blend(gpu, state->blend[i], formats[i]);
        enables[i] = blend.enabled;
        equations[i] = rf_vk_blend_equation(blend);
        masks[i] = blend.write_mask;
        count = formats[i] ? i + 1 : count;
    }
    RF_VK_RECORD(gpu, vkCmdSetColorBlendEnableEXT, 0, count, enables);
    RF_VK_RECORD(gpu, vkCmdSetColorBlendEquationEXT, 0, count, equations);
    RF_VK_RECORD(gpu, vkCmdSetColorWriteMaskEXT, 0, count, masks);
}

static void record_vertex_layout(struct rf_gpu *gpu, const struct rf_vk_vertex_layout *layout)
{
    VkVertexInputBindingDescription2EXT bindings[RF_GPU_MAX_INPUTS];
    VkVertexInputAttributeDescription2EXT attributes[RF_GPU_MAX_INPUTS];
    for (uint32_t i = 0; i < layout->count; i++) {
        bindings[i] = (VkVertexInputBindingDescription2EXT){
            .sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
            .binding = i,
            .stride = layout->attributes[i].stride,
            .divisor = 1,
        };
        attributes[i] = (VkVertexInputAttributeDescription2EXT){
            .sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
            .location = layout->attributes[i].location,
            .binding = i,
            .format = layout->attributes[i].format,
        };
    }
    RF_VK_RECORD(gpu, vkCmdSetVertexInputEXT, layout->count, bindings, layout->count, attributes);
}

/* Each input has a binding of its own, and they are numbered without gaps. */
static void set_inputs(struct rf_gpu *gpu, const struct rf_gpu_draw *draw)
{
    struct rf_vk_dynamic_state *bound = &gpu->dynamic;
    bool new_layout = !bound->known;
    bool new_buffers = !bound->known;
    uint32_t count = 0;
    RF_FOR_EACH_BIT (location, draw->input_mask) {
        const struct rf_gpu_input *input = &draw->inputs[location];
        const struct rf_vk_attribute attribute = {location, rf_vk_vertex_format(input->format),
                                                  input->stride};
        new_layout |= memcmp(&bound->layout.attributes[count], &attribute, sizeof attribute) != 0;
        bound->layout.attributes[count] = attribute;

        const struct rf_gpu_slice slice = rf_vk_bindable(gpu, input->slice);
        VkBuffer buffer = slice.buffer->storage->handle;
        new_buffers |= bound->buffers[count] != buffer || bound->offsets[count] != slice.offset ||
                       bound->sizes[count] != slice.size;
        bound->buffers[count] = buffer;
        bound->offsets[count] = slice.offset;
        bound->sizes[count++] = slice.size;
    }
    new_layout |= count != bound->layout.count;
    bound->layout.count = count;
    if (new_layout && gpu->features.dynamic_vertex_input)
        record_vertex_layout(gpu, &bound->layout);
    if (count && (new_buffers || new_layout)) {
        RF_VK_RECORD(gpu, vkCmdBindVertexBuffers2, 0, count, bound->buffers, bound->offsets,
                     bound->sizes, NULL);
    }
}

void rf_vk_set_dynamic_state(struct rf_gpu *gpu, const struct rf_gpu_draw *draw,
                             const uint8_t formats[RF_GPU_MAX_TARGETS])
{
    struct rf_vk_dynamic_state *bound = &gpu->dynamic;
    const struct rf_gpu_raster_state *state = draw->state;
    if (!bound->known || memcmp(state, &bound->raster, sizeof *state) != 0 ||
        memcmp(formats, bound->formats, RF_GPU_MAX_TARGETS) != 0) {
        set_rasterizer(gpu, state);
        set_depth_stencil(gpu, state);
        set_blend(gpu, state, formats);
        bound->raster = *state;
        memcpy(bound->formats, formats, RF_GPU_MAX_TARGETS);
    }
    if (!bound->known || bound->topology != draw->topology)
        RF_VK_RECORD(gpu, vkCmdSetPrimitiveTopology, (VkPrimitiveTopology)draw->topology);
    bound->topology = draw->topology;
    set_inputs(gpu, draw);
    bound->known = true;
}

void rf_vk_forget_dynamic_state(struct rf_gpu *gpu)
{
    gpu->dynamic.known = false;
}
