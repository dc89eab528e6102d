/* Decimal numbers, against the C library's reading of them in the C locale. */
#include <fenv.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/decimal.h"
#include "base/text.h"

static void compare(const char *text)
{
    char *end;
    const float expected = strtof(text, &end);
    float value;
    fesetround(FE_UPWARD);
    const size_t length = rf_read_decimal(text, SIZE_MAX, &value);
    assert_int_equal(fegetround(), FE_UPWARD);
    fesetround(FE_TONEAREST);
    if (length != (size_t)(end - text) || value != expected)
        fail_msg("'%s' gives %a from %zu bytes", text, value, length);
}

static void each_form_is_read_as_far_as_it_goes(void **state)
{
    static const char *const texts[] = {
        "",      ".",
        "e5",    ".e5",
        "0",     "007",
        "1.",    ".5",
        "0.1",   "1.5.2",
        "1,5",   "1e",
        "1e+",   "1e+-2",
        "1E-2x", "1.e3",
        "4e38",  "1e-45",
        "1f",    "0e99",
        "7e-46", "1e99999999999999999999999",
    };
    for (size_t i = 0; i < RF_COUNT(texts); i++)
        compare(texts[i]);
}

static void the_length_ends_the_number(void **state)
{
    float value;
    assert_int_equal(rf_read_decimal("1.25e2", 3, &value), 3);
    assert_true(value == 1.2f);
    assert_int_equal(rf_read_decimal("1.25e2", 5, &value), 4);
    assert_true(value == 1.25f);
}

/* A digit far past a midpoint decides which way it rounds. */
static void every_digit_counts(void **state)
{
    for (uint32_t bits = 0; bits < 0x7f000000; bits += 0x3f1235) {
        const double middle = ((double)rf_float_from_bits(bits) + rf_float_from_bits(bits + 1)) / 2;
        for (int last = 0; last < 2; last++) {
            char *text = rf_text_format("%.300f%d", middle, last);
            compare(text);
            free(text);
        }
    }
    char *small = rf_text_format("0.%05000de5000", 3);
    char *large = rf_text_format("3%05000de-5000", 0);
    compare(small);
    compare(large);
    free(small);
    free(large);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_form_is_read_as_far_as_it_goes),
        cmocka_unit_test(the_length_ends_the_number),
        cmocka_unit_test(every_digit_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
