/* What reaches windows and bitmaps. With an argument, it goes through a swapchain. */
#include "window.h"

#define RED RGB(255, 0, 0)
#define GREEN RGB(0, 255, 0)
#define BLUE RGB(0, 0, 255)

static void handle_messages(void)
{
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
        DispatchMessageA(&message);
}

static HWND show_window(HWND parent, int width, int height)
{
    HWND window = make_window(WS_VISIBLE | WS_CLIPCHILDREN, parent, width, height);
    handle_messages();
    return window;
}

/* Frames take a while to reach the screen, and the window may not be on it yet. So this shows the
 * frame again until it is seen. */
static void expect_on_screen(const struct window *window, int x, int y, COLORREF expected)
{
    POINT point = {x, y};
    ClientToScreen(window->handle, &point);
    HDC screen = GetDC(NULL);
    for (int try = 0; try < 200 && GetPixel(screen, point.x, point.y) != expected; try++) {
        SwapBuffers(window->dc);
        Sleep(25);
        handle_messages();
    }
    assert_int_equal(GetPixel(screen, point.x, point.y), expected);
    ReleaseDC(NULL, screen);
}

/* Red, with a green square in the bottom left corner. */
static void draw(void)
{
    clear(1, 0, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 4, 4);
    clear(0, 1, 0);
    glDisable(GL_SCISSOR_TEST);
}

static void expect_drawing(const struct window *window, int width, int height)
{
    expect_on_screen(window, 3, height - 4, GREEN);
    expect_on_screen(window, 3, height - 5, RED);
    expect_on_screen(window, width - 1, 0, RED);
}

static void frames_follow_the_size_of_the_window(void **state)
{
    const struct window window = open_window(show_window(NULL, 40, 30), PFD_DOUBLEBUFFER);
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    assert_memory_equal(viewport, ((GLint[]){0, 0, 40, 30}), sizeof viewport);
    draw();
    expect_drawing(&window, 40, 30);

    MoveWindow(window.handle, 8, 8, 0, 0, FALSE);
    assert_true(SwapBuffers(window.dc));
    draw();
    assert_true(SwapBuffers(window.dc));

    MoveWindow(window.handle, 8, 8, 75, 61, FALSE);
    handle_messages();
    glViewport(0, 0, 75, 61);
    draw();
    expect_drawing(&window, 75, 61);
    rf_expect_error(GL_NO_ERROR);
    close_window(&window);
}

static void a_child_window_shows_a_single_buffer(void **state)
{
    HWND parent = show_window(NULL, 64, 64);
    const struct window window = open_window(show_window(parent, 20, 10), 0);
    draw();
    glFlush();
    expect_drawing(&window, 20, 10);
    close_window(&window);
    DestroyWindow(parent);
}

static void every_kind_of_swap_swaps(void **state)
{
    const struct window first = open_window(make_window(0, NULL, 8, 8), PFD_DOUBLEBUFFER);
    glReadBuffer(GL_FRONT);
    clear(1, 0, 0);
    assert_true(wglSwapLayerBuffers(first.dc, WGL_SWAP_MAIN_PLANE));
    clear(0, 1, 0);
    assert_true(wglSwapLayerBuffers(first.dc, WGL_SWAP_OVERLAY1));
    rf_expect_pixel(0, 0, 1, 0, 0, 1);

    const struct window second = open_window(make_window(0, NULL, 8, 8), PFD_DOUBLEBUFFER);
    glReadBuffer(GL_FRONT);
    clear(0, 0, 1);
    const WGLSWAP swaps[] = {{first.dc, 0}, {NULL, 0}, {second.dc, 0}};
    assert_int_equal(wglSwapMultipleBuffers(COUNT(swaps), swaps), 1 | 4);
    rf_expect_pixel(0, 0, 0, 0, 1, 1);
    assert_true(wglMakeCurrent(first.dc, first.context));
    rf_expect_pixel(0, 0, 0, 1, 0, 1);

    ReleaseDC(first.handle, first.dc);
    clear(1, 1, 0);
    assert_true(SwapBuffers(first.dc));
    rf_expect_pixel(0, 0, 1, 1, 0, 1);
    close_window(&first);
    close_window(&second);
}

static void each_window_has_a_swap_interval(void **state)
{
    const struct window first = open_window(make_window(0, NULL, 8, 8), PFD_DOUBLEBUFFER);
    assert_true(rf_has_extension("WGL_EXT_swap_control") && rf_has_extension("GL_WIN_swap_hint"));
    assert_int_equal(wglGetSwapIntervalEXT(), 1);
    assert_true(wglSwapIntervalEXT(0));
    expect_failure(wglSwapIntervalEXT(-1), ERROR_INVALID_DATA);
    assert_true(SwapBuffers(first.dc));
    assert_int_equal(wglGetSwapIntervalEXT(), 0);
    const struct window second = open_window(make_window(0, NULL, 8, 8), PFD_DOUBLEBUFFER);
    assert_int_equal(wglGetSwapIntervalEXT(), 1);
    close_window(&first);
    close_window(&second);
    expect_failure(wglSwapIntervalEXT(1), ERROR_DC_NOT_FOUND);
}

static void a_context_outlives_its_window(void **state)
{
    const struct window window = open_window(show_window(NULL, 16, 16), PFD_DOUBLEBUFFER);
    draw();
    assert_true(SwapBuffers(window.dc));
    DestroyWindow(window.handle);
    draw();
    expect_failure(SwapBuffers(window.dc), ERROR_INVALID_WINDOW_HANDLE);
    /* This has the driver look for dead windows. */
    assert_true(wglDeleteContext(wglCreateContext(rf_test_dc())));
    clear(0, 0, 1);
    rf_expect_pixel(15, 15, 0, 0, 1, 1);
    rf_expect_error(GL_NO_ERROR);
    assert_true(wglDeleteContext(window.context));
}

static void a_bitmap_is_drawn_over(void **state)
{
    const PIXELFORMATDESCRIPTOR wanted = {
        .nSize = sizeof wanted,
        .nVersion = 1,
        .dwFlags = PFD_DRAW_TO_BITMAP | PFD_SUPPORT_OPENGL | PFD_SUPPORT_GDI,
        .cColorBits = 24,
    };
    HDC dc = CreateCompatibleDC(NULL);
    assert_true(SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted));
    HGLRC context = wglCreateContext(dc);
    for (int side = 5; side < 20; side += 9) {
        const BITMAPINFO info = {.bmiHeader = {.biSize = sizeof info.bmiHeader,
                                               .biWidth = side,
                                               .biHeight = side,
                                               .biPlanes = 1,
                                               .biBitCount = 24}};
        void *bits;
        DeleteObject(SelectObject(dc, CreateDIBSection(dc, &info, DIB_RGB_COLORS, &bits, NULL, 0)));
        SetPixel(dc, side - 1, 0, BLUE);
        assert_true(wglMakeCurrent(dc, context));
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 1, 1);
        clear(1, 0, 0);
        glFinish();
        assert_int_equal(GetPixel(dc, 0, side - 1), RED);
        assert_int_equal(GetPixel(dc, side - 1, 0), BLUE);
    }
    assert_true(wglDeleteContext(context));
    DeleteDC(dc);
}

int main(int argc, char **argv)
{
    (void)argv;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_follow_the_size_of_the_window),
        cmocka_unit_test(a_child_window_shows_a_single_buffer),
        cmocka_unit_test(every_kind_of_swap_swaps),
        cmocka_unit_test(each_window_has_a_swap_interval),
        cmocka_unit_test(a_context_outlives_its_window),
        cmocka_unit_test(a_bitmap_is_drawn_over),
    };
    return argc > 1 ? RF_RUN_TESTS_WITH("REFLOAT_DEBUG=discrete", tests)
                    : cmocka_run_group_tests(tests, NULL, NULL);
}
