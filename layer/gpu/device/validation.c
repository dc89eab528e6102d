#include "device/validation.h"

#include "base/console.h"
#include "base/environment.h"
#include "base/file.h"
#include "base/log.h"

static const VkValidationFeatureEnableEXT synchronization =
    VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;

/* The layer's cache of checked shaders would hide a finding from the second run on, and leave a
 * file behind. */
static const VkValidationFeatureDisableEXT shader_cache =
    VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT;

const VkValidationFeaturesEXT rf_vk_validation_features = {
    .sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
    .enabledValidationFeatureCount = 1,
    .pEnabledValidationFeatures = &synchronization,
    .disabledValidationFeatureCount = 1,
    .pDisabledValidationFeatures = &shader_cache,
};

static char *report_path; /* NULL if there is none */

static void report(const char *message)
{
    static const char prefix[] = "Validation Error: ";
    const bool has_prefix = strncmp(message, prefix, strlen(prefix)) == 0;
    rf_console_print("%s%s\n", has_prefix ? "" : prefix, message);
    if (report_path && !rf_file_append(report_path, "!", 1))
        RF_LOG_ONCE(RF_LOG_ERROR, "cannot write the validation report %s", report_path);
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_finding(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT types,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *context)
{
    (void)severity;
    (void)types;
    (void)context;
    report(data->pMessage);
    return VK_FALSE;
}

VkResult rf_vk_report_findings(VkInstance instance)
{
    const char *path = rf_path_variable("REFLOAT_VALIDATION_REPORT");
    report_path = path ? strdup(path) : NULL;
    if (path && !report_path)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    const VkDebugUtilsMessengerCreateInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = on_finding,
    };
    VkDebugUtilsMessengerEXT messenger;
    return vkCreateDebugUtilsMessengerEXT(instance, &info, NULL, &messenger);
}
