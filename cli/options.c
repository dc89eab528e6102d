/* The options of `run` and `info`. Each one only sets the variable that the driver reads. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/environment.h"
#include "base/settings.h"
#include "base/text.h"
#include "cli.h"

enum {
    FIRST_CODE = 256 /* getopt's code for the first setting, clear of all characters */
};

static void print_help(const char *usage)
{
    printf("%s\nOptions, and the variables that do the same:\n", usage);
    for (const struct rf_setting *row = rf_settings; row < rf_settings + RF_SETTING_COUNT; row++) {
        char option[32];
        snprintf(option, sizeof option, "--%s %s", row->name, row->argument ? row->argument : "");
        if (row->help)
            printf("  %-17s %-19s %s\n", option, row->variable, row->help);
    }
    puts(
        "\nA refloat.conf beside the program can hold them too, in lines such as `profile = g80`.");
}

static bool check_variable(const struct rf_setting *setting)
{
    struct rf_options scratch = {0};
    char problem[RF_SETTING_PROBLEM_SIZE];
    const bool understood = rf_setting_read_variable(setting, &scratch, problem);
    rf_settings_release(&scratch);
    if (!understood)
        rf_complain("--%s (%s) %s", setting->name, setting->variable, problem);
    return understood;
}

static bool take_option(const struct rf_setting *setting, const char *value)
{
    if (setting->argument && !*value) {
        rf_complain("'--%s' needs a value that is not empty", setting->name);
        return false;
    }
    setenv(setting->variable, setting->argument ? value : "1", 1);
    return check_variable(setting);
}

/* The program may change directory, so the driver gets an absolute path. */
static bool prepare_dump_directory(void)
{
    const char *directory = rf_variable("REFLOAT_DUMP");
    if (!directory)
        return true;
    DIR *opened = mkdir(directory, 0777) == 0 || errno == EEXIST ? opendir(directory) : NULL;
    char *absolute = opened && access(directory, W_OK) == 0 ? realpath(directory, NULL) : NULL;
    bool ready = absolute && setenv("REFLOAT_DUMP", absolute, 1) == 0;
    if (!ready)
        rf_complain("cannot dump programs into '%s': %s", directory, strerror(errno));
    if (opened)
        closedir(opened);
    free(absolute);
    return ready;
}

/* Links are not followed, since /dev/stdout means something else in each process. */
static bool prepare_log_file(void)
{
    const char *path = rf_variable("REFLOAT_LOG_FILE");
    if (!path)
        return true;
    const int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file < 0) {
        rf_complain("cannot write the log file '%s': %s", path, strerror(errno));
        return false;
    }
    close(file);
    char *here = path[0] == '/' ? NULL : getcwd(NULL, 0);
    char *absolute = here ? rf_text_format("%s/%s", here, path) : NULL;
    if (absolute)
        setenv("REFLOAT_LOG_FILE", absolute, 1);
    free(absolute);
    free(here);
    return true;
}

struct rf_options rf_options_in_variables(void)
{
    static struct rf_options options;
    char problem[RF_SETTING_PROBLEM_SIZE];
    for (int i = 0; i < RF_SETTING_COUNT; i++)
        rf_setting_read_variable(&rf_settings[i], &options, problem);
    return options;
}

int rf_read_options(int argc, char **argv, const char *usage, int *status)
{
    struct option options[RF_SETTING_COUNT + 2] = {{"help", no_argument, NULL, 'h'}};
    for (int i = 0, used = 1; i < RF_SETTING_COUNT; i++) {
        const struct rf_setting *row = &rf_settings[i];
        if (row->help)
            options[used++] =
                (struct option){row->name, row->argument != NULL, NULL, FIRST_CODE + i};
    }

    *status = RF_EXIT_USAGE;
    int at = optind;
    for (int code; (code = getopt_long(argc, argv, "+:h", options, NULL)) != -1; at = optind) {
        if (code == 'h') {
            print_help(usage);
            *status = 0;
            return -1;
        }
        if (code < FIRST_CODE) {
            rf_complain("'%s' %s; see `refloat %s --help`", argv[at],
                        code == ':' ? "needs a value" : "is not an option", argv[0]);
            return -1;
        }
        if (!take_option(&rf_settings[code - FIRST_CODE], optarg))
            return -1;
    }
    for (int i = 0; i < RF_SETTING_COUNT; i++) {
        if (!rf_settings[i].is_diagnostic && !check_variable(&rf_settings[i]))
            return -1;
    }
    return prepare_dump_directory() && prepare_log_file() ? optind : -1;
}
