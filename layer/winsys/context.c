#include "winsys/context.h"

#include <stdlib.h>

#include "base/log.h"
#include "base/map.h"
#include "base/thread.h"
#include "winsys/native.h"

static struct rf_map contexts; /* by address */
static _Thread_local struct rf_winsys_context *current;

static void release_at_thread_exit(void)
{
    rf_lock();
    rf_winsys_make_current(NULL, NULL, NULL, NULL);
    rf_unlock();
}

/* The loader never tells a vendor that a thread has ended. */
static struct rf_thread_hook thread_exit = {.function = release_at_thread_exit};

static void free_context(struct rf_winsys_context *context)
{
    if (context->gl)
        rf_context_destroy(context->gl);
    free(context);
}

struct rf_winsys_context *rf_winsys_context_create(const void *display,
                                                   const struct rf_config *config,
                                                   struct rf_winsys_context *share)
{
    struct rf_gpu *gpu = rf_winsys_gpu();
    struct rf_winsys_context *context =
        gpu && rf_thread_hook_prepare(&thread_exit) ? calloc(1, sizeof *context) : NULL;
    if (!context)
        return NULL;
    context->display = display;
    context->config = config;
    context->gl = rf_context_create(gpu, share ? share->gl : NULL);
    if (!context->gl || !rf_map_put(&contexts, &context, sizeof context, context)) {
        free_context(context);
        return NULL;
    }
    return context;
}

void rf_winsys_context_destroy(struct rf_winsys_context *context)
{
    rf_map_remove(&contexts, &context, sizeof context);
    context->destroyed = true;
    if (!context->current_display)
        free_context(context);
}

void rf_winsys_destroy_contexts_of(const void *display)
{
    RF_MAP_FOR_EACH (entry, &contexts) {
        struct rf_winsys_context *context = entry->value;
        if (context->display == display)
            rf_winsys_context_destroy(context);
    }
}

/* Windows promises to share only while the second context has no objects, but programs call this
 * later than that, and take no notice of a failure. */
enum rf_share_verdict rf_winsys_context_share(struct rf_winsys_context *first,
                                              struct rf_winsys_context *second)
{
    const enum rf_share_verdict verdict = rf_context_share(first->gl, second->gl);
    if (verdict != RF_SHARE_DONE)
        rf_log(RF_LOG_WARNING, "two contexts cannot share their objects: %s",
               verdict == RF_SHARE_CONFLICT ? "each has made an object with the same name"
                                            : "out of memory");
    return verdict;
}

struct rf_winsys_context *rf_winsys_context_find(const void *handle)
{
    return rf_map_get(&contexts, &handle, sizeof handle);
}

struct rf_winsys_context *rf_winsys_current(void)
{
    return current;
}

bool rf_winsys_context_is_busy(const struct rf_winsys_context *context)
{
    return context->current_display && context != current;
}

/* GLX 1.4, section 2.1, wants the buffers of a context and a drawable to have the same depths.
 * Drivers of the time let them differ, and programs came to rely on it. */
bool rf_winsys_context_accepts(const struct rf_winsys_context *context,
                               const struct rf_surface *surface)
{
    return !context->config || context->config->kind == surface->config.kind;
}

static void take_surface(struct rf_surface *surface)
{
    if (surface) {
        rf_surface_ref(surface);
        surface->was_current = true;
        rf_surface_follow_server(surface);
    }
}

void rf_winsys_make_current(const void *display, struct rf_winsys_context *context,
                            struct rf_surface *draw, struct rf_surface *read)
{
    take_surface(draw);
    if (read == draw)
        rf_surface_ref(read);
    else
        take_surface(read);
    rf_context_make_current(context ? context->gl : NULL, draw ? draw->drawable : NULL,
                            read ? read->drawable : NULL);

    if (current) {
        rf_surface_unref(current->draw);
        rf_surface_unref(current->read);
        current->draw = current->read = NULL;
        current->current_display = NULL;
        if (current->destroyed && current != context)
            free_context(current);
    }
    if (context) {
        context->current_display = display;
        context->draw = draw;
        context->read = read;
    }
    current = context;
    rf_thread_hook_set(&thread_exit, context != NULL);
}

void rf_winsys_wait_for_gl(void)
{
    rf_context_flush(true);
}

void rf_winsys_wait_for_server(void)
{
    if (!current || !current->draw)
        return;
    if (current->draw->native.display)
        rf_native_sync(current->draw->native.display);
    rf_surface_follow_server(current->draw);
    if (current->read != current->draw)
        rf_surface_follow_server(current->read);
}

enum rf_version_verdict rf_judge_version(int major, int minor, bool forward_compatible)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3};
    if (major < 1 || minor < 0 || (major <= 3 && minor > last_minor[major]) ||
        (major < 3 && forward_compatible))
        return RF_VERSION_UNDEFINED;
    if (major < 3)
        return RF_VERSION_SUPPORTED;
    /* Not a warning: toolkits try each version in turn. */
    rf_log(RF_LOG_INFO, "the program asks for OpenGL %d.%d, and Refloat has 2.1", major, minor);
    return RF_VERSION_TOO_NEW;
}
