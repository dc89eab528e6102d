/* The front end for every assembly dialect: program text in, IR out. */
#pragma once

#include "base/map.h"
#include "translate/ir.h"

enum {
    RF_ASSEMBLY_MAX_LENGTH = 4 << 20, /* bytes of text */
    RF_ASSEMBLY_MAX_INSTRUCTIONS = 16384,
    RF_ASSEMBLY_MAX_TEMPORARIES = 4096,
    RF_ASSEMBLY_MAX_PARAMETERS = 1024, /* different ones that a program binds */
    RF_ASSEMBLY_BANK_SIZE = 1024, /* environment parameters of a stage; local ones of a program */
    RF_ASSEMBLY_MAX_ADDRESS_REGISTERS = 8,
    RF_ASSEMBLY_MAX_IF_DEPTH = 48,
    RF_ASSEMBLY_MAX_LOOP_DEPTH = 16,
    RF_ASSEMBLY_MIN_TEXEL_OFFSET = -8,
    RF_ASSEMBLY_MAX_TEXEL_OFFSET = 7,
    /* c[n] of !!VP2.0: the first environment parameters, and all that can track a matrix. */
    RF_ASSEMBLY_NV_PARAMETERS = 256,
};

enum rf_program_kind {
    RF_PROGRAM_VERTEX = RF_STAGE_VERTEX,
    RF_PROGRAM_FRAGMENT = RF_STAGE_FRAGMENT,
    RF_PROGRAM_STATE, /* !!VSP1.0, which runs on the CPU */
    RF_PROGRAM_ANY,
};

/* What the caller will take. */
struct rf_assembly_request {
    enum rf_program_kind kind;
    bool nv30; /* only what a GeForce FX has */
    unsigned draw_buffers;
};

/* Resources, as the ARB specifications count them. */
struct rf_assembly_counts {
    int instructions;
    int alu_instructions;
    int texture_instructions;
    int texture_indirections;
    int temporaries;
    int parameters;
    int attributes;
    int address_registers;
    int attribute_components;
    int result_components;
};

struct rf_assembly {
    enum rf_program_kind kind;
    struct rf_ir_program ir; /* its source holds a terminated copy of the text */
    struct rf_assembly_counts counts;
    RF_ARRAY(union rf_vector) named; /* the values of DECLAREd parameters */
    struct rf_map names;             /* from a name to 1 + its index in `named` */
};

struct rf_assembly_error {
    bool out_of_memory;
    size_t position; /* the length of the text, for an error of the whole program */
    char message[200];
};

/* Returns NULL, and fills in `error`, if the program does not load. */
struct rf_assembly *rf_assembly_parse(const char *text, size_t length,
                                      const struct rf_assembly_request *request,
                                      struct rf_assembly_error *error);
void rf_assembly_free(struct rf_assembly *program);

/* The value of a DECLAREd parameter, which the caller may change, or NULL. */
union rf_vector *rf_assembly_find_named(struct rf_assembly *program, const char *name,
                                        size_t length);

/* Runs a vertex state program on c[], with `input` as v[0]. */
void rf_assembly_execute(const struct rf_assembly *program, const float input[4],
                         union rf_vector *parameters);

struct rf_text_place {
    size_t line; /* both from 1 */
    size_t column;
    /* For a diagnostic: a newline, the part of the line around the place, a newline and a caret.
     * Empty at the end of the text. */
    char excerpt[256];
};

struct rf_text_place rf_locate_in_text(const char *text, size_t length, size_t position);
