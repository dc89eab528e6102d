/* What happens before and after each test, and each group of tests. */
#include "support/gl.h"

#include <stdlib.h>

#include "support/process.h"

struct group {
    const char *setting;
    const struct CMUnitTest *tests;
    size_t count;
};

static struct rf_test_context fixture;

__attribute__((constructor)) static void read_filter(void)
{
    const char *pattern = getenv("TEST_FILTER");
    if (pattern)
        cmocka_set_test_filter(pattern);
}

int rf_test_setup(void **state)
{
    fixture = rf_open_context(NULL, RF_TEST_SIZE, RF_TEST_SIZE, NULL);
    if (!*state)
        *state = &fixture;
    return 0;
}

int rf_test_teardown(void **state)
{
    (void)state;
    rf_use_context(&fixture);
    GLenum error = glGetError();
    rf_close_context(&fixture);
    if (error != GL_NO_ERROR)
        print_error("the test left GL error 0x%04x behind\n", error);
    return error != GL_NO_ERROR;
}

static bool run_group(const void *argument)
{
    const struct group *group = argument;
    print_message("With %s\n", group->setting);
    putenv((char *)group->setting);
    return _cmocka_run_group_tests(group->setting, group->tests, group->count, NULL, NULL) == 0;
}

int rf_run_tests_with(const char *setting, const struct CMUnitTest *tests, size_t count)
{
    const struct group group = {setting, tests, count};
    return !rf_run_in_child(&(struct rf_child){.run = run_group, .argument = &group});
}
