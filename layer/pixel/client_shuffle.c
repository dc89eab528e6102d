#include "pixel/client_shuffle.h"

#include "base/macros.h"

#if defined(__x86_64__) || defined(__i386__)
#include <tmmintrin.h>
#define HAVE_SSSE3_CODE 1
#endif

enum {
    ALPHA = 3,
    HALF_ONE = 0x3c00,
};

/* The element of `layout` that a component is read from, or -1. */
static int find_element(const struct rf_pixel_layout *layout, unsigned component)
{
    if (!(layout->components & RF_BIT(component)))
        return -1;
    if (layout->luminance && component != ALPHA)
        return 0;
    for (int i = 0; i < layout->count; i++) {
        if (layout->order[i] == component)
            return i;
    }
    return -1;
}

static uint32_t element_of_one(const struct rf_pixel_layout *layout)
{
    if (layout->encoding == RF_ENCODING_FLOAT)
        return layout->element_size == 2 ? HALF_ONE : rf_float_to_bits(1);
    if (layout->group == RF_GROUP_INTEGER)
        return 1;
    return UINT32_MAX >> (32 - 8 * layout->element_size + (layout->encoding == RF_ENCODING_SIGNED));
}

/* Where byte `significance` of an element is, counting from the lowest. */
static unsigned byte_position(const struct rf_pixel_layout *layout, unsigned significance)
{
    bool lowest_first = layout->swap_bytes != (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
    return lowest_first ? significance : layout->element_size - 1 - significance;
}

static void plan_element(struct rf_shuffle *shuffle, const struct rf_pixel_layout *to,
                         unsigned element, const struct rf_pixel_layout *from, int source)
{
    uint32_t constant = source < 0 && to->order[element] == ALPHA ? element_of_one(to) : 0;
    for (unsigned i = 0; i < to->element_size; i++) {
        unsigned byte = element * to->element_size + byte_position(to, i);
        shuffle->constants[byte] = constant >> 8 * i;
        shuffle->sources[byte] =
            source < 0 ? RF_SHUFFLE_CONSTANT : source * to->element_size + byte_position(from, i);
    }
}

static void plan_elements(struct rf_shuffle *shuffle, const struct rf_pixel_layout *to,
                          const struct rf_pixel_layout *from)
{
    for (unsigned i = 0; i < to->count; i++) {
        int source = find_element(from, to->order[i]);
        /* A component that the target does not use can have any value. Taking it from the same
         * position in the source turns more shuffles into plain copies. */
        if (!(to->components & RF_BIT(to->order[i])) && to->size == from->size)
            source = i;
        plan_element(shuffle, to, i, from, source);
    }
}

static bool have_same_fields(const struct rf_pixel_layout *to, const struct rf_pixel_layout *from)
{
    return to->count == from->count && !to->shares_word && !(to->components & ~from->components) &&
           !memcmp(to->order, from->order, to->count) &&
           !memcmp(to->field_bits, from->field_bits, to->count) &&
           !memcmp(to->field_shifts, from->field_shifts, to->count);
}

static size_t pixels_in_vector(const struct rf_shuffle *shuffle)
{
    return RF_MAX_PIXEL_SIZE / RF_MAX(shuffle->from_size, shuffle->to_size);
}

bool rf_plan_shuffle(struct rf_shuffle *shuffle, const struct rf_pixel_layout *to,
                     const struct rf_pixel_layout *from)
{
    if (to->group != from->group || to->encoding != from->encoding ||
        to->element_size != from->element_size || to->encoding == RF_ENCODING_BITS)
        return false;

    *shuffle = (struct rf_shuffle){.from_size = from->size, .to_size = to->size};
    if (rf_layout_has_elements(to))
        plan_elements(shuffle, to, from);
    else if (have_same_fields(to, from))
        plan_element(shuffle, to, 0, from, 0);
    else
        return false;

    shuffle->is_copy = to->size == from->size;
    for (unsigned i = 0; i < to->size; i++)
        shuffle->is_copy &= shuffle->sources[i] == i;

    /* Repeat the plan for each further pixel of a vector. RF_SHUFFLE_CONSTANT keeps its top bit
     * through these additions, so it still marks a constant. */
    size_t used = pixels_in_vector(shuffle) * to->size;
    for (size_t i = to->size; i < used; i++) {
        shuffle->sources[i] = shuffle->sources[i - to->size] + from->size;
        shuffle->constants[i] = shuffle->constants[i - to->size];
    }
    return true;
}

#ifdef HAVE_SSSE3_CODE
/* Returns the number of pixels done. Each step reads and writes a whole vector, and the next step
 * overwrites the surplus, so the loop stops where a vector would go beyond the end of either
 * row. */
__attribute__((target("ssse3"))) static size_t
shuffle_vectors(const struct rf_shuffle *shuffle, uint8_t *to, const uint8_t *from, size_t count)
{
    const __m128i sources = _mm_loadu_si128((const __m128i *)shuffle->sources);
    const __m128i constants = _mm_loadu_si128((const __m128i *)shuffle->constants);
    const size_t from_size = shuffle->from_size;
    const size_t to_size = shuffle->to_size;
    const size_t step = pixels_in_vector(shuffle);
    const size_t reach = (RF_MAX_PIXEL_SIZE - 1) / RF_MIN(from_size, to_size) + 1;

    size_t done = 0;
    for (; done + reach <= count; done += step) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(from + done * from_size));
        bytes = _mm_or_si128(_mm_shuffle_epi8(bytes, sources), constants);
        _mm_storeu_si128((__m128i *)(to + done * to_size), bytes);
    }
    return done;
}
#endif

void rf_shuffle_pixels(const struct rf_shuffle *shuffle, void *to, const void *from, size_t count)
{
    if (shuffle->is_copy) {
        memcpy(to, from, count * shuffle->to_size);
        return;
    }

    size_t done = 0;
#ifdef HAVE_SSSE3_CODE
    if (__builtin_cpu_supports("ssse3"))
        done = shuffle_vectors(shuffle, to, from, count);
#endif
    for (; done < count; done++) {
        const uint8_t *read = (const uint8_t *)from + done * shuffle->from_size;
        uint8_t *written = (uint8_t *)to + done * shuffle->to_size;
        for (unsigned i = 0; i < shuffle->to_size; i++) {
            unsigned source = shuffle->sources[i];
            written[i] = source & RF_SHUFFLE_CONSTANT ? shuffle->constants[i] : read[source];
        }
    }
}
