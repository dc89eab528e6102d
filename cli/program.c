/* Telling, before it runs, that a program is out of the driver's reach. */
#include <elf.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "cli.h"

bool rf_find_program(const char *name, char path[PATH_MAX])
{
    if (strchr(name, '/'))
        return snprintf(path, PATH_MAX, "%s", name) < PATH_MAX;
    const char *search = getenv("PATH");
    for (const char *at = search ? search : "/bin:/usr/bin";; at++) {
        int length = (int)strcspn(at, ":");
        struct stat status;
        if (snprintf(path, PATH_MAX, "%.*s%s%s", length, at, length ? "/" : "", name) < PATH_MAX &&
            stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0)
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

/* The dynamic loader ignores our variables for a program that gains privileges. */
static bool gains_privileges(const char *path, const struct stat *status)
{
    return (status->st_mode & S_ISUID && status->st_uid != getuid()) ||
           (status->st_mode & S_ISGID && status->st_gid != getgid()) ||
           (getuid() != 0 && getxattr(path, "security.capability", NULL, 0) > 0);
}

/* Reads the path of the program's loader. Returns false if it has none. A damaged file gives an
 * empty path, and is left for exec to refuse. */
static bool read_interpreter(int file, bool is_32_bit, char path[PATH_MAX])
{
#define FIELD(record, name) (is_32_bit ? (record).narrow.name : (record).wide.name)
    union {
        Elf32_Ehdr narrow;
        Elf64_Ehdr wide;
    } header = {0};
    union {
        Elf32_Phdr narrow;
        Elf64_Phdr wide;
    } segment = {0};
    memset(path, 0, PATH_MAX);
    if (pread(file, &header, sizeof header, 0) < 0)
        return true;
    for (size_t i = 0; i < FIELD(header, e_phnum); i++) {
        off_t offset = (off_t)(FIELD(header, e_phoff) + i * FIELD(header, e_phentsize));
        if (pread(file, &segment, sizeof segment, offset) < (ssize_t)sizeof segment.narrow)
            return true;
        if (FIELD(segment, p_type) == PT_INTERP)
            return pread(file, path, PATH_MAX - 1, (off_t)FIELD(segment, p_offset)) >= 0;
    }
    return false;
#undef FIELD
}

/* Wine's loader is 32-bit even when the program is not, and the DLL needs no Linux driver. */
static bool is_wine(const char *name)
{
    const char *slash = strrchr(name, '/');
    return strncmp(slash ? slash + 1 : name, "wine", 4) == 0;
}

static bool check_width(const char *name, int bits)
{
    if (bits == 8 * sizeof(void *) || is_wine(name) || (bits == 32 && rf_has_part(RF_I386_DRIVER)))
        return true;
    if (bits == 32)
        rf_complain("'%s' is a 32-bit program, and the 32-bit driver is missing; install "
                    "refloat-i386, or build Refloat with -DREFLOAT_BUILD_32BIT=ON",
                    name);
    else
        rf_complain("'%s' is a 64-bit program; use a 64-bit build of Refloat", name);
    return false;
}

static bool check_executable(const char *name, int file)
{
    unsigned char identity[EI_NIDENT];
    if (pread(file, identity, EI_NIDENT, 0) < EI_NIDENT || memcmp(identity, ELFMAG, SELFMAG) != 0)
        return true;
    const bool is_32_bit = identity[EI_CLASS] == ELFCLASS32;
    if (!check_width(name, is_32_bit ? 32 : 64))
        return false;

    /* Only a warning: a static shell or launcher can still start the program that matters. */
    char interpreter[PATH_MAX];
    if (!read_interpreter(file, is_32_bit, interpreter)) {
        rf_complain("warning: '%s' is statically linked, so only programs that it starts can use "
                    "Refloat; link it to libGL.so.1",
                    name);
    } else if (is_32_bit && *interpreter && access(interpreter, F_OK) != 0) {
        rf_complain("'%s' is a 32-bit program, and its loader, %s, is missing; after `dpkg "
                    "--add-architecture i386`, install libc6:i386 and libgl1:i386",
                    name, interpreter);
        return false;
    }
    return true;
}

bool rf_check_program(const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    if (!rf_find_program(name, path) || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return true;
    if (gains_privileges(path, &status)) {
        rf_complain("'%s' is setuid, setgid or has capabilities, so the loader will not give it "
                    "Refloat; run a plain copy of it",
                    name);
        return false;
    }
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return true;
    bool reachable = check_executable(name, file);
    close(file);
    return reachable;
}
