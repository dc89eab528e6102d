/* Samplers, made on demand and shared by their description. */
#pragma once

#include "base/map.h"
#include "device/vulkan.h"
#include "gpu/shader.h"

struct rf_vk_sampler_key {
    struct rf_gpu_sampler_desc desc;
    uint8_t swizzle[4];
};

struct rf_vk_samplers {
    struct rf_map map;
    /* What each binding asked for last, which saves tidying and hashing its description. */
    struct rf_vk_recent_sampler {
        struct rf_vk_sampler_key asked;
        enum rf_format format;
        VkSampler handle;
    } recent[RF_MAX_BINDINGS];
};

/* Makes room for the samplers of one command, before it begins. May wait for the device. */
void rf_vk_limit_samplers(struct rf_gpu *gpu);

/* Null on failure. */
VkSampler rf_vk_get_sampler(struct rf_gpu *gpu, uint32_t binding,
                            const struct rf_gpu_resource *resource);
