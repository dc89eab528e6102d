/* Turns an offset in a program into what a diagnostic shows. */
#include "base/macros.h"
#include "translate/assembly.h"

/* Characters shown on each side of the place. Some programs are one long line. */
enum {
    CONTEXT = 76
};

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

static char printable(char c)
{
    if (c == '\t')
        return ' ';
    return c >= ' ' && c <= '~' ? c : '?';
}

struct rf_text_place rf_locate_in_text(const char *text, size_t length, size_t position)
{
    struct rf_text_place place = {.line = 1};
    size_t line_start = 0;
    for (size_t i = 0; i < position; i++) {
        if (!ends_line(text[i]))
            continue;
        place.line += text[i] == '\r' || i == 0 || text[i - 1] != '\r';
        line_start = i + 1;
    }
    place.column = position - line_start + 1;
    if (position >= length)
        return place;

    size_t before = RF_MIN(position - line_start, CONTEXT);
    size_t end = RF_MIN(length, position + CONTEXT);
    char *next = place.excerpt;
    *next++ = '\n';
    for (size_t i = position - before; i < end && !ends_line(text[i]); i++)
        *next++ = printable(text[i]);
    *next++ = '\n';
    memset(next, ' ', before);
    next[before] = '^';
    return place;
}
