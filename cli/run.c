/* refloat run */
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "base/console.h"
#include "cli.h"
#include "gpu/device.h"

static const char usage[] =
    "Usage: refloat run [OPTIONS] -- PROGRAM [ARGS]\n"
    "\n"
    "Runs a program, and its children, with Refloat as their OpenGL driver,\n"
    "and exits with the program's status. A Windows program runs through Wine.\n";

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
static int run_and_report(char **command, const char *display_problem, bool is_validating)
{
    if (is_validating && !rf_findings_start())
        return RF_EXIT_NO_DRIVER;

    int status = rf_supervise(command);
    bool started = !WIFEXITED(status) || (WEXITSTATUS(status) != RF_EXIT_CANNOT_RUN &&
                                          WEXITSTATUS(status) != RF_EXIT_NOT_FOUND);
    if (status != 0 && started && display_problem)
        rf_complain("%s", display_problem);
    long findings = is_validating ? rf_findings_finish() : 0;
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
    if (!rf_find_driver())
        return RF_EXIT_NO_DRIVER;
    if (!rf_check_program(command[0]))
        return RF_EXIT_CANNOT_RUN;
    if (!rf_probe_device(&device) || !rf_enable_driver())
        return RF_EXIT_NO_DRIVER;
    const struct rf_options options = rf_options_in_variables();
    rf_console_use_file(options.log_file);
    rf_enable_dlls(&options);
    rf_check_wine(command);

    const char *display_problem = rf_display_problem();
    if (display_problem || options.validate)
        return run_and_report(command, display_problem, options.validate);
    return rf_become(command);
}
