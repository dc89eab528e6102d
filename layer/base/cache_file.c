#include "base/cache_file.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/map.h"

#define SUFFIX ".pipelines"

struct header {
    char magic[8];
    uint64_t size;
    uint64_t checksum;
};

static struct header header_for(const void *contents, size_t size)
{
    return (struct header){"Refloat", size, rf_hash(contents, size)};
}

char *rf_cache_file_path(uint64_t key)
{
    const char *base = secure_getenv("XDG_CACHE_HOME");
    const char *below = "";
    if (!base || *base != '/') {
        base = secure_getenv("HOME");
        below = "/.cache";
    }
    char *path;
    if (!base || *base != '/' ||
        asprintf(&path, "%s%s/refloat/%016" PRIx64 SUFFIX, base, below, key) < 0)
        return NULL;
    return path;
}

static void *read_contents(FILE *file, size_t *size)
{
    struct stat status;
    struct header header;
    if (fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode) ||
        fread(&header, sizeof header, 1, file) != 1 || !header.size ||
        header.size > RF_CACHE_FILE_BYTES ||
        header.size + sizeof header != (uint64_t)status.st_size)
        return NULL;
    *size = header.size;
    void *contents = malloc(*size);
    if (contents && fread(contents, *size, 1, file) == 1) {
        const struct header expected = header_for(contents, *size);
        if (memcmp(&header, &expected, sizeof header) == 0)
            return contents;
    }
    free(contents);
    return NULL;
}

void *rf_cache_file_read(const char *path, size_t *size)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return NULL;
    FILE *file = fdopen(descriptor, "rb");
    if (!file) {
        close(descriptor);
        return NULL;
    }
    void *contents = read_contents(file, size);
    if (contents)
        futimens(descriptor, NULL); /* in use, so the last to be removed */
    fclose(file);
    return contents;
}

/* Returns false when there is room, or nothing more can be done about it. */
static bool remove_oldest_if_full(DIR *folder, uint64_t room)
{
    char oldest[NAME_MAX + 1] = "";
    time_t oldest_time = 0;
    uint64_t total = 0;
    rewinddir(folder);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        /* This also counts the temporary files of processes that died while writing. */
        if (!strstr(entry->d_name, SUFFIX) ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        total += status.st_size;
        if (!*oldest || status.st_mtime < oldest_time) {
            snprintf(oldest, sizeof oldest, "%s", entry->d_name);
            oldest_time = status.st_mtime;
        }
    }
    return total + room > RF_CACHE_FOLDER_BYTES && unlinkat(dirfd(folder), oldest, 0) == 0;
}

/* Creates the folders of a path, which is changed meanwhile, and makes room in the last. */
static bool prepare_folder(char *path, uint64_t room)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    char *last = strrchr(path, '/');
    *last = '\0';
    DIR *folder = opendir(path);
    *last = '/';
    if (!folder)
        return false;
    while (remove_oldest_if_full(folder, room))
        continue;
    closedir(folder);
    return true;
}

static bool write_all(int descriptor, const void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(descriptor, (const char *)data + done, size - done);
        if (count <= 0)
            return false;
        done += count;
    }
    return true;
}

bool rf_cache_file_write(const char *path, const void *contents, size_t size)
{
    /* Writing past the process's limit would kill it with SIGXFSZ. */
    struct rlimit limit;
    if (size > RF_CACHE_FILE_BYTES || getrlimit(RLIMIT_FSIZE, &limit) != 0 ||
        size + sizeof(struct header) > limit.rlim_cur) {
        unlink(path);
        return false;
    }
    char temporary[PATH_MAX];
    if (snprintf(temporary, sizeof temporary, "%s.XXXXXX", path) >= (int)sizeof temporary ||
        !prepare_folder(temporary, size + sizeof(struct header)))
        return false;
    const int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const struct header header = header_for(contents, size);
    const bool written =
        write_all(descriptor, &header, sizeof header) && write_all(descriptor, contents, size);
    if (close(descriptor) == 0 && written && rename(temporary, path) == 0)
        return true;
    unlink(temporary);
    return false;
}
