#include "base/map.h"

#include <stdlib.h>
#include <string.h>

#ifndef __clang_analyzer__ /* which would take minutes over xxHash's own code */
#define XXH_INLINE_ALL
#endif
#include <xxhash.h>

enum {
    FIRST_BUCKET_COUNT = 8
};

uint64_t rf_hash(const void *data, size_t size)
{
    return XXH3_64bits(data, size);
}

/* The link that points at the key's entry, or the NULL link that ends its bucket. */
static struct rf_map_entry **find(const struct rf_map *map, uint64_t hash, const void *key,
                                  size_t key_size)
{
    struct rf_map_entry **link = &map->buckets[hash & (map->bucket_count - 1)];
    for (; *link; link = &(*link)->next) {
        const struct rf_map_entry *entry = *link;
        if (entry->hash == hash && entry->key_size == key_size &&
            memcmp(entry->key, key, key_size) == 0)
            break;
    }
    return link;
}

static bool grow(struct rf_map *map)
{
    size_t bucket_count = map->bucket_count ? 2 * map->bucket_count : FIRST_BUCKET_COUNT;
    struct rf_map_entry **buckets = calloc(bucket_count, sizeof *buckets);
    if (!buckets)
        return false;

    RF_MAP_FOR_EACH (entry, map) {
        struct rf_map_entry **bucket = &buckets[entry->hash & (bucket_count - 1)];
        entry->next = *bucket;
        *bucket = entry;
    }
    free(map->buckets);
    map->buckets = buckets;
    map->bucket_count = bucket_count;
    return true;
}

void *rf_map_get(const struct rf_map *map, const void *key, size_t key_size)
{
    if (!map->count)
        return NULL;
    const struct rf_map_entry *entry = *find(map, rf_hash(key, key_size), key, key_size);
    return entry ? entry->value : NULL;
}

bool rf_map_put(struct rf_map *map, const void *key, size_t key_size, void *value)
{
    if (map->count >= map->bucket_count && !grow(map) && !map->bucket_count)
        return false;

    uint64_t hash = rf_hash(key, key_size);
    struct rf_map_entry **link = find(map, hash, key, key_size);
    if (!*link) {
        struct rf_map_entry *entry = malloc(sizeof *entry + key_size);
        if (!entry)
            return false;
        *entry = (struct rf_map_entry){.hash = hash, .key_size = key_size};
        memcpy(entry->key, key, key_size);
        *link = entry;
        map->count++;
    }
    (*link)->value = value;
    return true;
}

void *rf_map_remove(struct rf_map *map, const void *key, size_t key_size)
{
    if (!map->count)
        return NULL;
    struct rf_map_entry **link = find(map, rf_hash(key, key_size), key, key_size);
    struct rf_map_entry *entry = *link;
    if (!entry)
        return NULL;

    void *value = entry->value;
    *link = entry->next;
    map->count--;
    free(entry);
    return value;
}

void rf_map_clear(struct rf_map *map, void (*destroy)(void *value))
{
    RF_MAP_FOR_EACH (entry, map) {
        if (destroy)
            destroy(entry->value);
        free(entry);
    }
    free(map->buckets);
    *map = (struct rf_map){0};
}

struct rf_map_entry *rf_map_next(const struct rf_map *map, const struct rf_map_entry *entry)
{
    if (entry && entry->next)
        return entry->next;
    size_t bucket = entry ? (entry->hash & (map->bucket_count - 1)) + 1 : 0;
    for (; bucket < map->bucket_count; bucket++) {
        if (map->buckets[bucket])
            return map->buckets[bucket];
    }
    return NULL;
}
