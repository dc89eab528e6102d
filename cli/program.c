/* Telling, before it runs, that a program is out of the driver's reach. */
#include <elf.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "cli.h"

/* Searches as execvp does. */
static bool find_program(const char *name, char path[PATH_MAX])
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

static bool has_interpreter(int file, const ElfW(Ehdr) * header)
{
    for (size_t i = 0; i < header->e_phnum; i++) {
        ElfW(Phdr) segment;
        off_t offset = (off_t)(header->e_phoff + i * header->e_phentsize);
        if (pread(file, &segment, sizeof segment, offset) != sizeof segment)
            return true; /* damaged: exec will say so */
        if (segment.p_type == PT_INTERP)
            return true;
    }
    return false;
}

static bool check_executable(const char *name, int file)
{
    const int own_class = sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32;
    ElfW(Ehdr) header = {0};
    if (pread(file, &header, sizeof header, 0) < EI_NIDENT ||
        memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
        return true;
    if (header.e_ident[EI_CLASS] != own_class) {
        int bits = header.e_ident[EI_CLASS] == ELFCLASS32 ? 32 : 64;
        rf_complain(
            "'%s' is a %d-bit program and this Refloat is not; use a %d-bit build of Refloat", name,
            bits, bits);
        return false;
    }
    /* Only a warning: a static shell or launcher can still start the program that matters. */
    if (!has_interpreter(file, &header))
        rf_complain("warning: '%s' is statically linked, so only programs that it starts can use "
                    "Refloat; link it to libGL.so.1",
                    name);
    return true;
}

bool rf_check_program(const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    if (!find_program(name, path) || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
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
