#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

static bool read_all(int descriptor, void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = read(descriptor, (char *)data + done, size - done);
        if (count <= 0)
            return false;
        done += count;
    }
    return true;
}

void *rf_file_read(const char *path, size_t limit, size_t *size)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return NULL;
    struct stat status;
    void *contents = NULL;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0 &&
        (uint64_t)status.st_size <= limit) {
        *size = status.st_size;
        contents = malloc(*size);
    }
    if (contents && !read_all(descriptor, contents, *size)) {
        free(contents);
        contents = NULL;
    }
    close(descriptor);
    return contents;
}

/* Writing past the process's limit on the size of files would end it with SIGXFSZ. */
static bool has_room(int descriptor, size_t size)
{
    struct rlimit limit;
    struct stat status;
    if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || fstat(descriptor, &status) != 0)
        return false;
    if ((uint64_t)status.st_size + size <= limit.rlim_cur)
        return true;
    errno = EFBIG;
    return false;
}

static bool write_part(int descriptor, struct rf_file_part part)
{
    if (!has_room(descriptor, part.size))
        return false;
    for (size_t done = 0; done < part.size;) {
        const ssize_t count = write(descriptor, (const char *)part.data + done, part.size - done);
        if (count <= 0)
            return false;
        done += count;
    }
    return true;
}

static bool write_and_close(int descriptor, const struct rf_file_part *parts, size_t count)
{
    if (descriptor < 0)
        return false;
    bool written = true;
    for (size_t i = 0; i < count && written; i++)
        written = write_part(descriptor, parts[i]);
    return close(descriptor) == 0 && written;
}

bool rf_file_write(const char *path, const void *data, size_t size)
{
    return write_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666),
                           &(struct rf_file_part){data, size}, 1);
}

bool rf_file_append(const char *path, const void *data, size_t size)
{
    return write_and_close(open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666),
                           &(struct rf_file_part){data, size}, 1);
}

bool rf_file_replace(const char *path, const struct rf_file_part *parts, size_t count)
{
    char *temporary = rf_text_format("%s.XXXXXX", path);
    const int descriptor = temporary ? mkostemp(temporary, O_CLOEXEC) : -1;
    const bool replaced = write_and_close(descriptor, parts, count) && rename(temporary, path) == 0;
    if (!replaced && descriptor >= 0)
        unlink(temporary);
    free(temporary);
    return replaced;
}

void rf_file_touch(const char *path)
{
    utimensat(AT_FDCWD, path, NULL, 0);
}

bool rf_file_remove(const char *path)
{
    return unlink(path) == 0;
}

void rf_folder_create(const char *path, bool is_private)
{
    char *partial = rf_text_format("%s/", path);
    if (!partial)
        return;
    for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(partial, is_private ? 0700 : 0777);
        *slash = '/';
    }
    free(partial);
}

void rf_folder_list(const char *path, void (*visit)(const struct rf_file_entry *entry, void *data),
                    void *data)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0)
            visit(&(struct rf_file_entry){entry->d_name, status.st_size, status.st_mtime}, data);
    }
    closedir(folder);
}
