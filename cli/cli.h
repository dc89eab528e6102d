/* The parts of the refloat command. */
#pragma once

#include <limits.h>
#include <stdbool.h>

#include "base/macros.h"
#include "base/options.h"

/* Parts that an installation may lack, for rf_has_part(). */
#define RF_I386_DRIVER "i386/" RF_DRIVER
#define RF_X86_DLL "windows/x86/opengl32.dll"
#define RF_X64_DLL "windows/x64/opengl32.dll"

/* The statuses that env and the shells use. */
enum {
    RF_EXIT_USAGE = 2,
    RF_EXIT_NO_DRIVER = 125,
    RF_EXIT_CANNOT_RUN = 126,
    RF_EXIT_NOT_FOUND = 127,
};

/* Each takes its own name in argv[0], and returns the exit status. */
int rf_run_command(int argc, char **argv);
int rf_info_command(int argc, char **argv);
int rf_translate_command(int argc, char **argv);

/* Prints one line on stderr. */
void rf_complain(const char *format, ...) RF_PRINTF(1, 2);

/* Turns the options of `run` into their variables, and checks the variables. Returns the index of
 * the first argument that is no option; or -1, with the status to exit with in `status`. */
int rf_read_options(int argc, char **argv, const char *usage, int *status);

/* What the variables say, with no settings file. The strings are never freed. */
struct rf_options rf_options_in_variables(void);

/* Describes the Vulkan device that the driver will use, or complains that there is none. */
struct rf_gpu_info;
bool rf_probe_device(struct rf_gpu_info *device);

/* Finds the folder of the driver and its other parts, or complains. The next three need it. */
bool rf_find_driver(void);

/* A path in that folder, which is good until the next call of either function. */
const char *rf_part_path(const char *part);
bool rf_has_part(const char *part);

/* Checks that the driver loads, and sets the variables that make this process and its children
 * use it. Complains if it cannot. */
bool rf_enable_driver(void);

/* NULL if the X display opens, or else the cause and the cure. */
const char *rf_display_problem(void);

/* Complains and returns false if the loader could not put the driver into this program. */
bool rf_check_program(const char *name);

/* Searches PATH as execvp does. */
bool rf_find_program(const char *name, char path[PATH_MAX]);

/* Whether only Wine can run what a command's first word names. */
bool rf_is_windows_program(const char *name);

/* Warns if a command is Wine with a program that it lacks the packages for. */
void rf_check_wine(char **command);

/* Sets the variables that give opengl32.dll to any Wine among this process's children. */
void rf_enable_dlls(const struct rf_options *options);

/* Around a run under --validate. The first complains if it fails; the second returns the count. */
bool rf_findings_start(void);
long rf_findings_finish(void);

/* Runs a command to its end, passing signals on to it. Returns a status as waitpid gives it. */
int rf_supervise(char **command);

/* Becomes a command, through Wine if it needs that, or complains and returns the status for that
 * failure. */
int rf_become(char **command);
