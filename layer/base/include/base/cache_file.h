/* Files in rf_cache_folder(). They carry a checksum, are replaced by renaming, and are
 * removed oldest first when the folder is full, so any number of processes can share them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    RF_CACHE_FILE_BYTES = 64 << 20,
    RF_CACHE_FOLDER_BYTES = 256 << 20,
};

/* The path of the file for a key, from malloc(); NULL if the user has no cache folder. */
char *rf_cache_file_path(uint64_t key);

/* What was written, from malloc(); NULL if the file is missing or is not exactly that. */
void *rf_cache_file_read(const char *path, size_t *size);

/* Contents that are too large remove the file instead, so that it starts afresh. */
bool rf_cache_file_write(const char *path, const void *contents, size_t size);
