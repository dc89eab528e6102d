/* 4 x 4 matrices in GL's column-major order. */
#pragma once

#include <stdbool.h>

struct rf_matrix {
    float m[16];
};

extern const struct rf_matrix rf_identity_matrix;

struct rf_matrix rf_matrix_multiply(const struct rf_matrix *left, const struct rf_matrix *right);
struct rf_matrix rf_matrix_transpose(const struct rf_matrix *matrix);

/* A singular matrix gives the identity. */
struct rf_matrix rf_matrix_invert(const struct rf_matrix *matrix);

/* result = matrix * vector. The two may be the same array. */
void rf_matrix_transform(float result[4], const struct rf_matrix *matrix, const float vector[4]);

/* The rows of the matrix in a form made of enum rf_matrix_form. */
void rf_matrix_rows(float rows[4][4], const struct rf_matrix *matrix, unsigned form);
