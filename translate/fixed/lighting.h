/* The lighting equation. */
#pragma once

#include "fixed/expression.h"
#include "translate/fixed.h"

/* A vertex in eye space. */
struct rf_eye_vertex {
    struct rf_ir_operand position;  /* homogeneous */
    struct rf_ir_operand point;     /* divided by w */
    struct rf_ir_operand direction; /* from the eye, of unit length */
    struct rf_ir_operand normal;
};

/* Writes the two colours of a face, 0 for front or 1 for back. */
void rf_light_face(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key,
                   const struct rf_eye_vertex *vertex, unsigned face);
