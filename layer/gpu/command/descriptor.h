/* Giving a command its resources, in the one descriptor set. The set is pushed where the device
 * can, and otherwise comes from the batch's pools. */
#pragma once

#include "pipeline/layout.h"

struct rf_vk_descriptors {
    /* For the command that is being prepared, in the order of its layout. */
    struct rf_gpu_image *images[RF_MAX_BINDINGS];
    union rf_vk_descriptor wanted[RF_MAX_BINDINGS];
    VkDescriptorSet set;
    bool changed;

    struct rf_vk_bound_set {
        const struct rf_vk_layout *layout;
        union rf_vk_descriptor descriptors[RF_MAX_BINDINGS];
    } bound[2]; /* by VkPipelineBindPoint */
};

/* The four functions below are steps of a command, in order: see rf_vk_begin(). */

/* Settles the images. One that the command reads gives way to its snapshot if it is also stored to,
 * or is among `targets`, which may be NULL. */
bool rf_vk_settle_resources(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                            const struct rf_gpu_resource *resources,
                            const struct rf_gpu_targets *targets);

/* Gets the views, the samplers and the set. A batch must be recording. */
bool rf_vk_find_descriptors(struct rf_gpu *gpu, struct rf_vk_layout *layout,
                            const struct rf_gpu_resource *resources, VkPipelineBindPoint point);

/* Declares the uses of the resources. */
void rf_vk_use_resources(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                         const struct rf_gpu_resource *resources);

/* Records the binding of the set, if it has changed. */
void rf_vk_bind_descriptors(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                            VkPipelineBindPoint point);

/* For a new batch, in which nothing is bound. */
void rf_vk_forget_descriptors(struct rf_gpu *gpu);
