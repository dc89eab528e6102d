/* Display lists as objects: their names, their life and their execution. */
#include <math.h>
#include <stdlib.h>

#include "api/commands.h"
#include "core/names.h"
#include "core/parameters.h"
#include "list/private.h"

enum {
    MAX_NESTING = 64,
    /* A list that calls itself twice would make 2^64 calls before the limit on nesting stopped it.
     * For each call by the application, these bound the calls that follow from it, and those of
     * them that are ignored for nesting too deeply. */
    MAX_CALLS = 1 << 26,
    MAX_IGNORED_CALLS = 1 << 10,
};

static struct rf_names *list_names(struct rf_context *ctx)
{
    return ctx->shared->areas[RF_AREA_LIST];
}

static void clear_list(struct rf_list *list)
{
    for (size_t i = 0; i < list->possessions.count; i++)
        list->possessions.items[i].release(list->possessions.items[i].object);
    free(list->possessions.items);
    free(list->nodes.items);
    *list = (struct rf_list){0};
}

static void destroy_list(struct rf_context *ctx, void *list)
{
    (void)ctx;
    if (list)
        clear_list(list);
    free(list);
}

/* The first of `count` consecutive unused names above `after`, or 0. */
static GLuint find_unused(const struct rf_names *names, GLuint after, GLuint count)
{
    for (GLuint found = 0; after < UINT32_MAX;) {
        found = rf_names_in_use(names, ++after) ? 0 : found + 1;
        if (found == count)
            return after - count + 1;
    }
    return 0;
}

static bool check_range(struct rf_context *ctx, GLsizei range)
{
    if (range < 0)
        rf_error(ctx, GL_INVALID_VALUE, "the number of lists, %d, is negative", range);
    return range > 0;
}

GLuint rf_gl_GenLists(struct rf_context *ctx, GLsizei range)
{
    struct rf_names *names = list_names(ctx);
    if (!check_range(ctx, range))
        return 0;
    if (range > RF_MAX_GENERATED_NAMES) {
        RF_LOG_ONCE(RF_LOG_WARNING, "glGenLists gave no names: %d is more than %d", range,
                    RF_MAX_GENERATED_NAMES);
        return 0;
    }
    GLuint first = find_unused(names, names->last_generated, range);
    if (!first)
        first = find_unused(names, 0, range);
    for (GLsizei i = 0; first && i < range; i++) {
        if (!rf_names_set(names, first + i, NULL)) {
            rf_gl_DeleteLists(ctx, first, i);
            rf_out_of_memory(ctx);
            return 0;
        }
        names->last_generated = first + i;
    }
    return first;
}

void rf_gl_DeleteLists(struct rf_context *ctx, GLuint list, GLsizei range)
{
    struct rf_names *names = list_names(ctx);
    if (!check_range(ctx, range))
        return;
    if ((size_t)range <= names->map.count) {
        for (GLuint name = list; name >= list && name - list < (GLuint)range; name++)
            destroy_list(ctx, rf_names_remove(names, name));
        return;
    }
    RF_MAP_FOR_EACH (entry, &names->map) {
        GLuint name;
        memcpy(&name, entry->key, sizeof name);
        if (name >= list && name - list < (GLuint)range)
            destroy_list(ctx, rf_names_remove(names, name));
    }
}

GLboolean rf_gl_IsList(struct rf_context *ctx, GLuint list)
{
    return rf_names_in_use(list_names(ctx), list);
}

void rf_gl_NewList(struct rf_context *ctx, GLuint list, GLenum mode)
{
    if (list == 0) {
        rf_error(ctx, GL_INVALID_VALUE, "0 is not the name of a list");
    } else if (ctx->list_mode) {
        rf_error(ctx, GL_INVALID_OPERATION, "list %u is still open", rf_list_state(ctx)->name);
    } else if (rf_check_choice(ctx, "list mode", mode,
                               RF_CHOICES(GL_COMPILE, GL_COMPILE_AND_EXECUTE))) {
        rf_list_state(ctx)->name = list;
        ctx->list_mode = mode;
    }
}

static bool publish(struct rf_context *ctx)
{
    struct rf_list_state *state = rf_list_state(ctx);
    struct rf_list *old = rf_names_find(list_names(ctx), state->name);
    struct rf_list *list = state->out_of_memory ? NULL : malloc(sizeof *list);
    if (!list || !rf_names_set(list_names(ctx), state->name, list)) {
        free(list);
        return false;
    }
    *list = state->list;
    state->list = (struct rf_list){0};
    destroy_list(ctx, old);
    return true;
}

static void close_list(struct rf_context *ctx)
{
    struct rf_list_state *state = rf_list_state(ctx);
    clear_list(&state->list);
    free(state->vertex_calls.items);
    *state = (struct rf_list_state){.base = state->base};
    ctx->list_mode = 0;
}

void rf_gl_EndList(struct rf_context *ctx)
{
    if (!ctx->list_mode) {
        rf_error(ctx, GL_INVALID_OPERATION, "no list is open");
        return;
    }
    rf_compile_vertex_calls(ctx);
    if (!publish(ctx))
        rf_out_of_memory(ctx);
    close_list(ctx);
}

/* Past a limit, the lists that are running still finish, so that they pop what they pushed. */
static bool admit_call(struct rf_context *ctx, struct rf_list_calls *calls, unsigned nesting)
{
    if (nesting == 0)
        *calls = (struct rf_list_calls){0};
    if (calls->refused)
        return false;
    if (++calls->made > MAX_CALLS) {
        rf_past_limit(ctx, "calls from within lists", MAX_CALLS);
        calls->refused = true;
    } else if (nesting == MAX_NESTING && ++calls->ignored > MAX_IGNORED_CALLS) {
        rf_past_limit(ctx, "calls that nest too deeply", MAX_IGNORED_CALLS);
        calls->refused = true;
    }
    return !calls->refused && nesting < MAX_NESTING;
}

/* The list cannot go away while it runs, because no command that a list can hold changes or deletes
 * a list. */
static void execute(struct rf_context *ctx, GLuint name)
{
    struct rf_list_state *state = rf_list_state(ctx);
    if (!admit_call(ctx, &state->calls, state->nesting))
        return;
    const struct rf_list *list = rf_names_find(list_names(ctx), name);
    if (!list)
        return;
    state->nesting++;
    for (size_t offset = 0; offset < list->nodes.count;) {
        const struct rf_node *node = (const struct rf_node *)(list->nodes.items + offset);
        node->replay(ctx, node + 1);
        offset += node->size;
    }
    state->nesting--;
}

void rf_gl_CallList(struct rf_context *ctx, GLuint list)
{
    if (list == 0)
        rf_error(ctx, GL_INVALID_VALUE, "0 is not the name of a list");
    else
        execute(ctx, list);
}

int rf_list_name_size(GLenum type)
{
    static const uint8_t sizes[GL_4_BYTES - GL_BYTE + 1] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4};
    return type - GL_BYTE < RF_COUNT(sizes) ? sizes[type - GL_BYTE] : 0;
}

static GLuint read_name(GLenum type, const unsigned char *bytes, int size)
{
    union {
        GLshort s;
        GLushort us;
        GLuint ui;
        GLfloat f;
    } value = {.ui = 0};
    memcpy(&value, bytes, size);
    switch (type) {
    case GL_BYTE:
        return (GLuint)(GLbyte)bytes[0];
    case GL_SHORT:
        return value.s;
    case GL_UNSIGNED_SHORT:
        return value.us;
    case GL_INT:
    case GL_UNSIGNED_INT:
        return value.ui;
    case GL_FLOAT:
        return rf_round_to_integer(truncf(value.f));
    default:
        value.ui = 0;
        for (int i = 0; i < size; i++)
            value.ui = value.ui << 8 | bytes[i];
        return value.ui;
    }
}

void rf_gl_CallLists(struct rf_context *ctx, GLsizei n, GLenum type, const void *lists)
{
    int size = rf_list_name_size(type);
    if (size == 0) {
        rf_invalid_enum(ctx, "type of list names", type);
        return;
    }
    if (!check_range(ctx, n) || !lists)
        return;
    GLuint base = rf_list_state(ctx)->base;
    for (size_t i = 0; i < (size_t)n; i++)
        execute(ctx, base + read_name(type, (const unsigned char *)lists + i * size, size));
}

void rf_gl_ListBase(struct rf_context *ctx, GLuint base)
{
    rf_list_state(ctx)->base = base;
}

static void release_shared(struct rf_context *ctx)
{
    rf_names_clear(ctx, list_names(ctx), destroy_list);
}

static const struct rf_value_row values[] = {
    {GL_LIST_BASE, RF_STORED(struct rf_list_state, base)},
    {GL_LIST_INDEX, RF_STORED(struct rf_list_state, name)},
    {GL_MAX_LIST_NESTING, RF_CONSTANT(MAX_NESTING)},
};

static const struct rf_attribute_group groups[] = {
    {GL_LIST_BIT, RF_SAVED(struct rf_list_state, base)},
};

const struct rf_area rf_list_area = {
    .context_size = sizeof(struct rf_list_state),
    .shared_size = sizeof(struct rf_names),
    .release = close_list,
    .release_shared = release_shared,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
