/* The options of `run` and `info`. Each one only sets the variable that the driver reads. */
#include <dirent.h>
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/options.h"
#include "cli.h"

enum {
    FIRST_CODE = 256 /* getopt's code for the first row, clear of all characters */
};

static const struct row {
    const char *name;
    const char *variable;
    const char *argument; /* NULL for a switch */
    const char *const *choices;
    const char *help;
} rows[] = {
    {"profile", "REFLOAT_PROFILE", "NAME", rf_profile_names,
     "Which GeForce to be: default, nv30 or g80"},
    {"device", "REFLOAT_DEVICE", "DEVICE", NULL, "The Vulkan device: a number, or part of a name"},
    {"validate", "REFLOAT_VALIDATE", NULL, NULL, "Validate Vulkan use; any finding fails the run"},
    {"path", "REFLOAT_PATH", "PATH", rf_path_names,
     "How full-screen passes run: auto, fragment or compute"},
    {"stats", "REFLOAT_STATS", NULL, NULL, "Print counters on stderr at exit"},
    {"dump", "REFLOAT_DUMP", "DIR", NULL, "Save each program's text and SPIR-V in DIR"},
    {"vendor", "REFLOAT_VENDOR", "TEXT", NULL, "Report TEXT as GL_VENDOR"},
};

static void print_help(const char *usage)
{
    printf("%s\nOptions, and the variables that do the same:\n", usage);
    for (const struct row *row = rows; row < rows + RF_COUNT(rows); row++) {
        char option[32];
        snprintf(option, sizeof option, "--%s %s", row->name, row->argument ? row->argument : "");
        printf("  %-17s %-17s %s\n", option, row->variable, row->help);
    }
    puts("\nREFLOAT_LOG=info shows each GL error with its call and its reason.");
}

static bool check_choice(const struct row *row)
{
    const char *value = getenv(row->variable);
    if (!row->choices || !value || !*value)
        return true;
    char choices[128] = "";
    for (const char *const *choice = row->choices; *choice; choice++) {
        if (strcmp(*choice, value) == 0)
            return true;
        size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", used ? ", " : "", *choice);
    }
    rf_complain("--%s (%s) cannot be '%s'; it takes: %s", row->name, row->variable, value, choices);
    return false;
}

/* The program may change directory, so the driver gets an absolute path. */
static bool prepare_dump_directory(void)
{
    const char *directory = getenv("REFLOAT_DUMP");
    if (!directory || !*directory)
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

int rf_read_options(int argc, char **argv, const char *usage, int *status)
{
    struct option options[RF_COUNT(rows) + 2] = {{"help", no_argument, NULL, 'h'}};
    for (size_t i = 0; i < RF_COUNT(rows); i++)
        options[i + 1] =
            (struct option){rows[i].name, rows[i].argument != NULL, NULL, FIRST_CODE + i};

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
        const struct row *row = &rows[code - FIRST_CODE];
        if (row->argument && !*optarg) {
            rf_complain("'--%s' needs a value that is not empty", row->name);
            return -1;
        }
        setenv(row->variable, row->argument ? optarg : "1", 1);
    }
    for (size_t i = 0; i < RF_COUNT(rows); i++) {
        if (!check_choice(&rows[i]))
            return -1;
    }
    return prepare_dump_directory() ? optind : -1;
}
