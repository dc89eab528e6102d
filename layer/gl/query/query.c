/* Occlusion, timer and primitive queries. NV_occlusion_query's are the same objects. */
#include "query/query.h"

#include <stdlib.h>

#include "api/commands.h"
#include "core/names.h"
#include "core/values.h"

enum kind {
    SAMPLES,
    TIME,
    GENERATED,
    WRITTEN,
    KIND_COUNT
};

static const struct {
    GLenum target;
    enum rf_extension extension;
} kinds[KIND_COUNT] = {
    [SAMPLES] = {GL_SAMPLES_PASSED, RF_CORE},
    [TIME] = {GL_TIME_ELAPSED, RF_EXT_timer_query},
    [GENERATED] = {GL_PRIMITIVES_GENERATED, RF_EXT_transform_feedback},
    [WRITTEN] = {GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, RF_EXT_transform_feedback},
};

enum {
    COUNTER_BITS = 64
};

/* The result is `count`, plus that of `reading`, less that of `start`, where those exist. */
struct query {
    GLuint name;
    enum kind kind;
    uint64_t count;
    struct rf_gpu_query *reading;
    struct rf_gpu_query *start;
    uint64_t serial; /* of the query's end, so that results arrive in order */
};

struct queries {
    struct rf_names names;
    struct query *active[KIND_COUNT];

    /* HP_occlusion_test asks whether any sample has passed since its result was last reset.
     * `tested` is the latest occlusion query, whose beginning is such a reset, and `test` counts
     * the samples that pass outside it. */
    bool testing;
    struct query *tested;
    struct query test;
    struct query former; /* stands in for a `tested` that was deleted or begun again */
};

static struct queries *queries_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_QUERY];
}

/* KIND_COUNT, with the GL error set, for a bad target. */
static enum kind find_kind(struct rf_context *ctx, GLenum target)
{
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        if (kinds[kind].target == target && rf_has(ctx, kinds[kind].extension))
            return kind;
    }
    rf_invalid_enum(ctx, "query target", target);
    return KIND_COUNT;
}

static bool is_active(struct rf_context *ctx, const struct query *query)
{
    return queries_of(ctx)->active[query->kind] == query;
}

void rf_count_primitives(struct rf_context *ctx, GLenum target, uint64_t count)
{
    struct query *query =
        queries_of(ctx)->active[target == GL_PRIMITIVES_GENERATED ? GENERATED : WRITTEN];
    if (query)
        query->count += count;
}

static void settle(struct query *query, uint64_t count)
{
    rf_gpu_query_destroy(query->reading);
    rf_gpu_query_destroy(query->start);
    query->reading = query->start = NULL;
    query->count = count;
}

/* Empties a query. If HP_occlusion_test has yet to read its result, that moves to `former`. */
static void clear_query(struct queries *queries, struct query *query)
{
    if (queries->tested == query) {
        settle(&queries->former, query->count);
        queries->former.reading = query->reading;
        query->reading = NULL;
        queries->tested = &queries->former;
    }
    settle(query, 0);
}

static void delete_query(struct rf_context *ctx, void *object)
{
    struct queries *queries = queries_of(ctx);
    struct query *query = object;
    if (is_active(ctx, query))
        queries->active[query->kind] = NULL;
    clear_query(queries, query);
    free(query);
}

/* OpenGL 2.1 (section 4.1.7) forbids these two commands while a query is active. Later versions
 * took that back, and so did the drivers that applications were tested on. */
void rf_gl_GenQueries(struct rf_context *ctx, GLsizei n, GLuint *ids)
{
    rf_names_generate(ctx, &queries_of(ctx)->names, n, ids);
}

void rf_gl_DeleteQueries(struct rf_context *ctx, GLsizei n, const GLuint *ids)
{
    rf_names_delete(ctx, &queries_of(ctx)->names, n, ids, delete_query);
}

GLboolean rf_gl_IsQuery(struct rf_context *ctx, GLuint id)
{
    return rf_names_find(&queries_of(ctx)->names, id) != NULL;
}

static struct query *find_or_create(struct rf_context *ctx, GLuint name)
{
    struct query *query = rf_names_find(&queries_of(ctx)->names, name);
    if (query)
        return query;
    query = calloc(1, sizeof *query);
    if (!query || !rf_names_set(&queries_of(ctx)->names, name, query)) {
        free(query);
        return NULL;
    }
    query->name = name;
    return query;
}

static bool check_begin(struct rf_context *ctx, enum kind kind, GLuint name)
{
    const struct query *active = queries_of(ctx)->active[kind];
    const struct query *query = rf_names_find(&queries_of(ctx)->names, name);
    if (name == 0)
        rf_error(ctx, GL_INVALID_OPERATION, "0 cannot name a query");
    else if (active)
        rf_error(ctx, GL_INVALID_OPERATION, "query %u has not been ended", active->name);
    else if (query && is_active(ctx, query))
        rf_error(ctx, GL_INVALID_OPERATION, "query %u is active for another target", name);
    else
        return true;
    return false;
}

void rf_gl_BeginQuery(struct rf_context *ctx, GLenum target, GLuint id)
{
    enum kind kind = find_kind(ctx, target);
    if (kind == KIND_COUNT || !check_begin(ctx, kind, id))
        return;

    struct rf_gpu_query *reading = kind == SAMPLES ? rf_gpu_query_create(ctx->gpu) : NULL;
    struct rf_gpu_query *start = kind == TIME ? rf_gpu_query_timestamp(ctx->gpu) : NULL;
    bool counted_here = kind == GENERATED || kind == WRITTEN;
    struct query *query = reading || start || counted_here ? find_or_create(ctx, id) : NULL;
    if (!query) {
        rf_gpu_query_destroy(reading);
        rf_gpu_query_destroy(start);
        rf_out_of_memory(ctx);
        return;
    }
    struct queries *queries = queries_of(ctx);
    clear_query(queries, query);
    query->kind = kind;
    query->reading = reading;
    query->start = start;
    queries->active[kind] = query;
    if (kind == SAMPLES) {
        queries->tested = query;
        settle(&queries->test, 0);
    }
}

void rf_gl_EndQuery(struct rf_context *ctx, GLenum target)
{
    enum kind kind = find_kind(ctx, target);
    if (kind == KIND_COUNT)
        return;
    struct query *query = queries_of(ctx)->active[kind];
    if (!query) {
        rf_error(ctx, GL_INVALID_OPERATION, "no %s query is active", rf_enum_name(target));
        return;
    }
    queries_of(ctx)->active[kind] = NULL;
    query->serial = kind == SAMPLES ? rf_gpu_serial(ctx->gpu) : 0;
    if (kind != TIME)
        return;
    query->reading = rf_gpu_query_timestamp(ctx->gpu);
    if (!query->reading) {
        settle(query, 0);
        rf_out_of_memory(ctx);
    }
}

void rf_gl_GetQueryiv(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    enum kind kind = find_kind(ctx, target);
    if (kind == KIND_COUNT || !params)
        return;
    const struct query *active = queries_of(ctx)->active[kind];
    if (pname == GL_CURRENT_QUERY)
        *params = active ? active->name : 0;
    else if (pname == GL_QUERY_COUNTER_BITS)
        *params = COUNTER_BITS;
    else
        rf_invalid_enum(ctx, "query parameter", pname);
}

/* Whether the result is known, and so in `count`. */
static bool collect(struct query *query, bool wait)
{
    uint64_t reading = 0;
    uint64_t start = 0;
    if (query->reading && !rf_gpu_query_result(query->reading, wait, &reading))
        return false;
    if (query->start)
        rf_gpu_query_result(query->start, true, &start);
    settle(query, query->count + reading - start);
    return true;
}

static bool get_object(struct rf_context *ctx, GLuint name, GLenum parameter, uint64_t *value)
{
    struct query *query = rf_names_find(&queries_of(ctx)->names, name);
    if (!query || is_active(ctx, query)) {
        rf_error(ctx, GL_INVALID_OPERATION, "query %u has not been %s", name,
                 query ? "ended" : "begun");
        return false;
    }
    if (parameter == GL_QUERY_RESULT_AVAILABLE) {
        *value = rf_gpu_reached(ctx->gpu, query->serial) && collect(query, false);
    } else if (parameter == GL_QUERY_RESULT) {
        rf_gpu_wait(ctx->gpu, query->serial);
        collect(query, true);
        *value = query->count;
    } else {
        rf_invalid_enum(ctx, "query object parameter", parameter);
        return false;
    }
    return true;
}

void rf_gl_GetQueryObjectiv(struct rf_context *ctx, GLuint id, GLenum pname, GLint *params)
{
    uint64_t value;
    if (get_object(ctx, id, pname, &value) && params)
        *params = RF_MIN(value, INT32_MAX);
}

void rf_gl_GetQueryObjectuiv(struct rf_context *ctx, GLuint id, GLenum pname, GLuint *params)
{
    uint64_t value;
    if (get_object(ctx, id, pname, &value) && params)
        *params = RF_MIN(value, UINT32_MAX);
}

void rf_gl_GetQueryObjecti64v(struct rf_context *ctx, GLuint id, GLenum pname, GLint64 *params)
{
    rf_gl_GetQueryObjectui64v(ctx, id, pname, (GLuint64 *)params);
}

void rf_gl_GetQueryObjectui64v(struct rf_context *ctx, GLuint id, GLenum pname, GLuint64 *params)
{
    uint64_t value;
    if (get_object(ctx, id, pname, &value) && params)
        *params = value;
}

static bool check_no_occlusion_query(struct rf_context *ctx)
{
    const struct query *active = queries_of(ctx)->active[SAMPLES];
    if (active)
        rf_error(ctx, GL_INVALID_OPERATION, "occlusion query %u has not been ended", active->name);
    return !active;
}

void rf_gl_GenOcclusionQueriesNV(struct rf_context *ctx, GLsizei n, GLuint *ids)
{
    if (check_no_occlusion_query(ctx))
        rf_gl_GenQueries(ctx, n, ids);
}

void rf_gl_DeleteOcclusionQueriesNV(struct rf_context *ctx, GLsizei n, const GLuint *ids)
{
    if (check_no_occlusion_query(ctx))
        rf_gl_DeleteQueries(ctx, n, ids);
}

void rf_gl_BeginOcclusionQueryNV(struct rf_context *ctx, GLuint id)
{
    rf_gl_BeginQuery(ctx, GL_SAMPLES_PASSED, id);
}

void rf_gl_EndOcclusionQueryNV(struct rf_context *ctx)
{
    rf_gl_EndQuery(ctx, GL_SAMPLES_PASSED);
}

static bool get_occlusion_query(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    rf_gl_GetQueryiv(ctx, GL_SAMPLES_PASSED, GL_CURRENT_QUERY, value->i);
    return true;
}

/* Reading the result resets it, and the count of an active query with it. */
static bool take_test_result(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    struct queries *queries = queries_of(ctx);
    struct query *tested = queries->tested;
    collect(&queries->test, true);
    if (tested)
        collect(tested, true);
    value->b[0] = queries->test.count || (tested && tested->count);

    settle(&queries->test, 0);
    queries->tested = queries->active[SAMPLES];
    if (queries->tested)
        settle(queries->tested, 0);
    rf_state_changed();
    return true;
}

static bool prepare(struct rf_context *ctx)
{
    struct queries *queries = queries_of(ctx);
    struct query *query = queries->active[SAMPLES];
    if (!query && !queries->testing)
        return true;
    if (!query)
        query = &queries->test;
    if (!query->reading)
        query->reading = rf_gpu_query_create(ctx->gpu);
    if (!query->reading)
        rf_out_of_memory(ctx);
    ctx->bindings.occlusion = query->reading;
    return query->reading != NULL;
}

static void release(struct rf_context *ctx)
{
    rf_names_clear(ctx, &queries_of(ctx)->names, delete_query);
    settle(&queries_of(ctx)->test, 0);
    settle(&queries_of(ctx)->former, 0);
}

static const struct rf_value_row values[] = {
    {GL_PIXEL_COUNTER_BITS_NV, RF_CONSTANT(32)},
    {GL_CURRENT_OCCLUSION_QUERY_ID_NV, RF_COMPUTED(RF_VALUE_INT, 1, get_occlusion_query)},
    {GL_OCCLUSION_TEST_HP, RF_SWITCH(struct queries, testing)},
    {GL_OCCLUSION_TEST_RESULT_HP, RF_COMPUTED(RF_VALUE_BOOL, 1, take_test_result)},
};

const struct rf_area rf_query_area = {
    .context_size = sizeof(struct queries),
    .release = release,
    .prepare = prepare,
    .values = values,
    .value_count = RF_COUNT(values),
};
