#include "base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <windows.h>

#include "base/text.h"
#include "windows/wide.h"

enum {
    LARGEST_TRANSFER = 1 << 30
};

/* Passes on the outcome of a call to the system, and puts the reason for a failure in errno. */
static bool check(bool succeeded)
{
    static const struct {
        DWORD error;
        int number;
    } reasons[] = {
        {ERROR_FILE_NOT_FOUND, ENOENT},    {ERROR_PATH_NOT_FOUND, ENOENT},
        {ERROR_INVALID_NAME, EINVAL},      {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
        {ERROR_ACCESS_DENIED, EACCES},     {ERROR_SHARING_VIOLATION, EBUSY},
        {ERROR_WRITE_PROTECT, EROFS},      {ERROR_DISK_FULL, ENOSPC},
        {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
    };
    if (succeeded)
        return true;
    const DWORD error = GetLastError();
    errno = EIO;
    for (size_t i = 0; i < RF_COUNT(reasons); i++) {
        if (reasons[i].error == error)
            errno = reasons[i].number;
    }
    return false;
}

/* NULL on failure. As on other systems, an open file keeps nobody else from it. */
static HANDLE open_file(const char *path, DWORD access, DWORD disposition)
{
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    wchar_t *wide = rf_widen(path);
    if (!wide)
        return NULL;
    HANDLE file =
        CreateFileW(wide, access, sharing, NULL, disposition, FILE_ATTRIBUTE_NORMAL, NULL);
    const bool opened = check(file != INVALID_HANDLE_VALUE);
    free(wide);
    return opened ? file : NULL;
}

static bool read_all(HANDLE file, char *data, size_t size)
{
    DWORD count;
    for (size_t done = 0; done < size; done += count) {
        if (!check(
                ReadFile(file, data + done, RF_MIN(size - done, LARGEST_TRANSFER), &count, NULL) &&
                count))
            return false;
    }
    return true;
}

void *rf_file_read(const char *path, size_t limit, size_t *size)
{
    HANDLE file = open_file(path, GENERIC_READ, OPEN_EXISTING);
    if (!file)
        return NULL;
    LARGE_INTEGER length;
    void *contents = NULL;
    if (GetFileType(file) == FILE_TYPE_DISK && check(GetFileSizeEx(file, &length)) &&
        length.QuadPart > 0 && (uint64_t)length.QuadPart <= limit) {
        *size = length.QuadPart;
        contents = malloc(*size);
    }
    if (contents && !read_all(file, contents, *size)) {
        free(contents);
        contents = NULL;
    }
    CloseHandle(file);
    return contents;
}

static bool write_all(HANDLE file, const char *data, size_t size)
{
    DWORD count;
    for (size_t done = 0; done < size; done += count) {
        if (!check(
                WriteFile(file, data + done, RF_MIN(size - done, LARGEST_TRANSFER), &count, NULL) &&
                count))
            return false;
    }
    return true;
}

static bool write_and_close(HANDLE file, const struct rf_file_part *parts, size_t count)
{
    if (!file)
        return false;
    bool written = true;
    for (size_t i = 0; i < count && written; i++)
        written = write_all(file, parts[i].data, parts[i].size);
    return check(CloseHandle(file)) && written;
}

bool rf_file_write(const char *path, const void *data, size_t size)
{
    return write_and_close(open_file(path, GENERIC_WRITE, CREATE_ALWAYS),
                           &(struct rf_file_part){data, size}, 1);
}

bool rf_file_append(const char *path, const void *data, size_t size)
{
    return write_and_close(open_file(path, FILE_APPEND_DATA, OPEN_ALWAYS),
                           &(struct rf_file_part){data, size}, 1);
}

static bool move(const char *from, const char *to)
{
    wchar_t *wide_from = rf_widen(from);
    wchar_t *wide_to = rf_widen(to);
    const bool moved =
        wide_from && wide_to && check(MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING));
    free(wide_from);
    free(wide_to);
    return moved;
}

/* No two threads on the machine have the same number. The file takes its folder's rights, and the
 * user's own folders are private. */
bool rf_file_replace(const char *path, const struct rf_file_part *parts, size_t count)
{
    char *temporary = rf_text_format("%s.%06lx", path, GetCurrentThreadId());
    HANDLE file = open_file(temporary, GENERIC_WRITE, CREATE_ALWAYS);
    const bool replaced = write_and_close(file, parts, count) && move(temporary, path);
    if (!replaced && file)
        rf_file_remove(temporary);
    free(temporary);
    return replaced;
}

void rf_file_touch(const char *path)
{
    HANDLE file = open_file(path, FILE_WRITE_ATTRIBUTES, OPEN_EXISTING);
    if (!file)
        return;
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    SetFileTime(file, NULL, NULL, &now);
    CloseHandle(file);
}

bool rf_file_remove(const char *path)
{
    wchar_t *wide = rf_widen(path);
    const bool removed = wide && check(DeleteFileW(wide));
    free(wide);
    return removed;
}

void rf_folder_create(const char *path, bool is_private)
{
    (void)is_private;
    wchar_t *partial = rf_widen(path);
    if (!partial)
        return;
    for (wchar_t *slash = partial; (slash = wcspbrk(slash, L"/\\")); slash++) {
        const wchar_t separator = *slash;
        *slash = L'\0';
        CreateDirectoryW(partial, NULL);
        *slash = separator;
    }
    CreateDirectoryW(partial, NULL);
    free(partial);
}

static uint64_t join(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

void rf_folder_list(const char *path, void (*visit)(const struct rf_file_entry *entry, void *data),
                    void *data)
{
    char *pattern = rf_text_format("%s/*", path);
    wchar_t *wide = rf_widen(pattern);
    WIN32_FIND_DATAW found;
    HANDLE search = wide ? FindFirstFileW(wide, &found) : INVALID_HANDLE_VALUE;
    free(pattern);
    free(wide);
    if (search == INVALID_HANDLE_VALUE)
        return;
    do {
        char *name = rf_narrow(found.cFileName);
        const FILETIME *time = &found.ftLastWriteTime;
        const struct rf_file_entry entry = {name, join(found.nFileSizeHigh, found.nFileSizeLow),
                                            join(time->dwHighDateTime, time->dwLowDateTime)};
        if (name)
            visit(&entry, data);
        free(name);
    } while (FindNextFileW(search, &found));
    FindClose(search);
}
