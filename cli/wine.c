/* Windows programs. preload/wine.c does the part that happens inside Wine's processes. */
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/environment.h"
#include "base/options.h"
#include "cli.h"
#include "preload/pe.h"

/* Debian's `wine` is a script that runs one of these. */
#define DEBIANS_WINE32 "/usr/lib/wine/wine"
#define DEBIANS_WINE64 "/usr/lib/wine/wine64"

/* The width of the Windows program that a word names, or 0 if it names none. */
static int bits_of(const char *word)
{
    const size_t length = strlen(word);
    if (length < 4 || strcasecmp(word + length - 4, ".exe") != 0)
        return 0;
    uint8_t start[RF_PE_START_SIZE];
    const int file = open(word, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return 0;
    const ssize_t size = read(file, start, sizeof start);
    close(file);
    return rf_pe_bits(start, RF_MAX(size, 0));
}

static bool is_dos_path(const char *word)
{
    return word[0] && word[1] == ':' && word[2] == '\\';
}

bool rf_is_windows_program(const char *name)
{
    return bits_of(name) || is_dos_path(name);
}

/* Other builds of Wine need no second package, or have it under a name that we cannot know. */
static bool is_wine_without_wine32(const char *name)
{
    char found[PATH_MAX];
    char path[PATH_MAX];
    return rf_find_program(name, found) && realpath(found, path) &&
           (strstr(path, "/usr/bin/wine") == path || strcmp(path, DEBIANS_WINE64) == 0) &&
           access(DEBIANS_WINE64, X_OK) == 0 && access(DEBIANS_WINE32, X_OK) != 0;
}

void rf_check_wine(char **command)
{
    if (!is_wine_without_wine32(rf_is_windows_program(command[0]) ? "wine" : command[0]))
        return;
    while (*command && bits_of(*command) != 32)
        command++;
    if (*command)
        rf_complain("warning: '%s' is a 32-bit program; after `dpkg --add-architecture i386`, "
                    "install wine32:i386 and mesa-vulkan-drivers:i386",
                    *command);
}

/* The DLL's cache and log go where the Linux driver's cache does, and not into the prefix. */
void rf_enable_dlls(const struct rf_options *options)
{
    if (options->wine == RF_WINE_DLL)
        setenv("REFLOAT_WINE_DLLS", rf_part_path("windows"), 1);
    else
        unsetenv("REFLOAT_WINE_DLLS");
    char *folder = rf_cache_folder();
    if (folder)
        setenv("REFLOAT_WINE_FOLDER", folder, 1);
    free(folder);
}
