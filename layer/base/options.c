#include "base/options.h"

#include <errno.h>
#include <stdlib.h>

#include "base/console.h"
#include "base/environment.h"
#include "base/program.h"
#include "base/settings.h"
#include "base/settings_file.h"
#include "base/thread.h"

/* In seconds since 1970. */
enum {
    FIRST_GL_2_0_DRIVER = 1112313600, /* April 2005, when NVIDIA's was in public test */
    FIRST_GL_2_1_DRIVER = 1154390400, /* August 2006 */
};

static struct rf_options options = {.log_level = RF_LOG_WARNING};

/* A program from before OpenGL 2.0 cannot need that version, and may misread it: GLEW up to 1.2.3
 * looks at the minor digit alone, and leaves the functions of OpenGL 1.2 to 1.5 null. A later
 * program may need 2.0, so it only gets a hint. */
static const char *suit_version_to_program(void)
{
    const int64_t date = rf_program_link_date();
    if (options.gl_version || !date || date >= FIRST_GL_2_1_DRIVER)
        return NULL;
    if (date >= FIRST_GL_2_0_DRIVER)
        return "this program is older than OpenGL 2.1; if it crashes or refuses to start, try "
               "--gl-version 1.5 (in refloat.conf, gl-version = 1.5)";
    options.gl_version = "1.5";
    return "this program is older than OpenGL 2.0, so GL_VERSION says 1.5; --gl-version 2.1 (in "
           "refloat.conf, gl-version = 2.1) changes that";
}

/* Messages go straight to the console, because rf_log() needs the options that are being read.
 * They wait until it is known which file the console has. */
static void read_options(void)
{
    const int programs_error = errno;
    char *folder = rf_program_folder();
    char *warnings = folder ? rf_settings_file_read(folder, &options) : NULL;
    char problems[RF_SETTING_COUNT][RF_SETTING_PROBLEM_SIZE];
    bool understood[RF_SETTING_COUNT];
    for (int i = 0; i < RF_SETTING_COUNT; i++)
        understood[i] = rf_setting_read_variable(&rf_settings[i], &options, problems[i]);
    /* Wine would refuse the DLL the layer, so `refloat run` has turned it on beneath Wine. */
    if (rf_program_guest_folder() && rf_variable("REFLOAT_WINE_VALIDATION"))
        options.validate = false;
    const char *note = suit_version_to_program();

    rf_console_use_file(options.log_file);
    if (warnings)
        rf_console_print("%s", warnings);
    for (int i = 0; i < RF_SETTING_COUNT; i++) {
        if (!understood[i])
            rf_console_print("refloat: warning: %s %s\n", rf_settings[i].variable, problems[i]);
    }
    if (note && options.log_level >= RF_LOG_INFO)
        rf_console_print("refloat: %s\n", note);
    free(warnings);
    free(folder);
    errno = programs_error;
}

const struct rf_options *rf_options(void)
{
    static struct rf_once once;
    rf_once(&once, read_options);
    return &options;
}
