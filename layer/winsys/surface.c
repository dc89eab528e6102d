#include "winsys/surface.h"

#include <stdlib.h>

#include "base/macros.h"
#include "gl/context.h"

/* The side of the images that stand for a surface's side. */
static uint32_t image_side(uint32_t side)
{
    return RF_CLAMP(side, 1, rf_gpu_info(rf_gpu_open())->max_image_2d);
}

static bool wants_swapchain(const struct rf_surface *surface, const struct rf_gpu_info *device)
{
    return surface->type == RF_SURFACE_WINDOW && device->presents &&
           rf_native_prefers_swapchain(device);
}

static bool show(struct rf_surface *surface, struct rf_gpu_image *front)
{
    struct rf_gpu *gpu = rf_gpu_open();
    if (!surface->swapchain && wants_swapchain(surface, rf_gpu_info(gpu)))
        surface->swapchain = rf_gpu_swapchain_create(gpu, surface->native);
    /* A device that cannot reach this server, as over ssh or beside another GPU, still draws. */
    return (surface->swapchain && rf_gpu_present(surface->swapchain, front, surface->vsync)) ||
           rf_native_write(surface->native, front);
}

static void show_front(void *owner)
{
    struct rf_surface *surface = owner;
    if (!surface->native.display)
        return;
    struct rf_gpu_image *front = rf_drawable_front(surface->drawable);
    struct rf_native_geometry geometry;
    if (!(front && show(surface, front)) && rf_native_geometry(surface->native, &geometry))
        rf_context_lost_frame();
}

static void on_viewport(void *surface)
{
    rf_surface_update_size(surface);
}

enum rf_native_verdict rf_judge_native(const struct rf_config *config, enum rf_surface_type type,
                                       struct rf_native_window native)
{
    bool is_window = type == RF_SURFACE_WINDOW;
    struct rf_native_geometry geometry;
    if (!native.display || !rf_native_geometry(native, &geometry) ||
        is_window != (rf_native_window_visual(native) != 0))
        return RF_NATIVE_INVALID;
    if (!config || !config->visual || geometry.depth < config->visual_depth ||
        (!is_window && !rf_config_has_pixmaps(config)))
        return RF_NATIVE_MISMATCHED;
    return RF_NATIVE_SUITS;
}

struct rf_surface *rf_surface_create_pbuffer(const struct rf_config *config, uint32_t width,
                                             uint32_t height)
{
    struct rf_surface *surface = malloc(sizeof *surface);
    if (!surface)
        return NULL;
    *surface = (struct rf_surface){
        .type = RF_SURFACE_PBUFFER,
        .config = *config,
        .drawable = rf_drawable_create(rf_gpu_open(), &config->buffers, image_side(width),
                                       image_side(height)),
        .width = width,
        .height = height,
        .swap_interval = 1,
        .references = 1,
    };
    if (!surface->drawable) {
        free(surface);
        return NULL;
    }
    return surface;
}

struct rf_surface *rf_surface_create_native(const struct rf_config *config,
                                            enum rf_surface_type type,
                                            struct rf_native_window native)
{
    struct rf_native_geometry geometry;
    if (!rf_native_geometry(native, &geometry))
        return NULL;
    struct rf_surface *surface = rf_surface_create_pbuffer(config, geometry.width, geometry.height);
    if (!surface)
        return NULL;
    surface->type = type;
    surface->native = native;
    struct rf_drawable_hooks hooks = {
        .check_size = type == RF_SURFACE_WINDOW ? on_viewport : NULL,
        .show_front = show_front,
        .owner = surface,
    };
    rf_drawable_set_hooks(surface->drawable, &hooks);
    return surface;
}

struct rf_surface *rf_surface_ref(struct rf_surface *surface)
{
    if (surface)
        surface->references++;
    return surface;
}

void rf_surface_unref(struct rf_surface *surface)
{
    if (surface && --surface->references == 0) {
        rf_drawable_unref(surface->drawable);
        free(surface);
    }
}

void rf_surface_destroy(struct rf_surface *surface)
{
    rf_drawable_set_hooks(surface->drawable, NULL);
    rf_gpu_swapchain_destroy(surface->swapchain);
    surface->swapchain = NULL;
    surface->native.display = NULL;
    rf_surface_unref(surface);
}

bool rf_surface_update_size(struct rf_surface *surface)
{
    struct rf_native_geometry now;
    if (surface->type != RF_SURFACE_WINDOW)
        return true;
    if (!surface->native.display || !rf_native_geometry(surface->native, &now))
        return false;
    if (now.width != surface->width || now.height != surface->height) {
        rf_context_flush_vertices();
        rf_drawable_resize(surface->drawable, image_side(now.width), image_side(now.height));
        surface->width = now.width;
        surface->height = now.height;
    }
    return true;
}

void rf_surface_follow_server(struct rf_surface *surface)
{
    rf_surface_update_size(surface);
    if (surface->type == RF_SURFACE_PIXMAP && surface->native.display) {
        rf_context_flush(false);
        struct rf_gpu_image *front = rf_drawable_front(surface->drawable);
        if (front)
            rf_native_read(surface->native, front);
    }
}

bool rf_surface_swap(struct rf_surface *surface)
{
    if (!surface->config.buffers.double_buffered || surface->type == RF_SURFACE_PIXMAP) {
        rf_context_flush(false);
        return rf_surface_update_size(surface);
    }
    rf_context_flush_vertices();
    surface->vsync = surface->swap_interval > 0;
    if (!rf_drawable_swap(surface->drawable))
        rf_context_lost_frame();
    else if (surface->type == RF_SURFACE_WINDOW)
        show_front(surface);
    return rf_surface_update_size(surface);
}
