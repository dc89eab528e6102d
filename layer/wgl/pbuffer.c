/* Pbuffers, and binding their buffers to textures. A pbuffer's handle is also its DC. */
#include "functions.h"

#include "base/log.h"
#include "format.h"
#include "target.h"
#include "winsys/choose.h"
#include "winsys/render_texture.h"

enum {
    CUBE_FACES = 6
};

static const int target_names[] = {
    [RF_PBUFFER_NO_TARGET] = WGL_NO_TEXTURE_ARB,  [RF_PBUFFER_1D] = WGL_TEXTURE_1D_ARB,
    [RF_PBUFFER_2D] = WGL_TEXTURE_2D_ARB,         [RF_PBUFFER_RECTANGLE] = WGL_TEXTURE_RECTANGLE_NV,
    [RF_PBUFFER_CUBE] = WGL_TEXTURE_CUBE_MAP_ARB,
};

static const int format_names[] = {
    [RF_PBUFFER_NO_FORMAT] = WGL_NO_TEXTURE_ARB,
    [RF_PBUFFER_RGB] = WGL_TEXTURE_RGB_ARB,
    [RF_PBUFFER_RGBA] = WGL_TEXTURE_RGBA_ARB,
    [RF_PBUFFER_FLOAT_R] = WGL_TEXTURE_FLOAT_R_NV,
    [RF_PBUFFER_FLOAT_RG] = WGL_TEXTURE_FLOAT_RG_NV,
    [RF_PBUFFER_FLOAT_RGB] = WGL_TEXTURE_FLOAT_RGB_NV,
    [RF_PBUFFER_FLOAT_RGBA] = WGL_TEXTURE_FLOAT_RGBA_NV,
};

static const int depth_names[] = {WGL_NO_TEXTURE_ARB, WGL_TEXTURE_DEPTH_COMPONENT_NV};

struct wishes {
    bool largest;
    struct rf_pbuffer_texture texture;
};

static struct rf_surface *find_pbuffer(struct rf_wgl_call *call, HPBUFFERARB handle)
{
    struct rf_surface *pbuffer = rf_wgl_find_pbuffer((HDC)handle);
    if (!pbuffer)
        rf_wgl_fail(call, ERROR_INVALID_HANDLE, "the pbuffer is not valid");
    return pbuffer;
}

/* The layer below has logged the reason. */
static BOOL accept_verdict(struct rf_wgl_call *call, enum rf_texture_verdict verdict)
{
    static const DWORD errors[] = {
        [RF_TEXTURE_INVALID_DATA] = ERROR_INVALID_DATA,
        [RF_TEXTURE_INVALID_OPERATION] = ERROR_INVALID_OPERATION,
        [RF_TEXTURE_NO_MEMORY] = ERROR_NO_SYSTEM_RESOURCES,
    };
    call->error = errors[verdict];
    return !call->error;
}

/* The place of a pair's value among the names. Programs also write 0 for WGL_NO_TEXTURE_ARB. */
static int index_of(struct rf_wgl_call *call, const int *pair, const int *names, int count)
{
    for (int i = 0; i < count; i++) {
        if (names[i] == pair[1])
            return i;
    }
    if (pair[1])
        rf_wgl_fail(call, ERROR_INVALID_DATA, "attribute %#x cannot be %#x", pair[0], pair[1]);
    return 0;
}

static struct wishes read_wishes(struct rf_wgl_call *call, const int *attributes)
{
    struct wishes wishes = {0};
    struct rf_pbuffer_texture *texture = &wishes.texture;
    for (const int *pair = attributes; pair && pair[0]; pair += 2) {
        if (pair[0] == WGL_PBUFFER_LARGEST_ARB)
            wishes.largest = pair[1];
        else if (pair[0] == WGL_TEXTURE_TARGET_ARB)
            texture->target = index_of(call, pair, target_names, RF_COUNT(target_names));
        else if (pair[0] == WGL_TEXTURE_FORMAT_ARB)
            texture->format = index_of(call, pair, format_names, RF_COUNT(format_names));
        else if (pair[0] == WGL_DEPTH_TEXTURE_FORMAT_NV)
            texture->depth = index_of(call, pair, depth_names, RF_COUNT(depth_names));
        else if (pair[0] == WGL_MIPMAP_TEXTURE_ARB)
            texture->mipmaps = pair[1];
        else /* Programs mix in the attributes of pixel formats. */
            rf_log(RF_LOG_INFO, "%s: attribute %#x is ignored", call->name, pair[0]);
    }
    return wishes;
}

HPBUFFERARB WINAPI rf_wgl_CreatePbufferARB(HDC dc, int format, int width, int height,
                                           const int *attributes)
{
    (void)dc;
    RF_WGL_CALL(CreatePbufferARB);
    const struct rf_config *config = rf_wgl_format(&call, format);
    const struct wishes wishes = read_wishes(&call, attributes);
    if (call.error)
        return NULL;
    const int limit = rf_max_pbuffer_side(config, wishes.texture.target);
    if (width <= 0 || height <= 0)
        rf_wgl_fail(&call, ERROR_INVALID_DATA, "the size is %d x %d", width, height);
    else if (RF_MAX(width, height) > limit && !wishes.largest)
        rf_wgl_fail(&call, ERROR_NO_SYSTEM_RESOURCES, "a side is longer than %d", limit);
    if (call.error)
        return NULL;

    struct rf_surface *pbuffer =
        rf_surface_create_pbuffer(config, RF_MIN(width, limit), RF_MIN(height, limit));
    if (!pbuffer)
        rf_wgl_out_of_memory(&call);
    else if (!accept_verdict(&call, rf_pbuffer_set_texture(pbuffer, &wishes.texture)))
        rf_surface_destroy(pbuffer);
    return call.error ? NULL : (HPBUFFERARB)rf_wgl_add_pbuffer(&call, pbuffer);
}

HDC WINAPI rf_wgl_GetPbufferDCARB(HPBUFFERARB handle)
{
    RF_WGL_CALL(GetPbufferDCARB);
    return find_pbuffer(&call, handle) ? (HDC)handle : NULL;
}

int WINAPI rf_wgl_ReleasePbufferDCARB(HPBUFFERARB handle, HDC dc)
{
    RF_WGL_CALL(ReleasePbufferDCARB);
    return find_pbuffer(&call, handle) &&
           (dc == (HDC)handle ||
            rf_wgl_fail(&call, ERROR_DC_NOT_FOUND, "the DC is not the pbuffer's"));
}

BOOL WINAPI rf_wgl_DestroyPbufferARB(HPBUFFERARB handle)
{
    RF_WGL_CALL(DestroyPbufferARB);
    if (!find_pbuffer(&call, handle))
        return FALSE;
    rf_wgl_remove_pbuffer((HDC)handle);
    return TRUE;
}

BOOL WINAPI rf_wgl_QueryPbufferARB(HPBUFFERARB handle, int attribute, int *value)
{
    RF_WGL_CALL(QueryPbufferARB);
    const struct rf_surface *pbuffer = find_pbuffer(&call, handle);
    if (!pbuffer || !value)
        return rf_wgl_fail(&call, ERROR_INVALID_DATA, "there is nowhere to put the result");
    const struct rf_pbuffer_texture *texture = rf_pbuffer_texture(pbuffer);
    int level;
    int face;
    rf_pbuffer_selected_image(pbuffer, &level, &face);
    const int values[][2] = {
        {WGL_PBUFFER_WIDTH_ARB, pbuffer->width},
        {WGL_PBUFFER_HEIGHT_ARB, pbuffer->height},
        {WGL_PBUFFER_LOST_ARB, FALSE},
        {WGL_TEXTURE_TARGET_ARB, target_names[texture->target]},
        {WGL_TEXTURE_FORMAT_ARB, format_names[texture->format]},
        {WGL_DEPTH_TEXTURE_FORMAT_NV, depth_names[texture->depth]},
        {WGL_MIPMAP_TEXTURE_ARB, texture->mipmaps},
        {WGL_MIPMAP_LEVEL_ARB, level},
        {WGL_CUBE_MAP_FACE_ARB, WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB + face},
    };
    return rf_look_up_attribute(values, RF_COUNT(values), attribute, value) ||
           rf_wgl_fail(&call, ERROR_INVALID_DATA, "%#x is no attribute of a pbuffer", attribute);
}

BOOL WINAPI rf_wgl_SetPbufferAttribARB(HPBUFFERARB handle, const int *attributes)
{
    RF_WGL_CALL(SetPbufferAttribARB);
    struct rf_surface *pbuffer = find_pbuffer(&call, handle);
    if (!pbuffer)
        return FALSE;
    int level;
    int face;
    rf_pbuffer_selected_image(pbuffer, &level, &face);
    for (const int *pair = attributes; pair && pair[0]; pair += 2) {
        const unsigned named_face = (unsigned)pair[1] - WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB;
        if (pair[0] == WGL_MIPMAP_LEVEL_ARB)
            level = pair[1];
        else if (pair[0] == WGL_CUBE_MAP_FACE_ARB && named_face < CUBE_FACES)
            face = named_face;
        else
            return rf_wgl_fail(&call, ERROR_INVALID_DATA, "attribute %#x cannot be set to %#x",
                               pair[0], pair[1]);
    }
    return accept_verdict(&call, rf_pbuffer_select_image(pbuffer, level, face));
}

static BOOL act_on_buffer(struct rf_wgl_call *call, HPBUFFERARB handle, int name,
                          enum rf_texture_verdict (*act)(struct rf_surface *,
                                                         enum rf_pbuffer_buffer))
{
    struct rf_surface *pbuffer = find_pbuffer(call, handle);
    if (!pbuffer)
        return FALSE;
    if (name == WGL_DEPTH_COMPONENT_NV)
        return accept_verdict(call, act(pbuffer, RF_PBUFFER_DEPTH));
    if (name < WGL_FRONT_LEFT_ARB || name >= WGL_AUX0_ARB + RF_MAX_AUX_BUFFERS)
        return rf_wgl_fail(call, ERROR_INVALID_DATA, "%#x is no buffer of the pbuffer", name);
    return accept_verdict(call, act(pbuffer, name - WGL_FRONT_LEFT_ARB));
}

BOOL WINAPI rf_wgl_BindTexImageARB(HPBUFFERARB pbuffer, int buffer)
{
    RF_WGL_CALL(BindTexImageARB);
    return act_on_buffer(&call, pbuffer, buffer, rf_pbuffer_bind);
}

BOOL WINAPI rf_wgl_ReleaseTexImageARB(HPBUFFERARB pbuffer, int buffer)
{
    RF_WGL_CALL(ReleaseTexImageARB);
    return act_on_buffer(&call, pbuffer, buffer, rf_pbuffer_release);
}
