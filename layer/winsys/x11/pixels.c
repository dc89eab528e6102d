/* Moving pixels between images and X drawables that are TrueColor, with 16 or 32 bits a pixel. */
#include "winsys/x11.h"

#include <stdlib.h>

#include "base/macros.h"
#include "pixel/client_shuffle.h"

enum {
    BAND_BYTES = 128 * 1024 /* of one request; servers take twice that without BIG-REQUESTS */
};

/* The form in which a drawable's pixels travel. The size is that of the part which the drawable and
 * the image both have. */
struct layout {
    uint32_t masks[3];
    uint32_t pixel_size;
    uint32_t row_size;
    uint32_t width;
    uint32_t height;
    uint8_t depth;
    bool big_endian;
    bool shuffles;
    struct rf_shuffle shuffle; /* from RGBA */
};

static const xcb_visualtype_t *find_true_color(xcb_connection_t *connection, int depth)
{
    const xcb_screen_t *screen;
    for (int i = 0; (screen = rf_x11_screen(connection, i)); i++) {
        const xcb_depth_t *visuals = rf_x11_find_depth(screen, depth);
        for (int j = 0; visuals && j < visuals->visuals_len; j++) {
            if (xcb_depth_visuals(visuals)[j]._class == XCB_VISUAL_CLASS_TRUE_COLOR)
                return &xcb_depth_visuals(visuals)[j];
        }
    }
    return NULL;
}

/* Nearly every server takes BGRA bytes, which is worth a fast path. */
static bool plan_shuffle(const struct layout *layout, struct rf_shuffle *shuffle)
{
    static const uint32_t masks[3] = {0xff0000, 0xff00, 0xff};
    struct rf_pixel_layout to;
    struct rf_pixel_layout from;
    rf_client_layout(&to, GL_BGRA, GL_UNSIGNED_BYTE);
    rf_client_layout(&from, GL_RGBA, GL_UNSIGNED_BYTE);
    return layout->pixel_size == 4 && !layout->big_endian &&
           memcmp(layout->masks, masks, sizeof masks) == 0 && rf_plan_shuffle(shuffle, &to, &from);
}

static bool find_layout(struct rf_native_window drawable, const struct rf_gpu_image *image,
                        struct layout *layout)
{
    xcb_connection_t *connection = drawable.display;
    struct rf_native_geometry geometry;
    if (!rf_native_geometry(drawable, &geometry))
        return false;
    const xcb_setup_t *setup = xcb_get_setup(connection);
    const xcb_visualtype_t *visual = find_true_color(connection, geometry.depth);
    xcb_format_iterator_t format = xcb_setup_pixmap_formats_iterator(setup);
    while (format.rem && format.data->depth != geometry.depth)
        xcb_format_next(&format);
    if (!visual || !format.rem || format.data->bits_per_pixel % 16 != 0)
        return false;

    uint32_t width = RF_MIN(geometry.width, rf_gpu_image_desc(image)->width);
    *layout = (struct layout){
        .masks = {visual->red_mask, visual->green_mask, visual->blue_mask},
        .pixel_size = format.data->bits_per_pixel / 8,
        .row_size = rf_align(width * format.data->bits_per_pixel, format.data->scanline_pad) / 8,
        .width = width,
        .height = RF_MIN(geometry.height, rf_gpu_image_desc(image)->height),
        .depth = geometry.depth,
        .big_endian = setup->image_byte_order == XCB_IMAGE_ORDER_MSB_FIRST,
    };
    layout->shuffles = plan_shuffle(layout, &layout->shuffle);
    return true;
}

/* Maps the rows that the drawable has too: the top ones, which come last. */
static bool map_image(struct rf_gpu_image *image, const struct layout *layout, uint32_t access,
                      struct rf_gpu_texels *texels)
{
    struct rf_gpu_region region = {.image = image,
                                   .aspects = RF_ASPECT_COLOR,
                                   .y = rf_gpu_image_desc(image)->height - layout->height,
                                   .width = layout->width,
                                   .height = layout->height,
                                   .depth = 1};
    return rf_gpu_image_map(&region, access, texels);
}

static uint8_t *image_row(const struct rf_gpu_texels *texels, const struct layout *layout,
                          uint32_t from_top)
{
    return (uint8_t *)texels->data + (layout->height - 1 - from_top) * texels->row_pitch;
}

static uint32_t byte_shift(const struct layout *layout, uint32_t byte)
{
    return 8 * (layout->big_endian ? layout->pixel_size - 1 - byte : byte);
}

static void pack_row(const struct layout *layout, uint8_t *to, const uint8_t *rgba)
{
    if (layout->shuffles) {
        rf_shuffle_pixels(&layout->shuffle, to, rgba, layout->width);
        return;
    }
    for (uint32_t x = 0; x < layout->width; x++, rgba += 4) {
        uint32_t pixel = layout->depth == 32 ? (uint32_t)rgba[3] << 24 : 0;
        for (int i = 0; i < 3; i++) {
            int shift = __builtin_ctz(layout->masks[i]);
            pixel |= (rgba[i] * (layout->masks[i] >> shift) + 127) / 255 << shift;
        }
        for (uint32_t byte = 0; byte < layout->pixel_size; byte++)
            *to++ = pixel >> byte_shift(layout, byte);
    }
}

static void unpack_row(const struct layout *layout, uint8_t *rgba, const uint8_t *from)
{
    for (uint32_t x = 0; x < layout->width; x++, rgba += 4) {
        uint32_t pixel = 0;
        for (uint32_t byte = 0; byte < layout->pixel_size; byte++)
            pixel |= (uint32_t)*from++ << byte_shift(layout, byte);
        for (int i = 0; i < 3; i++) {
            int shift = __builtin_ctz(layout->masks[i]);
            uint32_t largest = layout->masks[i] >> shift;
            rgba[i] = ((pixel >> shift & largest) * 255 + largest / 2) / largest;
        }
    }
}

static void ignore_error(xcb_connection_t *connection, xcb_void_cookie_t request)
{
    xcb_discard_reply(connection, request.sequence);
}

bool rf_native_write(struct rf_native_window to, struct rf_gpu_image *from)
{
    xcb_connection_t *connection = to.display;
    struct layout layout;
    struct rf_gpu_texels texels;
    if (!find_layout(to, from, &layout))
        return false;
    uint32_t band_rows = RF_MAX(BAND_BYTES / layout.row_size, 1);
    uint8_t *band = calloc(band_rows, layout.row_size);
    if (!band || !map_image(from, &layout, RF_GPU_READ, &texels)) {
        free(band);
        return false;
    }

    xcb_gcontext_t gc = xcb_generate_id(connection);
    ignore_error(connection, xcb_create_gc_checked(connection, gc, to.handle, 0, NULL));
    for (uint32_t y = 0; y < layout.height; y += band_rows) {
        uint32_t rows = RF_MIN(band_rows, layout.height - y);
        for (uint32_t row = 0; row < rows; row++)
            pack_row(&layout, band + row * layout.row_size, image_row(&texels, &layout, y + row));
        ignore_error(connection, xcb_put_image_checked(connection, XCB_IMAGE_FORMAT_Z_PIXMAP,
                                                       to.handle, gc, layout.width, rows, 0, y, 0,
                                                       layout.depth, rows * layout.row_size, band));
    }
    ignore_error(connection, xcb_free_gc_checked(connection, gc));
    xcb_flush(connection);
    free(band);
    return rf_gpu_image_unmap(from);
}

bool rf_native_read(struct rf_native_window from, struct rf_gpu_image *to)
{
    xcb_connection_t *connection = from.display;
    struct layout layout;
    if (!find_layout(from, to, &layout))
        return false;
    xcb_generic_error_t *error = NULL;
    xcb_get_image_cookie_t request =
        xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, from.handle, 0, 0, layout.width,
                      layout.height, UINT32_MAX);
    xcb_get_image_reply_t *reply = xcb_get_image_reply(connection, request, &error);
    struct rf_gpu_texels texels;
    bool done =
        reply &&
        (size_t)xcb_get_image_data_length(reply) >= (size_t)layout.height * layout.row_size &&
        map_image(to, &layout, RF_GPU_READ | RF_GPU_WRITE, &texels);
    for (uint32_t y = 0; done && y < layout.height; y++) {
        unpack_row(&layout, image_row(&texels, &layout, y),
                   xcb_get_image_data(reply) + (size_t)y * layout.row_size);
    }
    free(error);
    free(reply);
    return done && rf_gpu_image_unmap(to);
}
