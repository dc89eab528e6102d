#include "window.h"

#include <unistd.h>

#include "scene.h"

xcb_connection_t *display(void)
{
    static xcb_connection_t *connection;
    if (!connection)
        connection = xcb_connect(NULL, NULL);
    assert_false(xcb_connection_has_error(connection));
    return connection;
}

static void finish(xcb_void_cookie_t cookie)
{
    assert_null(xcb_request_check(display(), cookie));
}

xcb_window_t create_window(int width, int height)
{
    const xcb_screen_t *screen = xcb_setup_roots_iterator(xcb_get_setup(display())).data;
    const xcb_window_t window = xcb_generate_id(display());
    xcb_create_window(display(), XCB_COPY_FROM_PARENT, window, screen->root, 0, 0, width, height, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, screen->root_visual, 0, NULL);
    finish(xcb_map_window_checked(display(), window));
    return window;
}

void resize_window(xcb_window_t window, int width, int height)
{
    finish(xcb_configure_window_checked(display(), window,
                                        XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT,
                                        (uint32_t[]){width, height}));
}

void destroy_window(xcb_window_t window)
{
    finish(xcb_destroy_window_checked(display(), window));
}

void expect_on_screen(xcb_window_t window, int x, int y, uint32_t color)
{
    uint32_t pixel = ~color;
    for (int attempt = 0; attempt < 1000 && pixel != color; attempt++) {
        usleep(attempt ? 10000 : 0);
        xcb_get_image_reply_t *image = xcb_get_image_reply(
            display(), xcb_get_image(display(), XCB_IMAGE_FORMAT_Z_PIXMAP, window, x, y, 1, 1, ~0u),
            NULL);
        assert_non_null(image);
        memcpy(&pixel, xcb_get_image_data(image), sizeof pixel);
        pixel &= 0xffffff;
        free(image);
    }
    assert_int_equal(pixel, color);
}
