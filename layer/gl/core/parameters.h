/* Helpers for commands that take a parameter's name and its values in several types, such as
 * glLight. Each such command has a table of struct rf_parameter. */
#pragma once

#include "core/values.h"

/* The enums that something accepts. */
#define RF_END_OF_CHOICES UINT32_MAX
#define RF_CHOICES(...) ((const GLenum[]){__VA_ARGS__, RF_END_OF_CHOICES})

#define RF_FACES RF_CHOICES(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK)

/* Bits RF_FRONT and RF_BACK, for one of RF_FACES. */
static inline uint32_t rf_face_mask(GLenum faces)
{
    return (faces != GL_BACK) << RF_FRONT | (faces != GL_FRONT) << RF_BACK;
}

/* `choices` ends with RF_END_OF_CHOICES. */
bool rf_is_choice(GLenum value, const GLenum *choices);

/* Sets GL_INVALID_ENUM if the value is not among RF_CHOICES(). */
bool rf_check_choice(struct rf_context *ctx, const char *what, GLenum value, const GLenum *choices);

/* RF_STORED() and RF_STORED_UNIT() fill in `type`, `count` and `offset`. */
struct rf_parameter {
    GLenum name;
    uint8_t type; /* enum rf_value_type */
    uint8_t count;
    size_t offset;
    const GLenum *choices; /* or NULL */
    float range[2];        /* of a float, unless both are zero */
};

struct rf_parameter_table {
    const struct rf_parameter *rows;
    size_t count;
};

#define RF_PARAMETER_TABLE(rows) ((struct rf_parameter_table){rows, RF_COUNT(rows)})

/* The values that a command was given, or where it is to return them. */
struct rf_arguments {
    GLenum type; /* GL_INT, GL_FLOAT or GL_DOUBLE */
    void *values;
    bool single; /* the command takes no vectors */
};

#define RF_VECTOR_OF(type, values) ((struct rf_arguments){type, (void *)(values), false})
#define RF_SINGLE(type, value) ((struct rf_arguments){type, &(value), true})

/* NULL, with the GL error set, for a name that the table lacks. */
const struct rf_parameter *rf_find_parameter(struct rf_context *ctx,
                                             struct rf_parameter_table table, GLenum name);

/* Converts and checks the arguments. False with the GL error set. */
bool rf_read_parameter(struct rf_context *ctx, const struct rf_parameter *parameter,
                       struct rf_arguments arguments, union rf_value *value);

/* `owner` is the structure that offsets are counted from. */
void rf_store_parameter(const struct rf_parameter *parameter, void *owner,
                        const union rf_value *value);

/* Finds, reads and stores a parameter. */
void rf_set_parameter(struct rf_context *ctx, struct rf_parameter_table table, void *owner,
                      GLenum name, struct rf_arguments arguments);

void rf_get_parameter(struct rf_context *ctx, struct rf_parameter_table table, const void *owner,
                      GLenum name, struct rf_arguments result);

/* Converts `count` values of a type as glGet does. */
void rf_return_values(struct rf_arguments result, enum rf_value_type type, const void *values,
                      size_t count);
