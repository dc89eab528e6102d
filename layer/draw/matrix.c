#include "draw/matrix.h"

#include <math.h>
#include <string.h>

#include "translate/interface.h"

const struct rf_matrix rf_identity_matrix = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

void rf_matrix_transform(float result[4], const struct rf_matrix *matrix, const float vector[4])
{
    const float *m = matrix->m;
    float sum[4];
    for (int row = 0; row < 4; row++) {
        sum[row] = m[row] * vector[0] + m[4 + row] * vector[1] + m[8 + row] * vector[2] +
                   m[12 + row] * vector[3];
    }
    memcpy(result, sum, sizeof sum);
}

struct rf_matrix rf_matrix_multiply(const struct rf_matrix *left, const struct rf_matrix *right)
{
    struct rf_matrix product;
    for (int column = 0; column < 4; column++)
        rf_matrix_transform(&product.m[4 * column], left, &right->m[4 * column]);
    return product;
}

struct rf_matrix rf_matrix_transpose(const struct rf_matrix *matrix)
{
    struct rf_matrix transpose;
    for (int i = 0; i < 16; i++)
        transpose.m[i] = matrix->m[i % 4 * 4 + i / 4];
    return transpose;
}

/* One step of Gauss-Jordan elimination with partial pivoting. */
static bool eliminate(double rows[4][8], int column)
{
    int pivot = column;
    for (int row = column + 1; row < 4; row++) {
        if (fabs(rows[row][column]) > fabs(rows[pivot][column]))
            pivot = row;
    }
    double divisor = rows[pivot][column];
    if (divisor == 0)
        return false;

    for (int i = 0; i < 8; i++) {
        double scaled = rows[pivot][i] / divisor;
        rows[pivot][i] = rows[column][i];
        rows[column][i] = scaled;
    }
    for (int row = 0; row < 4; row++) {
        double factor = row == column ? 0 : rows[row][column];
        for (int i = 0; i < 8; i++)
            rows[row][i] -= factor * rows[column][i];
    }
    return true;
}

struct rf_matrix rf_matrix_invert(const struct rf_matrix *matrix)
{
    double rows[4][8];
    for (int i = 0; i < 16; i++) {
        rows[i % 4][i / 4] = matrix->m[i];
        rows[i % 4][4 + i / 4] = rf_identity_matrix.m[i];
    }
    for (int column = 0; column < 4; column++) {
        if (!eliminate(rows, column))
            return rf_identity_matrix;
    }
    struct rf_matrix inverse;
    for (int i = 0; i < 16; i++)
        inverse.m[i] = (float)rows[i % 4][4 + i / 4];
    return inverse;
}

void rf_matrix_rows(float rows[4][4], const struct rf_matrix *matrix, unsigned form)
{
    struct rf_matrix chosen = form & RF_MATRIX_INVERSE ? rf_matrix_invert(matrix) : *matrix;
    if (!(form & RF_MATRIX_TRANSPOSE))
        chosen = rf_matrix_transpose(&chosen);
    memcpy(rows, chosen.m, sizeof chosen.m);
}
