#include "base/unicode.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xfeff,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_MASK = 0xfc00,
    INVALID_BYTE = 0xff,
};

static uint8_t *put_utf8(uint8_t *out, uint32_t code)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = code ? leads[following] | code >> 6 * following : INVALID_BYTE;
    while (following--)
        *out++ = 0x80 | (code >> 6 * following & 0x3f);
    return out;
}

/* `high` is the place of the high byte in each pair. */
static uint32_t unit_at(const uint8_t *bytes, int high)
{
    return (uint32_t)bytes[high] << 8 | bytes[!high];
}

/* Returns the place of the high byte in each pair, or -1 if the text is not UTF-16. A file with no
 * mark starts with an ASCII character, whose high byte is zero. */
static int find_byte_order(const uint8_t *bytes, size_t size)
{
    for (int high = 0; high < 2 && size >= 2; high++) {
        if (unit_at(bytes, high) == BYTE_ORDER_MARK || (!bytes[high] && bytes[!high]))
            return high;
    }
    return -1;
}

static uint8_t *convert_utf16(uint8_t *out, const uint8_t *bytes, size_t size, int high)
{
    for (size_t at = 0; at + 2 <= size; at += 2) {
        uint32_t code = unit_at(bytes + at, high);
        const uint32_t next = at + 4 <= size ? unit_at(bytes + at + 2, high) : 0;
        if ((code & SURROGATE_MASK) == HIGH_SURROGATE && (next & SURROGATE_MASK) == LOW_SURROGATE) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            at += 2;
        }
        if (code != BYTE_ORDER_MARK)
            out = put_utf8(out, code);
    }
    return out;
}

/* Marks are dropped anywhere, since joining two files leaves one in the middle. */
static uint8_t *copy_bytes(uint8_t *out, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size; at++) {
        if (size - at >= 3 && memcmp(bytes + at, "\xef\xbb\xbf", 3) == 0)
            at += 2;
        else
            *out++ = bytes[at] ? bytes[at] : INVALID_BYTE;
    }
    return out;
}

char *rf_unicode_decode(const void *bytes, size_t size)
{
    uint8_t *text = malloc(size + size / 2 + 1);
    if (!text)
        return NULL;
    const int high = find_byte_order(bytes, size);
    *(high < 0 ? copy_bytes(text, bytes, size) : convert_utf16(text, bytes, size, high)) = '\0';
    return (char *)text;
}

bool rf_unicode_is_valid(const char *text)
{
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        const uint8_t lead = *at++;
        if ((lead >= 0x80 && lead < 0xc2) || lead > 0xf4)
            return false;
        for (int following = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0); following--;) {
            if ((*at++ & 0xc0) != 0x80)
                return false;
        }
    }
    return true;
}
