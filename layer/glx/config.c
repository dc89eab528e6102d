/* Describing and choosing configs and visuals. */
#include "functions.h"

#include <stdlib.h>

#include "base/log.h"
#include "winsys/choose.h"

static int drawable_types(const struct rf_config *config)
{
    return GLX_PBUFFER_BIT | (config->visual ? GLX_WINDOW_BIT : 0) |
           (rf_config_has_pixmaps(config) ? GLX_PIXMAP_BIT : 0);
}

static bool get_attribute(const struct rf_config *config, int attribute, int *value)
{
    const struct rf_visual *buffers = &config->buffers;
    bool arb_float = config->kind == RF_CONFIG_ARB_FLOAT;
    const int values[][2] = {
        {GLX_USE_GL, True},
        {GLX_RGBA, True},
        {GLX_FBCONFIG_ID, config->id},
        {GLX_SCREEN, config->screen},
        {GLX_BUFFER_SIZE, rf_config_buffer_size(config)},
        {GLX_LEVEL, 0},
        {GLX_DOUBLEBUFFER, buffers->double_buffered},
        {GLX_STEREO, buffers->stereo},
        {GLX_AUX_BUFFERS, buffers->aux_buffers},
        {GLX_RED_SIZE, config->color_bits[0]},
        {GLX_GREEN_SIZE, config->color_bits[1]},
        {GLX_BLUE_SIZE, config->color_bits[2]},
        {GLX_ALPHA_SIZE, config->color_bits[3]},
        {GLX_DEPTH_SIZE, buffers->depth_bits},
        {GLX_STENCIL_SIZE, buffers->stencil_bits},
        {GLX_ACCUM_RED_SIZE, buffers->accum_bits},
        {GLX_ACCUM_GREEN_SIZE, buffers->accum_bits},
        {GLX_ACCUM_BLUE_SIZE, buffers->accum_bits},
        {GLX_ACCUM_ALPHA_SIZE, buffers->accum_bits},
        {GLX_SAMPLE_BUFFERS, buffers->samples > 0},
        {GLX_SAMPLES, buffers->samples},
        {GLX_RENDER_TYPE, arb_float ? GLX_RGBA_FLOAT_BIT_ARB : GLX_RGBA_BIT},
        {GLX_FLOAT_COMPONENTS_NV, config->kind == RF_CONFIG_NV_FLOAT},
        {GLX_DRAWABLE_TYPE, drawable_types(config)},
        {GLX_X_RENDERABLE, config->visual != 0},
        {GLX_VISUAL_ID, config->visual},
        {GLX_X_VISUAL_TYPE, config->visual ? GLX_TRUE_COLOR : GLX_NONE},
        {GLX_CONFIG_CAVEAT, GLX_NONE},
        {GLX_TRANSPARENT_TYPE, GLX_NONE},
        {GLX_TRANSPARENT_INDEX_VALUE, 0},
        {GLX_TRANSPARENT_RED_VALUE, 0},
        {GLX_TRANSPARENT_GREEN_VALUE, 0},
        {GLX_TRANSPARENT_BLUE_VALUE, 0},
        {GLX_TRANSPARENT_ALPHA_VALUE, 0},
        {GLX_MAX_PBUFFER_WIDTH, config->max_size},
        {GLX_MAX_PBUFFER_HEIGHT, config->max_size},
        {GLX_MAX_PBUFFER_PIXELS, config->max_size * config->max_size},
        {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX, 0},
        {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX, 0},
    };
    return rf_look_up_attribute(values, RF_COUNT(values), attribute, value);
}

/* Table 3.4 of GLX 1.4. Like other drivers, we give no depth or accumulation buffer to a program
 * that does not ask for one. */
static const struct rf_config_rule rule_rows[] = {
    {GLX_FBCONFIG_ID, RF_DONT_CARE, RF_MATCH_ALONE, RF_ORDER_NONE, 0},
    {GLX_RED_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 2},
    {GLX_GREEN_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 2},
    {GLX_BLUE_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 2},
    {GLX_ALPHA_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED, 2},
    {GLX_BUFFER_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 3},
    {GLX_DOUBLEBUFFER, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_SMALLER, 4},
    {GLX_AUX_BUFFERS, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 5},
    {GLX_SAMPLE_BUFFERS, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 6},
    {GLX_SAMPLES, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 7},
    {GLX_DEPTH_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED_OR_NONE, 8},
    {GLX_STENCIL_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_SMALLER, 9},
    {GLX_ACCUM_RED_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED_OR_NONE, 10},
    {GLX_ACCUM_GREEN_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED_OR_NONE, 10},
    {GLX_ACCUM_BLUE_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED_OR_NONE, 10},
    {GLX_ACCUM_ALPHA_SIZE, 0, RF_MATCH_AT_LEAST, RF_ORDER_LARGER_IF_ASKED_OR_NONE, 10},
    {GLX_LEVEL, 0, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {GLX_STEREO, False, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {GLX_FLOAT_COMPONENTS_NV, False, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, RF_MATCH_MASK, RF_ORDER_NONE, 0},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, RF_MATCH_MASK, RF_ORDER_NONE, 0},
    {GLX_X_RENDERABLE, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {GLX_X_VISUAL_TYPE, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {GLX_CONFIG_CAVEAT, RF_DONT_CARE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, RF_MATCH_EXACT, RF_ORDER_NONE, 0},
    {.attribute = GLX_TRANSPARENT_INDEX_VALUE},
    {.attribute = GLX_TRANSPARENT_RED_VALUE},
    {.attribute = GLX_TRANSPARENT_GREEN_VALUE},
    {.attribute = GLX_TRANSPARENT_BLUE_VALUE},
    {.attribute = GLX_TRANSPARENT_ALPHA_VALUE},
    {.attribute = GLX_MAX_PBUFFER_WIDTH},
    {.attribute = GLX_MAX_PBUFFER_HEIGHT},
    {.attribute = GLX_MAX_PBUFFER_PIXELS},
    {.attribute = GLX_VISUAL_ID},
    {.attribute = GLX_USE_GL},
    {.attribute = GLX_RGBA},
};
_Static_assert(RF_COUNT(rule_rows) <= RF_MAX_CONFIG_RULES, "a request holds every rule");
static const struct rf_config_rules rules = {rule_rows, RF_COUNT(rule_rows), get_attribute};

static bool set_wanted(const struct rf_glx_call *call, struct rf_config_request *request,
                       int attribute, int value)
{
    /* Attributes of extensions that we lack do no harm while they ask for nothing. */
    if (rf_request_set(request, attribute, value) || value == RF_DONT_CARE ||
        (attribute == GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB && !value))
        return true;
    rf_log(RF_LOG_INFO, "%s: 0x%x is not an attribute of configs", call->name, attribute);
    return false;
}

static GLXFBConfig *choose(struct rf_glx_call *call, int screen,
                           const struct rf_config_request *request, int *count)
{
    int found;
    const struct rf_config **configs =
        rf_choose_configs(rf_glx_configs(call, screen), request, &found);
    if (count)
        *count = found;
    if (found)
        return (GLXFBConfig *)configs;
    rf_log(RF_LOG_INFO, "%s: no config has all that was asked for", call->name);
    free(configs);
    return NULL;
}

GLXFBConfig *rf_glx_GetFBConfigs(Display *xlib, int screen, int *count)
{
    RF_GLX_CALL(GetFBConfigs, xlib, X_GLXGetFBConfigs);
    return choose(&call, screen, NULL, count);
}

GLXFBConfig *rf_glx_ChooseFBConfig(Display *xlib, int screen, const int *attributes, int *count)
{
    RF_GLX_CALL(ChooseFBConfig, xlib, X_GLXGetFBConfigs);
    struct rf_config_request request = rf_default_request(&rules);
    if (count)
        *count = 0;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (!set_wanted(&call, &request, pair[0], pair[1]))
            return NULL;
    }
    if (!(rf_request_get(&request, GLX_DRAWABLE_TYPE) & GLX_WINDOW_BIT))
        rf_request_set(&request, GLX_X_VISUAL_TYPE, RF_DONT_CARE);
    return choose(&call, screen, &request, count);
}

int rf_glx_GetFBConfigAttrib(Display *xlib, GLXFBConfig handle, int attribute, int *value)
{
    RF_GLX_CALL(GetFBConfigAttrib, xlib, X_GLXGetFBConfigs);
    const struct rf_config *config = rf_glx_config(&call, handle);
    if (!config || !value)
        return GLX_BAD_VALUE;
    return get_attribute(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
}

static XVisualInfo *describe_visual(Display *xlib, const struct rf_config *config)
{
    if (!config || !config->visual)
        return NULL;
    XVisualInfo wanted = {.visualid = config->visual, .screen = config->screen};
    int count;
    return XGetVisualInfo(xlib, VisualIDMask | VisualScreenMask, &wanted, &count);
}

static const struct rf_config *check_config(Display *xlib, GLXFBConfig handle)
{
    RF_GLX_CALL(GetVisualFromFBConfig, xlib, X_GLXGetFBConfigs);
    return rf_glx_config(&call, handle);
}

XVisualInfo *rf_glx_GetVisualFromFBConfig(Display *xlib, GLXFBConfig handle)
{
    return describe_visual(xlib, check_config(xlib, handle));
}

static const struct rf_config *choose_visual(Display *xlib, int screen, const int *attributes)
{
    RF_GLX_CALL(ChooseVisual, xlib, X_GLXGetVisualConfigs);
    struct rf_config_request request = rf_default_request(&rules);
    rf_request_set(&request, GLX_DOUBLEBUFFER, False);
    while (attributes && *attributes != None) {
        int attribute = *attributes++;
        bool is_flag = attribute == GLX_USE_GL || attribute == GLX_RGBA ||
                       attribute == GLX_DOUBLEBUFFER || attribute == GLX_STEREO;
        if (!set_wanted(&call, &request, attribute, is_flag ? True : *attributes++))
            return NULL;
    }
    if (!rf_request_get(&request, GLX_RGBA)) {
        rf_log(RF_LOG_INFO, "glXChooseVisual: there are no colour-index visuals");
        return NULL;
    }
    rf_request_set(&request, GLX_BUFFER_SIZE, 0); /* which is for colour-index visuals */

    int count;
    const struct rf_config **configs =
        (const struct rf_config **)choose(&call, screen, &request, &count);
    const struct rf_config *best = NULL;
    for (int i = 0; i < count && !best; i++)
        best = configs[i]->owns_visual ? configs[i] : NULL;
    free(configs);
    return best;
}

XVisualInfo *rf_glx_ChooseVisual(Display *xlib, int screen, int *attributes)
{
    return describe_visual(xlib, choose_visual(xlib, screen, attributes));
}

int rf_glx_GetConfig(Display *xlib, XVisualInfo *visual, int attribute, int *value)
{
    RF_GLX_CALL(GetConfig, xlib, X_GLXGetVisualConfigs);
    const struct rf_config_list *configs = rf_glx_configs(&call, visual->screen);
    const struct rf_config *config = rf_config_of_visual(configs, visual->visualid);
    if (config)
        return get_attribute(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
    if (attribute != GLX_USE_GL)
        return configs ? GLX_BAD_VISUAL : GLX_BAD_SCREEN;
    *value = False;
    return Success;
}
