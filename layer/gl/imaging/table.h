/* What the tables and filters of ARB_imaging have in common. Functions that return false have set
 * the GL error. */
#pragma once

#include "core/values.h"
#include "transfer/place.h"

/* Checks a format and a size, and describes a table that has no entries yet. */
bool rf_describe_table(struct rf_context *ctx, struct rf_imaging_table *table, GLenum format,
                       GLsizei width, GLsizei height);

/* Gives a described table `count` entries of zeroes. */
bool rf_allocate_table(struct rf_context *ctx, struct rf_imaging_table *table, size_t count);

/* Frees the entries of `table`, and gives it those of `value`. */
void rf_replace_table(struct rf_imaging_table *table, const struct rf_imaging_table *value);

/* Checks the width of a table or of the histogram, and defines `table` if it is a proxy. Returns
 * true only if a real one is to be defined. */
bool rf_accept_table(struct rf_context *ctx, struct rf_imaging_table *table, bool is_proxy,
                     const struct rf_imaging_table *value);

/* Colours for a table, from the program or from the read framebuffer. */
bool rf_client_colors(struct rf_context *ctx, const struct rf_pixels *pixels,
                      struct rf_pixel_source *source);

/* Fills the entries from `first` on, whose rows are `row_length` apart. */
bool rf_load_table(struct rf_context *ctx, struct rf_imaging_table *table, size_t first,
                   uint32_t row_length, const struct rf_pixel_source *source,
                   const struct rf_scale_bias *factors, bool clamp);

/* Checks where a query is to put colours. */
bool rf_color_destination(struct rf_context *ctx, const struct rf_pixels *pixels,
                          struct rf_pixel_place *place);

/* Packs as many entries, from `first` on, as the destination has pixels. */
bool rf_pack_table(struct rf_context *ctx, const struct rf_pixel_place *to,
                   const struct rf_imaging_table *table, size_t first);

/* The bits that a query gives for red, green, blue, alpha, luminance or intensity. */
GLint rf_table_bits(const struct rf_imaging_table *table, unsigned component);

/* The value of a parameter, on its way to one of the two forms of a query. */
struct rf_imaging_parameter {
    enum rf_value_type type;
    size_t count; /* 0 after an error */
    union rf_value value;
};

static inline struct rf_imaging_parameter rf_integer_parameter(GLint value)
{
    return (struct rf_imaging_parameter){.type = RF_VALUE_INT, .count = 1, .value.i = {value}};
}

static inline struct rf_imaging_parameter rf_vector_parameter(enum rf_value_type type,
                                                              const float value[4])
{
    return (struct rf_imaging_parameter){
        .type = type, .count = 4, .value.f = {value[0], value[1], value[2], value[3]}};
}

struct rf_imaging_parameter rf_unknown_parameter(struct rf_context *ctx, GLenum name);
void rf_return_integers(GLint *result, struct rf_imaging_parameter parameter);
void rf_return_floats(GLfloat *result, struct rf_imaging_parameter parameter);
