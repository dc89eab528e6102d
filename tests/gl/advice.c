/* What the log says of a program that looks at the extensions and gives up. */
#include <stdlib.h>
#include <string.h>

#include "support/gl.h"
#include "support/process.h"

#ifdef _WIN32
#include <windows.h>
#endif

struct scene {
    const char *setting;
    bool draws;
    const char *function; /* the last one that it looks for */
    const char *advice;   /* empty for none */
};

static const struct scene scenes[] = {
    {"REFLOAT_PROFILE=default", false, "glUseProgram", "try --profile g80"},
    {"REFLOAT_PROFILE=nv30", false, "glUseProgram", "try --profile g80"},
    {"REFLOAT_PROFILE=default", true, "glUseProgram", ""},
    {"REFLOAT_PROFILE=g80", false, "glUseProgram", ""},
#ifdef _WIN32
    {"REFLOAT_PROFILE=g80", false, "glBeginFragmentShaderATI", "try --profile nv30"},
    {"REFLOAT_PROFILE=g80", true, "glBeginFragmentShaderATI", ""},
#endif
};

static const struct scene *scene;

static bool give_up(const void *argument)
{
    (void)argument;
    putenv((char *)scene->setting);
    rf_open_context(NULL, 1, 1, NULL);
    /* Only g80 lists this. */
    rf_has_extension("GL_ATI_texture_float");
#ifdef _WIN32
    wglGetProcAddress(scene->function);
#endif
    if (scene->draws) {
        rf_draw_quad(1, 1);
        glFinish();
    }
    return true;
}

static bool has_the_advice(FILE *log)
{
    unsigned all = 0;
    unsigned right = 0;
    for (char line[512]; fgets(line, sizeof line, log);) {
        all += strstr(line, "--profile") != NULL;
        right += *scene->advice && strstr(line, scene->advice);
    }
    return all == right && right == (*scene->advice != 0);
}

int main(void)
{
    int failures = 0;
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        scene = &scenes[i];
        if (!rf_run_in_child(&(struct rf_child){give_up, NULL, has_the_advice})) {
            print_error("scene %u: the advice is not \"%s\"\n", (unsigned)i, scene->advice);
            failures++;
        }
    }
    return failures;
}
