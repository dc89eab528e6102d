/* Labels, jumps and nested blocks. */
#pragma once

#include "translate/assembly.h"

struct rf_parser;

struct rf_label {
    const char *name;
    size_t length;
    bool defined;
    bool called;
    uint32_t instruction;
    /* NV_gpu_program4: 1 + the index of the RET that ends its block if it is called, or 0. */
    uint32_t exit;
};

struct rf_block {
    enum rf_opcode opener; /* IF, ELSE, LOOP or REP */
    bool endless;          /* a REP with no count, and so far no way out */
    uint16_t counter;      /* LOOP: the temporary that A0 stands for */
};

struct rf_flow {
    RF_ARRAY(struct rf_label) labels;
    struct rf_map label_numbers; /* from a name to 1 + its index in `labels` */
    size_t last_label;           /* the same for the one defined last */
    struct rf_block blocks[RF_ASSEMBLY_MAX_IF_DEPTH + RF_ASSEMBLY_MAX_LOOP_DEPTH];
    unsigned depth;
    unsigned loop_depth;
};

void rf_flow_release(struct rf_flow *flow);

/* Returns false, having read nothing, unless the statement is a label. */
bool rf_parse_label(struct rf_parser *parser);

/* Reads the label that a BRA or a CAL names. */
void rf_parse_jump_target(struct rf_parser *parser, struct rf_ir_instruction *instruction);

/* Opens, closes or leaves a block as the instruction, which starts at `at`, says. */
void rf_flow_follow(struct rf_parser *parser, const char *at,
                    struct rf_ir_instruction *instruction);

/* The index register of the innermost LOOP. Fails outside one. */
uint16_t rf_flow_loop_counter(struct rf_parser *parser);

/* At END: resolves the jumps and sets the entry point. */
void rf_flow_finish(struct rf_parser *parser);
