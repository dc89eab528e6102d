/* The reader of cache files. No search finds a checksum, so each input is tried as a file, as the
 * contents of a sound file, and as damage to that file. */
#include "base/cache_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/map.h"
#include "target.h"

struct header {
    char magic[8];
    uint64_t size;
    uint64_t checksum;
};

unsigned rf_accepted_inputs;

static int file = -1;

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void write_at(size_t offset, const void *data, size_t size)
{
    require(pwrite(file, data, size, offset) == (ssize_t)size);
}

/* A file that is accepted must give exactly these contents. */
static bool is_accepted(const uint8_t *expected, size_t expected_size)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    size_t size;
    void *contents = rf_cache_file_read(path, &size);
    if (!contents)
        return false;
    require(size == expected_size && memcmp(contents, expected, size) == 0);
    free(contents);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (file < 0)
        file = memfd_create("cache", 0);
    if (!size)
        return 0;
    const size_t skipped = size < sizeof(struct header) ? size : sizeof(struct header);
    require(ftruncate(file, 0) == 0);
    write_at(0, data, size);
    is_accepted(data + skipped, size - skipped);

    const struct header header = {"Refloat", size, rf_hash(data, size)};
    write_at(0, &header, sizeof header);
    write_at(sizeof header, data, size);
    require(is_accepted(data, size));
    rf_accepted_inputs++;

    write_at(data[0] % (sizeof header + size + 1), data + 1, data[size - 1] % size);
    is_accepted(data, size);
    require(ftruncate(file, data[0] % (sizeof header + size)) == 0);
    require(!is_accepted(data, size));
    return 0;
}
