#include "core/parameters.h"

bool rf_is_choice(GLenum value, const GLenum *choices)
{
    while (*choices != RF_END_OF_CHOICES && *choices != value)
        choices++;
    return *choices != RF_END_OF_CHOICES;
}

bool rf_check_choice(struct rf_context *ctx, const char *what, GLenum value, const GLenum *choices)
{
    if (rf_is_choice(value, choices))
        return true;
    rf_invalid_enum(ctx, what, value);
    return false;
}

const struct rf_parameter *rf_find_parameter(struct rf_context *ctx,
                                             struct rf_parameter_table table, GLenum name)
{
    for (size_t i = 0; i < table.count; i++) {
        if (table.rows[i].name == name)
            return &table.rows[i];
    }
    rf_invalid_enum(ctx, "parameter", name);
    return NULL;
}

static double argument(struct rf_arguments arguments, size_t index)
{
    if (arguments.type == GL_INT)
        return ((const GLint *)arguments.values)[index];
    if (arguments.type == GL_FLOAT)
        return ((const GLfloat *)arguments.values)[index];
    return ((const GLdouble *)arguments.values)[index];
}

static bool check_value(struct rf_context *ctx, const struct rf_parameter *parameter,
                        const union rf_value *value)
{
    if (parameter->choices)
        return rf_check_choice(ctx, rf_enum_name(parameter->name), value->i[0], parameter->choices);

    const float *range = parameter->range;
    if (range[0] == range[1] || (value->f[0] >= range[0] && value->f[0] <= range[1]))
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "the value of %s is too %s", rf_enum_name(parameter->name),
             value->f[0] < range[0] ? "small" : "large");
    return false;
}

bool rf_read_parameter(struct rf_context *ctx, const struct rf_parameter *parameter,
                       struct rf_arguments arguments, union rf_value *value)
{
    if (arguments.single && parameter->count > 1) {
        rf_error(ctx, GL_INVALID_ENUM, "%s needs the vector form of the command",
                 rf_enum_name(parameter->name));
        return false;
    }
    *value = (union rf_value){.i = {0}};
    for (size_t i = 0; i < parameter->count; i++) {
        if (parameter->type == RF_VALUE_BOOL)
            value->b[i] = argument(arguments, i) != 0;
        else if (parameter->type == RF_VALUE_INT)
            value->i[i] = rf_round_to_integer(argument(arguments, i));
        else
            value->f[i] = (float)argument(arguments, i);
    }
    if (parameter->type == RF_VALUE_UNIT_FLOAT && arguments.type == GL_INT)
        rf_colors_from_integers(value->f, arguments.values, parameter->count);
    return check_value(ctx, parameter, value);
}

void rf_store_parameter(const struct rf_parameter *parameter, void *owner,
                        const union rf_value *value)
{
    size_t size = parameter->type == RF_VALUE_BOOL ? sizeof(bool) : sizeof(GLint);
    memcpy((char *)owner + parameter->offset, value, parameter->count * size);
}

void rf_set_parameter(struct rf_context *ctx, struct rf_parameter_table table, void *owner,
                      GLenum name, struct rf_arguments arguments)
{
    const struct rf_parameter *parameter = rf_find_parameter(ctx, table, name);
    union rf_value value;
    if (parameter && rf_read_parameter(ctx, parameter, arguments, &value))
        rf_store_parameter(parameter, owner, &value);
}

void rf_get_parameter(struct rf_context *ctx, struct rf_parameter_table table, const void *owner,
                      GLenum name, struct rf_arguments result)
{
    const struct rf_parameter *parameter = rf_find_parameter(ctx, table, name);
    if (parameter) {
        rf_return_values(result, parameter->type, (const char *)owner + parameter->offset,
                         parameter->count);
    }
}

void rf_return_values(struct rf_arguments result, enum rf_value_type type, const void *values,
                      size_t count)
{
    if (result.type == GL_INT)
        rf_values_to_integers(result.values, type, values, count);
    else if (result.type == GL_FLOAT)
        rf_values_to_floats(result.values, type, values, count);
    else
        rf_values_to_doubles(result.values, type, values, count);
}
