/* The DLL as programs see it: loading, and finding extensions and their functions. */
#include "functions.h"

#include "base/options.h"
#include "base/process.h"
#include "winsys/functions.h"

/* The last name ends in a space too: some programs search for "name ". */
#define EXTENSIONS                                                                     \
    "WGL_ARB_create_context WGL_ARB_extensions_string WGL_ARB_make_current_read "      \
    "WGL_ARB_multisample WGL_ARB_pbuffer WGL_ARB_pixel_format WGL_ARB_render_texture " \
    "WGL_EXT_extensions_string WGL_EXT_make_current_read WGL_EXT_multisample "         \
    "WGL_EXT_pbuffer WGL_EXT_pixel_format WGL_EXT_swap_control WGL_NV_float_buffer "   \
    "WGL_NV_render_depth_texture WGL_NV_render_texture_rectangle WGL_NV_vertex_array_range "
#define AFTER_NV30 "WGL_ARB_pixel_format_float WGL_ATI_pixel_format_float "

/* clang-format off */
#define ROW(name) {"wgl" #name, rf_wgl_##name}
#define ARB_AND_EXT(name) ROW(name##ARB), {"wgl" #name "EXT", rf_wgl_##name##ARB}
static const struct rf_named_function functions[] = {
    ROW(GetExtensionsStringARB),
    ROW(GetExtensionsStringEXT),
    ARB_AND_EXT(GetPixelFormatAttribiv),
    ARB_AND_EXT(GetPixelFormatAttribfv),
    ARB_AND_EXT(ChoosePixelFormat),
    ROW(CreateContextAttribsARB),
    ARB_AND_EXT(MakeContextCurrent),
    ARB_AND_EXT(GetCurrentReadDC),
    ARB_AND_EXT(CreatePbuffer),
    ARB_AND_EXT(GetPbufferDC),
    ARB_AND_EXT(ReleasePbufferDC),
    ARB_AND_EXT(DestroyPbuffer),
    ARB_AND_EXT(QueryPbuffer),
    ROW(SetPbufferAttribARB),
    ROW(BindTexImageARB),
    ROW(ReleaseTexImageARB),
    ROW(SwapIntervalEXT),
    ROW(GetSwapIntervalEXT),
    ROW(AllocateMemoryNV),
    ROW(FreeMemoryNV),
    {"glAddSwapHintRectWIN", rf_wgl_AddSwapHintRectWIN},
    {NULL, NULL},
};
/* clang-format on */

const char *WINAPI rf_wgl_GetExtensionsStringEXT(void)
{
    RF_WGL_UNLOCKED_CALL(GetExtensionsStringEXT);
    return rf_options()->profile == RF_PROFILE_NV30 ? EXTENSIONS : EXTENSIONS AFTER_NV30;
}

const char *WINAPI rf_wgl_GetExtensionsStringARB(HDC dc)
{
    (void)dc;
    return rf_wgl_GetExtensionsStringEXT();
}

/* NVIDIA had one driver for all of its cards, and it gave out the functions of extensions that the
 * card lacked. So does this, whatever the profile. */
PROC WINAPI rf_wgl_GetProcAddress(const char *name)
{
    RF_WGL_UNLOCKED_CALL(GetProcAddress);
    void *function = name ? rf_find_named_function(functions, name) : NULL;
    if (name && !function)
        function = (void *)rf_find_function(name);
    rf_note_function_query(function);
    if (!function) {
        /* This is not logged, because GLEW asks for a thousand names. */
        call.error = ERROR_PROC_NOT_FOUND;
    }
    return (PROC)function;
}

/* This runs under the loader's lock, so Vulkan starts later, with the first call that needs it. */
BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *reserved)
{
    (void)reserved;
    /* The DLL stays for good. GDI loads and frees it around each call that it passes on, and
     * threads keep pointers to its destructors. */
    if (reason == DLL_PROCESS_ATTACH) {
        GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                           (const wchar_t *)library, &library);
    }
    if (reason == DLL_PROCESS_ATTACH || reason == DLL_THREAD_ATTACH)
        rf_watch_exit_from_this_thread();
    return TRUE;
}
