/* REFLOAT_VALIDATE. Each finding is printed on stderr, and adds a byte to the file that
 * REFLOAT_VALIDATION_REPORT names, which tells the launcher however the program ends. */
#pragma once

#include "vulkan.h"

extern const VkValidationFeaturesEXT rf_vk_validation_features;

VkResult rf_vk_report_findings(VkInstance instance);

/* Runs spirv-val. */
bool rf_vk_validate_module(const uint32_t *words, size_t word_count);
