/* Choosing pixel formats. The specification leaves their order to the driver, and programs take the
 * first, so this follows NVIDIA's where programs came to rely on it. */
#include "functions.h"

#include <stdlib.h>

#include "base/log.h"
#include "format.h"

enum match {
    EQUAL,
    SAME_TRUTH, /* any value but 0 is true */
    ABILITY,    /* false is taken to mean that it is not needed */
    AT_LEAST,
};

/* Other attributes are ignored. That includes unknown ones, since programs mix in those of
 * wglCreatePbufferARB, and WGL_SWAP_METHOD_ARB, since a copy serves most who ask for an exchange.
 */
static const struct {
    int attribute;
    enum match match;
} rules[] = {
    {WGL_ACCELERATION_ARB, EQUAL},
    {WGL_PIXEL_TYPE_ARB, EQUAL},
    {WGL_DOUBLE_BUFFER_ARB, SAME_TRUTH},
    {WGL_STEREO_ARB, SAME_TRUTH},
    {WGL_FLOAT_COMPONENTS_NV, SAME_TRUTH},
    {WGL_SUPPORT_OPENGL_ARB, ABILITY},
    {WGL_SUPPORT_GDI_ARB, ABILITY},
    {WGL_DRAW_TO_WINDOW_ARB, ABILITY},
    {WGL_DRAW_TO_BITMAP_ARB, ABILITY},
    {WGL_DRAW_TO_PBUFFER_ARB, ABILITY},
    {WGL_NEED_PALETTE_ARB, ABILITY},
    {WGL_NEED_SYSTEM_PALETTE_ARB, ABILITY},
    {WGL_SWAP_LAYER_BUFFERS_ARB, ABILITY},
    {WGL_SAMPLE_BUFFERS_ARB, ABILITY},
    {WGL_BIND_TO_TEXTURE_RGB_ARB, ABILITY},
    {WGL_BIND_TO_TEXTURE_RGBA_ARB, ABILITY},
    {WGL_BIND_TO_TEXTURE_DEPTH_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_RGB_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_RGBA_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_DEPTH_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_R_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RG_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RGB_NV, ABILITY},
    {WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_RGBA_NV, ABILITY},
    {WGL_NUMBER_OVERLAYS_ARB, AT_LEAST},
    {WGL_NUMBER_UNDERLAYS_ARB, AT_LEAST},
    {WGL_COLOR_BITS_ARB, AT_LEAST},
    {WGL_RED_BITS_ARB, AT_LEAST},
    {WGL_GREEN_BITS_ARB, AT_LEAST},
    {WGL_BLUE_BITS_ARB, AT_LEAST},
    {WGL_ALPHA_BITS_ARB, AT_LEAST},
    {WGL_ACCUM_BITS_ARB, AT_LEAST},
    {WGL_ACCUM_RED_BITS_ARB, AT_LEAST},
    {WGL_ACCUM_GREEN_BITS_ARB, AT_LEAST},
    {WGL_ACCUM_BLUE_BITS_ARB, AT_LEAST},
    {WGL_ACCUM_ALPHA_BITS_ARB, AT_LEAST},
    {WGL_DEPTH_BITS_ARB, AT_LEAST},
    {WGL_STENCIL_BITS_ARB, AT_LEAST},
    {WGL_AUX_BUFFERS_ARB, AT_LEAST},
    {WGL_SAMPLES_ARB, AT_LEAST},
};

/* The last value that the program gave for each rule. */
struct request {
    bool is_given[RF_COUNT(rules)];
    int values[RF_COUNT(rules)];
    bool is_for_pbuffer;
};

/* The things that order formats, most important first. Smaller is better. */
struct rank {
    uint8_t kind;
    uint8_t stereo;
    uint8_t samples;
    uint8_t color;
    uint8_t double_buffered;
    uint8_t depth;
    uint8_t stencil;
    uint8_t lacks_aux;
    uint8_t lacks_accum;
};

struct candidate {
    struct rank rank;
    int format;
};

static void ask(struct request *request, int attribute, int value)
{
    if (attribute == WGL_DRAW_TO_PBUFFER_ARB)
        request->is_for_pbuffer = value;
    for (size_t i = 0; i < RF_COUNT(rules); i++) {
        if (rules[i].attribute == attribute) {
            request->is_given[i] = true;
            request->values[i] = value;
        }
    }
}

static bool satisfies(enum match match, int value, int wanted)
{
    switch (match) {
    case EQUAL:
        return value == wanted;
    case SAME_TRUTH:
        return !value == !wanted;
    case ABILITY:
        return value || !wanted;
    default:
        return value >= wanted;
    }
}

static bool matches(const struct rf_config *config, const struct request *request)
{
    for (size_t i = 0; i < RF_COUNT(rules); i++) {
        int value;
        if (request->is_given[i] && rf_wgl_format_attribute(config, rules[i].attribute, &value) &&
            !satisfies(rules[i].match, value, request->values[i]))
            return false;
    }
    return true;
}

/* The least that serves is best, with three exceptions that NVIDIA's driver made. Its formats all
 * had aux and accumulation buffers, which here cost nothing until they are used. Its formats of ARB
 * floats all had alpha. And a window got a depth buffer even if the program forgot to ask. */
static struct rank rank_of(const struct rf_config *config, const struct request *request)
{
    const struct rf_visual *buffers = &config->buffers;
    return (struct rank){
        .kind = config->kind,
        .stereo = buffers->stereo,
        .samples = buffers->samples,
        .color = config->kind == RF_CONFIG_ARB_FLOAT
                     ? config->color_bits[0] + !config->color_bits[3]
                     : rf_config_buffer_size(config),
        .double_buffered = buffers->double_buffered,
        .depth = request->is_for_pbuffer ? buffers->depth_bits : !buffers->depth_bits,
        .stencil = buffers->stencil_bits,
        .lacks_aux = !buffers->aux_buffers,
        .lacks_accum = !buffers->accum_bits,
    };
}

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *a = first;
    const struct candidate *b = second;
    const int order = memcmp(&a->rank, &b->rank, sizeof a->rank);
    return order ? order : a->format - b->format;
}

/* Stores the best formats, and returns how many match in all. */
static UINT choose(struct rf_wgl_call *call, const struct request *request, UINT capacity,
                   int *chosen)
{
    const struct rf_config_list *formats = rf_wgl_formats(call);
    struct candidate *candidates = formats ? calloc(formats->count, sizeof *candidates) : NULL;
    if (!candidates)
        return rf_wgl_out_of_memory(call);
    UINT count = 0;
    for (int i = 0; i < formats->count; i++) {
        const struct rf_config *config = &formats->items[i];
        if (matches(config, request))
            candidates[count++] = (struct candidate){rank_of(config, request), config->id};
    }
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    for (UINT i = 0; i < RF_MIN(count, capacity); i++)
        chosen[i] = candidates[i].format;
    free(candidates);
    return count;
}

static int to_integer(float value)
{
    return RF_CLAMP(value, 0, 1e9f);
}

BOOL WINAPI rf_wgl_ChoosePixelFormatARB(HDC dc, const int *integers, const FLOAT *floats,
                                        UINT capacity, int *formats, UINT *count)
{
    (void)dc;
    RF_WGL_UNLOCKED_CALL(ChoosePixelFormatARB);
    if (!count || (capacity && !formats))
        return rf_wgl_fail(&call, ERROR_INVALID_PARAMETER, "there is nowhere to put the result");
    struct request request = {0};
    for (const int *pair = integers; pair && pair[0]; pair += 2)
        ask(&request, pair[0], pair[1]);
    for (const FLOAT *pair = floats; pair && pair[0]; pair += 2)
        ask(&request, to_integer(pair[0]), to_integer(pair[1]));

    const UINT found = choose(&call, &request, capacity, formats);
    if (call.error)
        return FALSE;
    if (!found)
        rf_log(RF_LOG_INFO, "%s: no pixel format has all that is asked for", call.name);
    /* The specification allows a count that is larger than the list, but programs loop over it. */
    *count = capacity ? RF_MIN(found, capacity) : found;
    return TRUE;
}

/* This one never refuses: a program that asks for too much gets the nearest that there is. */
int WINAPI rf_wgl_ChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted)
{
    (void)dc;
    RF_WGL_UNLOCKED_CALL(ChoosePixelFormat);
    if (!wanted)
        return rf_wgl_fail(&call, ERROR_INVALID_PARAMETER, "the descriptor is NULL");
    const DWORD flags = wanted->dwFlags;
    if (wanted->iPixelType == PFD_TYPE_COLORINDEX)
        RF_LOG_ONCE(RF_LOG_WARNING, "the program asks for colour-index mode, and gets RGBA");

    struct request request = {0};
    ask(&request, WGL_DRAW_TO_WINDOW_ARB, TRUE);
    ask(&request, WGL_ALPHA_BITS_ARB, wanted->cAlphaBits > 0);
    ask(&request, WGL_STENCIL_BITS_ARB, wanted->cStencilBits > 0);
    if (flags & PFD_DRAW_TO_BITMAP && !(flags & PFD_DRAW_TO_WINDOW))
        ask(&request, WGL_DRAW_TO_BITMAP_ARB, TRUE);
    else if (flags & PFD_DOUBLEBUFFER)
        ask(&request, WGL_DOUBLE_BUFFER_ARB, TRUE);
    int format = 0;
    choose(&call, &request, 1, &format);
    return format;
}
