/* A hash map from byte strings to pointers. Keys are copied and compared by their bytes, so a
 * struct used as a key must have no padding. All zeroes is an empty map. Not thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct rf_map_entry {
    struct rf_map_entry *next;
    void *value;
    uint64_t hash;
    size_t key_size;
    _Alignas(8) unsigned char key[];
};

struct rf_map {
    struct rf_map_entry **buckets;
    size_t bucket_count; /* a power of two */
    size_t count;
};

uint64_t rf_hash(const void *data, size_t size);

/* Returns NULL when the key is absent. */
void *rf_map_get(const struct rf_map *map, const void *key, size_t key_size);

/* Adds the key or replaces its value. Returns false, changing nothing, when out of memory. */
bool rf_map_put(struct rf_map *map, const void *key, size_t key_size, void *value);

/* Returns the value that the key had, or NULL. */
void *rf_map_remove(struct rf_map *map, const void *key, size_t key_size);

/* Empties the map and frees its memory, calling `destroy` (which may be NULL) on each value. */
void rf_map_clear(struct rf_map *map, void (*destroy)(void *value));

/* The entry after `entry` in no particular order; the first for NULL; NULL after the last. */
struct rf_map_entry *rf_map_next(const struct rf_map *map, const struct rf_map_entry *entry);

/* Declares `entry` and visits every entry. The body may remove the current one, but adds none. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define RF_MAP_FOR_EACH(entry, map)                                          \
    for (struct rf_map_entry *entry = rf_map_next(map, NULL), *entry##_next; \
         entry && (entry##_next = rf_map_next(map, entry), true); entry = entry##_next)
/* NOLINTEND(bugprone-macro-parentheses) */
