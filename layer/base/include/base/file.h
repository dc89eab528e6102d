/* Whole files and folders. The parts of a path are separated by '/'. Nothing here leaves a file
 * open, or ends the process when a limit is reached. After a failure, errno says why. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct rf_file_part {
    const void *data;
    size_t size;
};

struct rf_file_entry {
    const char *name;
    uint64_t size;
    int64_t modified; /* good only for comparing: later times are larger */
};

/* The contents of an ordinary file, from malloc(). NULL if it is empty or larger than `limit`, or
 * cannot be read. Does not wait for a pipe or a device. */
void *rf_file_read(const char *path, size_t limit, size_t *size);

/* Both create the file if it is missing. Any number of processes can append at once. */
bool rf_file_write(const char *path, const void *data, size_t size);
bool rf_file_append(const char *path, const void *data, size_t size);

/* Writes the parts end to end, so that a reader sees either the old file or all of the new. Only
 * the user can read it. A temporary file, whose name starts with the path, exists meanwhile. */
bool rf_file_replace(const char *path, const struct rf_file_part *parts, size_t count);

/* Makes now the time at which the file was modified. */
void rf_file_touch(const char *path);
bool rf_file_remove(const char *path);

/* Creates a folder and those above it, as far as they are missing and can be made. Only the user
 * can enter private ones. */
void rf_folder_create(const char *path, bool is_private);

/* Calls `visit` for each entry, in no particular order. */
void rf_folder_list(const char *path, void (*visit)(const struct rf_file_entry *entry, void *data),
                    void *data);
