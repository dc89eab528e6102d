/* refloat.conf, as people type it and as their editors save it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/file.h"
#include "base/settings.h"
#include "base/settings_file.h"

#define FOLDER "settings.scratch"
#define FILE_PATH FOLDER "/refloat.conf"

static struct rf_options options;
static char *warnings;

static int forget(void **state)
{
    rf_settings_release(&options);
    options = (struct rf_options){0};
    free(warnings);
    warnings = NULL;
    rf_file_remove(FILE_PATH);
    rf_file_remove(FILE_PATH ".txt");
    return 0;
}

static void read_bytes(const char *path, const void *bytes, size_t size)
{
    rf_folder_create(FOLDER, false);
    assert_true(rf_file_write(path, bytes, size));
    free(warnings);
    warnings = rf_settings_file_read(FOLDER, &options);
}

static void read_text(const char *text)
{
    forget(NULL);
    read_bytes(FILE_PATH, text, strlen(text));
}

static void assert_warned(const char *words)
{
    if (!warnings || !strstr(warnings, words))
        fail_msg("expected \"%s\" in: %s", words, warnings ? warnings : "nothing");
}

static void every_kind_of_setting_is_stored(void **state)
{
    read_text("profile = nv30\npath = compute\nlog = info\nstats\nvalidate = yes\ndevice = 1\n"
              "gl-version = 1.4\ndebug = sync, nocache\nlog-file = my log\ndump = C:\\dumps\n");
    assert_null(warnings);
    assert_int_equal(options.profile, RF_PROFILE_NV30);
    assert_int_equal(options.path, RF_PATH_COMPUTE);
    assert_int_equal(options.log_level, RF_LOG_INFO);
    assert_int_equal(options.debug, RF_DEBUG_SYNC | RF_DEBUG_NO_CACHE);
    assert_true(options.stats && options.validate);
    assert_string_equal(options.device, "1");
    assert_string_equal(options.gl_version, "1.4");
    assert_string_equal(options.log_file, FOLDER "/my log");
    assert_string_equal(options.dump_directory, "C:\\dumps");

    read_text("stats = on\nstats = False\nvendor =\ndevice = # none\n");
    assert_null(warnings);
    assert_true(!options.stats && !options.vendor && !options.device);
}

static void a_line_has_many_spellings(void **state)
{
    static const char *const lines[] = {
        "gl-version=1.5",
        "\xef\xbb\xbfGL_Version = 1.5\r\n",
        "REFLOAT_GL_VERSION=\"1.5\"",
        "set REFLOAT_GL_VERSION=1.5",
        "--gl-version 1.5",
        "\t glversion\t:\t'1.5'  ; old GLEW",
        "[refloat]\r# caf\xe9\r// more\rgl-version = 1.5 # old GLEW\r",
        "gl-version\u00a0=\u00a0\u201c1.5\u201d\u00a0",
    };
    for (size_t i = 0; i < RF_COUNT(lines); i++) {
        read_text(lines[i]);
        if (warnings || !options.gl_version || strcmp(options.gl_version, "1.5") != 0)
            fail_msg("misread: %s", lines[i]);
    }
    read_text("PROFILE = G80\nvendor = \" A # B \"\ndevice = Card#2 = x");
    assert_int_equal(options.profile, RF_PROFILE_G80);
    assert_string_equal(options.vendor, " A # B ");
    assert_string_equal(options.device, "Card#2 = x");
}

static void utf16_is_read_in_either_order(void **state)
{
    static const uint16_t units[] = u"\ufeffstats\r\nvendor = \u00e9\u20ac\U0001f600\r\n";
    enum {
        COUNT = RF_COUNT(units) - 1
    };
    for (int high = 0; high < 2; high++) {
        uint8_t bytes[COUNT][2];
        for (int i = 0; i < COUNT; i++) {
            bytes[i][high] = units[i] >> 8;
            bytes[i][!high] = units[i] & 0xff;
        }
        for (int first = 0; first < 2; first++) { /* with the mark, and without */
            forget(NULL);
            read_bytes(FILE_PATH, bytes[first], sizeof bytes[0] * (COUNT - first));
            assert_null(warnings);
            assert_true(options.stats);
            assert_string_equal(options.vendor, "\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80");
        }
    }
}

static void a_bad_line_is_named_and_the_rest_count(void **state)
{
    read_text("profil = g80\r\n\r\nprofile = nv40\r\ngl-version = 1,5\r\nvendor = \"ACME\r\n"
              "device\r\nvendor = caf\xe9\r\nvalidate = maybe\r\nstats\r\n");
    assert_warned("refloat.conf, line 1: 'profil' is not a setting");
    assert_warned("line 3: profile cannot be 'nv40'; it takes: default, nv30, g80");
    assert_warned("line 4: gl-version cannot be '1,5'");
    assert_warned("line 5: the quotes");
    assert_warned("line 6: device needs a value");
    assert_warned("line 7: this is not Unicode");
    assert_warned("line 8: validate cannot be 'maybe'");
    assert_true(options.stats);
    assert_false(options.profile || options.gl_version || options.vendor || options.validate);
}

static void the_name_may_end_in_txt(void **state)
{
    read_bytes(FILE_PATH ".txt", "stats", 5);
    assert_null(warnings);
    assert_true(options.stats);

    options.stats = false;
    read_bytes(FILE_PATH, "validate", 8);
    assert_warned("refloat.conf.txt: ignoring it");
    assert_true(options.validate && !options.stats);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(every_kind_of_setting_is_stored, forget),
        cmocka_unit_test_teardown(a_line_has_many_spellings, forget),
        cmocka_unit_test_teardown(utf16_is_read_in_either_order, forget),
        cmocka_unit_test_teardown(a_bad_line_is_named_and_the_rest_count, forget),
        cmocka_unit_test_teardown(the_name_may_end_in_txt, forget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
