#include "paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/process.h"

struct path_run {
    const char *setting;
    const struct CMUnitTest *tests;
    size_t count;
};

static const char fragment_path[] = "REFLOAT_PATH=fragment";
static const char compute_path[] = "REFLOAT_PATH=compute";

static bool on_compute_path;
static long expected_passes;

bool rf_on_compute_path(void)
{
    return on_compute_path;
}

void rf_draw_pass(bool eligible)
{
    glRectf(-1, -1, 1, 1);
    expected_passes += on_compute_path && eligible;
}

static void read_count(const char *line, const char *label, long *count)
{
    if (!strncmp(line, label, strlen(label)))
        *count = strtol(line + strlen(label), NULL, 10);
}

/* The driver prints its counts when the process ends, so they are read from its error stream. */
static bool counts_agree(FILE *log)
{
    long expected = -1;
    long counted = 0;
    char line[1024];
    while (fgets(line, sizeof line, log)) {
        fputs(line, stderr);
        read_count(line, "expected compute passes: ", &expected);
        read_count(line, "compute passes: ", &counted);
    }
    if (counted != expected)
        print_error("there were %ld compute passes, not %ld\n", counted, expected);
    return counted == expected;
}

static bool run_group(const void *argument)
{
    const struct path_run *run = argument;
    print_message("With %s\n", run->setting);
    on_compute_path = run->setting == compute_path;
    putenv((char *)run->setting);
    putenv("REFLOAT_STATS=1");
    if (!getenv("REFLOAT_LOG"))
        putenv("REFLOAT_LOG=error");
    int failures = _cmocka_run_group_tests(run->setting, run->tests, run->count, NULL, NULL);
    print_error("expected compute passes: %ld\n", expected_passes);
    return failures == 0;
}

static bool run_on_path(const char *setting, const struct CMUnitTest *tests, size_t count)
{
    const struct path_run run = {setting, tests, count};
    return rf_run_in_child(
        &(struct rf_child){.run = run_group, .argument = &run, .check_errors = counts_agree});
}

int rf_run_on_both_paths(const struct CMUnitTest *tests, size_t count)
{
    bool passed = run_on_path(fragment_path, tests, count);
    passed &= run_on_path(compute_path, tests, count);
    return !passed;
}
