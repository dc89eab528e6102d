/* The handshake with libGLX, the strings, and the extension functions. libGLX does not see calls of
 * those, so they tell it themselves about the objects that they make. */
#include "functions.h"

#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <stdlib.h>

#include "base/options.h"
#include "drawable.h"
#include "winsys/functions.h"

/* Each name ends in a space, since some programs search for "name ". */
#define NV30_EXTENSIONS                                                                   \
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "     \
    "GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating " \
    "GLX_MESA_swap_control GLX_NV_float_buffer GLX_SGIX_fbconfig GLX_SGIX_pbuffer "       \
    "GLX_SGI_make_current_read GLX_SGI_swap_control "

static const __GLXapiExports *loader;
static __GLXvendorInfo *our_vendor;

const char *rf_glx_GetClientString(Display *xlib, int name)
{
    (void)xlib;
    switch (name) {
    case GLX_VENDOR:
        return "Refloat";
    case GLX_VERSION:
        return "1.4";
    case GLX_EXTENSIONS:
        if (rf_options()->profile == RF_PROFILE_NV30)
            return NV30_EXTENSIONS;
        return "GLX_ARB_fbconfig_float " NV30_EXTENSIONS;
    default:
        return NULL;
    }
}

/* The server takes no part in our rendering, and programs look in any of the three strings. */
const char *rf_glx_QueryServerString(Display *xlib, int screen, int name)
{
    (void)screen;
    return rf_glx_GetClientString(xlib, name);
}

const char *rf_glx_QueryExtensionsString(Display *xlib, int screen)
{
    return rf_glx_QueryServerString(xlib, screen, GLX_EXTENSIONS);
}

GLXFBConfigSGIX *rf_glx_ChooseFBConfigSGIX(Display *xlib, int screen, int *attributes, int *count)
{
    int found;
    GLXFBConfig *configs = attributes ? rf_glx_ChooseFBConfig(xlib, screen, attributes, &found)
                                      : rf_glx_GetFBConfigs(xlib, screen, &found);
    for (int i = 0; i < found; i++) {
        if (loader->addVendorFBConfigMapping(xlib, configs[i], our_vendor) != 0) {
            free(configs);
            configs = NULL;
            found = 0;
        }
    }
    if (count)
        *count = found;
    return configs;
}

static GLXFBConfig config_of_visual(Display *xlib, const XVisualInfo *visual)
{
    RF_GLX_CALL(GetFBConfigFromVisualSGIX, xlib, X_GLXVendorPrivateWithReply);
    return (GLXFBConfig)rf_config_of_visual(rf_glx_configs(&call, visual->screen),
                                            visual->visualid);
}

GLXFBConfigSGIX rf_glx_GetFBConfigFromVisualSGIX(Display *xlib, XVisualInfo *visual)
{
    GLXFBConfig config = visual ? config_of_visual(xlib, visual) : NULL;
    return loader->addVendorFBConfigMapping(xlib, config, our_vendor) == 0 ? config : NULL;
}

GLXContext rf_glx_CreateContextWithConfigSGIX(Display *xlib, GLXFBConfigSGIX config,
                                              int render_type, GLXContext share, Bool direct)
{
    GLXContext context = rf_glx_CreateNewContext(xlib, config, render_type, share, direct);
    if (context && loader->addVendorContextMapping(xlib, context, our_vendor) != 0) {
        rf_glx_DestroyContext(xlib, context);
        return NULL;
    }
    return context;
}

static GLXDrawable register_drawable(Display *xlib, GLXDrawable drawable,
                                     void (*destroy)(Display *, GLXDrawable))
{
    if (drawable && loader->addVendorDrawableMapping(xlib, drawable, our_vendor) != 0) {
        destroy(xlib, drawable);
        return None;
    }
    return drawable;
}

GLXPixmap rf_glx_CreateGLXPixmapWithConfigSGIX(Display *xlib, GLXFBConfigSGIX config, Pixmap pixmap)
{
    return register_drawable(xlib, rf_glx_CreatePixmap(xlib, config, pixmap, NULL),
                             rf_glx_DestroyPixmap);
}

GLXPbufferSGIX rf_glx_CreateGLXPbufferSGIX(Display *xlib, GLXFBConfigSGIX config, unsigned width,
                                           unsigned height, int *attributes)
{
    return register_drawable(xlib, rf_glx_create_pbuffer(xlib, config, width, height, attributes),
                             rf_glx_DestroyPbuffer);
}

void rf_glx_DestroyGLXPbufferSGIX(Display *xlib, GLXPbufferSGIX pbuffer)
{
    loader->removeVendorDrawableMapping(xlib, pbuffer);
    rf_glx_DestroyPbuffer(xlib, pbuffer);
}

/* Only libGLX's own entry points can change or read what it holds to be current. */
static void *loader_function(const char *name)
{
    void *library = dlopen("libGLX.so.0", RTLD_LAZY | RTLD_NOLOAD);
    void *function = library ? dlsym(library, name) : NULL;
    if (library)
        dlclose(library);
    return function;
}

Bool rf_glx_MakeCurrentReadSGI(Display *xlib, GLXDrawable draw, GLXDrawable read,
                               GLXContext context)
{
    PFNGLXMAKECONTEXTCURRENTPROC function = loader_function("glXMakeContextCurrent");
    return function && function(xlib, draw, read, context);
}

GLXDrawable rf_glx_GetCurrentReadDrawableSGI(void)
{
    PFNGLXGETCURRENTREADDRAWABLEPROC function = loader_function("glXGetCurrentReadDrawable");
    return function ? function() : None;
}

#define ALIAS_ROW(name, function) {"glX" #name, (void *)rf_glx_##function},
#define ROW(name) ALIAS_ROW(name, name)
static const struct rf_named_function core_functions[] = {RF_GLX_CORE_FUNCTIONS(ROW){0}};
static const struct rf_named_function extension_functions[] = {RF_GLX_EXTENSION_FUNCTIONS(ROW)
                                                                   RF_GLX_ALIASES(ALIAS_ROW){0}};
#undef ROW
#undef ALIAS_ROW

/* Refloat is chosen for a whole process, so a dispatch function has no other vendor to pick. */
static void *get_dispatch_address(const GLubyte *name)
{
    return rf_find_named_function(extension_functions, (const char *)name);
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    (void)name;
    (void)index;
}

static void *get_proc_address(const GLubyte *name)
{
    if (strncmp((const char *)name, "glX", 3) != 0)
        return rf_gl_function_for_loader((const char *)name);
    void *function = rf_find_named_function(core_functions, (const char *)name);
    if (!function)
        function = get_dispatch_address(name);
    /* apitrace gets glXGetCurrentDisplay and its like from eglGetProcAddress, which takes any name
     * that starts with "gl" for a GL function, and so asks us for it. */
    return function ? function : loader_function((const char *)name);
}

/* This says yes even when there is no device, because libGLX would otherwise hand the program to
 * another driver without a word. */
static Bool is_screen_supported(Display *xlib, int screen)
{
    (void)xlib;
    (void)screen;
    return True;
}

/* This may run inside libGLX's constructor, so Vulkan must not start here. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
RF_EXPORT Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                          __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION) {
        rf_log(RF_LOG_ERROR, "this libglvnd has another vendor ABI; rebuild Refloat against it");
        return False;
    }
    loader = exports;
    our_vendor = vendor;
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}
