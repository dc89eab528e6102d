#include "translate_input.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"
#include "translate/assembly.h"

enum {
    MAX_UNIT = 4,
    MAX_FILE_SIZE = MAX_UNIT * (RF_ASSEMBLY_MAX_LENGTH + 4),
    NOT_ASCII = 0xff,
    DOS_END_OF_FILE = 0x1a,
};

/* UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
static const struct encoding {
    const char *mark;
    size_t mark_length;
    size_t unit;
    size_t low_byte;
} encodings[] = {
    {"\xff\xfe\0\0", 4, 4, 0}, {"\0\0\xfe\xff", 4, 4, 3}, {"\xff\xfe", 2, 2, 0},
    {"\xfe\xff", 2, 2, 1},     {"\xef\xbb\xbf", 3, 1, 0},
};

static bool has_mark(const struct rf_program_text *text, size_t at, const struct encoding *encoding)
{
    return text->length - at >= encoding->mark_length &&
           !memcmp(text->bytes + at, encoding->mark, encoding->mark_length);
}

static bool is_ascii_unit(const char *unit, const struct encoding *encoding)
{
    for (size_t i = 0; i < encoding->unit; i++) {
        if (i != encoding->low_byte && unit[i])
            return false;
    }
    return true;
}

/* With no mark, the first character shows the encoding: a program starts with an ASCII one. */
static const struct encoding *detect(const struct rf_program_text *text)
{
    for (size_t i = 0; i < RF_COUNT(encodings); i++) {
        if (has_mark(text, 0, &encodings[i]))
            return &encodings[i];
    }
    const struct encoding *encoding = encodings;
    while (encoding->unit > 1 &&
           (text->length < encoding->unit || !is_ascii_unit(text->bytes, encoding)))
        encoding++;
    return encoding;
}

static void decode(struct rf_program_text *text)
{
    const struct encoding *encoding = detect(text);
    size_t at = 0;
    while (has_mark(text, at, encoding))
        at += encoding->mark_length;

    size_t length = 0;
    for (; at + encoding->unit <= text->length; at += encoding->unit) {
        const char *unit = text->bytes + at;
        text->bytes[length++] =
            is_ascii_unit(unit, encoding) ? unit[encoding->low_byte] : (char)NOT_ASCII;
    }
    text->length = length - (length && text->bytes[length - 1] == DOS_END_OF_FILE);
}

bool rf_read_program_text(const char *path, struct rf_program_text *text)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
    if (!file)
        return false;

    text->bytes = malloc(MAX_FILE_SIZE);
    text->length = text->bytes ? fread(text->bytes, 1, MAX_FILE_SIZE, file) : 0;
    bool failed = !text->bytes || ferror(file);
    int cause = errno;
    if (file != stdin)
        fclose(file);
    if (failed) {
        free(text->bytes);
        errno = cause;
        return false;
    }
    decode(text);
    return true;
}
