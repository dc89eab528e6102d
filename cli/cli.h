/* The parts of the refloat command. */
#pragma once

#include <stdbool.h>

#include "base/macros.h"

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

/* Describes the Vulkan device that the driver will use, or complains that there is none. */
struct rf_gpu_info;
bool rf_probe_device(struct rf_gpu_info *device);

/* Finds the driver, checks that it loads, and sets the variables that make this process and its
 * children use it. Complains if it cannot. */
bool rf_enable_driver(void);

/* NULL if the X display opens, or else the cause and the cure. */
const char *rf_display_problem(void);

/* Complains and returns false if the loader could not put the driver into this program. */
bool rf_check_program(const char *name);

/* Runs a command to its end, passing signals on to it. Returns a status as waitpid gives it. */
int rf_supervise(char **command);

/* Becomes a command, or complains and returns the status for that failure. */
int rf_become(char **command);
