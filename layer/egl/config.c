/* Describing and choosing configs. */
#include "functions.h"

#include <stdlib.h>

#include "winsys/choose.h"

static int surface_types(const struct rf_config *config)
{
    return EGL_PBUFFER_BIT | (config->visual ? EGL_WINDOW_BIT : 0) |
           (rf_config_has_pixmaps(config) ? EGL_PIXMAP_BIT : 0);
}

static bool get_attribute(const struct rf_config *config, int attribute, int *value)
{
    const int values[][2] = {
        {EGL_CONFIG_ID, config->id},
        {EGL_BUFFER_SIZE, rf_config_buffer_size(config)},
        {EGL_RED_SIZE, config->color_bits[0]},
        {EGL_GREEN_SIZE, config->color_bits[1]},
        {EGL_BLUE_SIZE, config->color_bits[2]},
        {EGL_ALPHA_SIZE, config->color_bits[3]},
        {EGL_LUMINANCE_SIZE, 0},
        {EGL_ALPHA_MASK_SIZE, 0},
        {EGL_DEPTH_SIZE, config->buffers.depth_bits},
        {EGL_STENCIL_SIZE, config->buffers.stencil_bits},
        {EGL_SAMPLE_BUFFERS, config->buffers.samples > 0},
        {EGL_SAMPLES, config->buffers.samples},
        {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER},
        {EGL_COLOR_COMPONENT_TYPE_EXT, config->kind == RF_CONFIG_FIXED
                                           ? EGL_COLOR_COMPONENT_TYPE_FIXED_EXT
                                           : EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT},
        {EGL_BIND_TO_TEXTURE_RGB, EGL_FALSE},
        {EGL_BIND_TO_TEXTURE_RGBA, EGL_FALSE},
        {EGL_CONFIG_CAVEAT, EGL_NONE},
        {EGL_CONFORMANT, EGL_OPENGL_BIT},
        {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT},
        {EGL_SURFACE_TYPE, surface_types(config)},
        {EGL_LEVEL, 0},
        {EGL_MAX_PBUFFER_WIDTH, config->max_size},
        {EGL_MAX_PBUFFER_HEIGHT, config->max_size},
        {EGL_MAX_PBUFFER_PIXELS, config->max_size * config->max_size},
        {EGL_MIN_SWAP_INTERVAL, 0},
        {EGL_MAX_SWAP_INTERVAL, RF_MAX_SWAP_INTERVAL},
        {EGL_NATIVE_RENDERABLE, config->visual != 0},
        {EGL_NATIVE_VISUAL_ID, config->visual},
        {EGL_NATIVE_VISUAL_TYPE, config->visual ? XCB_VISUAL_CLASS_TRUE_COLOR : EGL_NONE},
        {EGL_TRANSPARENT_TYPE, EGL_NONE},
        {EGL_TRANSPARENT_RED_VALUE, 0},
        {EGL_TRANSPARENT_GREEN_VALUE, 0},
        {EGL_TRANSPARENT_BLUE_VALUE, 0},
    };
    return rf_look_up_attribute(values, RF_COUNT(values), attribute, value);
}

/* The selection and sorting rules of EGL 1.5, with EGL_EXT_pixel_format_float's. */
static const struct rf_config_rule rule_rows[] = {
    {EGL_CONFIG_ID, RF_DONT_CARE, RF_MATCH_ALONE, RF_ORDER_NONE, 0},
    {EGL_COLOR_COMPONENT_TYPE_EXT, EGL_COLOR_COMPONENT_TYPE_FIXED_EXT, RF_MATCH_EXACT,
     RF_ORDER_SMALLER, 2},
    {EGL_RED_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 3},
    {EGL_GREEN_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 3},
    {EGL_BLUE_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 3},
    {EGL_ALPHA_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 3},
    {EGL_BUFFER_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 4},
    {EGL_SAMPLE_BUFFERS, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 5},
    {EGL_SAMPLES, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 6},
    {EGL_DEPTH_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 7},
    {EGL_STENCIL_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 8},
    {EGL_LUMINANCE_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_NONE, 0},
    {EGL_ALPHA_MASK_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_NONE, 0},
    {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_BIND_TO_TEXTURE_RGB, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_BIND_TO_TEXTURE_RGBA, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_CONFIG_CAVEAT, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_CONFORMANT, 0, RF_MATCH_MASK, RF_ORDER_NONE, 0},
    {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, RF_MATCH_MASK, RF_ORDER_NONE, 0},
    {EGL_SURFACE_TYPE, EGL_WINDOW_BIT, RF_MATCH_MASK, RF_ORDER_NONE, 0},
    {EGL_LEVEL, 0, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_MIN_SWAP_INTERVAL, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_MAX_SWAP_INTERVAL, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_NATIVE_RENDERABLE, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_NATIVE_VISUAL_TYPE, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {EGL_TRANSPARENT_TYPE, EGL_NONE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {.attribute = EGL_TRANSPARENT_RED_VALUE},
    {.attribute = EGL_TRANSPARENT_GREEN_VALUE},
    {.attribute = EGL_TRANSPARENT_BLUE_VALUE},
    {.attribute = EGL_MAX_PBUFFER_WIDTH},
    {.attribute = EGL_MAX_PBUFFER_HEIGHT},
    {.attribute = EGL_MAX_PBUFFER_PIXELS},
    {.attribute = EGL_NATIVE_VISUAL_ID},
    {.attribute = EGL_MATCH_NATIVE_PIXMAP},
};
_Static_assert(RF_COUNT(rule_rows) <= RF_MAX_CONFIG_RULES, "a request holds every rule");
static const struct rf_config_rules rules = {rule_rows, RF_COUNT(rule_rows), get_attribute};

const struct rf_config *rf_egl_config(struct rf_egl_call *call, EGLConfig handle)
{
    if (call->display && rf_config_list_has(call->display->configs, handle))
        return handle;
    rf_egl_fail(call, EGL_BAD_CONFIG, "the config is not valid");
    return NULL;
}

static EGLBoolean choose(struct rf_egl_call *call, const struct rf_config_request *request,
                         EGLConfig *configs, EGLint capacity, EGLint *count)
{
    if (!count || !rf_egl_succeeded(call))
        return rf_egl_fail(call, EGL_BAD_PARAMETER, "there is nowhere to put the count");
    const struct rf_config **chosen = rf_choose_configs(call->display->configs, request, count);
    if (!chosen)
        return rf_egl_fail(call, EGL_BAD_ALLOC, "out of memory");
    if (configs) {
        *count = RF_CLAMP(capacity, 0, *count);
        for (int i = 0; i < *count; i++)
            configs[i] = (EGLConfig)chosen[i];
    }
    free(chosen);
    return EGL_TRUE;
}

EGLBoolean rf_egl_GetConfigs(EGLDisplay display, EGLConfig *configs, EGLint capacity, EGLint *count)
{
    RF_EGL_CALL(GetConfigs, display);
    return choose(&call, NULL, configs, capacity, count);
}

EGLBoolean rf_egl_ChooseConfig(EGLDisplay display, const EGLint *attributes, EGLConfig *configs,
                               EGLint capacity, EGLint *count)
{
    RF_EGL_CALL(ChooseConfig, display);
    struct rf_config_request request = rf_default_request(&rules);
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
        if (!rf_request_set(&request, pair[0], pair[1]) ||
            (pair[0] == EGL_LEVEL && pair[1] == EGL_DONT_CARE))
            return rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "an attribute is not valid");
    }

    int types = rf_request_get(&request, EGL_SURFACE_TYPE);
    int pixmap = rf_request_get(&request, EGL_MATCH_NATIVE_PIXMAP);
    if (!(types & EGL_WINDOW_BIT))
        rf_request_set(&request, EGL_NATIVE_VISUAL_TYPE, RF_DONT_CARE);
    if (pixmap && pixmap != EGL_NONE)
        rf_request_set(&request, EGL_SURFACE_TYPE, RF_MAX(types, 0) | EGL_PIXMAP_BIT);
    /* Other drivers have every API on every config, so programs such as xscreensaver's ask for
     * OpenGL ES and then bind desktop GL. A program that really needs ES is refused at
     * eglBindAPI. */
    int apis = rf_request_get(&request, EGL_RENDERABLE_TYPE);
    if (apis != RF_DONT_CARE)
        rf_request_set(&request, EGL_RENDERABLE_TYPE,
                       apis & ~(EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT));
    return choose(&call, &request, configs, capacity, count);
}

EGLBoolean rf_egl_GetConfigAttrib(EGLDisplay display, EGLConfig handle, EGLint attribute,
                                  EGLint *value)
{
    RF_EGL_CALL(GetConfigAttrib, display);
    const struct rf_config *config = rf_egl_config(&call, handle);
    if (!config || !value)
        return rf_egl_fail(&call, EGL_BAD_PARAMETER, "there is nowhere to put the value");
    return get_attribute(config, attribute, value) ||
           rf_egl_fail(&call, EGL_BAD_ATTRIBUTE, "the attribute is not valid");
}
