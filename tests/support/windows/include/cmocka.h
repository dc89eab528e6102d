/* Debian has no cmocka for MinGW. This is the part of its interface that the tests use. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef int (*CMFixtureFunction)(void **state);

struct CMUnitTest {
    const char *name;
    void (*test_func)(void **state);
    CMFixtureFunction setup_func;
    CMFixtureFunction teardown_func;
    void *initial_state;
};

#define cmocka_unit_test_setup_teardown(test, setup, teardown)                                 \
    {                                                                                          \
        .name = #test, .test_func = (test), .setup_func = (setup), .teardown_func = (teardown) \
    }
#define cmocka_unit_test_setup(test, setup) cmocka_unit_test_setup_teardown(test, setup, NULL)
#define cmocka_unit_test_teardown(test, teardown) \
    cmocka_unit_test_setup_teardown(test, NULL, teardown)
#define cmocka_unit_test(test) cmocka_unit_test_setup_teardown(test, NULL, NULL)

/* Returns the number of tests that failed. */
#define cmocka_run_group_tests(tests, setup, teardown) \
    _cmocka_run_group_tests(#tests, tests, sizeof(tests) / sizeof((tests)[0]), setup, teardown)
void cmocka_set_test_filter(const char *pattern);

__attribute__((format(__MINGW_PRINTF_FORMAT, 1, 2))) void print_message(const char *format, ...);
__attribute__((format(__MINGW_PRINTF_FORMAT, 1, 2))) void print_error(const char *format, ...);
void vprint_error(const char *format, va_list arguments);

#define test_malloc malloc
#define test_calloc calloc
#define test_free free

/* Each of these ends the test. */
_Noreturn void skip(void);
#define fail() _fail(__FILE__, __LINE__)
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), fail())

#define assert_true(value) ((value) ? (void)0 : fail_msg("%s is false", #value))
#define assert_false(value) ((value) ? fail_msg("%s is true", #value) : (void)0)
#define assert_non_null(pointer) ((pointer) ? (void)0 : fail_msg("%s is null", #pointer))
#define assert_null(pointer) ((pointer) ? fail_msg("%s is not null", #pointer) : (void)0)

#define RF_ASSERT(check, ...) (rf_holds_##check(__VA_ARGS__) ? (void)0 : fail())
#define assert_int_equal(a, b) RF_ASSERT(integers, (uintmax_t)(a), (uintmax_t)(b), true)
#define assert_int_not_equal(a, b) RF_ASSERT(integers, (uintmax_t)(a), (uintmax_t)(b), false)
#define assert_ptr_equal(a, b) assert_int_equal((uintptr_t)(a), (uintptr_t)(b))
#define assert_ptr_not_equal(a, b) assert_int_not_equal((uintptr_t)(a), (uintptr_t)(b))
#define assert_in_range(value, least, most) \
    RF_ASSERT(range, (uintmax_t)(value), (uintmax_t)(least), (uintmax_t)(most))
#define assert_float_equal(a, b, tolerance) RF_ASSERT(floats, a, b, tolerance)
#define assert_string_equal(a, b) RF_ASSERT(strings, (const char *)(a), (const char *)(b))
#define assert_memory_equal(a, b, size) RF_ASSERT(memory, a, b, size)

/* Each of these says what is wrong before it returns false. */
bool rf_holds_integers(uintmax_t a, uintmax_t b, bool are_equal);
bool rf_holds_range(uintmax_t value, uintmax_t least, uintmax_t most);
bool rf_holds_floats(float a, float b, float tolerance);
bool rf_holds_strings(const char *a, const char *b);
bool rf_holds_memory(const void *a, const void *b, size_t size);

/* NOLINTBEGIN(bugprone-reserved-identifier): these are cmocka's names. */
_Noreturn void _fail(const char *file, int line);
int _cmocka_run_group_tests(const char *name, const struct CMUnitTest *tests, size_t count,
                            CMFixtureFunction setup, CMFixtureFunction teardown);
/* NOLINTEND(bugprone-reserved-identifier) */
