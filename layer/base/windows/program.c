#include "base/program.h"

#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "base/environment.h"
#include "base/thread.h"
#include "windows/wide.h"

enum {
    LONGEST_PATH = 32768,
    /* Newer linkers can put a hash of the file where the date belongs. */
    NEWEST_DATING_LINKER = 12,
    /* Delphi gives every program one day of 1992, before Windows had OpenGL. */
    START_OF_1994 = 757382400,
};

static char *folder;
static const char *name = "";

static void find_program(void)
{
    wchar_t *wide = calloc(LONGEST_PATH, sizeof *wide);
    if (wide && GetModuleFileNameW(NULL, wide, LONGEST_PATH - 1))
        folder = rf_with_slashes(rf_narrow(wide));
    free(wide);
    char *slash = folder ? strrchr(folder, '/') : NULL;
    if (slash) {
        *slash = '\0';
        name = slash + 1;
    }
}

const char *rf_program_name(void)
{
    static struct rf_once once;
    rf_once(&once, find_program);
    return name;
}

char *rf_program_folder(void)
{
    return *rf_program_name() ? strdup(folder) : NULL;
}

int64_t rf_program_link_date(void)
{
    const IMAGE_DOS_HEADER *start = (const void *)GetModuleHandleW(NULL);
    const IMAGE_NT_HEADERS *headers = (const void *)((const char *)start + start->e_lfanew);
    const int64_t date = headers->FileHeader.TimeDateStamp;
    const bool is_date =
        headers->OptionalHeader.MajorLinkerVersion <= NEWEST_DATING_LINKER && date >= START_OF_1994;
    return is_date ? date : 0;
}

const char *rf_program_guest_folder(void)
{
    return rf_path_variable("REFLOAT_WINE_FOLDER");
}

bool rf_program_may_lack_console(void)
{
    return true;
}

/* Wine's own messages reach the terminal that started it, even from a windowed program or from
 * one that has a console window of its own. */
static bool write_as_wine_does(const char *text)
{
    typedef int(WINAPI * writer)(const char *text, unsigned length);
    const writer write =
        (writer)(void (*)(void))GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "__wine_dbg_write");
    if (write)
        write(text, (unsigned)strlen(text));
    return write != NULL;
}

void rf_program_write_error(const char *text)
{
    const DWORD programs_error = GetLastError();
    const HANDLE stream = GetStdHandle(STD_ERROR_HANDLE);
    const DWORD type = GetFileType(stream);
    DWORD written;
    if (type == FILE_TYPE_DISK || type == FILE_TYPE_PIPE || !write_as_wine_does(text))
        WriteFile(stream, text, (DWORD)strlen(text), &written, NULL);
    SetLastError(programs_error);
}
