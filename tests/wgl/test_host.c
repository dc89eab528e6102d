/* Living in an old Windows program: finding functions, its stack and arithmetic, and its exit. */
#include "window.h"

#include <math.h>

#include "support/process.h"

static const char fragment_shader[] = "void main() { gl_FragColor = vec4(0.0, 1.0, 0.0, 1.0); }";

static void only_what_works_has_an_address(void **state)
{
    expect_failure(wglGetProcAddress("glNoSuchFunction"), ERROR_PROC_NOT_FOUND);
    expect_failure(wglGetProcAddress("glBeginFragmentShaderATI"), ERROR_PROC_NOT_FOUND);
    expect_failure(wglGetProcAddress(NULL), ERROR_PROC_NOT_FOUND);
    assert_non_null(wglGetProcAddress("glAddSwapHintRectWIN"));
    assert_ptr_equal(wglGetProcAddress("glClear"),
                     GetProcAddress(GetModuleHandleA("opengl32"), "glClear"));
    assert_string_equal(wglGetExtensionsStringEXT(), wglGetExtensionsStringARB(wglGetCurrentDC()));
}

static void the_dll_has_a_version(void **state)
{
    wchar_t path[MAX_PATH];
    static char resource[4096];
    char *version;
    UINT length;
    assert_true(GetModuleFileNameW(GetModuleHandleA("opengl32"), path, MAX_PATH));
    assert_true(GetFileVersionInfoW(path, 0, sizeof resource, resource));
    assert_true(VerQueryValueA(resource, "\\StringFileInfo\\040904b0\\FileVersion",
                               (void **)&version, &length));
    assert_string_equal(version, REFLOAT_VERSION);
}

static void allocated_memory_holds_vertices(void **state)
{
    static const float corners[] = {-1, -1, 3, -1, -1, 3};
    float *memory = wglAllocateMemoryNV(sizeof corners, 0, 0, 1);
    assert_non_null(memory);
    assert_int_equal((uintptr_t)memory % 32, 0);
    memcpy(memory, corners, sizeof corners);
    glVertexPointer(2, GL_FLOAT, 0, memory);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    wglFreeMemoryNV(memory);
    wglFreeMemoryNV(memory);
    rf_expect_pixel(9, 9, 1, 1, 1, 1);
    expect_failure(wglAllocateMemoryNV(-1, 0, 0, 1), ERROR_NO_SYSTEM_RESOURCES);
}

/* The compiler leaves with longjmp() after this many errors. */
static void a_compiler_can_give_up(void **state)
{
    const char *texts[500];
    for (size_t i = 0; i < COUNT(texts); i++)
        texts[i] = "#error no\n";
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    GLint compiled = GL_TRUE;
    glShaderSource(shader, COUNT(texts), texts, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    assert_false(compiled);
    assert_false(IsThreadAFiber());
}

static void a_fibre_can_draw(void **state)
{
    assert_non_null(ConvertThreadToFiber(NULL));
    rf_load_glsl(NULL, fragment_shader);
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 0, 1, 0, 1);
    assert_true(ConvertFiberToThread());
}

static uint16_t exchange_x87_mode(uint16_t mode)
{
    uint16_t old;
    __asm__ volatile("fnstcw %0; fnclex; fldcw %1" : "=&m"(old) : "m"(mode));
    return old;
}

/* In this mode the x87 unit keeps 24 bits, and traps whenever it rounds. */
static void the_programs_x87_mode_is_neither_used_nor_changed(void **state)
{
    const uint16_t single_and_trapping = 0x0040;
    float matrix[16];
    const uint16_t usual = exchange_x87_mode(single_and_trapping);
    glRotated(30, 0, 0, 1);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 33);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_FOG);
    glRasterPos3f(0.1f, 0.2f, -0.3f);
    rf_draw_quad(1, 1);
    glFinish();
    assert_int_equal(exchange_x87_mode(usual), single_and_trapping);
    assert_float_equal(matrix[0], (float)(sqrt(3) / 2), 0);
    assert_float_equal(matrix[1], 0.5f, 0);
}

#ifdef __i386__
/* Calls a function of no arguments with the stack this many bytes below a multiple of 16. */
static void call_misaligned(void(APIENTRY *function)(void), uintptr_t offset)
{
    __asm__ volatile("mov %%esp, %%esi; and $-16, %%esp; sub %1, %%esp; call *%0; mov %%esi, %%esp"
                     : "+a"(function), "+d"(offset)
                     :
                     : "ecx", "esi", "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",
                       "xmm6", "xmm7");
}

static void the_stack_needs_only_four_bytes_of_alignment(void **state)
{
    for (uintptr_t offset = 0; offset < 16; offset += 4) {
        glColor3f(0, 0, offset / 12.0f);
        (offset & 4 ? glEnable : glDisable)(GL_FOG);
        call_misaligned(glLoadIdentity, offset);
        glBegin(GL_TRIANGLES);
        glVertex2f(-1, -1), glVertex2f(3, -1), glVertex2f(-1, 3);
        call_misaligned(glEnd, offset);
        call_misaligned(glFinish, offset);
        rf_expect_pixel_near(9, 9, RF_UNORM8, 0, 0, offset / 12.0f, 1);
    }
}
#endif

static DWORD WINAPI draw_for_ever(void *started)
{
    open_window(make_window(0, NULL, 64, 64), PFD_DOUBLEBUFFER);
    for (;;) {
        rf_draw_quad(1, 1);
        SwapBuffers(wglGetCurrentDC());
        SetEvent(started);
    }
    return 0;
}

/* This spends most of its time holding the driver's lock. */
static DWORD WINAPI ask_for_ever(void *started)
{
    open_window(make_window(0, NULL, 64, 64), 0);
    SetEvent(started);
    while (rf_get_integer(GL_MAX_LIGHTS))
        continue;
    return 0;
}

static DWORD WINAPI exit_process(void *unused)
{
    ExitProcess(0);
}

/* This runs once the other threads are dead, as the destructors of a program's DLLs do. */
static void WINAPI clean_up(void *context)
{
    rf_draw_quad(1, 1);
    glFinish();
    SwapBuffers(wglGetCurrentDC());
    if (!wglDeleteContext(context))
        TerminateProcess(GetCurrentProcess(), 1);
}

static const struct ending {
    const char *name;
    LPTHREAD_START_ROUTINE thread;
    bool cleans_up_late;
    bool frees_the_dll;
    /* 64-bit Wine 8 stops a process short if it has to end a thread that is waiting inside Vulkan.
     */
    bool may_be_cut_short;
} endings[] = {
    {.name = "returning"},
    {.name = "freeing the DLL", .frees_the_dll = true},
    {.name = "another thread", .thread = exit_process},
    {.name = "a thread in the driver", .thread = ask_for_ever},
    {.name = "a late clean-up", .thread = ask_for_ever, .cleans_up_late = true},
    {.name = "a thread that draws",
     .thread = draw_for_ever,
     .cleans_up_late = true,
     .may_be_cut_short = sizeof(void *) == 8},
};

static bool end_with_a_context(const void *argument)
{
    const struct ending *ending = argument;
    SetEnvironmentVariableA("REFLOAT_STATS", "1");
    open_window(make_window(0, NULL, 64, 64), PFD_DOUBLEBUFFER);
    rf_load_glsl(NULL, fragment_shader);
    rf_draw_quad(1, 1);
    glFlush();
    if (ending->cleans_up_late)
        FlsSetValue(FlsAlloc(clean_up), wglGetCurrentContext());
    if (ending->frees_the_dll)
        FreeLibrary(GetModuleHandleA("opengl32"));
    HANDLE started = CreateEventA(NULL, TRUE, FALSE, NULL);
    return !ending->thread || (CreateThread(NULL, 0, ending->thread, started, 0, NULL) &&
                               WaitForSingleObject(started, INFINITE) == WAIT_OBJECT_0);
}

static bool counts_draws(FILE *errors)
{
    char line[256];
    bool counted = false;
    while (fgets(line, sizeof line, errors))
        counted |= strncmp(line, "draws: ", 7) == 0 && atoi(line + 7) > 0;
    return counted;
}

int main(void)
{
    int failures = 0;
    for (const struct ending *ending = endings; ending < endings + COUNT(endings); ending++) {
        const struct rf_child child = {end_with_a_context, ending,
                                       ending->may_be_cut_short ? NULL : counts_draws};
        if (!rf_run_in_child(&child)) {
            print_error("%s: the exit was not clean, or had no counters\n", ending->name);
            failures++;
        }
    }
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(only_what_works_has_an_address),
        RF_GL_TEST(the_dll_has_a_version),
        RF_GL_TEST(allocated_memory_holds_vertices),
        RF_GL_TEST(a_compiler_can_give_up),
        RF_GL_TEST(a_fibre_can_draw),
        RF_GL_TEST(the_programs_x87_mode_is_neither_used_nor_changed),
#ifdef __i386__
        RF_GL_TEST(the_stack_needs_only_four_bytes_of_alignment),
#endif
    };
    return failures + cmocka_run_group_tests(tests, NULL, NULL);
}
