/* Describing pixel formats. */
#include "format.h"

#include "functions.h"
#include "winsys/choose.h"
#include "winsys/render_texture.h"

const struct rf_config_list *rf_wgl_formats(struct rf_wgl_call *call)
{
    static const struct rf_config_list *_Atomic formats;
    static bool is_starting;
    if (!formats) {
        rf_lock();
        /* A Vulkan driver may call OpenGL as it starts, and then finds none. */
        if (!formats && !is_starting) {
            is_starting = true;
            formats = rf_configs(RF_CONFIGS_FOR_GLX, RF_WIN32_DISPLAY, 0);
            is_starting = false;
        }
        rf_unlock();
    }
    if (!formats)
        rf_wgl_fail(call, ERROR_NO_SYSTEM_RESOURCES, "there is no Vulkan device");
    return formats;
}

const struct rf_config *rf_wgl_format(struct rf_wgl_call *call, int number)
{
    const struct rf_config_list *formats = rf_wgl_formats(call);
    if (formats && number >= 1 && number <= formats->count)
        return &formats->items[number - 1];
    rf_wgl_fail(call, ERROR_INVALID_PIXEL_FORMAT, "there is no pixel format %d", number);
    return NULL;
}

/* As in NVIDIA's driver, this counts alpha, and the unused byte of a format that has none. */
static int color_bits(const struct rf_config *config)
{
    return config->kind == RF_CONFIG_FIXED ? 32 : rf_config_buffer_size(config);
}

/* Fixed-point pixels are described as GDI has them, with blue lowest. */
static int shift(const struct rf_config *config, int component)
{
    static const int bgra[] = {16, 8, 0, 24};
    if (!config->color_bits[component])
        return 0;
    return config->kind == RF_CONFIG_FIXED ? bgra[component] : component * config->color_bits[0];
}

static bool draws_to_bitmaps(const struct rf_config *config)
{
    return rf_config_has_pixmaps(config) && !config->buffers.double_buffered;
}

static bool texture_attribute(const struct rf_config *config, int attribute, int *value)
{
    static const struct {
        int attribute;
        enum rf_pbuffer_format format;
        bool rectangle;
    } rows[] = {
        {WGL_BIND_TO_TEXTURE_RGB_ARB, RF_PBUFFER_RGB, false},
        {WGL_BIND_TO_TEXTURE_RGBA_ARB, RF_PBUFFER_RGBA, false},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_RGB_NV, RF_PBUFFER_RGB, true},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_RGBA_NV, RF_PBUFFER_RGBA, true},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_R_NV, RF_PBUFFER_FLOAT_R, true},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RG_NV, RF_PBUFFER_FLOAT_RG, true},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RGB_NV, RF_PBUFFER_FLOAT_RGB, true},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RGBA_NV, RF_PBUFFER_FLOAT_RGBA, true},
    };
    for (size_t i = 0; i < RF_COUNT(rows); i++) {
        if (rows[i].attribute == attribute) {
            *value = rf_config_binds_color(config, rows[i].format, rows[i].rectangle);
            return true;
        }
    }
    return false;
}

bool rf_wgl_format_attribute(const struct rf_config *config, int attribute, int *value)
{
    const struct rf_visual *buffers = &config->buffers;
    const bool arb_float = config->kind == RF_CONFIG_ARB_FLOAT;
    const int values[][2] = {
        {WGL_DRAW_TO_WINDOW_ARB, config->visual != 0},
        {WGL_DRAW_TO_BITMAP_ARB, draws_to_bitmaps(config)},
        {WGL_DRAW_TO_PBUFFER_ARB, TRUE},
        {WGL_ACCELERATION_ARB, WGL_FULL_ACCELERATION_ARB},
        {WGL_NEED_PALETTE_ARB, FALSE},
        {WGL_NEED_SYSTEM_PALETTE_ARB, FALSE},
        {WGL_SWAP_LAYER_BUFFERS_ARB, FALSE},
        {WGL_SWAP_METHOD_ARB,
         buffers->double_buffered ? WGL_SWAP_COPY_ARB : WGL_SWAP_UNDEFINED_ARB},
        {WGL_NUMBER_OVERLAYS_ARB, 0},
        {WGL_NUMBER_UNDERLAYS_ARB, 0},
        {WGL_TRANSPARENT_ARB, FALSE},
        {WGL_TRANSPARENT_VALUE_EXT, 0},
        {WGL_TRANSPARENT_RED_VALUE_ARB, 0},
        {WGL_TRANSPARENT_GREEN_VALUE_ARB, 0},
        {WGL_TRANSPARENT_BLUE_VALUE_ARB, 0},
        {WGL_TRANSPARENT_ALPHA_VALUE_ARB, 0},
        {WGL_TRANSPARENT_INDEX_VALUE_ARB, 0},
        {WGL_SHARE_DEPTH_ARB, TRUE},
        {WGL_SHARE_STENCIL_ARB, TRUE},
        {WGL_SHARE_ACCUM_ARB, TRUE},
        {WGL_SUPPORT_GDI_ARB, draws_to_bitmaps(config)},
        {WGL_SUPPORT_OPENGL_ARB, TRUE},
        {WGL_DOUBLE_BUFFER_ARB, buffers->double_buffered},
        {WGL_STEREO_ARB, buffers->stereo},
        {WGL_PIXEL_TYPE_ARB, arb_float ? WGL_TYPE_RGBA_FLOAT_ARB : WGL_TYPE_RGBA_ARB},
        {WGL_FLOAT_COMPONENTS_NV, config->kind == RF_CONFIG_NV_FLOAT},
        {WGL_COLOR_BITS_ARB, color_bits(config)},
        {WGL_RED_BITS_ARB, config->color_bits[0]},
        {WGL_GREEN_BITS_ARB, config->color_bits[1]},
        {WGL_BLUE_BITS_ARB, config->color_bits[2]},
        {WGL_ALPHA_BITS_ARB, config->color_bits[3]},
        {WGL_RED_SHIFT_ARB, shift(config, 0)},
        {WGL_GREEN_SHIFT_ARB, shift(config, 1)},
        {WGL_BLUE_SHIFT_ARB, shift(config, 2)},
        {WGL_ALPHA_SHIFT_ARB, shift(config, 3)},
        {WGL_ACCUM_BITS_ARB, 4 * buffers->accum_bits},
        {WGL_ACCUM_RED_BITS_ARB, buffers->accum_bits},
        {WGL_ACCUM_GREEN_BITS_ARB, buffers->accum_bits},
        {WGL_ACCUM_BLUE_BITS_ARB, buffers->accum_bits},
        {WGL_ACCUM_ALPHA_BITS_ARB, buffers->accum_bits},
        {WGL_DEPTH_BITS_ARB, buffers->depth_bits},
        {WGL_STENCIL_BITS_ARB, buffers->stencil_bits},
        {WGL_AUX_BUFFERS_ARB, buffers->aux_buffers},
        {WGL_SAMPLE_BUFFERS_ARB, buffers->samples > 0},
        {WGL_SAMPLES_ARB, buffers->samples},
        {WGL_MAX_PBUFFER_WIDTH_ARB, config->max_size},
        {WGL_MAX_PBUFFER_HEIGHT_ARB, config->max_size},
        {WGL_MAX_PBUFFER_PIXELS_ARB, config->max_size * config->max_size},
        {WGL_OPTIMAL_PBUFFER_WIDTH_EXT, 0},
        {WGL_OPTIMAL_PBUFFER_HEIGHT_EXT, 0},
        {WGL_BIND_TO_TEXTURE_DEPTH_NV, rf_config_binds_depth(config)},
        {WGL_BIND_TO_TEXTURE_RECTANGLE_DEPTH_NV, rf_config_binds_depth(config)},
    };
    return rf_look_up_attribute(values, RF_COUNT(values), attribute, value) ||
           texture_attribute(config, attribute, value);
}

static bool query(struct rf_wgl_call *call, int format, int plane, int attribute, int *value)
{
    const struct rf_config_list *formats = rf_wgl_formats(call);
    if (formats && attribute == WGL_NUMBER_PIXEL_FORMATS_ARB) {
        *value = formats->count;
        return true;
    }
    const struct rf_config *config = rf_wgl_format(call, format);
    if (!config)
        return false;
    if (plane != 0)
        return rf_wgl_fail(call, ERROR_INVALID_PARAMETER, "there is no layer plane %d", plane);
    return rf_wgl_format_attribute(config, attribute, value) ||
           rf_wgl_fail(call, ERROR_INVALID_PARAMETER, "%#x is no attribute of a format", attribute);
}

BOOL WINAPI rf_wgl_GetPixelFormatAttribivARB(HDC dc, int format, int plane, UINT count,
                                             const int *attributes, int *values)
{
    (void)dc;
    RF_WGL_UNLOCKED_CALL(GetPixelFormatAttribivARB);
    if (count && (!attributes || !values))
        return rf_wgl_fail(&call, ERROR_INVALID_PARAMETER, "a list is NULL");
    for (UINT i = 0; i < count; i++)
        query(&call, format, plane, attributes[i], &values[i]);
    return !call.error;
}

BOOL WINAPI rf_wgl_GetPixelFormatAttribfvARB(HDC dc, int format, int plane, UINT count,
                                             const int *attributes, FLOAT *values)
{
    (void)dc;
    RF_WGL_UNLOCKED_CALL(GetPixelFormatAttribfvARB);
    if (count && (!attributes || !values))
        return rf_wgl_fail(&call, ERROR_INVALID_PARAMETER, "a list is NULL");
    for (UINT i = 0; i < count; i++) {
        int value = 0;
        if (query(&call, format, plane, attributes[i], &value))
            values[i] = value;
    }
    return !call.error;
}

static PIXELFORMATDESCRIPTOR describe(const struct rf_config *config)
{
    const struct rf_visual *buffers = &config->buffers;
    return (PIXELFORMATDESCRIPTOR){
        .nSize = sizeof(PIXELFORMATDESCRIPTOR),
        .nVersion = 1,
        .dwFlags = PFD_SUPPORT_OPENGL |
                   (config->visual ? PFD_DRAW_TO_WINDOW | PFD_SUPPORT_COMPOSITION : 0) |
                   (draws_to_bitmaps(config) ? PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI : 0) |
                   (buffers->double_buffered ? PFD_DOUBLEBUFFER | PFD_SWAP_COPY : 0) |
                   (buffers->stereo ? PFD_STEREO : 0),
        .iPixelType = PFD_TYPE_RGBA,
        .cColorBits = color_bits(config),
        .cRedBits = config->color_bits[0],
        .cGreenBits = config->color_bits[1],
        .cBlueBits = config->color_bits[2],
        .cAlphaBits = config->color_bits[3],
        .cRedShift = shift(config, 0),
        .cGreenShift = shift(config, 1),
        .cBlueShift = shift(config, 2),
        .cAlphaShift = shift(config, 3),
        .cAccumBits = 4 * buffers->accum_bits,
        .cAccumRedBits = buffers->accum_bits,
        .cAccumGreenBits = buffers->accum_bits,
        .cAccumBlueBits = buffers->accum_bits,
        .cAccumAlphaBits = buffers->accum_bits,
        .cDepthBits = buffers->depth_bits,
        .cStencilBits = buffers->stencil_bits,
        .cAuxBuffers = buffers->aux_buffers,
        .iLayerType = PFD_MAIN_PLANE,
    };
}

/* Returns the number of formats that windows can have, but describes those of pbuffers too. */
int WINAPI rf_wgl_DescribePixelFormat(HDC dc, int format, UINT size,
                                      PIXELFORMATDESCRIPTOR *descriptor)
{
    (void)dc;
    RF_WGL_UNLOCKED_CALL(DescribePixelFormat);
    const struct rf_config_list *formats = rf_wgl_formats(&call);
    if (!formats)
        return 0;
    if (descriptor && size) {
        const struct rf_config *config = rf_wgl_format(&call, format);
        if (!config)
            return 0;
        const PIXELFORMATDESCRIPTOR whole = describe(config);
        memcpy(descriptor, &whole, RF_MIN(size, sizeof whole));
    }
    int count = 0;
    while (count < formats->count && formats->items[count].visual)
        count++;
    return count;
}
