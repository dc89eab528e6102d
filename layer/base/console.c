#include "base/console.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/environment.h"
#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "base/thread.h"

static _Atomic bool wants_file;
static const char *named_file; /* by the user; NULL if none is */
static const char *file;       /* NULL if none can be written */

/* Runs follow one another in a file, so each starts with a heading. */
static bool start_file(const char *path)
{
    char heading[512];
    snprintf(heading, sizeof heading, "--- %.400s, on Refloat " REFLOAT_VERSION "\n",
             rf_program_name());
    if (rf_file_append(path, heading, strlen(heading)))
        file = path;
    return file != NULL;
}

static bool start_file_in(const char *folder)
{
    if (!folder)
        return false;
    rf_folder_create(folder, true);
    char *path = rf_text_format("%s/refloat.log", folder);
    if (path && start_file(path))
        return true;
    free(path);
    return false;
}

static void start_default_file(void)
{
    char *beside_program = rf_program_folder();
    char *users_own = rf_cache_folder();
    if (!start_file_in(rf_program_guest_folder()) && !start_file_in(beside_program))
        start_file_in(users_own);
    free(beside_program);
    free(users_own);
}

static void choose_file(void)
{
    char complaint[1024] = "";
    if (named_file && !start_file(named_file)) {
        snprintf(complaint, sizeof complaint,
                 "refloat: warning: cannot write the log file '%.800s': %.100s\n", named_file,
                 strerror(errno));
        rf_program_write_error(complaint);
    }
    if (!file && rf_program_may_lack_console())
        start_default_file();
    if (file && *complaint)
        rf_file_append(file, complaint, strlen(complaint));
}

static void print(const char *text)
{
    static struct rf_once once;
    rf_program_write_error(text);
    if (!wants_file)
        return;
    rf_once(&once, choose_file);
    if (file)
        rf_file_append(file, text, strlen(text));
}

void rf_console_use_file(const char *path)
{
    named_file = path;
    wants_file = path || rf_program_may_lack_console();
}

/* Ordinary lines need no allocation, since some of them say that memory has run out. */
void rf_console_print(const char *format, ...)
{
    const int programs_error = errno;
    char line[2560];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);

    char *whole = NULL;
    if (length >= (int)sizeof line) {
        line[sizeof line - 2] = '\n';
        va_start(arguments, format);
        whole = rf_text_vformat(format, arguments);
        va_end(arguments);
    }
    if (length > 0)
        print(whole ? whole : line);
    free(whole);
    errno = programs_error;
}
