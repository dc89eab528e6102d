#include "base/program.h"

#ifdef _WIN32
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum {
    LONGEST_PATH = 32768,
    /* Newer linkers can put a hash of the file where the date belongs. */
    NEWEST_DATING_LINKER = 12,
    /* Delphi gives every program one day of 1992, before Windows had OpenGL. */
    START_OF_1994 = 757382400,
};

static char *to_utf8(const wchar_t *wide)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = size > 0 ? malloc(size) : NULL;
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

char *rf_program_folder(void)
{
    wchar_t *path = calloc(LONGEST_PATH, sizeof *path);
    wchar_t *end =
        path && GetModuleFileNameW(NULL, path, LONGEST_PATH - 1) ? wcsrchr(path, L'\\') : NULL;
    if (end)
        *end = L'\0';
    char *folder = end ? to_utf8(path) : NULL;
    free(path);
    for (char *at = folder; at && (at = strchr(at, '\\'));)
        *at = '/';
    return folder;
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
#endif
