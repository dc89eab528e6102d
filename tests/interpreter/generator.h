/* Random programs that load and that end.
 *
 * A program starts from three vectors: the texels of units 0 to 2 at its pixel, or attributes 1 to
 * 3. It reads RF_RANDOM_PARAMETERS parameters, and leaves its results in six registers. A vertex
 * program writes them to texture coordinates. A fragment program writes the one that the parameter
 * RF_SELECTOR names: x holds its number. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    RF_RANDOM_INPUTS = 3,
    RF_RANDOM_PARAMETERS = 8,
    RF_SELECTOR = RF_RANDOM_PARAMETERS,
    RF_RANDOM_RESULTS = 6,
    RF_FIRST_INTEGER_RESULT = 4, /* in a dialect that has integers */
    RF_RANDOM_TEXT_SIZE = 1 << 16,
};

struct rf_random_dialect {
    const char *name;
    bool is_vertex;
    bool has_integers;

    /* The rest is the generator's. */
    const char *prologue;
    const char *instructions;
    const char *parameter; /* the name of their array */
    unsigned features;
};

extern const struct rf_random_dialect rf_random_dialects[];
extern const size_t rf_random_dialect_count;

/* `seed` must not be 0. */
void rf_generate_program(const struct rf_random_dialect *dialect, uint32_t seed,
                         char text[RF_RANDOM_TEXT_SIZE]);
