/* Render-to-texture as Windows programs did it on the GeForce FX: draw into a float pbuffer, bind
 * the pbuffer itself as a texture, and read it with a fragment program. Tries one to four
 * components of 16 and 32 bits. Build it with MinGW. */
#include <windows.h>

#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/wglext.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIZE_IN_PIXELS = 16,
    MAX_FORMATS = 256
};

#define FUNCTIONS(X)                                                     \
    X(PFNWGLGETEXTENSIONSSTRINGARBPROC, wglGetExtensionsStringARB)       \
    X(PFNWGLCHOOSEPIXELFORMATARBPROC, wglChoosePixelFormatARB)           \
    X(PFNWGLGETPIXELFORMATATTRIBIVARBPROC, wglGetPixelFormatAttribivARB) \
    X(PFNWGLCREATEPBUFFERARBPROC, wglCreatePbufferARB)                   \
    X(PFNWGLGETPBUFFERDCARBPROC, wglGetPbufferDCARB)                     \
    X(PFNWGLBINDTEXIMAGEARBPROC, wglBindTexImageARB)                     \
    X(PFNWGLRELEASETEXIMAGEARBPROC, wglReleaseTexImageARB)               \
    X(PFNGLLOADPROGRAMNVPROC, glLoadProgramNV)                           \
    X(PFNGLBINDPROGRAMNVPROC, glBindProgramNV)
#define DECLARE(type, name) static type name;
FUNCTIONS(DECLARE)

/* Every value here is exact in 16 bits. */
static const char produce[] = "!!FP1.0\n"
                              "MUL o[COLR], f[WPOS].xyxy, {2, -4, 64, 0.25};"
                              "END";
static const char consume[] = "!!FP1.0\n"
                              "TEX R0, f[WPOS], TEX0, RECT;"
                              "ADD o[COLR], R0, 1000;"
                              "END";

struct target {
    HPBUFFERARB pbuffer;
    HDC dc;
    HGLRC context;
};

static HDC window_dc;
static HGLRC window_context;

static void require(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "render_texture: failed: %s\n", what);
        exit(1);
    }
}

/* WGL gives out its extensions only to a context, and a context needs a window. */
static void start(void)
{
    PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format,
                                    .nVersion = 1,
                                    .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL,
                                    .cColorBits = 24};
    window_dc = GetDC(CreateWindowA("STATIC", "", WS_POPUP, 0, 0, 8, 8, NULL, NULL, NULL, NULL));
    require(SetPixelFormat(window_dc, ChoosePixelFormat(window_dc, &format), &format), "a window");
    window_context = wglCreateContext(window_dc);
    require(window_context && wglMakeCurrent(window_dc, window_context), "a context");
    printf("render_texture: %s\n", glGetString(GL_RENDERER));

#define LOAD(type, name)                             \
    (name) = (type)(void *)wglGetProcAddress(#name); \
    require((name) != NULL, #name);
    FUNCTIONS(LOAD)
    const char *extensions = wglGetExtensionsStringARB(window_dc);
    require(strstr(extensions, "WGL_NV_float_buffer"), "WGL_NV_float_buffer");
    require(strstr(extensions, "WGL_ARB_render_texture"), "WGL_ARB_render_texture");
    require(strstr(extensions, "WGL_NV_render_texture_rectangle"), "rectangle render textures");
}

/* Formats with more bits or components match as well, so look for the exact one. */
static int choose_format(int components, int bits)
{
    static const int sizes[4] = {WGL_RED_BITS_ARB, WGL_GREEN_BITS_ARB, WGL_BLUE_BITS_ARB,
                                 WGL_ALPHA_BITS_ARB};
    int bindable = WGL_BIND_TO_TEXTURE_RECTANGLE_FLOAT_R_NV + components - 1;
    /* clang-format off */
    const int wanted[] = {
        WGL_DRAW_TO_PBUFFER_ARB, TRUE, WGL_FLOAT_COMPONENTS_NV, TRUE, bindable, TRUE,
        WGL_DOUBLE_BUFFER_ARB, FALSE, WGL_RED_BITS_ARB, bits, 0,
    };
    /* clang-format on */
    int formats[MAX_FORMATS];
    UINT count = 0;
    wglChoosePixelFormatARB(window_dc, wanted, NULL, MAX_FORMATS, formats, &count);
    for (UINT i = 0; i < count && i < MAX_FORMATS; i++) {
        int got[4];
        wglGetPixelFormatAttribivARB(window_dc, formats[i], 0, 4, sizes, got);
        if (got[0] == bits && got[0] + got[1] + got[2] + got[3] == components * bits)
            return formats[i];
    }
    return 0;
}

static struct target create_target(int components, int bits, const char *program)
{
    static GLuint programs;
    const int attributes[] = {WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_RECTANGLE_NV,
                              WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_FLOAT_R_NV + components - 1, 0};
    int format = choose_format(components, bits);
    require(format, "a float pixel format");
    struct target target;
    target.pbuffer =
        wglCreatePbufferARB(window_dc, format, SIZE_IN_PIXELS, SIZE_IN_PIXELS, attributes);
    require(target.pbuffer, "a float pbuffer");
    target.dc = wglGetPbufferDCARB(target.pbuffer);
    target.context = wglCreateContext(target.dc);
    require(wglShareLists(window_context, target.context), "sharing");
    require(wglMakeCurrent(target.dc, target.context), "a float context");

    glLoadProgramNV(GL_FRAGMENT_PROGRAM_NV, ++programs, (GLsizei)strlen(program),
                    (const GLubyte *)program);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, programs);
    glEnable(GL_FRAGMENT_PROGRAM_NV);
    return target;
}

static bool is_right(float pixels[SIZE_IN_PIXELS][SIZE_IN_PIXELS][4], int components)
{
    static const float factors[4] = {2, -4, 64, 0.25f};
    bool right = glGetError() == GL_NO_ERROR;
    for (int y = 0; y < SIZE_IN_PIXELS; y++) {
        for (int x = 0; x < SIZE_IN_PIXELS; x++) {
            for (int i = 0; i < 4; i++) {
                float stored = i < components ? ((i % 2 ? y : x) + 0.5f) * factors[i] : i == 3;
                right = right && pixels[y][x][i] == stored + 1000;
            }
        }
    }
    return right;
}

int main(void)
{
    start();
    struct target result = create_target(4, 32, consume);
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, texture);

    int failures = 0;
    for (int i = 0; i < 8; i++) {
        int components = 1 + i % 4;
        int bits = i < 4 ? 32 : 16;
        struct target source = create_target(components, bits, produce);
        glRecti(-1, -1, 1, 1);

        float pixels[SIZE_IN_PIXELS][SIZE_IN_PIXELS][4] = {0};
        wglMakeCurrent(result.dc, result.context);
        require(wglBindTexImageARB(source.pbuffer, WGL_FRONT_LEFT_ARB), "binding the pbuffer");
        glRecti(-1, -1, 1, 1);
        wglReleaseTexImageARB(source.pbuffer, WGL_FRONT_LEFT_ARB);
        glReadPixels(0, 0, SIZE_IN_PIXELS, SIZE_IN_PIXELS, GL_RGBA, GL_FLOAT, pixels);

        bool right = is_right(pixels, components);
        printf("  %d x %d bits: %s\n", components, bits, right ? "ok" : "WRONG");
        failures += !right;
    }
    return failures != 0;
}
