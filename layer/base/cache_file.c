#include "base/cache_file.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/environment.h"
#include "base/file.h"
#include "base/map.h"
#include "base/program.h"
#include "base/text.h"

#define SUFFIX ".pipelines"

struct header {
    char magic[8];
    uint64_t size;
    uint64_t checksum;
};

/* What a folder holds of ours. */
struct survey {
    uint64_t total_size;
    char oldest[256];
    int64_t oldest_time;
};

static struct header header_for(const void *contents, size_t size)
{
    return (struct header){"Refloat", size, rf_hash(contents, size)};
}

char *rf_cache_file_path(uint64_t key)
{
    const char *guest_folder = rf_program_guest_folder();
    char *folder = guest_folder ? strdup(guest_folder) : rf_cache_folder();
    char *path = folder ? rf_text_format("%s/%016" PRIx64 SUFFIX, folder, key) : NULL;
    free(folder);
    return path;
}

static bool is_intact(const char *file, size_t file_size)
{
    const size_t start = sizeof(struct header);
    if (file_size <= start)
        return false;
    const struct header expected = header_for(file + start, file_size - start);
    return memcmp(file, &expected, sizeof expected) == 0;
}

void *rf_cache_file_read(const char *path, size_t *size)
{
    size_t file_size;
    char *file = rf_file_read(path, sizeof(struct header) + RF_CACHE_FILE_BYTES, &file_size);
    if (!file || !is_intact(file, file_size)) {
        free(file);
        return NULL;
    }
    rf_file_touch(path); /* A file that is in use is the last to be removed. */
    *size = file_size - sizeof(struct header);
    return memmove(file, file + sizeof(struct header), *size);
}

/* This also counts the temporary files of processes that died while writing. */
static void add_to_survey(const struct rf_file_entry *entry, void *data)
{
    struct survey *survey = data;
    if (!strstr(entry->name, SUFFIX))
        return;
    survey->total_size += entry->size;
    if (!*survey->oldest || entry->modified < survey->oldest_time) {
        snprintf(survey->oldest, sizeof survey->oldest, "%s", entry->name);
        survey->oldest_time = entry->modified;
    }
}

/* Returns false when there is room, or nothing more can be done about it. */
static bool remove_oldest_if_full(const char *folder, uint64_t room)
{
    struct survey survey = {0};
    rf_folder_list(folder, add_to_survey, &survey);
    if (survey.total_size + room <= RF_CACHE_FOLDER_BYTES)
        return false;
    char *path = rf_text_format("%s/%s", folder, survey.oldest);
    const bool removed = path && rf_file_remove(path);
    free(path);
    return removed;
}

/* Creates the folder that a file is to be in, and makes room there. */
static bool prepare_folder(const char *path, uint64_t room)
{
    char *folder = rf_text_format("%.*s", (int)(strrchr(path, '/') - path), path);
    if (!folder)
        return false;
    rf_folder_create(folder, true);
    while (remove_oldest_if_full(folder, room))
        continue;
    free(folder);
    return true;
}

bool rf_cache_file_write(const char *path, const void *contents, size_t size)
{
    if (size > RF_CACHE_FILE_BYTES) {
        rf_file_remove(path);
        return false;
    }
    const struct header header = header_for(contents, size);
    const struct rf_file_part parts[] = {{&header, sizeof header}, {contents, size}};
    return prepare_folder(path, sizeof header + size) &&
           rf_file_replace(path, parts, RF_COUNT(parts));
}
