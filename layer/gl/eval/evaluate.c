/* Turns points of a domain into vertices. */
#include <math.h>

#include "api/commands.h"
#include "core/parameters.h"
#include "eval/private.h"
#include "vertex/immediate.h"

enum {
    U,
    V
};

/* This keeps one command from hanging the application. Real meshes have some thousands of
 * points. */
enum {
    MAX_MESH_POINTS = 1 << 24
};

/* The Bernstein polynomials of an order at a point, and their derivatives there. */
struct basis {
    double values[RF_MAX_EVAL_ORDER];
    double slopes[RF_MAX_EVAL_ORDER];
};

static void find_basis(struct basis *basis, int order, const float domain[2], double coordinate)
{
    double t = (coordinate - domain[0]) / ((double)domain[1] - domain[0]);
    basis->values[0] = 1;
    basis->slopes[0] = 0;
    for (int degree = 1; degree < order; degree++) {
        basis->values[degree] = 0;
        for (int i = degree; i >= 0; i--) {
            double lower = i > 0 ? basis->values[i - 1] : 0;
            basis->slopes[i] =
                degree * (lower - basis->values[i]) / ((double)domain[1] - domain[0]);
            basis->values[i] = t * lower + (1 - t) * basis->values[i];
        }
    }
}

struct sample {
    double value[4];
    double slopes[2][4];
};

static struct sample sample_map(const struct rf_evaluator_map *map, unsigned number,
                                const float at[2])
{
    struct basis bases[2];
    for (int axis = U; axis <= V; axis++)
        find_basis(&bases[axis], map->orders[axis], map->domain[axis], at[axis]);

    struct rf_map_kind kind = rf_map_kind(number);
    struct sample sample = {.value[3] = kind.size < 4};
    const float *point = map->points ? map->points : kind.initial;
    for (int i = 0; i < map->orders[U]; i++) {
        for (int j = 0; j < map->orders[V]; j++, point += kind.size) {
            for (int c = 0; c < kind.size; c++) {
                sample.value[c] += bases[U].values[i] * bases[V].values[j] * point[c];
                sample.slopes[U][c] += bases[U].slopes[i] * bases[V].values[j] * point[c];
                sample.slopes[V][c] += bases[U].values[i] * bases[V].slopes[j] * point[c];
            }
        }
    }
    return sample;
}

static union rf_vector surface_normal(const struct sample *position, bool unit_length)
{
    double w = position->value[3];
    double tangents[2][3];
    for (int axis = U; axis <= V; axis++) {
        const double *slope = position->slopes[axis];
        for (int c = 0; c < 3; c++)
            tangents[axis][c] =
                (slope[c] * w - slope[3] * position->value[c]) / (w != 0 ? w * w : 1);
    }
    double normal[3];
    for (int c = 0; c < 3; c++)
        normal[c] = tangents[U][(c + 1) % 3] * tangents[V][(c + 2) % 3] -
                    tangents[U][(c + 2) % 3] * tangents[V][(c + 1) % 3];
    double length = hypot(hypot(normal[0], normal[1]), normal[2]);
    double scale = unit_length && length > 0 ? 1 / length : 1;
    return (union rf_vector){.f = {normal[0] * scale, normal[1] * scale, normal[2] * scale, 1}};
}

/* Returns a mask of the attributes that have an enabled map, and stores the number of each one's
 * map. Of several maps for one attribute, the one with the highest number wins. */
static uint32_t choose_maps(struct rf_context *ctx, unsigned dimensions,
                            uint8_t numbers[RF_ATTRIBUTE_MATERIAL0])
{
    uint32_t mask = 0;
    unsigned count = ctx->state.program.vertex_program ? RF_MAP_COUNT : RF_CONVENTIONAL_MAPS;
    for (unsigned number = 0; number < count; number++) {
        if (rf_eval_state(ctx)->attributes.enabled[dimensions - 1][number]) {
            unsigned attribute = rf_map_kind(number).attribute;
            numbers[attribute] = number;
            mask |= RF_BIT(attribute);
        }
    }
    return mask;
}

/* Evaluation must not change the current values (OpenGL 2.1, section 5.1), so they are put back
 * afterwards. */
static void emit_vertex(struct rf_context *ctx, uint32_t mask, union rf_vector *values)
{
    mask &= ~RF_BIT(RF_ATTRIBUTE_POSITION);
    RF_FOR_EACH_BIT (attribute, mask) {
        union rf_vector current = ctx->state.current.values[attribute];
        rf_set_attribute(ctx, attribute, RF_SCALAR_FLOAT, &values[attribute]);
        values[attribute] = current;
    }
    rf_set_attribute(ctx, RF_ATTRIBUTE_POSITION, RF_SCALAR_FLOAT, &values[RF_ATTRIBUTE_POSITION]);
    RF_FOR_EACH_BIT (attribute, mask)
        rf_set_attribute(ctx, attribute, RF_SCALAR_FLOAT, &values[attribute]);
}

static void evaluate(struct rf_context *ctx, unsigned dimensions, const float at[2])
{
    const struct rf_eval_state *state = rf_eval_state(ctx);
    uint8_t numbers[RF_ATTRIBUTE_MATERIAL0];
    uint32_t mask = choose_maps(ctx, dimensions, numbers);
    if (!ctx->inside_begin || !(mask & RF_BIT(RF_ATTRIBUTE_POSITION)))
        return;

    union rf_vector values[RF_ATTRIBUTE_MATERIAL0];
    struct sample position = {0};
    RF_FOR_EACH_BIT (attribute, mask) {
        unsigned number = numbers[attribute];
        struct sample sample = sample_map(&state->maps[dimensions - 1][number], number, at);
        for (int c = 0; c < 4; c++)
            values[attribute].f[c] = (float)sample.value[c];
        if (attribute == RF_ATTRIBUTE_POSITION)
            position = sample;
    }
    if (dimensions == 2 && state->attributes.auto_normal) {
        values[RF_ATTRIBUTE_NORMAL] =
            surface_normal(&position, !ctx->bindings.stages[RF_STAGE_VERTEX].program);
        mask |= RF_BIT(RF_ATTRIBUTE_NORMAL);
    }
    emit_vertex(ctx, mask, values);
}

void rf_gl_EvalCoord1f(struct rf_context *ctx, GLfloat u)
{
    evaluate(ctx, 1, (const float[]){u, 0});
}

void rf_gl_EvalCoord2f(struct rf_context *ctx, GLfloat u, GLfloat v)
{
    evaluate(ctx, 2, (const float[]){u, v});
}

static void evaluate_on_grid(struct rf_context *ctx, unsigned dimensions, int64_t i, int64_t j)
{
    const struct rf_grid *grid = &rf_eval_state(ctx)->attributes.grids[dimensions - 1];
    float at[2];
    for (int axis = U; axis <= V; axis++) {
        /* This form of interpolation gives exactly the ends of the domain at 0 and 1. */
        double t = (double)(axis == U ? i : j) / grid->segments[axis];
        at[axis] = (float)((1 - t) * grid->domain[axis][0] + t * grid->domain[axis][1]);
    }
    evaluate(ctx, dimensions, at);
}

void rf_gl_EvalPoint1(struct rf_context *ctx, GLint i)
{
    evaluate_on_grid(ctx, 1, i, 0);
}

void rf_gl_EvalPoint2(struct rf_context *ctx, GLint i, GLint j)
{
    evaluate_on_grid(ctx, 2, i, j);
}

/* Draws one primitive along an axis, at the grid line `across` of the other. Returns false after an
 * error. */
static bool draw_row(struct rf_context *ctx, unsigned dimensions, GLenum mode, int axis,
                     const GLint range[2], int64_t across)
{
    rf_gl_Begin(ctx, mode);
    if (!ctx->inside_begin)
        return false;
    for (int64_t along = range[0]; along <= range[1]; along++) {
        evaluate_on_grid(ctx, dimensions, axis == U ? along : across, axis == U ? across : along);
        if (mode == GL_QUAD_STRIP)
            evaluate_on_grid(ctx, dimensions, along, across + 1);
    }
    rf_gl_End(ctx);
    return true;
}

/* Whether there is anything to draw between these grid lines, and not too much. */
static bool check_mesh(struct rf_context *ctx, unsigned dimensions, const GLint columns[2],
                       const GLint rows[2])
{
    uint8_t numbers[RF_ATTRIBUTE_MATERIAL0];
    if (!(choose_maps(ctx, dimensions, numbers) & RF_BIT(RF_ATTRIBUTE_POSITION)) ||
        columns[0] > columns[1] || rows[0] > rows[1])
        return false;
    if ((1.0 + columns[1] - columns[0]) * (1.0 + rows[1] - rows[0]) <= MAX_MESH_POINTS)
        return true;
    rf_past_limit(ctx, "points in a mesh", MAX_MESH_POINTS);
    return false;
}

void rf_gl_EvalMesh1(struct rf_context *ctx, GLenum mode, GLint i1, GLint i2)
{
    const GLint columns[] = {i1, i2};
    if (rf_check_choice(ctx, "mesh mode", mode, RF_CHOICES(GL_POINT, GL_LINE)) &&
        check_mesh(ctx, 1, columns, (const GLint[]){0, 0}))
        draw_row(ctx, 1, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, U, columns, 0);
}

void rf_gl_EvalMesh2(struct rf_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (!rf_check_choice(ctx, "mesh mode", mode, RF_CHOICES(GL_POINT, GL_LINE, GL_FILL)))
        return;
    GLenum primitive = mode == GL_POINT  ? GL_POINTS
                       : mode == GL_LINE ? GL_LINE_STRIP
                                         : GL_QUAD_STRIP;
    const GLint columns[] = {i1, i2};
    const GLint rows[] = {j1, j2};
    bool going = check_mesh(ctx, 2, columns, rows);
    for (int64_t j = j1; going && j + (mode == GL_FILL) <= j2; j++)
        going = draw_row(ctx, 2, primitive, U, columns, j);
    for (int64_t i = i1; going && mode == GL_LINE && i <= i2; i++)
        going = draw_row(ctx, 2, primitive, V, rows, i);
}
