/* The locations and values of uniforms. */
#include <stdlib.h>

#include "api/commands.h"
#include "core/values.h"
#include "glsl/object.h"

/* What a glUniform call supplies. */
struct values {
    enum rf_glsl_base base;
    unsigned rows;
    unsigned columns;
    bool by_rows;
    GLsizei count;
    const void *data;
};

GLint rf_gl_GetUniformLocation(struct rf_context *ctx, GLuint program, const GLchar *name)
{
    const struct rf_executable *executable = rf_glsl_find_executable(ctx, program);
    if (!executable || !name)
        return -1;

    size_t length = strlen(name);
    unsigned long element = 0;
    const char *bracket = strrchr(name, '[');
    size_t digits = bracket ? strspn(bracket + 1, "0123456789") : 0;
    bool is_indexed = digits && !strcmp(bracket + 1 + digits, "]");
    if (is_indexed) {
        element = strtoul(bracket + 1, NULL, 10);
        length = bracket - name;
    }

    const struct rf_uniform_location *first = rf_map_get(&executable->uniforms, name, length);
    if (!first || (is_indexed && element >= first->uniform->length))
        return -1;
    return (GLint)(first - executable->locations.items + element);
}

static const struct rf_uniform_location *
find_location(struct rf_context *ctx, const struct rf_executable *executable, GLint location)
{
    if (location >= 0 && (size_t)location < executable->locations.count)
        return &executable->locations.items[location];
    rf_error(ctx, GL_INVALID_OPERATION, "the program has no uniform at location %d", location);
    return NULL;
}

/* The element's first column. */
static union rf_vector *storage(const struct rf_executable *executable,
                                const struct rf_uniform_location *location)
{
    const struct rf_glsl_resource *uniform = location->uniform;
    return &executable->program
                ->uniform_vectors[uniform->place + location->element * uniform->shape.columns];
}

static bool check_values(struct rf_context *ctx, const struct rf_glsl_resource *uniform,
                         const struct values *values, size_t count)
{
    const struct rf_glsl_shape *shape = &uniform->shape;
    bool takes_base = shape->base == RF_GLSL_BOOL ||
                      values->base == (shape->base == RF_GLSL_SAMPLER ? RF_GLSL_INT : shape->base);
    if (!takes_base || shape->rows != values->rows || shape->columns != values->columns) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s has another type", uniform->name);
        return false;
    }
    if (values->count > 1 && !uniform->length) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s is not an array", uniform->name);
        return false;
    }
    for (size_t i = 0; shape->base == RF_GLSL_SAMPLER && i < count; i++) {
        GLint unit = ((const GLint *)values->data)[i];
        if (unit < 0 || unit >= RF_MAX_TEXTURE_UNITS) {
            rf_error(ctx, GL_INVALID_VALUE, "there is no texture unit %d for %s", unit,
                     uniform->name);
            return false;
        }
    }
    return true;
}

static void update_units(struct rf_glsl_program *program)
{
    for (int i = 0; i < RF_STAGE_COUNT; i++) {
        struct rf_glsl_stage *stage = program->stages[i];
        RF_FOR_EACH_BIT (slot, stage ? stage->source.texture_slots : 0) {
            uint32_t unit = program->uniform_vectors[stage->slot_places[slot]].u[0];
            if (stage->source.slots[slot].unit != unit)
                rf_state_changed();
            stage->source.slots[slot].unit = unit;
        }
    }
}

static void store(union rf_vector *column, enum rf_glsl_base base, const struct values *values)
{
    const unsigned char *element = values->data;
    for (GLsizei i = 0; i < values->count; i++) {
        for (unsigned c = 0; c < values->columns; c++, column++) {
            for (unsigned r = 0; r < values->rows; r++) {
                size_t index = values->by_rows ? r * values->columns + c : c * values->rows + r;
                memcpy(&column->u[r], element + index * sizeof(uint32_t), sizeof(uint32_t));
                /* A float is compared with zero by its bits, less the sign, because the application
                 * may have set the processor to treat denormals as zero. */
                if (base == RF_GLSL_BOOL)
                    column->u[r] = column->u[r] << (values->base == RF_GLSL_FLOAT) != 0;
            }
        }
        element += values->rows * values->columns * sizeof(uint32_t);
    }
}

static void set_uniform(struct rf_context *ctx, GLint location, struct values values)
{
    const struct rf_program_object *program = rf_glsl_area_of(ctx)->current;
    if (!program) {
        rf_error(ctx, GL_INVALID_OPERATION, "no program is in use");
        return;
    }
    if (values.count < 0 || (values.count && !values.data && location != -1)) {
        rf_error(ctx, GL_INVALID_VALUE, "the count is negative, or the values are NULL");
        return;
    }
    const struct rf_uniform_location *target =
        location == -1 ? NULL : find_location(ctx, program->executable, location);
    if (!target)
        return;

    const struct rf_glsl_resource *uniform = target->uniform;
    size_t count = RF_MIN((size_t)values.count, RF_MAX(uniform->length, 1) - target->element);
    if (!check_values(ctx, uniform, &values, count))
        return;
    values.count = (GLsizei)count;
    store(storage(program->executable, target), uniform->shape.base, &values);
    if (uniform->shape.base == RF_GLSL_SAMPLER)
        update_units(program->executable->program);
}

static void get_uniform(struct rf_context *ctx, GLuint program, GLint location,
                        enum rf_glsl_base base, void *result)
{
    const struct rf_executable *executable = rf_glsl_find_executable(ctx, program);
    const struct rf_uniform_location *source =
        executable ? find_location(ctx, executable, location) : NULL;
    if (!source)
        return;

    const struct rf_glsl_shape *shape = &source->uniform->shape;
    for (unsigned i = 0; i < shape->columns * shape->rows; i++) {
        uint32_t bits = storage(executable, source)[i / shape->rows].u[i % shape->rows];
        double value = shape->base == RF_GLSL_INT ? (double)(int32_t)bits : (double)bits;
        if (shape->base == RF_GLSL_FLOAT)
            value = rf_float_from_bits(bits);

        if (base == shape->base)
            memcpy((uint32_t *)result + i, &bits, sizeof bits);
        else if (base == RF_GLSL_FLOAT)
            ((GLfloat *)result)[i] = (GLfloat)value;
        else if (base == RF_GLSL_INT)
            ((GLint *)result)[i] = rf_round_to_integer(value);
        else
            ((GLuint *)result)[i] = (GLuint)RF_CLAMP(value + 0.5, 0.0, (double)UINT32_MAX);
    }
}

void rf_gl_GetUniformfv(struct rf_context *ctx, GLuint program, GLint location, GLfloat *params)
{
    get_uniform(ctx, program, location, RF_GLSL_FLOAT, params);
}

void rf_gl_GetUniformiv(struct rf_context *ctx, GLuint program, GLint location, GLint *params)
{
    get_uniform(ctx, program, location, RF_GLSL_INT, params);
}

void rf_gl_GetUniformuiv(struct rf_context *ctx, GLuint program, GLint location, GLuint *params)
{
    get_uniform(ctx, program, location, RF_GLSL_UINT, params);
}

static void set_vectors(struct rf_context *ctx, GLint location, enum rf_glsl_base base,
                        unsigned size, GLsizei count, const void *data)
{
    set_uniform(ctx, location, (struct values){base, size, 1, false, count, data});
}

static void set_matrices(struct rf_context *ctx, GLint location, unsigned columns, unsigned rows,
                         GLsizei count, bool by_rows, const GLfloat *data)
{
    set_uniform(ctx, location, (struct values){RF_GLSL_FLOAT, rows, columns, by_rows, count, data});
}

void rf_gl_Uniform1f(struct rf_context *ctx, GLint location, GLfloat v0)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 1, 1, (GLfloat[]){v0});
}

void rf_gl_Uniform2f(struct rf_context *ctx, GLint location, GLfloat v0, GLfloat v1)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 2, 1, (GLfloat[]){v0, v1});
}

void rf_gl_Uniform3f(struct rf_context *ctx, GLint location, GLfloat v0, GLfloat v1, GLfloat v2)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 3, 1, (GLfloat[]){v0, v1, v2});
}

void rf_gl_Uniform4f(struct rf_context *ctx, GLint location, GLfloat v0, GLfloat v1, GLfloat v2,
                     GLfloat v3)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 4, 1, (GLfloat[]){v0, v1, v2, v3});
}

void rf_gl_Uniform1fv(struct rf_context *ctx, GLint location, GLsizei count, const GLfloat *value)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 1, count, value);
}

void rf_gl_Uniform2fv(struct rf_context *ctx, GLint location, GLsizei count, const GLfloat *value)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 2, count, value);
}

void rf_gl_Uniform3fv(struct rf_context *ctx, GLint location, GLsizei count, const GLfloat *value)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 3, count, value);
}

void rf_gl_Uniform4fv(struct rf_context *ctx, GLint location, GLsizei count, const GLfloat *value)
{
    set_vectors(ctx, location, RF_GLSL_FLOAT, 4, count, value);
}

void rf_gl_Uniform1i(struct rf_context *ctx, GLint location, GLint v0)
{
    set_vectors(ctx, location, RF_GLSL_INT, 1, 1, (GLint[]){v0});
}

void rf_gl_Uniform2i(struct rf_context *ctx, GLint location, GLint v0, GLint v1)
{
    set_vectors(ctx, location, RF_GLSL_INT, 2, 1, (GLint[]){v0, v1});
}

void rf_gl_Uniform3i(struct rf_context *ctx, GLint location, GLint v0, GLint v1, GLint v2)
{
    set_vectors(ctx, location, RF_GLSL_INT, 3, 1, (GLint[]){v0, v1, v2});
}

void rf_gl_Uniform4i(struct rf_context *ctx, GLint location, GLint v0, GLint v1, GLint v2, GLint v3)
{
    set_vectors(ctx, location, RF_GLSL_INT, 4, 1, (GLint[]){v0, v1, v2, v3});
}

void rf_gl_Uniform1iv(struct rf_context *ctx, GLint location, GLsizei count, const GLint *value)
{
    set_vectors(ctx, location, RF_GLSL_INT, 1, count, value);
}

void rf_gl_Uniform2iv(struct rf_context *ctx, GLint location, GLsizei count, const GLint *value)
{
    set_vectors(ctx, location, RF_GLSL_INT, 2, count, value);
}

void rf_gl_Uniform3iv(struct rf_context *ctx, GLint location, GLsizei count, const GLint *value)
{
    set_vectors(ctx, location, RF_GLSL_INT, 3, count, value);
}

void rf_gl_Uniform4iv(struct rf_context *ctx, GLint location, GLsizei count, const GLint *value)
{
    set_vectors(ctx, location, RF_GLSL_INT, 4, count, value);
}

void rf_gl_Uniform1ui(struct rf_context *ctx, GLint location, GLuint v0)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 1, 1, (GLuint[]){v0});
}

void rf_gl_Uniform2ui(struct rf_context *ctx, GLint location, GLuint v0, GLuint v1)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 2, 1, (GLuint[]){v0, v1});
}

void rf_gl_Uniform3ui(struct rf_context *ctx, GLint location, GLuint v0, GLuint v1, GLuint v2)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 3, 1, (GLuint[]){v0, v1, v2});
}

void rf_gl_Uniform4ui(struct rf_context *ctx, GLint location, GLuint v0, GLuint v1, GLuint v2,
                      GLuint v3)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 4, 1, (GLuint[]){v0, v1, v2, v3});
}

void rf_gl_Uniform1uiv(struct rf_context *ctx, GLint location, GLsizei count, const GLuint *value)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 1, count, value);
}

void rf_gl_Uniform2uiv(struct rf_context *ctx, GLint location, GLsizei count, const GLuint *value)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 2, count, value);
}

void rf_gl_Uniform3uiv(struct rf_context *ctx, GLint location, GLsizei count, const GLuint *value)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 3, count, value);
}

void rf_gl_Uniform4uiv(struct rf_context *ctx, GLint location, GLsizei count, const GLuint *value)
{
    set_vectors(ctx, location, RF_GLSL_UINT, 4, count, value);
}

void rf_gl_UniformMatrix2fv(struct rf_context *ctx, GLint location, GLsizei count,
                            GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 2, 2, count, transpose, value);
}

void rf_gl_UniformMatrix2x3fv(struct rf_context *ctx, GLint location, GLsizei count,
                              GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 2, 3, count, transpose, value);
}

void rf_gl_UniformMatrix2x4fv(struct rf_context *ctx, GLint location, GLsizei count,
                              GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 2, 4, count, transpose, value);
}

void rf_gl_UniformMatrix3x2fv(struct rf_context *ctx, GLint location, GLsizei count,
                              GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 3, 2, count, transpose, value);
}

void rf_gl_UniformMatrix3fv(struct rf_context *ctx, GLint location, GLsizei count,
                            GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 3, 3, count, transpose, value);
}

void rf_gl_UniformMatrix3x4fv(struct rf_context *ctx, GLint location, GLsizei count,
                              GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 3, 4, count, transpose, value);
}

void rf_gl_UniformMatrix4x2fv(struct rf_context *ctx, GLint location, GLsizei count,
                              GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 4, 2, count, transpose, value);
}

void rf_gl_UniformMatrix4x3fv(struct rf_context *ctx, GLint location, GLsizei count,
                              GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 4, 3, count, transpose, value);
}

void rf_gl_UniformMatrix4fv(struct rf_context *ctx, GLint location, GLsizei count,
                            GLboolean transpose, const GLfloat *value)
{
    set_matrices(ctx, location, 4, 4, count, transpose, value);
}
