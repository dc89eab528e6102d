/* The generator's memory, random numbers, nodes and text. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "generator.h"

struct generator generator;

static struct allocation {
    struct allocation *next;
    max_align_t data[];
} * allocations;

void reset_generator(uint64_t seed, bool is_portable)
{
    while (allocations) {
        struct allocation *next = allocations->next;
        free(allocations);
        allocations = next;
    }
    generator = (struct generator){
        .random = (2 * seed + is_portable) * 0x9e3779b97f4a7c15u,
        .is_portable = is_portable,
    };
}

void *allocate(size_t size)
{
    struct allocation *allocation = calloc(1, sizeof *allocation + size);
    if (!allocation)
        abort();
    allocation->next = allocations;
    allocations = allocation;
    return allocation->data;
}

int below(int limit)
{
    generator.random = generator.random * 6364136223846793005u + 1442695040888963407u;
    return (int)((generator.random >> 33) % limit);
}

bool one_in(int count)
{
    return below(count) == 0;
}

const char *text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *result = allocate(size);
    va_start(arguments, format);
    vsnprintf(result, size, format, arguments);
    va_end(arguments);
    return result;
}

struct node *new_node(enum kind kind, const struct type *type)
{
    struct node *node = allocate(sizeof *node);
    node->kind = kind;
    node->type = type;
    generator.weight++;
    return node;
}

const struct node *add_child(struct node *parent, const struct node *child)
{
    if (parent->count == MAX_CHILDREN)
        abort();
    return parent->children[parent->count++] = child;
}

static const char *expand(const struct node *node, char letter)
{
    if (letter == 'T')
        return node->type->name;
    if (letter != ',' && letter != ';')
        return node->children[letter - '0']->text;

    const char *all = "";
    for (int i = 0; i < node->count; i++) {
        const struct node *child = node->children[i];
        if (letter == ',')
            all = text("%s%s%s", all, i ? ", " : "", child->text);
        else
            all = text("%s%s%s", all, child->text, child->kind < DECLARE ? ";\n" : "");
    }
    return all;
}

struct node *spell(struct node *node, const char *pattern)
{
    const char *result = "";
    while (*pattern) {
        int length = 0;
        while (pattern[length] && pattern[length] != '$')
            length++;
        bool has_letter = pattern[length] == '$';
        result = text("%s%.*s%s", result, length, pattern,
                      has_letter ? expand(node, pattern[length + 1]) : "");
        pattern += length + 2 * has_letter;
    }
    node->text = result;
    return node;
}

struct node *combine(enum kind kind, const struct type *type, const char *pattern,
                     const struct node *first, const struct node *second)
{
    struct node *node = new_node(kind, type);
    add_child(node, first);
    if (second)
        add_child(node, second);
    return spell(node, pattern);
}
