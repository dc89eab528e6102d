/* Fitting SPIR-V to a device that promises less than the translators assume. */
#pragma once

#include "base/array.h"
#include "device/vulkan.h"
#include "gpu/shader.h"

struct rf_vk_module {
    uint32_t *words;
    size_t word_count;
    uint32_t varyings;                 /* a mask of its locations between the stages */
    RF_ARRAY(uint32_t) location_words; /* where in `words` they are named */
};

/* Takes a copy, less what the device cannot do. The module is to be freed even if this fails. */
bool rf_vk_module_init(const struct rf_gpu *gpu, struct rf_vk_module *module,
                       const struct rf_gpu_shader_desc *desc);
void rf_vk_module_free(struct rf_vk_module *module);

/* A handle for a pipeline whose stages use `varyings` between them, or null on failure. If the
 * device lacks the highest of those locations, the gaps are closed. */
VkShaderModule rf_vk_module_instantiate(struct rf_gpu *gpu, const struct rf_vk_module *module,
                                        uint32_t varyings);
