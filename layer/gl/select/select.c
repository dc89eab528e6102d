#include "select/select.h"

#include <math.h>

#include "api/commands.h"
#include "core/parameters.h"
#include "draw/software.h"

enum {
    MAX_NAME_DEPTH = 128
};

/* The application's selection buffer, of GLuint, or its feedback buffer, of GLfloat. */
struct output {
    bool given;
    void *values;
    GLsizei size;
    GLsizei used;
    bool overflowed;
};

struct select_state {
    struct output hits;
    GLint hit_count;
    bool hit;
    float hit_depths[2];
    GLuint name_depth;
    GLuint names[MAX_NAME_DEPTH];

    struct output feedback;
    GLenum feedback_type;
};

static struct select_state *select_state(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_SELECT];
}

static void write_words(struct output *output, const void *words, size_t count)
{
    size_t fitting = RF_MIN(count, (size_t)(output->size - output->used));
    if (fitting > 0)
        memcpy((GLuint *)output->values + output->used, words, fitting * sizeof(GLuint));
    output->used += (GLsizei)fitting;
    output->overflowed |= fitting < count;
}

static void add_hit(struct select_state *state, float depth)
{
    state->hit_depths[0] = state->hit ? fminf(state->hit_depths[0], depth) : depth;
    state->hit_depths[1] = state->hit ? fmaxf(state->hit_depths[1], depth) : depth;
    state->hit = true;
}

static void write_hit_record(struct select_state *state)
{
    if (!state->hit)
        return;
    GLuint head[3] = {state->name_depth};
    for (int i = 0; i < 2; i++)
        head[1 + i] = (GLuint)round(RF_CLAMP(state->hit_depths[i], 0, 1) * (double)UINT32_MAX);
    write_words(&state->hits, head, RF_COUNT(head));
    write_words(&state->hits, state->names, state->name_depth);
    state->hit_count += !state->hits.overflowed;
    state->hit = false;
}

static void write_token(struct rf_context *ctx, float token)
{
    if (ctx->render_mode == GL_FEEDBACK)
        write_words(&select_state(ctx)->feedback, &token, 1);
}

static void feed_back(struct select_state *state, const float *position, const float *color,
                      const float *texcoord)
{
    GLenum type = state->feedback_type;
    write_words(&state->feedback, position,
                type == GL_2D                 ? 2
                : type == GL_4D_COLOR_TEXTURE ? 4
                                              : 3);
    if (type >= GL_3D_COLOR)
        write_words(&state->feedback, color, 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        write_words(&state->feedback, texcoord, 4);
}

static void take_vertex(struct rf_context *ctx, const struct rf_shaded_vertex *vertex)
{
    if (ctx->render_mode == GL_SELECT)
        add_hit(select_state(ctx), vertex->position[2]);
    else
        feed_back(select_state(ctx), vertex->position, vertex->varyings[RF_VARYING_COLOR],
                  vertex->varyings[RF_VARYING_TEXCOORD0]);
}

static bool take_point(void *ctx, const struct rf_shaded_vertex *vertex)
{
    write_token(ctx, GL_POINT_TOKEN);
    take_vertex(ctx, vertex);
    return true;
}

static bool take_line(void *ctx, const struct rf_shaded_vertex *from,
                      const struct rf_shaded_vertex *to, bool reset)
{
    write_token(ctx, reset ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
    take_vertex(ctx, from);
    take_vertex(ctx, to);
    return true;
}

static bool take_polygon(void *ctx, const struct rf_corner *corners, size_t count, size_t hub)
{
    (void)hub;
    write_token(ctx, GL_POLYGON_TOKEN);
    write_token(ctx, (float)count);
    for (size_t i = 0; i < count; i++)
        take_vertex(ctx, &corners[i].vertex);
    return true;
}

void rf_select_geometry(struct rf_context *ctx, const struct rf_geometry *geometry)
{
    struct rf_primitive_sink sink = {
        .kind = RF_SINK_SELECTION,
        .point = take_point,
        .line = take_line,
        .polygon = take_polygon,
        .owner = ctx,
    };
    if (ctx->render_mode == GL_FEEDBACK) {
        sink.kind = RF_SINK_FEEDBACK;
        sink.varyings = RF_BIT(RF_VARYING_COLOR) | RF_BIT(RF_VARYING_TEXCOORD0);
    }
    if (!rf_assemble(&(struct rf_software){ctx->draw, ctx->device, &ctx->state, &ctx->bindings},
                     geometry, &sink))
        rf_out_of_memory(ctx);
}

void rf_select_pixels(struct rf_context *ctx, GLenum token)
{
    const struct rf_raster_position *raster = &ctx->state.current.raster;
    write_token(ctx, (float)token);
    if (ctx->render_mode == GL_FEEDBACK)
        feed_back(select_state(ctx), raster->window, raster->color, raster->texcoords[0]);
}

void rf_select_raster_position(struct rf_context *ctx)
{
    if (ctx->render_mode == GL_SELECT)
        add_hit(select_state(ctx), ctx->state.current.raster.window[2]);
}

void *rf_select_pointer(struct rf_context *ctx, GLenum name)
{
    struct select_state *state = select_state(ctx);
    return name == GL_SELECTION_BUFFER_POINTER ? state->hits.values : state->feedback.values;
}

void rf_gl_PassThrough(struct rf_context *ctx, GLfloat token)
{
    write_token(ctx, GL_PASS_THROUGH_TOKEN);
    write_token(ctx, token);
}

static bool set_output(struct rf_context *ctx, GLenum mode, struct output *output, GLsizei size,
                       void *values)
{
    if (ctx->render_mode == mode) {
        rf_error(ctx, GL_INVALID_OPERATION, "the render mode is already %s", rf_enum_name(mode));
        return false;
    }
    if (size < 0 || (size > 0 && !values)) {
        rf_error(ctx, GL_INVALID_VALUE, "the size is negative, or the buffer is a null pointer");
        return false;
    }
    *output = (struct output){.given = true, .values = values, .size = size};
    return true;
}

void rf_gl_SelectBuffer(struct rf_context *ctx, GLsizei size, GLuint *buffer)
{
    set_output(ctx, GL_SELECT, &select_state(ctx)->hits, size, buffer);
}

void rf_gl_FeedbackBuffer(struct rf_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    struct select_state *state = select_state(ctx);
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        rf_invalid_enum(ctx, "feedback type", type);
    else if (set_output(ctx, GL_FEEDBACK, &state->feedback, size, buffer))
        state->feedback_type = type;
}

GLint rf_gl_RenderMode(struct rf_context *ctx, GLenum mode)
{
    struct select_state *state = select_state(ctx);
    if (!rf_check_choice(ctx, "render mode", mode, RF_CHOICES(GL_RENDER, GL_SELECT, GL_FEEDBACK)))
        return 0;
    if ((mode == GL_SELECT && !state->hits.given) ||
        (mode == GL_FEEDBACK && !state->feedback.given)) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s has no buffer yet", rf_enum_name(mode));
        return 0;
    }
    write_hit_record(state);
    struct output *output = ctx->render_mode == GL_SELECT ? &state->hits : &state->feedback;
    GLint count = ctx->render_mode == GL_SELECT ? state->hit_count : output->used;
    GLint result = output->overflowed ? -1 : count;
    output->used = 0;
    output->overflowed = false;
    state->hit_count = 0;
    state->name_depth = 0;
    ctx->render_mode = mode;
    return result;
}

/* Returns whether a command on the name stack goes ahead. If it does, a pending hit is recorded
 * first (OpenGL 2.1, section 5.2). */
static bool change_names(struct rf_context *ctx, bool allowed, GLenum error)
{
    if (ctx->render_mode != GL_SELECT)
        return false;
    if (allowed)
        write_hit_record(select_state(ctx));
    else
        rf_error(ctx, error, "the name stack is %s", error == GL_STACK_OVERFLOW ? "full" : "empty");
    return allowed;
}

void rf_gl_InitNames(struct rf_context *ctx)
{
    if (change_names(ctx, true, GL_NO_ERROR))
        select_state(ctx)->name_depth = 0;
}

void rf_gl_PushName(struct rf_context *ctx, GLuint name)
{
    struct select_state *state = select_state(ctx);
    if (change_names(ctx, state->name_depth < MAX_NAME_DEPTH, GL_STACK_OVERFLOW))
        state->names[state->name_depth++] = name;
}

void rf_gl_PopName(struct rf_context *ctx)
{
    struct select_state *state = select_state(ctx);
    if (change_names(ctx, state->name_depth > 0, GL_STACK_UNDERFLOW))
        state->name_depth--;
}

void rf_gl_LoadName(struct rf_context *ctx, GLuint name)
{
    struct select_state *state = select_state(ctx);
    if (change_names(ctx, state->name_depth > 0, GL_INVALID_OPERATION))
        state->names[state->name_depth - 1] = name;
}

static bool init(struct rf_context *ctx)
{
    select_state(ctx)->feedback_type = GL_2D;
    return true;
}

static const struct rf_value_row values[] = {
    {GL_NAME_STACK_DEPTH, RF_STORED(struct select_state, name_depth)},
    {GL_MAX_NAME_STACK_DEPTH, RF_CONSTANT(MAX_NAME_DEPTH)},
    {GL_SELECTION_BUFFER_SIZE, RF_STORED(struct select_state, hits.size)},
    {GL_FEEDBACK_BUFFER_SIZE, RF_STORED(struct select_state, feedback.size)},
    {GL_FEEDBACK_BUFFER_TYPE, RF_STORED(struct select_state, feedback_type)},
};

const struct rf_area rf_select_area = {
    .context_size = sizeof(struct select_state),
    .init = init,
    .values = values,
    .value_count = RF_COUNT(values),
};
