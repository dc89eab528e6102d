#include "glsl/session.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/own_stack.h"

enum {
    BLOCK_SIZE = 16 << 10,
    MAX_ARENA_SIZE = 256 << 20,
    MAX_WARNINGS = 32,
    MAX_MESSAGE_LENGTH = 400,
    MAX_EXCERPT_LENGTH = 200,
};

struct rf_glsl_block {
    struct rf_glsl_block *next;
    size_t size;
    size_t used;
    _Alignas(8) unsigned char bytes[];
};

void rf_glsl_out_of_memory(struct rf_glsl_session *session)
{
    session->log.items = NULL;
    longjmp(session->escape, 1);
}

static _Noreturn void fail_too_large(struct rf_glsl_session *session)
{
    /* Logging would need more of the memory that has run out. */
    session->log.items = "error: the shader is too large\n";
    longjmp(session->escape, 1);
}

void *rf_glsl_allocate(struct rf_glsl_session *session, size_t size)
{
    struct rf_glsl_arena *arena = &session->arena;
    if (size > MAX_ARENA_SIZE || arena->size > MAX_ARENA_SIZE - size)
        fail_too_large(session);
    size = rf_align(size, 8);

    struct rf_glsl_block *block = arena->blocks;
    if (!block || block->size - block->used < size) {
        size_t block_size = RF_MAX(size, BLOCK_SIZE);
        block = calloc(1, sizeof *block + block_size);
        if (!block)
            rf_glsl_out_of_memory(session);
        *block = (struct rf_glsl_block){.next = arena->blocks, .size = block_size};
        arena->blocks = block;
        arena->size += block_size;
    }
    block->used += size;
    return &block->bytes[block->used - size];
}

void *rf_glsl_duplicate(struct rf_glsl_session *session, const void *data, size_t size)
{
    return memcpy(rf_glsl_allocate(session, size), data, size);
}

void rf_glsl_arena_free(struct rf_glsl_arena *arena)
{
    for (struct rf_glsl_block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
}

void rf_glsl_reserve(struct rf_glsl_session *session, void *items, size_t *capacity, size_t wanted,
                     size_t item_size)
{
    if (wanted <= *capacity)
        return;
    if (wanted > MAX_ARENA_SIZE / item_size)
        fail_too_large(session);

    size_t grown = RF_MAX(wanted, RF_MAX(2 * *capacity, 4));
    void *larger = rf_glsl_allocate(session, grown * item_size);
    void *old;
    memcpy(&old, items, sizeof old);
    if (old)
        memcpy(larger, old, *capacity * item_size);
    memcpy(items, &larger, sizeof larger);
    *capacity = grown;
}

static void append_list(struct rf_glsl_session *session, struct rf_glsl_text *text,
                        const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    size_t room = text->capacity - text->count;
    int length = vsnprintf(room ? text->items + text->count : NULL, room, format, copy);
    va_end(copy);
    if (length < 0)
        rf_glsl_out_of_memory(session);
    if ((size_t)length >= room) {
        rf_glsl_reserve(session, &text->items, &text->capacity, text->count + length + 1, 1);
        vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
    }
    text->count += length;
}

void rf_glsl_append(struct rf_glsl_session *session, struct rf_glsl_text *text, const char *format,
                    ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_list(session, text, format, arguments);
    va_end(arguments);
}

const char *rf_glsl_format(struct rf_glsl_session *session, const char *format, ...)
{
    struct rf_glsl_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    append_list(session, &text, format, arguments);
    va_end(arguments);
    return text.items;
}

static void log_excerpt(struct rf_glsl_session *session, const char *at)
{
    const char *start = at;
    while (start > session->source && start[-1] != '\n' && at - start < MAX_EXCERPT_LENGTH / 2)
        start--;
    int length = (int)RF_MIN(strcspn(start, "\n"), MAX_EXCERPT_LENGTH);
    rf_glsl_append(session, &session->log, "%.*s\n", length, start);
    for (const char *c = start; c < at; c++)
        rf_glsl_append(session, &session->log, "%c", *c == '\t' ? '\t' : ' ');
    rf_glsl_append(session, &session->log, "^\n");
}

static void log_message(struct rf_glsl_session *session, struct rf_glsl_location location,
                        const char *severity, const char *message)
{
    if (location.at)
        rf_glsl_append(session, &session->log, "%d:%d: ", location.string, location.line);
    rf_glsl_append(session, &session->log, "%s: %s\n", severity, message);
    if (location.at)
        log_excerpt(session, location.at);
}

void rf_glsl_fail(struct rf_glsl_session *session, struct rf_glsl_location location,
                  const char *format, ...)
{
    char message[MAX_MESSAGE_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    log_message(session, location, "error", message);
    longjmp(session->escape, 1);
}

void rf_glsl_warn(struct rf_glsl_session *session, struct rf_glsl_location location,
                  const char *format, ...)
{
    if (session->warning_count++ >= MAX_WARNINGS)
        return;
    char message[MAX_MESSAGE_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    log_message(session, location, "warning", message);
}

struct rf_glsl_name *rf_glsl_intern(struct rf_glsl_session *session, const char *text,
                                    size_t length)
{
    struct rf_glsl_name *name = rf_map_get(&session->names, text, length);
    if (name)
        return name;

    name = rf_glsl_allocate(session, sizeof *name + length + 1);
    name->text = memcpy(name + 1, text, length);
    name->length = length;
    if (!rf_map_put(&session->names, text, length, name))
        rf_glsl_out_of_memory(session);
    return name;
}

struct rf_glsl_name *rf_glsl_name(struct rf_glsl_session *session, const char *text)
{
    return rf_glsl_intern(session, text, strlen(text));
}

void *rf_glsl_recall(struct rf_glsl_session *session, const char *key)
{
    return rf_map_get(&session->objects, key, strlen(key));
}

void rf_glsl_remember(struct rf_glsl_session *session, const char *key, void *object)
{
    if (!rf_map_put(&session->objects, key, strlen(key), object))
        rf_glsl_out_of_memory(session);
}

struct run {
    struct rf_glsl_session session;
    void (*work)(struct rf_glsl_session *session, void *data);
    void *data;
    bool finished;
};

static void attempt(void *data)
{
    struct run *run = data;
    if (setjmp(run->session.escape))
        return;
    run->work(&run->session, run->data);
    run->finished = true;
}

bool rf_glsl_run(const struct rf_glsl_options *options,
                 void (*work)(struct rf_glsl_session *session, void *data), void *data,
                 struct rf_glsl_arena *kept, char **log)
{
    struct run run = {.session.options = options, .work = work, .data = data};
    rf_call_on_own_stack(RF_GLSL_STACK_SIZE, attempt, &run);
    *log = run.session.log.items ? strdup(run.session.log.items) : NULL;
    rf_map_clear(&run.session.names, NULL);
    rf_map_clear(&run.session.objects, NULL);
    rf_map_clear(&run.session.copies, NULL);
    if (run.finished && kept)
        *kept = run.session.arena;
    else
        rf_glsl_arena_free(&run.session.arena);
    return run.finished;
}
