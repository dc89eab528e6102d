/* GLX windows, pixmaps and pbuffers, and the plain X windows that GLX 1.2 draws to. */
#include "functions.h"

#include <stdlib.h>

#include "drawable.h"
#include "winsys/choose.h"
#include "winsys/x11.h"

struct rf_glx_drawable {
    GLXDrawable id;
    struct rf_glx_display *display;
    struct rf_surface *surface;
    unsigned long event_mask;
    bool preserved;
    bool largest;
};

static bool is_plain_window(const struct rf_glx_drawable *drawable)
{
    return drawable->id == drawable->surface->native.handle;
}

static void destroy_drawable(struct rf_glx_drawable *drawable)
{
    struct rf_glx_display *display = drawable->display;
    rf_map_remove(&display->drawables, &drawable->id, sizeof drawable->id);
    if (!is_plain_window(drawable))
        xcb_free_pixmap(display->xcb, drawable->id);
    rf_surface_destroy(drawable->surface);
    free(drawable);
}

void rf_glx_destroy_drawables(struct rf_glx_display *display)
{
    RF_MAP_FOR_EACH (entry, &display->drawables)
        destroy_drawable(entry->value);
    rf_map_clear(&display->drawables, NULL);
}

/* Nothing tells us when a plain window is destroyed, so look whenever another is added. */
static void forget_dead_windows(struct rf_glx_display *display)
{
    RF_MAP_FOR_EACH (entry, &display->drawables) {
        struct rf_glx_drawable *drawable = entry->value;
        if (is_plain_window(drawable) &&
            !rf_native_window_visual(rf_x11_drawable(display->xcb, drawable->id)))
            destroy_drawable(drawable);
    }
}

/* A GLX drawable's XID is that of a tiny pixmap. That keeps it unique, and lets Wine make a
 * graphics context on a pbuffer. */
static XID reserve_id(struct rf_glx_display *display, int screen)
{
    const xcb_screen_t *x_screen = rf_x11_screen(display->xcb, screen);
    if (!x_screen)
        return None;
    xcb_pixmap_t id = xcb_generate_id(display->xcb);
    xcb_generic_error_t *error = xcb_request_check(
        display->xcb,
        xcb_create_pixmap_checked(display->xcb, x_screen->root_depth, id, x_screen->root, 1, 1));
    if (error)
        id = None;
    free(error);
    return id;
}

/* Takes over the caller's reference to the surface, which may be NULL. Makes an XID if `id` is
 * None. */
static struct rf_glx_drawable *add_drawable(struct rf_glx_call *call, struct rf_surface *surface,
                                            XID id)
{
    struct rf_glx_drawable *drawable = surface ? calloc(1, sizeof *drawable) : NULL;
    if (drawable && !id)
        id = reserve_id(call->display, surface->config.screen);
    if (drawable && id) {
        *drawable = (struct rf_glx_drawable){
            .id = id, .display = call->display, .surface = surface, .preserved = true};
        if (rf_map_put(&call->display->drawables, &id, sizeof id, drawable))
            return drawable;
        destroy_drawable(drawable);
    } else if (surface) {
        rf_surface_destroy(surface);
        free(drawable);
    }
    rf_glx_fail(call, BadAlloc, None, "out of memory");
    return NULL;
}

static struct rf_glx_drawable *find_over_window(struct rf_glx_display *display, Window window)
{
    RF_MAP_FOR_EACH (entry, &display->drawables) {
        struct rf_glx_drawable *drawable = entry->value;
        if (drawable->surface->type == RF_SURFACE_WINDOW &&
            drawable->surface->native.handle == window)
            return drawable;
    }
    return NULL;
}

/* GLX drawables are the server's resources, so any connection to that server can name them. */
static struct rf_glx_drawable *find_drawable(const struct rf_glx_call *call, GLXDrawable id)
{
    if (!call->display)
        return NULL;
    struct rf_glx_drawable *drawable = rf_map_get(&call->display->drawables, &id, sizeof id);
    for (struct rf_glx_display *other = rf_glx_displays(); other && !drawable;
         other = other->next) {
        if (strcmp(DisplayString(other->xlib), DisplayString(call->xlib)) == 0)
            drawable = rf_map_get(&other->drawables, &id, sizeof id);
        if (drawable && is_plain_window(drawable))
            drawable = NULL;
    }
    return drawable ? drawable : find_over_window(call->display, id);
}

static const struct rf_config *config_of_window(struct rf_glx_call *call, xcb_visualid_t visual)
{
    const struct rf_config *config = NULL;
    for (int screen = 0; !config && screen < ScreenCount(call->xlib); screen++)
        config = rf_config_of_visual(rf_glx_configs(call, screen), visual);
    return config;
}

/* Many programs make their window with the default visual and their context with another, so a
 * context's config, where there is one, counts for more than the window's visual. */
static struct rf_glx_drawable *use_drawable(struct rf_glx_call *call, GLXDrawable id,
                                            const struct rf_config *config)
{
    struct rf_glx_drawable *drawable = find_drawable(call, id);
    if (drawable)
        return drawable;
    xcb_visualid_t visual =
        call->display ? rf_native_window_visual(rf_x11_drawable(call->display->xcb, id)) : 0;
    if (!visual) {
        rf_glx_fail(call, RF_GLX_ERROR(GLXBadDrawable), id, "the drawable is not valid");
        return NULL;
    }
    if (!config)
        config = config_of_window(call, visual);
    if (!config || !config->visual) {
        rf_glx_fail(call, BadMatch, id, "the config does not suit the window");
        return NULL;
    }
    forget_dead_windows(call->display);
    return add_drawable(call,
                        rf_surface_create_native(config, RF_SURFACE_WINDOW,
                                                 rf_x11_drawable(call->display->xcb, id)),
                        id);
}

struct rf_surface *rf_glx_surface(struct rf_glx_call *call, GLXDrawable id,
                                  const struct rf_config *config)
{
    struct rf_glx_drawable *drawable = use_drawable(call, id, config);
    if (!drawable)
        return NULL;
    struct rf_surface *surface = drawable->surface;
    if (!rf_surface_update_size(surface)) {
        rf_glx_fail(call, RF_GLX_ERROR(GLXBadWindow), id, "the window has been destroyed");
        return NULL;
    }
    /* A query has made this surface from the window's visual, and nothing has drawn to it. */
    if (is_plain_window(drawable) && !surface->was_current && config->visual &&
        surface->config.id != config->id && surface->references == 1) {
        int interval = surface->swap_interval;
        destroy_drawable(drawable);
        drawable = use_drawable(call, id, config);
        if (!drawable)
            return NULL;
        drawable->surface->swap_interval = interval;
    }
    return drawable->surface;
}

static GLXDrawable id_of(const struct rf_glx_drawable *drawable)
{
    return drawable ? drawable->id : None;
}

GLXWindow rf_glx_CreateWindow(Display *xlib, GLXFBConfig handle, Window window,
                              const int *attributes)
{
    (void)attributes;
    RF_GLX_CALL(CreateWindow, xlib, X_GLXCreateWindow);
    const struct rf_config *config = rf_glx_config(&call, handle);
    if (!config)
        return None;
    xcb_connection_t *xcb = call.display->xcb;
    struct rf_glx_drawable *earlier = find_over_window(call.display, window);
    enum rf_native_verdict verdict =
        rf_judge_native(config, RF_SURFACE_WINDOW, rf_x11_drawable(xcb, window));
    if (verdict == RF_NATIVE_INVALID)
        rf_glx_fail(&call, BadWindow, window, "the window is not valid");
    else if (verdict == RF_NATIVE_MISMATCHED)
        rf_glx_fail(&call, BadMatch, window, "the config does not suit the window");
    else if (earlier && !is_plain_window(earlier))
        rf_glx_fail(&call, BadAlloc, window, "the window already has a GLXWindow");
    if (call.error)
        return None;
    if (earlier)
        destroy_drawable(earlier);
    struct rf_surface *surface =
        rf_surface_create_native(config, RF_SURFACE_WINDOW, rf_x11_drawable(xcb, window));
    return id_of(add_drawable(&call, surface, None));
}

static GLXPixmap create_pixmap(struct rf_glx_call *call, const struct rf_config *config,
                               Pixmap pixmap)
{
    if (!config)
        return None;
    xcb_connection_t *xcb = call->display->xcb;
    enum rf_native_verdict verdict =
        rf_judge_native(config, RF_SURFACE_PIXMAP, rf_x11_drawable(xcb, pixmap));
    if (!rf_config_has_pixmaps(config))
        rf_glx_fail(call, RF_GLX_ERROR(GLXBadFBConfig), None, "the config is not for pixmaps");
    else if (verdict == RF_NATIVE_INVALID)
        rf_glx_fail(call, BadPixmap, pixmap, "the pixmap is not valid");
    else if (verdict == RF_NATIVE_MISMATCHED)
        rf_glx_fail(call, BadMatch, pixmap, "the pixmap's depth is not the config's");
    if (call->error)
        return None;
    struct rf_surface *surface =
        rf_surface_create_native(config, RF_SURFACE_PIXMAP, rf_x11_drawable(xcb, pixmap));
    return id_of(add_drawable(call, surface, None));
}

GLXPixmap rf_glx_CreatePixmap(Display *xlib, GLXFBConfig handle, Pixmap pixmap,
                              const int *attributes)
{
    (void)attributes;
    RF_GLX_CALL(CreatePixmap, xlib, X_GLXCreatePixmap);
    return create_pixmap(&call, rf_glx_config(&call, handle), pixmap);
}

GLXPixmap rf_glx_CreateGLXPixmap(Display *xlib, XVisualInfo *visual, Pixmap pixmap)
{
    RF_GLX_CALL(CreateGLXPixmap, xlib, X_GLXCreateGLXPixmap);
    return create_pixmap(&call, rf_glx_visual_config(&call, visual), pixmap);
}

GLXPbuffer rf_glx_create_pbuffer(Display *xlib, GLXFBConfig handle, unsigned width, unsigned height,
                                 const int *attributes)
{
    RF_GLX_CALL(CreatePbuffer, xlib, X_GLXCreatePbuffer);
    const struct rf_config *config = rf_glx_config(&call, handle);
    if (!config)
        return None;
    bool preserved = true;
    bool largest = false;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (pair[0] == GLX_PBUFFER_WIDTH)
            width = pair[1];
        else if (pair[0] == GLX_PBUFFER_HEIGHT)
            height = pair[1];
        else if (pair[0] == GLX_PRESERVED_CONTENTS)
            preserved = pair[1];
        else if (pair[0] == GLX_LARGEST_PBUFFER)
            largest = pair[1];
    }
    unsigned limit = config->max_size;
    if ((int)width < 0 || (int)height < 0)
        rf_glx_fail(&call, BadValue, None, "the size is negative");
    else if (!largest && (width > limit || height > limit))
        rf_glx_fail(&call, BadAlloc, None, "the size is over GLX_MAX_PBUFFER_WIDTH or _HEIGHT");
    if (call.error)
        return None;

    struct rf_glx_drawable *drawable = add_drawable(
        &call, rf_surface_create_pbuffer(config, RF_MIN(width, limit), RF_MIN(height, limit)),
        None);
    if (drawable) {
        drawable->preserved = preserved;
        drawable->largest = largest;
    }
    return id_of(drawable);
}

GLXPbuffer rf_glx_CreatePbuffer(Display *xlib, GLXFBConfig handle, const int *attributes)
{
    return rf_glx_create_pbuffer(xlib, handle, 0, 0, attributes);
}

static void destroy_by_id(struct rf_glx_call *call, GLXDrawable id, enum rf_surface_type type)
{
    static const int errors[] = {[RF_SURFACE_WINDOW] = GLXBadWindow,
                                 [RF_SURFACE_PIXMAP] = GLXBadPixmap,
                                 [RF_SURFACE_PBUFFER] = GLXBadPbuffer};
    struct rf_glx_drawable *drawable = find_drawable(call, id);
    if (!drawable || drawable->surface->type != type) {
        rf_glx_fail(call, RF_GLX_ERROR(errors[type]), id, "the drawable is not of this kind");
        return;
    }
    if (!rf_surface_update_size(drawable->surface))
        rf_glx_fail(call, RF_GLX_ERROR(errors[type]), id, "it went with its X window");
    destroy_drawable(drawable);
}

void rf_glx_DestroyWindow(Display *xlib, GLXWindow window)
{
    RF_GLX_CALL(DestroyWindow, xlib, X_GLXDestroyWindow);
    destroy_by_id(&call, window, RF_SURFACE_WINDOW);
}

void rf_glx_DestroyPixmap(Display *xlib, GLXPixmap pixmap)
{
    RF_GLX_CALL(DestroyPixmap, xlib, X_GLXDestroyPixmap);
    destroy_by_id(&call, pixmap, RF_SURFACE_PIXMAP);
}

void rf_glx_DestroyGLXPixmap(Display *xlib, GLXPixmap pixmap)
{
    RF_GLX_CALL(DestroyGLXPixmap, xlib, X_GLXDestroyGLXPixmap);
    destroy_by_id(&call, pixmap, RF_SURFACE_PIXMAP);
}

void rf_glx_DestroyPbuffer(Display *xlib, GLXPbuffer pbuffer)
{
    RF_GLX_CALL(DestroyPbuffer, xlib, X_GLXDestroyPbuffer);
    destroy_by_id(&call, pbuffer, RF_SURFACE_PBUFFER);
}

void rf_glx_QueryDrawable(Display *xlib, GLXDrawable id, int attribute, unsigned *value)
{
    RF_GLX_CALL(QueryDrawable, xlib, X_GLXGetDrawableAttributes);
    struct rf_glx_drawable *drawable = use_drawable(&call, id, NULL);
    if (!drawable || !value)
        return;
    struct rf_surface *surface = drawable->surface;
    rf_surface_update_size(surface);
    const int values[][2] = {
        {GLX_WIDTH, surface->width},
        {GLX_HEIGHT, surface->height},
        {GLX_PRESERVED_CONTENTS, drawable->preserved},
        {GLX_LARGEST_PBUFFER, drawable->largest},
        {GLX_FBCONFIG_ID, surface->config.id},
        {GLX_SCREEN, surface->config.screen},
        {GLX_EVENT_MASK, drawable->event_mask},
        {GLX_SWAP_INTERVAL_EXT, surface->swap_interval},
        {GLX_MAX_SWAP_INTERVAL_EXT, RF_MAX_SWAP_INTERVAL},
    };
    rf_look_up_attribute(values, RF_COUNT(values), attribute, (int *)value);
}

/* Pbuffers are never damaged, so there is no event to send. */
void rf_glx_SelectEvent(Display *xlib, GLXDrawable id, unsigned long mask)
{
    RF_GLX_CALL(SelectEvent, xlib, X_GLXChangeDrawableAttributes);
    struct rf_glx_drawable *drawable = use_drawable(&call, id, NULL);
    if (drawable)
        drawable->event_mask = mask;
}

void rf_glx_GetSelectedEvent(Display *xlib, GLXDrawable id, unsigned long *mask)
{
    RF_GLX_CALL(GetSelectedEvent, xlib, X_GLXGetDrawableAttributes);
    struct rf_glx_drawable *drawable = use_drawable(&call, id, NULL);
    if (drawable && mask)
        *mask = drawable->event_mask;
}

/* A window may vanish at any moment, through no fault of the program's: that is no error. */
void rf_glx_SwapBuffers(Display *xlib, GLXDrawable id)
{
    RF_GLX_CALL(SwapBuffers, xlib, X_GLXSwapBuffers);
    struct rf_glx_drawable *drawable = use_drawable(&call, id, NULL);
    if (drawable)
        rf_surface_swap(drawable->surface);
}

void rf_glx_SwapIntervalEXT(Display *xlib, GLXDrawable id, int interval)
{
    RF_GLX_CALL(SwapIntervalEXT, xlib, X_GLXVendorPrivate);
    struct rf_glx_drawable *drawable = use_drawable(&call, id, NULL);
    if (interval < 0)
        rf_glx_fail(&call, BadValue, interval, "the interval is negative");
    else if (drawable && drawable->surface->type != RF_SURFACE_WINDOW)
        rf_glx_fail(&call, BadWindow, id, "the drawable is not a window");
    else if (drawable)
        drawable->surface->swap_interval = RF_MIN(interval, RF_MAX_SWAP_INTERVAL);
}
