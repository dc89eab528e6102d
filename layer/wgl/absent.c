/* The exports for what no pixel format has: overlay and underlay planes, and GL in metafiles. Each
 * still needs its own signature, because it removes its arguments from the stack. */
#include "functions.h"

static BOOL no_plane(struct rf_wgl_call *call, int plane)
{
    return rf_wgl_fail(call, ERROR_INVALID_PARAMETER, "plane %d is no overlay or underlay", plane);
}

HGLRC WINAPI rf_wgl_CreateLayerContext(HDC dc, int plane)
{
    if (plane == 0)
        return rf_wgl_CreateContext(dc);
    RF_WGL_UNLOCKED_CALL(CreateLayerContext);
    no_plane(&call, plane);
    return NULL;
}

/* Planes that the format lacks are skipped, as Windows does. */
BOOL WINAPI rf_wgl_SwapLayerBuffers(HDC dc, UINT planes)
{
    return !(planes & WGL_SWAP_MAIN_PLANE) || rf_wgl_SwapBuffers(dc);
}

BOOL WINAPI rf_wgl_DescribeLayerPlane(HDC dc, int format, int plane, UINT size,
                                      LAYERPLANEDESCRIPTOR *descriptor)
{
    (void)dc, (void)format, (void)size, (void)descriptor;
    RF_WGL_UNLOCKED_CALL(DescribeLayerPlane);
    return no_plane(&call, plane);
}

int WINAPI rf_wgl_GetLayerPaletteEntries(HDC dc, int plane, int first, int count, COLORREF *colors)
{
    (void)dc, (void)first, (void)count, (void)colors;
    RF_WGL_UNLOCKED_CALL(GetLayerPaletteEntries);
    return no_plane(&call, plane);
}

int WINAPI rf_wgl_SetLayerPaletteEntries(HDC dc, int plane, int first, int count,
                                         const COLORREF *colors)
{
    (void)dc, (void)first, (void)count, (void)colors;
    RF_WGL_UNLOCKED_CALL(SetLayerPaletteEntries);
    return no_plane(&call, plane);
}

BOOL WINAPI rf_wgl_RealizeLayerPalette(HDC dc, int plane, BOOL realize)
{
    (void)dc, (void)realize;
    RF_WGL_UNLOCKED_CALL(RealizeLayerPalette);
    return no_plane(&call, plane);
}

/* GDI calls these three to play a metafile that has GL commands in it. */
BOOL WINAPI rf_wgl_MetafileStep(HDC dc)
{
    (void)dc;
    RF_WGL_UNLOCKED_CALL(MetafileStep);
    call.name = "playing a metafile";
    return rf_wgl_fail(&call, ERROR_NOT_SUPPORTED, "its OpenGL commands cannot be read");
}

BOOL WINAPI rf_wgl_InitPlayback(HDC dc, const ENHMETAHEADER *header, const RECTL *destination)
{
    (void)header, (void)destination;
    return rf_wgl_MetafileStep(dc);
}

BOOL WINAPI rf_wgl_PlayGlsRecord(HDC dc, DWORD size, const BYTE *record, const RECTL *bounds)
{
    (void)size, (void)record, (void)bounds;
    return rf_wgl_MetafileStep(dc);
}

/* Windows's own DLL does nothing in these two either. */
PROC WINAPI rf_wgl_GetDefaultProcAddress(const char *name)
{
    (void)name;
    return NULL;
}

GLint WINAPI rf_wgl_DebugEntry(GLint first, GLint second)
{
    (void)first, (void)second;
    return 0;
}
