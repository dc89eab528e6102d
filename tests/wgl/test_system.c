/* layer/base on Windows: files with names outside any code page, and the hooks at exit. */
#include <errno.h>
#include <windows.h>

#include <cmocka.h>

#include "base/cache_file.h"
#include "base/environment.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "base/thread_slot.h"
#include "support/process.h"

static wchar_t folder[MAX_PATH];

static const wchar_t *in_folder(const wchar_t *name)
{
    static wchar_t path[2 * MAX_PATH];
    swprintf(path, 2 * MAX_PATH, L"%ls\\%ls", folder, name);
    return path;
}

static int set_up(void **state)
{
    const DWORD length = GetTempPathW(MAX_PATH, folder);
    swprintf(folder + length, MAX_PATH - length, L"\x416\x3042 %lu", GetCurrentProcessId());
    SetEnvironmentVariableW(L"REFLOAT_WINE_FOLDER", NULL); /* `refloat run` sets it, and it wins */
    return !SetEnvironmentVariableW(L"LOCALAPPDATA", folder);
}

/* This fails if a temporary file was left behind. */
static int tear_down(void **state)
{
    return !(RemoveDirectoryW(in_folder(L"refloat")) && RemoveDirectoryW(folder));
}

static void the_cache_is_among_the_users_local_data(void **state)
{
    char *path = rf_cache_file_path(1);
    assert_non_null(strstr(path, "/\xd0\x96\xe3\x81\x82 "));
    assert_true(rf_cache_file_write(path, "first", 5));
    assert_true(rf_cache_file_write(path, "second", 6));
    size_t size = 0;
    assert_memory_equal(rf_cache_file_read(path, &size), "second", 6);
    assert_int_equal(size, 6);
    assert_true(rf_file_remove(path));
}

static void add_size(const struct rf_file_entry *entry, void *total)
{
    if (strcmp(entry->name, "\xc3\xa9") == 0)
        *(uint64_t *)total += entry->size;
}

static void files_keep_their_bytes(void **state)
{
    char *path = rf_text_format("%s/\xc3\xa9", rf_cache_folder());
    size_t size = 0;
    assert_null(rf_file_read(path, 99, &size));
    assert_int_equal(errno, ENOENT);
    rf_folder_create(rf_cache_folder(), true);
    assert_true(rf_file_write(path, "too long", 8) && rf_file_write(path, "a\n", 2));
    assert_true(rf_file_append(path, "\x1a\r\n", 3));
    assert_null(rf_file_read(path, 4, &size));
    assert_memory_equal(rf_file_read(path, 5, &size), "a\n\x1a\r\n", 5);
    uint64_t total = 0;
    rf_folder_list(rf_cache_folder(), add_size, &total);
    assert_int_equal(total, 5);
    assert_true(DeleteFileW(in_folder(L"refloat\\\xe9")));
}

static void the_program_has_a_name(void **state)
{
    assert_string_equal(rf_program_name(), "wgl_system.exe");
}

static DWORD WINAPI use_slot(void *value)
{
    const bool was_empty = !rf_thread_slot();
    rf_set_thread_slot(value);
    return was_empty && rf_thread_slot() == value && rf_distant_thread_slot() == value;
}

static void each_thread_has_a_slot(void **state)
{
    DWORD worked = 0;
    assert_true(use_slot(folder));
    HANDLE thread = CreateThread(NULL, 0, use_slot, &worked, 0, NULL);
    WaitForSingleObject(thread, INFINITE);
    assert_true(GetExitCodeThread(thread, &worked) && worked);
    assert_ptr_equal(rf_thread_slot(), folder);
}

static void say(const char *letter)
{
    DWORD written;
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), letter, 1, &written, NULL);
}

static void at_exit(void)
{
    say("e");
}

static void at_shutdown(void)
{
    say("s");
}

static DWORD WINAPI end_thread(void *unused)
{
    rf_watch_exit_from_this_thread();
    return 0;
}

/* ExitProcess() passes over this program's own exit handlers, as a program's exit() does a DLL's.
 */
static bool exit_with_hooks(const void *unused)
{
    static const struct rf_process_hooks hooks = {.at_exit = at_exit, .at_shutdown = at_shutdown};
    rf_watch_process(&hooks);
    WaitForSingleObject(CreateThread(NULL, 0, end_thread, NULL, 0, NULL), INFINITE);
    say("-");
    ExitProcess(0);
}

static bool hooks_ran_at_the_end(FILE *errors)
{
    char text[8] = "";
    return fgets(text, sizeof text, errors) && strcmp(text, "-es") == 0;
}

int main(void)
{
    if (!rf_run_in_child(&(struct rf_child){exit_with_hooks, NULL, hooks_ran_at_the_end}))
        return print_error("the hooks did not run once each, at exit\n"), 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_cache_is_among_the_users_local_data, set_up, tear_down),
        cmocka_unit_test_setup_teardown(files_keep_their_bytes, set_up, tear_down),
        cmocka_unit_test(the_program_has_a_name),
        cmocka_unit_test(each_thread_has_a_slot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
