/* REFLOAT_VALIDATE. Each finding is printed on the console, and adds a byte to the file that
 * REFLOAT_VALIDATION_REPORT names, which tells the launcher however the program ends. */
#pragma once

#include "device/vulkan.h"

extern const VkValidationFeaturesEXT rf_vk_validation_features;

VkResult rf_vk_report_findings(VkInstance instance);
