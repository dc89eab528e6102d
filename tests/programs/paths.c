#include "paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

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
    rewind(log);
    while (fgets(line, sizeof line, log)) {
        fputs(line, stderr);
        read_count(line, "expected compute passes: ", &expected);
        read_count(line, "compute passes: ", &counted);
    }
    if (counted != expected)
        print_error("there were %ld compute passes, not %ld\n", counted, expected);
    return counted == expected;
}

static bool run_on_path(const char *path, const struct CMUnitTest *tests, size_t count)
{
    FILE *log = tmpfile();
    if (!log)
        return false;
    print_message("On the %s path\n", path);
    fflush(NULL);

    pid_t child = fork();
    if (child == 0) {
        on_compute_path = !strcmp(path, "compute");
        setenv("REFLOAT_PATH", path, true);
        setenv("REFLOAT_STATS", "1", true);
        setenv("REFLOAT_LOG", "error", false);
        dup2(fileno(log), STDERR_FILENO);
        int failures = _cmocka_run_group_tests(path, tests, count, NULL, NULL);
        fprintf(stderr, "expected compute passes: %ld\n", expected_passes);
        exit(failures != 0);
    }
    int status = 0;
    bool passed = child > 0 && waitpid(child, &status, 0) == child && status == 0;
    passed &= counts_agree(log);
    fclose(log);
    return passed;
}

int rf_run_on_both_paths(const struct CMUnitTest *tests, size_t count)
{
    bool passed = run_on_path("fragment", tests, count);
    passed &= run_on_path("compute", tests, count);
    return !passed;
}
