/* refloat run */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/settings.h"
#include "cli.h"
#include "gpu/device.h"

static const char usage[] =
    "Usage: refloat run [OPTIONS] -- PROGRAM [ARGS]\n"
    "\n"
    "Runs a program, and its children, with Refloat as their OpenGL driver,\n"
    "and exits with the program's status.\n";

static bool is_validating(void)
{
    struct rf_options options = {0};
    char problem[RF_SETTING_PROBLEM_SIZE];
    rf_setting_read_variable(rf_setting_find("validate"), &options, problem);
    return options.validate;
}

/* The driver adds a byte to this file for each finding, in whichever process it is. */
static int create_report(char path[PATH_MAX])
{
    const char *directory = getenv("TMPDIR");
    if (!directory || directory[0] != '/')
        directory = "/tmp";
    snprintf(path, PATH_MAX, "%s/refloat-XXXXXX", directory);
    int file = mkostemp(path, O_CLOEXEC);
    if (file < 0)
        rf_complain("cannot make a file in '%s': %s; set TMPDIR", directory, strerror(errno));
    else
        setenv("REFLOAT_VALIDATION_REPORT", path, 1);
    return file;
}

static long close_report(int file, const char *path)
{
    struct stat report = {0};
    fstat(file, &report);
    close(file);
    unlink(path);
    return (long)report.st_size;
}

/* Ends as the program did, so that whoever started us sees the same thing. */
static int mirror(int status)
{
    if (!WIFSIGNALED(status))
        return WEXITSTATUS(status);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    signal(WTERMSIG(status), SIG_DFL);
    raise(WTERMSIG(status));
    return 128 + WTERMSIG(status);
}

/* Without a display the program still runs, since EGL needs none; we speak up if it fails. */
static int run_and_report(char **command, const char *display_problem)
{
    char path[PATH_MAX];
    int report = is_validating() ? create_report(path) : -1;
    if (is_validating() && report < 0)
        return RF_EXIT_NO_DRIVER;

    int status = rf_supervise(command);
    bool started = !WIFEXITED(status) || (WEXITSTATUS(status) != RF_EXIT_CANNOT_RUN &&
                                          WEXITSTATUS(status) != RF_EXIT_NOT_FOUND);
    if (status != 0 && started && display_problem)
        rf_complain("%s", display_problem);
    long findings = report >= 0 ? close_report(report, path) : 0;
    if (findings)
        rf_complain("validation found %ld %s", findings, findings == 1 ? "error" : "errors");
    return findings && status == 0 ? 1 : mirror(status);
}

int rf_run_command(int argc, char **argv)
{
    int status;
    int first = rf_read_options(argc, argv, usage, &status);
    if (first < 0)
        return status;
    if (first == argc) {
        rf_complain("name a program: refloat run [OPTIONS] -- PROGRAM [ARGS]");
        return RF_EXIT_USAGE;
    }
    char **command = argv + first;
    struct rf_gpu_info device;
    if (!rf_check_program(command[0]))
        return RF_EXIT_CANNOT_RUN;
    if (!rf_probe_device(&device) || !rf_enable_driver())
        return RF_EXIT_NO_DRIVER;

    const char *display_problem = rf_display_problem();
    if (display_problem || is_validating())
        return run_and_report(command, display_problem);
    return rf_become(command);
}
