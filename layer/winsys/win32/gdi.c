/* Questions about windows and bitmaps, and moving pixels to and from them with GDI. */
#include "winsys/win32.h"

#include <stdlib.h>

#include "base/macros.h"
#include "pixel/client_shuffle.h"

enum {
    VISUAL = 1,
    DEPTH = 24, /* GDI converts to any other */
};

/* The top left part that a window or bitmap and an image both have. GDI's rows, like GL's, start
 * with the lowest. */
struct transfer {
    BITMAPINFO bitmap;
    struct rf_gpu_region region;
};

int rf_native_visuals(void *display, int screen, uint32_t *visuals, int capacity, int *depth)
{
    (void)display;
    (void)capacity;
    visuals[0] = VISUAL;
    *depth = DEPTH;
    return screen == 0 ? 1 : -1;
}

bool rf_native_geometry(struct rf_native_window native, struct rf_native_geometry *geometry)
{
    RECT client;
    BITMAP bitmap;
    if (native.handle && GetClientRect((HWND)native.handle, &client))
        *geometry = (struct rf_native_geometry){client.right, client.bottom, DEPTH};
    else if (!native.handle && GetObjectType(native.display) == OBJ_MEMDC &&
             GetObjectW(GetCurrentObject(native.display, OBJ_BITMAP), sizeof bitmap, &bitmap))
        *geometry = (struct rf_native_geometry){bitmap.bmWidth, bitmap.bmHeight, DEPTH};
    else
        return false;
    return true;
}

uint32_t rf_native_window_visual(struct rf_native_window native)
{
    return IsWindow((HWND)native.handle) ? VISUAL : 0;
}

void rf_native_sync(void *display)
{
    (void)display;
    GdiFlush();
}

/* A CPU device's swapchain would only copy the same pixels once more. */
bool rf_native_prefers_swapchain(const struct rf_gpu_info *device)
{
    return !device->is_cpu;
}

static bool plan(struct rf_native_window native, struct rf_gpu_image *image,
                 struct transfer *transfer)
{
    struct rf_native_geometry geometry;
    if (!rf_native_geometry(native, &geometry))
        return false;
    const uint32_t width = RF_MIN(geometry.width, rf_gpu_image_desc(image)->width);
    const uint32_t height = RF_MIN(geometry.height, rf_gpu_image_desc(image)->height);
    *transfer = (struct transfer){
        .bitmap.bmiHeader = {.biSize = sizeof(BITMAPINFOHEADER),
                             .biWidth = width,
                             .biHeight = height,
                             .biPlanes = 1,
                             .biBitCount = 32},
        .region = {.image = image,
                   .aspects = RF_ASPECT_COLOR,
                   .y = rf_gpu_image_desc(image)->height - height,
                   .width = width,
                   .height = height,
                   .depth = 1},
    };
    return true;
}

/* The region's pixels as BGRA bytes, for the caller to free; or NULL. */
static uint8_t *read_image(const struct rf_gpu_region *region)
{
    struct rf_pixel_layout bgra;
    struct rf_pixel_layout rgba;
    struct rf_shuffle shuffle;
    struct rf_gpu_texels texels;
    rf_client_layout(&bgra, GL_BGRA, GL_UNSIGNED_BYTE);
    rf_client_layout(&rgba, GL_RGBA, GL_UNSIGNED_BYTE);
    const size_t row_size = 4 * region->width;
    uint8_t *pixels = malloc(row_size * region->height);
    const bool mapped = pixels && rf_plan_shuffle(&shuffle, &bgra, &rgba) &&
                        rf_gpu_image_map(region, RF_GPU_READ, &texels);
    for (int32_t y = 0; mapped && y < region->height; y++) {
        rf_shuffle_pixels(&shuffle, pixels + y * row_size,
                          (uint8_t *)texels.data + y * texels.row_pitch, region->width);
    }
    if (mapped && rf_gpu_image_unmap(region->image))
        return pixels;
    free(pixels);
    return NULL;
}

/* A DC of a window or bitmap that counts in pixels from the top left, whatever the program has done
 * to its own. */
static HDC borrow_dc(struct rf_native_window native)
{
    if (native.handle)
        return GetDCEx((HWND)native.handle, NULL, DCX_CACHE | DCX_CLIPSIBLINGS | DCX_CLIPCHILDREN);
    HDC dc = native.display;
    if (!SaveDC(dc))
        return NULL;
    SetMapMode(dc, MM_TEXT);
    ModifyWorldTransform(dc, NULL, MWT_IDENTITY);
    SetWindowOrgEx(dc, 0, 0, NULL);
    SetViewportOrgEx(dc, 0, 0, NULL);
    return dc;
}

static void return_dc(struct rf_native_window native, HDC dc)
{
    GdiFlush();
    if (native.handle)
        ReleaseDC((HWND)native.handle, dc);
    else
        RestoreDC(dc, -1);
}

bool rf_native_write(struct rf_native_window to, struct rf_gpu_image *from)
{
    struct transfer transfer;
    const struct rf_gpu_region *region = &transfer.region;
    if (!plan(to, from, &transfer))
        return false;
    if (!region->width || !region->height) /* as in a minimised window */
        return true;
    uint8_t *pixels = read_image(region);
    HDC dc = pixels ? borrow_dc(to) : NULL;
    if (dc) {
        SetDIBitsToDevice(dc, 0, 0, region->width, region->height, 0, 0, 0, region->height, pixels,
                          &transfer.bitmap, DIB_RGB_COLORS);
        return_dc(to, dc);
    }
    free(pixels);
    return dc != NULL;
}

static bool write_image(const struct rf_gpu_region *region, const RGBQUAD *pixels)
{
    struct rf_gpu_texels texels;
    if (!rf_gpu_image_map(region, RF_GPU_READ | RF_GPU_WRITE, &texels))
        return false;
    for (int32_t y = 0; y < region->height; y++) {
        uint8_t *rgba = (uint8_t *)texels.data + y * texels.row_pitch;
        for (int32_t x = 0; x < region->width; x++, rgba += 4, pixels++) {
            rgba[0] = pixels->rgbRed;
            rgba[1] = pixels->rgbGreen;
            rgba[2] = pixels->rgbBlue;
        }
    }
    return rf_gpu_image_unmap(region->image);
}

bool rf_native_read(struct rf_native_window from, struct rf_gpu_image *to)
{
    struct transfer transfer;
    const struct rf_gpu_region *region = &transfer.region;
    HDC source = plan(from, to, &transfer) ? borrow_dc(from) : NULL;
    if (!source)
        return false;
    void *pixels;
    HDC copy = CreateCompatibleDC(NULL);
    HBITMAP bitmap = CreateDIBSection(NULL, &transfer.bitmap, DIB_RGB_COLORS, &pixels, NULL, 0);
    bool done = copy && bitmap && SelectObject(copy, bitmap) &&
                BitBlt(copy, 0, 0, region->width, region->height, source, 0, 0, SRCCOPY);
    return_dc(from, source);
    done = done && write_image(region, pixels);
    DeleteDC(copy);
    DeleteObject(bitmap);
    return done;
}
