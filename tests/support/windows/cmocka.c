#include <cmocka.h>

#include <math.h>
#include <setjmp.h>
#include <string.h>
#include <windows.h>

/* In the order of how much each counts: a test that skips and then fails to clean up has failed. */
enum outcome {
    PASSED,
    SKIPPED,
    FAILED
};

static const char *filter = "*";
static _Thread_local jmp_buf
    *way_out; /* NULL outside of a test, and in the threads that it starts */

void print_message(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    fflush(stdout);
}

void vprint_error(const char *format, va_list arguments)
{
    vfprintf(stderr, format, arguments);
    fflush(stderr);
}

void print_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
}

static _Noreturn void leave(enum outcome outcome)
{
    if (!way_out)
        exit(EXIT_FAILURE);
    longjmp(*way_out, outcome);
}

void skip(void)
{
    leave(SKIPPED);
}

void _fail(const char *file, int line)
{
    print_error("%s:%d: error: the test fails here\n", file, line);
    leave(FAILED);
}

bool rf_holds_integers(uintmax_t a, uintmax_t b, bool are_equal)
{
    if ((a == b) != are_equal)
        print_error("%jd (%#jx) %s %jd (%#jx)\n", a, a, a == b ? "==" : "!=", b, b);
    return (a == b) == are_equal;
}

bool rf_holds_range(uintmax_t value, uintmax_t least, uintmax_t most)
{
    bool holds = least <= value && value <= most;
    if (!holds)
        print_error("%ju is not between %ju and %ju\n", value, least, most);
    return holds;
}

bool rf_holds_floats(float a, float b, float tolerance)
{
    bool holds = fabsf(a - b) <= tolerance;
    if (!holds)
        print_error("%.9g is not within %.9g of %.9g\n", a, tolerance, b);
    return holds;
}

bool rf_holds_strings(const char *a, const char *b)
{
    bool holds = a && b && strcmp(a, b) == 0;
    if (!holds)
        print_error("\"%s\" != \"%s\"\n", a ? a : "(null)", b ? b : "(null)");
    return holds;
}

bool rf_holds_memory(const void *a, const void *b, size_t size)
{
    const uint8_t *left = a;
    const uint8_t *right = b;
    for (size_t i = 0; i < size; i++) {
        if (left[i] != right[i]) {
            print_error("byte %zu is 0x%02x, not 0x%02x\n", i, left[i], right[i]);
            return false;
        }
    }
    return true;
}

void cmocka_set_test_filter(const char *pattern)
{
    filter = pattern;
}

static bool matches(const char *pattern, const char *name)
{
    if (*pattern == '*')
        return matches(pattern + 1, name) || (*name && matches(pattern, name + 1));
    if (!*name)
        return !*pattern;
    return (*pattern == '?' || *pattern == *name) && matches(pattern + 1, name + 1);
}

/* Calls whichever of the two functions is there. */
static enum outcome attempt(CMFixtureFunction fixture, void (*test)(void **state), void **state)
{
    jmp_buf here;
    enum outcome outcome;
    way_out = &here;
    switch (setjmp(here)) {
    case PASSED:
        if (test)
            test(state);
        outcome = fixture && fixture(state) != 0 ? FAILED : PASSED;
        break;
    case SKIPPED:
        outcome = SKIPPED;
        break;
    default:
        outcome = FAILED;
    }
    way_out = NULL;
    return outcome;
}

static enum outcome run_test(const struct CMUnitTest *test, void *group_state)
{
    void *state = group_state ? group_state : test->initial_state;
    enum outcome setup = attempt(test->setup_func, NULL, &state);
    if (setup != PASSED)
        return setup;
    enum outcome body = attempt(NULL, test->test_func, &state);
    enum outcome teardown = attempt(test->teardown_func, NULL, &state);
    return body > teardown ? body : teardown;
}

/* Otherwise a crash opens a dialog, and waits for someone to close it. */
static LONG WINAPI report_crash(EXCEPTION_POINTERS *exception)
{
    print_error("exception 0x%08lx at %p\n", exception->ExceptionRecord->ExceptionCode,
                exception->ExceptionRecord->ExceptionAddress);
    TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
    return EXCEPTION_EXECUTE_HANDLER;
}

int _cmocka_run_group_tests(const char *name, const struct CMUnitTest *tests, size_t count,
                            CMFixtureFunction setup, CMFixtureFunction teardown)
{
    static const char *const labels[] = {
        [PASSED] = "      OK", [SKIPPED] = " SKIPPED", [FAILED] = " FAILED "};
    int totals[FAILED + 1] = {0};
    void *state = NULL;
    SetUnhandledExceptionFilter(report_crash);
    if (attempt(setup, NULL, &state) != PASSED)
        return 1;
    for (size_t i = 0; i < count; i++) {
        if (!matches(filter, tests[i].name))
            continue;
        print_message("[ RUN      ] %s\n", tests[i].name);
        enum outcome outcome = run_test(&tests[i], state);
        print_message("[ %s ] %s\n", labels[outcome], tests[i].name);
        totals[outcome]++;
    }
    totals[FAILED] += attempt(teardown, NULL, &state) != PASSED;
    print_message("%s: %d passed, %d skipped, %d failed\n", name, totals[PASSED], totals[SKIPPED],
                  totals[FAILED]);
    return totals[FAILED];
}
