/* The state that is set by commands. All pipelines have the same dynamic states, so each lasts for
 * the batch and is set again only when it changes. */
#pragma once

#include "device/vulkan.h"
#include "gpu/command.h"

enum {
    RF_VK_MAX_DYNAMIC_STATES = 32
};

struct rf_vk_vertex_layout {
    uint32_t count;
    struct rf_vk_attribute {
        uint32_t location;
        VkFormat format;
        uint32_t stride;
    } attributes[RF_GPU_MAX_INPUTS];
};

struct rf_vk_dynamic_state {
    bool known; /* false at the start of a batch */
    struct rf_gpu_raster_state raster;
    uint8_t formats[RF_GPU_MAX_TARGETS];
    enum rf_gpu_topology topology;
    struct rf_vk_vertex_layout layout;

    VkBuffer buffers[RF_GPU_MAX_INPUTS];
    VkDeviceSize offsets[RF_GPU_MAX_INPUTS];
    VkDeviceSize sizes[RF_GPU_MAX_INPUTS];
};

uint32_t rf_vk_list_dynamic_states(const struct rf_gpu *gpu,
                                   VkDynamicState states[RF_VK_MAX_DYNAMIC_STATES]);

/* Also binds the vertex buffers. `formats` are those of the colour targets. */
void rf_vk_set_dynamic_state(struct rf_gpu *gpu, const struct rf_gpu_draw *draw,
                             const uint8_t formats[RF_GPU_MAX_TARGETS]);
void rf_vk_forget_dynamic_state(struct rf_gpu *gpu);

/* Zeroes what has no effect on a target of this format, or what the device cannot do to it. */
struct rf_gpu_blend rf_vk_effective_blend(const struct rf_gpu *gpu, struct rf_gpu_blend blend,
                                          enum rf_format format);
VkColorBlendEquationEXT rf_vk_blend_equation(struct rf_gpu_blend blend);
