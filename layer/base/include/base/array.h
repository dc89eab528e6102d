/* Arrays that grow. All zeroes is an empty one; free(array.items) releases it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define RF_ARRAY(type)   \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* Makes room for `wanted` items in all. False, with the array intact, when out of memory. */
#define RF_ARRAY_RESERVE(array, wanted)       \
    ((size_t)(wanted) <= (array)->capacity || \
     rf_array_grow(&(array)->items, &(array)->capacity, wanted, sizeof *(array)->items))

/* Appends one uninitialised item and gives its address, or NULL when out of memory. */
#define RF_ARRAY_ADD(array) \
    (RF_ARRAY_RESERVE(array, (array)->count + 1) ? &(array)->items[(array)->count++] : NULL)

/* realloc() for `count` items. It also fails if their size overflows. */
void *rf_reallocate(void *memory, size_t count, size_t item_size);

/* `items` is the address of the array's pointer. */
bool rf_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);
