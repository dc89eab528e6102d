/* Usage: seeded_glsl FILE...
 *
 * Feeds the fuzz target each file, which must link, then mutations of it from a fixed seed. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "target.h"

enum {
    MAX_SIZE = 8192,
    VARIANTS = 30,
    MUTATIONS = 800,
};

struct span {
    int start;
    int length;
};

static unsigned short seed[3] = {1, 2, 0};

static bool is_in_word(char c)
{
    return c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

/* A whole word, or one other character. */
static struct span random_token(const char *text, int length)
{
    struct span span = {.start = (int)(nrand48(seed) % length), .length = 1};
    if (!is_in_word(text[span.start]))
        return span;
    while (span.start > 0 && is_in_word(text[span.start - 1]))
        span.start--;
    while (is_in_word(text[span.start + span.length]))
        span.length++;
    return span;
}

/* Most mutations that still compile replace a word by a word, or an operator by an operator. */
static unsigned try_mutation(const char *text, int length)
{
    struct span old = random_token(text, length);
    struct span new = random_token(text, length);
    while (is_in_word(text[old.start]) != is_in_word(text[new.start]))
        new = random_token(text, length);

    static char mutant[2 * MAX_SIZE];
    int size = snprintf(mutant, sizeof mutant, "%.*s%.*s%s", old.start, text, new.length,
                        text + new.start, text + old.start + old.length);
    return text[old.start] == ' ' && text[new.start] == ' ' ? 0 : rf_try_glsl(mutant, size, 1);
}

int main(int argc, char **argv)
{
    unsigned linked = 0;
    for (int i = 1; i < argc; i++) {
        char text[MAX_SIZE] = {0};
        FILE *file = fopen(argv[i], "rb");
        int length = file ? (int)fread(text, 1, sizeof text - 1, file) : 0;
        if (file)
            fclose(file);
        if (!length || !rf_try_glsl(text, length, VARIANTS)) {
            fprintf(stderr, "%s does not link\n", argv[i]);
            return 1;
        }
        for (int j = 0; j < MUTATIONS; j++)
            linked += try_mutation(text, length);
    }
    printf("%u mutations linked, and gave valid modules\n", linked);
    return linked ? 0 : 1;
}
