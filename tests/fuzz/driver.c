/* Feeds a target the files that it is given, then a fixed sequence of their mutations; or, with no
 * files, random bytes. The input that makes a target abort is printed. */
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../reference/floats.h"
#include "base/macros.h"
#include "target.h"

enum {
    MAX_INPUTS = 30000,
    ENOUGH_ACCEPTED = 2000, /* these are the ones that take time */
    MAX_SEEDS = 64,
    MAX_SIZE = 8192,
    RANDOM_SIZE = 251,
};

struct input {
    uint8_t bytes[MAX_SIZE];
    size_t size;
};

static struct input seeds[MAX_SEEDS];
static size_t seed_count;
static struct input current;
static uint32_t random_state = 1;

static size_t below(size_t count)
{
    return count ? (next_word(&random_state) >> 4) % count : 0;
}

/* A random run of bytes: a word, a line, or a few of any kind, as `delimiters` says. */
static size_t pick(const struct input *input, const char *delimiters, size_t *start)
{
    size_t end = *start = below(input->size);
    if (!*delimiters)
        return below(RF_MIN(input->size - end, 4) + 1);
    while (*start > 0 && !strchr(delimiters, input->bytes[*start - 1]))
        --*start;
    while (end < input->size && !strchr(delimiters, input->bytes[end]))
        end++;
    return end - *start;
}

static void mutate(struct input *input)
{
    static const char *const kinds[] = {"", " \n,;.[]{}()", " \n,;", "\n"};
    const char *delimiters = kinds[below(RF_COUNT(kinds))];
    const struct input *donor = below(2) ? &seeds[below(seed_count)] : input;
    size_t at;
    size_t from;
    size_t removed = pick(input, delimiters, &at);
    size_t added = pick(donor, delimiters, &from);
    if (input->size - removed + added > MAX_SIZE)
        return;

    uint8_t piece[MAX_SIZE];
    memcpy(piece, donor->bytes + from, added);
    if (added && below(16) == 0)
        piece[0] = below(256);
    memmove(input->bytes + at + added, input->bytes + at + removed, input->size - at - removed);
    memcpy(input->bytes + at, piece, added);
    input->size += added - removed;
}

static void make_input(struct input *input)
{
    if (seed_count == 0) {
        for (input->size = 0; input->size < RANDOM_SIZE; input->size++)
            input->bytes[input->size] = below(256);
        return;
    }
    *input = seeds[below(seed_count)];
    for (size_t count = 1 + below(3); count > 0; count--)
        mutate(input);
}

static void show_input(int number)
{
    (void)!write(STDERR_FILENO, current.bytes, current.size);
    _exit(128 + number);
}

/* Returns whether the input was accepted. Its copy has no slack after it, so that a sanitizer sees
 * a read past the end. */
static bool run(void)
{
    uint8_t *copy = malloc(current.size + !current.size);
    if (!copy)
        abort();
    memcpy(copy, current.bytes, current.size);
    unsigned before = rf_accepted_inputs;
    LLVMFuzzerTestOneInput(copy, current.size);
    free(copy);
    return rf_accepted_inputs != before;
}

int main(int argc, char **argv)
{
    signal(SIGABRT, show_input);
    for (int i = 1; i < argc && seed_count < MAX_SEEDS; i++) {
        FILE *file = fopen(argv[i], "rb");
        if (!file) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
        current.size = fread(current.bytes, 1, MAX_SIZE, file);
        fclose(file);
        seeds[seed_count++] = current;
        if (!run()) {
            fprintf(stderr, "the seed %s is rejected\n", argv[i]);
            return EXIT_FAILURE;
        }
    }

    int accepted = 0;
    int count = 0;
    for (; count < MAX_INPUTS && accepted < ENOUGH_ACCEPTED; count++) {
        make_input(&current);
        accepted += run();
    }
    printf("%d of %d inputs were accepted\n", accepted, count);
    return accepted ? EXIT_SUCCESS : EXIT_FAILURE;
}
