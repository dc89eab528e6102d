#include "base/array.h"

#include <stdlib.h>

#include "base/macros.h"

enum {
    FIRST_CAPACITY = 8
};

void *rf_reallocate(void *memory, size_t count, size_t item_size)
{
    size_t size;
    return __builtin_mul_overflow(count, item_size, &size) ? NULL : realloc(memory, size);
}

bool rf_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t roomy = *capacity + *capacity / 2 + FIRST_CAPACITY;
    size_t count = RF_MAX(wanted, roomy);
    void *memory;
    memcpy(&memory, items, sizeof memory);
    memory = rf_reallocate(memory, count, item_size);
    if (!memory)
        return false;
    memcpy(items, &memory, sizeof memory);
    *capacity = count;
    return true;
}
