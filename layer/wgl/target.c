#include "target.h"

#include <stdlib.h>

#include "base/map.h"
#include "format.h"

struct target {
    const struct rf_config *config;
    struct rf_surface *surface; /* NULL until it is first drawn to; guarded by the driver lock */
};

/* By struct rf_native_window. The map has a lock of its own, for the sake of RF_WGL_UNLOCKED_CALL,
 * and nothing that can wait is done under it. Only a holder of both locks removes a target. */
static struct rf_map targets;
static SRWLOCK targets_lock = SRWLOCK_INIT;

static struct target *find(struct rf_native_window native)
{
    AcquireSRWLockShared(&targets_lock);
    struct target *target = rf_map_get(&targets, &native, sizeof native);
    ReleaseSRWLockShared(&targets_lock);
    return target;
}

static const struct rf_config *format_of(struct rf_native_window native)
{
    AcquireSRWLockShared(&targets_lock);
    const struct target *target = rf_map_get(&targets, &native, sizeof native);
    const struct rf_config *config = target ? target->config : NULL;
    ReleaseSRWLockShared(&targets_lock);
    return config;
}

/* Returns the format that the target has now, which is an earlier one if it had any. NULL when out
 * of memory. */
static const struct rf_config *add(struct rf_native_window native, struct target wanted)
{
    AcquireSRWLockExclusive(&targets_lock);
    struct target *target = rf_map_get(&targets, &native, sizeof native);
    if (!target && (target = malloc(sizeof *target))) {
        *target = wanted;
        if (!rf_map_put(&targets, &native, sizeof native, target)) {
            free(target);
            target = NULL;
        }
    }
    const struct rf_config *config = target ? target->config : NULL;
    ReleaseSRWLockExclusive(&targets_lock);
    return config;
}

static void destroy(struct rf_native_window native)
{
    AcquireSRWLockExclusive(&targets_lock);
    struct target *target = rf_map_remove(&targets, &native, sizeof native);
    ReleaseSRWLockExclusive(&targets_lock);
    if (target && target->surface)
        rf_surface_destroy(target->surface);
    free(target);
}

/* A pbuffer lives until the program destroys it, even if it has deleted the DC. */
static bool is_dead(struct rf_native_window native, const struct target *target)
{
    if (native.handle)
        return !IsWindow((HWND)native.handle);
    return !(target->surface && target->surface->type == RF_SURFACE_PBUFFER) &&
           GetObjectType(native.display) != OBJ_MEMDC;
}

static bool find_dead(struct rf_native_window *native)
{
    bool found = false;
    AcquireSRWLockShared(&targets_lock);
    RF_MAP_FOR_EACH (entry, &targets) {
        memcpy(native, entry->key, sizeof *native);
        if ((found = is_dead(*native, entry->value)))
            break;
    }
    ReleaseSRWLockShared(&targets_lock);
    return found;
}

void rf_wgl_forget_dead_targets(void)
{
    for (struct rf_native_window native; find_dead(&native);)
        destroy(native);
}

static bool identify(struct rf_wgl_call *call, HDC dc, struct rf_native_window *native)
{
    *native = rf_win32_bitmap(dc);
    if (GetObjectType(dc) == OBJ_MEMDC)
        return true;
    HWND window = WindowFromDC(dc);
    *native = rf_win32_window(window);
    return window || rf_wgl_fail(call, ERROR_INVALID_HANDLE,
                                 "the DC is not that of a window, a bitmap or a pbuffer");
}

static void fail_for_format(struct rf_wgl_call *call)
{
    rf_wgl_fail(call, ERROR_INVALID_PIXEL_FORMAT, "the DC's pixel format has not been set");
}

const struct rf_config *rf_wgl_dc_format(struct rf_wgl_call *call, HDC dc)
{
    struct rf_native_window native;
    const struct rf_config *config = identify(call, dc, &native) ? format_of(native) : NULL;
    if (!config)
        fail_for_format(call);
    return config;
}

/* The program can select another bitmap into a memory DC at any time. */
static bool is_outgrown(const struct rf_surface *surface)
{
    struct rf_native_geometry now;
    return surface->type == RF_SURFACE_PIXMAP && rf_native_geometry(surface->native, &now) &&
           (now.width != surface->width || now.height != surface->height);
}

struct rf_surface *rf_wgl_dc_surface(struct rf_wgl_call *call, HDC dc)
{
    struct rf_surface *pbuffer = rf_wgl_find_pbuffer(dc);
    if (pbuffer)
        return pbuffer;
    struct rf_native_window native;
    struct target *target = identify(call, dc, &native) ? find(native) : NULL;
    if (!target) {
        fail_for_format(call);
        return NULL;
    }
    if (target->surface && !is_outgrown(target->surface))
        return target->surface;

    if (target->surface)
        rf_surface_destroy(target->surface);
    target->surface = rf_surface_create_native(
        target->config, native.handle ? RF_SURFACE_WINDOW : RF_SURFACE_PIXMAP, native);
    /* A program that draws to a new window has often just destroyed an old one. */
    rf_wgl_forget_dead_targets();
    target = find(native);
    if (!target || !target->surface)
        rf_wgl_out_of_memory(call);
    return target ? target->surface : NULL;
}

HDC rf_wgl_add_pbuffer(struct rf_wgl_call *call, struct rf_surface *pbuffer)
{
    /* The DC may get the handle of a dead one. */
    rf_wgl_forget_dead_targets();
    const struct target target = {rf_wgl_format(call, pbuffer->config.id), pbuffer};
    HDC dc = CreateCompatibleDC(NULL);
    if (dc && !find(rf_win32_bitmap(dc)) && add(rf_win32_bitmap(dc), target))
        return dc;
    DeleteDC(dc);
    rf_surface_destroy(pbuffer);
    rf_wgl_out_of_memory(call);
    return NULL;
}

struct rf_surface *rf_wgl_find_pbuffer(HDC dc)
{
    const struct target *target = find(rf_win32_bitmap(dc));
    struct rf_surface *surface = target ? target->surface : NULL;
    return surface && surface->type == RF_SURFACE_PBUFFER ? surface : NULL;
}

void rf_wgl_remove_pbuffer(HDC dc)
{
    destroy(rf_win32_bitmap(dc));
    DeleteDC(dc);
}

int WINAPI rf_wgl_GetPixelFormat(HDC dc)
{
    RF_WGL_UNLOCKED_CALL(GetPixelFormat);
    const struct rf_config *config = rf_wgl_dc_format(&call, dc);
    return config ? config->id : 0;
}

BOOL WINAPI rf_wgl_SetPixelFormat(HDC dc, int format, const PIXELFORMATDESCRIPTOR *descriptor)
{
    (void)descriptor;
    RF_WGL_UNLOCKED_CALL(SetPixelFormat);
    struct rf_native_window native;
    const struct rf_config *config = rf_wgl_format(&call, format);
    if (!config || !identify(&call, dc, &native))
        return FALSE;
    if (format_of(native) == config)
        return TRUE;
    if (native.handle ? !config->visual : !rf_config_has_pixmaps(config)) {
        return rf_wgl_fail(&call, ERROR_INVALID_PIXEL_FORMAT, "format %d cannot draw to a %s",
                           format, native.handle ? "window" : "bitmap");
    }
    const struct rf_config *kept = add(native, (struct target){.config = config});
    if (!kept)
        return rf_wgl_out_of_memory(&call);
    return kept == config || rf_wgl_fail(&call, ERROR_INVALID_PIXEL_FORMAT,
                                         "the DC has format %d, which cannot be changed", kept->id);
}
