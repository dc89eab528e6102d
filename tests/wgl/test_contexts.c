/* Making, binding, sharing and copying contexts. */
#include "window.h"

static void in_thread(LPTHREAD_START_ROUTINE function, void *argument, DWORD expected)
{
    HANDLE thread = CreateThread(NULL, 0, function, argument, 0, NULL);
    DWORD result;
    assert_int_equal(WaitForSingleObject(thread, 60000), WAIT_OBJECT_0);
    assert_true(GetExitCodeThread(thread, &result));
    assert_int_equal(result, expected);
    CloseHandle(thread);
}

static DWORD WINAPI make_current(void *context)
{
    return wglMakeCurrent(rf_test_dc(), context) ? 0 : GetLastError();
}

static DWORD WINAPI delete_context(void *context)
{
    return wglDeleteContext(context) ? 0 : GetLastError();
}

static void a_context_is_current_in_one_thread(void **state)
{
    HGLRC context = wglCreateContext(rf_test_dc());
    in_thread(make_current, context, 0);
    assert_null(wglGetCurrentContext());
    /* That thread has ended, and so let go. */
    assert_true(wglMakeCurrent(rf_test_dc(), context));
    in_thread(make_current, context, ERROR_BUSY);
    in_thread(delete_context, context, ERROR_BUSY);
    assert_ptr_equal(wglGetCurrentContext(), context);
    assert_ptr_equal(wglGetCurrentDC(), rf_test_dc());

    assert_true(wglDeleteContext(context));
    assert_null(wglGetCurrentContext());
    assert_null(wglGetCurrentDC());
    assert_null(glGetString(GL_VERSION));
    expect_failure(wglDeleteContext(context), ERROR_INVALID_HANDLE);
    expect_failure(wglMakeCurrent(rf_test_dc(), context), ERROR_INVALID_HANDLE);
}

static void a_failure_leaves_no_context_current(void **state)
{
    HGLRC context = wglCreateContext(rf_test_dc());
    assert_true(wglMakeCurrent(rf_test_dc(), context));
    expect_failure(wglMakeCurrent(NULL, context), ERROR_INVALID_HANDLE);
    assert_null(wglGetCurrentContext());
    assert_true(wglMakeCurrent(NULL, NULL));
    assert_true(wglDeleteContext(context));
}

static void success_keeps_the_last_error(void **state)
{
    HDC dc = rf_test_dc();
    SetLastError(1234);
    HGLRC context = wglCreateContext(dc);
    assert_true(wglMakeCurrent(dc, context));
    assert_ptr_equal(wglGetCurrentDC(), dc);
    assert_ptr_equal(wglGetCurrentContext(), context);
    assert_true(wglDeleteContext(context));
    assert_int_equal(GetLastError(), 1234);
}

static void lists_are_shared_after_both_were_current(void **state)
{
    HGLRC first = wglCreateContext(rf_test_dc());
    HGLRC second = wglCreateContext(rf_test_dc());
    HGLRC rival = wglCreateContext(rf_test_dc());
    assert_true(wglMakeCurrent(rf_test_dc(), rival));
    glBindTexture(GL_TEXTURE_2D, 7);
    assert_true(wglMakeCurrent(rf_test_dc(), first));
    glBindTexture(GL_TEXTURE_2D, 7);
    assert_true(wglMakeCurrent(rf_test_dc(), second));
    assert_false(glIsTexture(7));
    assert_true(wglShareLists(first, second));
    assert_true(glIsTexture(7));
    expect_failure(wglShareLists(first, rival), ERROR_INVALID_OPERATION);
    expect_failure(wglShareLists(first, NULL), ERROR_INVALID_HANDLE);

    HGLRC third = wglCreateContextAttribsARB(rf_test_dc(), first, NULL);
    assert_true(wglDeleteContext(first) && wglDeleteContext(second) && wglDeleteContext(rival));
    assert_true(wglMakeCurrent(rf_test_dc(), third));
    assert_true(glIsTexture(7));
    assert_true(wglDeleteContext(third));
}

#define CREATE(...) wglCreateContextAttribsARB(rf_test_dc(), NULL, LIST(__VA_ARGS__))

static void attributes_are_checked(void **state)
{
    const int major = WGL_CONTEXT_MAJOR_VERSION_ARB;
    const int minor = WGL_CONTEXT_MINOR_VERSION_ARB;
    const int flags = WGL_CONTEXT_FLAGS_ARB;
    assert_true(wglDeleteContext(CREATE(major, 2, minor, 1, flags, WGL_CONTEXT_DEBUG_BIT_ARB)));
    assert_true(wglDeleteContext(CREATE(WGL_CONTEXT_LAYER_PLANE_ARB, 0)));
    expect_failure(CREATE(major, 4, minor, 5), ERROR_INVALID_VERSION_ARB);
    expect_failure(CREATE(major, 1, minor, 6), ERROR_INVALID_VERSION_ARB);
    expect_failure(CREATE(flags, WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB),
                   ERROR_INVALID_VERSION_ARB);
    expect_failure(CREATE(WGL_CONTEXT_PROFILE_MASK_ARB, 3), ERROR_INVALID_PROFILE_ARB);
    expect_failure(CREATE(flags, 0x100), ERROR_INVALID_PARAMETER);
    expect_failure(CREATE(WGL_RED_BITS_ARB, 8), ERROR_INVALID_PARAMETER);
    expect_failure(wglCreateContextAttribsARB(rf_test_dc(), (HGLRC)8, NULL),
                   ERROR_INVALID_OPERATION);
}

static void copying_takes_the_groups_in_the_mask(void **state)
{
    HGLRC from = wglCreateContext(rf_test_dc());
    HGLRC to = wglCreateContext(rf_test_dc());
    assert_true(wglMakeCurrent(rf_test_dc(), from));
    glDepthFunc(GL_GREATER);
    glCullFace(GL_FRONT);
    expect_failure(wglCopyContext(to, from, GL_ALL_ATTRIB_BITS), ERROR_BUSY);
    assert_true(wglCopyContext(from, to, GL_DEPTH_BUFFER_BIT));
    assert_true(wglMakeCurrent(rf_test_dc(), to));
    assert_int_equal(rf_get_integer(GL_DEPTH_FUNC), GL_GREATER);
    assert_int_equal(rf_get_integer(GL_CULL_FACE_MODE), GL_BACK);
    assert_true(wglDeleteContext(from) && wglDeleteContext(to));
}

static void drawing_and_reading_can_differ(void **state)
{
    struct rf_test_context source = rf_open_context(NULL, 4, 4, NULL);
    clear(1, 0, 0);
    struct rf_test_context target = rf_open_context(NULL, 4, 4, NULL);
    clear(0, 0, 1);
    assert_true(wglMakeContextCurrentARB(target.dc, source.dc, target.context));
    assert_ptr_equal(wglGetCurrentDC(), target.dc);
    assert_ptr_equal(wglGetCurrentReadDCEXT(), source.dc);
    glCopyPixels(0, 0, 2, 4, GL_COLOR);
    rf_use_context(&target);
    assert_ptr_equal(wglGetCurrentReadDCARB(), target.dc);
    rf_expect_rect(0, 0, 2, 4, 0, 1, 0, 0, 1);
    rf_expect_rect(2, 0, 2, 4, 0, 0, 0, 1, 1);
    rf_close_context(&source);
    rf_close_context(&target);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_context_is_current_in_one_thread),
        cmocka_unit_test(a_failure_leaves_no_context_current),
        cmocka_unit_test(success_keeps_the_last_error),
        cmocka_unit_test(lists_are_shared_after_both_were_current),
        cmocka_unit_test(attributes_are_checked),
        cmocka_unit_test(copying_takes_the_groups_in_the_mask),
        cmocka_unit_test(drawing_and_reading_can_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
