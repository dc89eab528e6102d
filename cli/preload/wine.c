/* Gives the programs that Wine runs our opengl32.dll, with no change to any file.
 *
 * Wine searches the program's folder and then the system folder, which always has its own DLL, so
 * no search path helps. Nor does replacing open(): files are opened by wineserver, which the whole
 * prefix shares, and which may have started long before us. What belongs to this process alone is
 * the request that it sends to the server, so that is where the file's name is changed.
 *
 * A request that is not recognized goes through as it is. Should Wine ever change their form, the
 * program gets Wine's opengl32, which reaches Refloat through GLX. */
#include <stdatomic.h>
#include <stdbool.h>

#include "libc.h"
#include "pe.h"
#include "validation.h"

/* Wine's create_file request is written as three parts: this, the Windows name of the file, and
 * its Unix name with no terminator. */
struct open_request {
    uint32_t code; /* differs among versions of Wine */
    uint32_t size_of_names;
    uint32_t size_of_reply;
    uint32_t access;
    uint32_t sharing;
    uint32_t disposition;
    uint32_t rest[10];
};

enum {
    REQUEST,
    WINDOWS_NAME,
    UNIX_NAME,
    PART_COUNT,
};

/* How the loader opens a DLL. CreateFile() always asks for more, so a program that reads, replaces
 * or deletes the system's file does so to the real one. */
#define GENERIC_READ_AND_SYNCHRONIZE UINT32_C(0x80100000)
#define FILE_OPEN 1

static const char *dll_folder; /* NULL unless this is a process of Wine's that is to get the DLL */

static __typeof__(writev) *next_writev(void)
{
    static __typeof__(writev) *_Atomic next;
    if (!next)
        next = dlsym(RTLD_NEXT, "writev");
    return next;
}

static bool is_wine(void)
{
    char path[PATH_MAX];
    const intptr_t length = readlink("/proc/self/exe", path, sizeof path - 1);
    path[length > 0 ? length : 0] = '\0';
    const char *name = strrchr(path, '/');
    return name && strstr(name, "/wine");
}

/* Wine uses its own DLL in place of any other, unless it is told. This is done here, and not by
 * the launcher, because scripts often set the variable anew. The user's own choice stands. */
static void prefer_native_dll(void)
{
    const char *old = getenv("WINEDLLOVERRIDES");
    char *overrides;
    if ((old && strcasestr(old, "opengl32")) ||
        asprintf(&overrides, "%s%sopengl32=n,b", old ? old : "", old ? ";" : "") < 0)
        return;
    setenv("WINEDLLOVERRIDES", overrides, true);
    free(overrides);
}

__attribute__((constructor)) static void prepare_wine(void)
{
    next_writev(); /* the first call may come from a signal handler, where dlsym() is not safe */
    const char *folder = getenv("REFLOAT_WINE_DLLS");
    if (!folder || !is_wine())
        return;
    dll_folder = folder;
    prefer_native_dll();
    rf_validate_beneath_wine();
}

static bool ends_with(const struct iovec *name, const char *end)
{
    const size_t length = strlen(end);
    return name->iov_len >= length &&
           strncasecmp((const char *)name->iov_base + name->iov_len - length, end, length) == 0;
}

/* Wine's own copy, in a folder such as i386-windows, is opened after the choice has been made. */
static bool is_loading_opengl32(const struct iovec *parts, int count)
{
    if (count != PART_COUNT || parts[REQUEST].iov_len != sizeof(struct open_request))
        return false;
    const struct open_request *request = parts[REQUEST].iov_base;
    return request->size_of_names == parts[WINDOWS_NAME].iov_len + parts[UNIX_NAME].iov_len &&
           request->access == GENERIC_READ_AND_SYNCHRONIZE && request->disposition == FILE_OPEN &&
           ends_with(&parts[UNIX_NAME], "/opengl32.dll") &&
           !ends_with(&parts[UNIX_NAME], "-windows/opengl32.dll");
}

/* The headers of a DLL, which have its checksum and so tell it from any other. */
struct dll {
    uint8_t start[RF_PE_START_SIZE];
    int bits; /* 0 if the file is missing, or is no DLL */
};

static void read_dll(const char *path, struct dll *dll)
{
    const int file = path ? open64(path, O_RDONLY | O_CLOEXEC) : -1;
    const bool is_read =
        file >= 0 && read(file, dll->start, sizeof dll->start) == sizeof dll->start;
    dll->bits = is_read ? rf_pe_bits(dll->start, sizeof dll->start) : 0;
    if (file >= 0)
        close(file);
}

/* It may be a wrapper that goes on to load ours, another version of ours, or another driver. */
static void warn_of_rival(const char *path, int bits)
{
    static atomic_flag has_warned = ATOMIC_FLAG_INIT;
    char plain[PATH_MAX];
    if (!atomic_flag_test_and_set(&has_warned))
        dprintf(STDERR_FILENO,
                "refloat: warning: for a %d-bit program, '%s' comes before Refloat's DLL; move it "
                "away unless that is what you want\n",
                bits, realpath(path, plain) ? plain : path);
}

static void warn_of_absence(const char *path)
{
    static atomic_flag has_warned = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&has_warned))
        dprintf(STDERR_FILENO,
                "refloat: warning: '%s' is not installed, so the program gets Wine's opengl32, "
                "whose render to texture is incomplete; build Refloat with "
                "-DREFLOAT_BUILD_WINDOWS=ON\n",
                path);
}

/* Returns a path from malloc(), or NULL. The width is that of the file that Wine has found, because
 * newer versions run 32-bit programs in 64-bit processes. */
static char *find_replacement(const struct iovec *name)
{
    const bool is_systems = ends_with(name, "/windows/system32/opengl32.dll") ||
                            ends_with(name, "/windows/syswow64/opengl32.dll");
    struct dll found;
    struct dll ours;
    char *found_path = strndup(name->iov_base, name->iov_len);
    char *our_path;
    read_dll(found_path, &found);
    if (!found.bits || asprintf(&our_path, "%s/%s/opengl32.dll", dll_folder,
                                found.bits == 32 ? "x86" : "x64") < 0) {
        free(found_path);
        return NULL;
    }
    read_dll(our_path, &ours);
    if (is_systems && !ours.bits)
        warn_of_absence(our_path);
    else if (is_systems || (ours.bits && memcmp(ours.start, found.start, sizeof ours.start) == 0))
        rf_check_validation_layer();
    else
        warn_of_rival(found_path, found.bits);
    free(found_path);
    if (is_systems && ours.bits)
        return our_path;
    free(our_path);
    return NULL;
}

/* Wine checks that as much was written as it asked for. */
static intptr_t send_with_name(int file, const struct iovec *parts, char *name)
{
    struct open_request request = *(const struct open_request *)parts[REQUEST].iov_base;
    const intptr_t asked = (intptr_t)(sizeof request + request.size_of_names);
    const struct iovec changed[PART_COUNT] = {
        [REQUEST] = {&request, sizeof request},
        [WINDOWS_NAME] = parts[WINDOWS_NAME],
        [UNIX_NAME] = {name, strlen(name)},
    };
    request.size_of_names = changed[WINDOWS_NAME].iov_len + changed[UNIX_NAME].iov_len;
    const intptr_t written = next_writev()(file, changed, PART_COUNT);
    return written == (intptr_t)(sizeof request + request.size_of_names) ? asked : -1;
}

__attribute__((visibility("default"))) intptr_t writev(int file, const struct iovec *parts,
                                                       int count)
{
    char *replacement = dll_folder && is_loading_opengl32(parts, count)
                            ? find_replacement(&parts[UNIX_NAME])
                            : NULL;
    if (!replacement)
        return next_writev()(file, parts, count);
    const intptr_t written = send_with_name(file, parts, replacement);
    free(replacement);
    return written;
}
