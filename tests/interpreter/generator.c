#include "generator.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "../reference/floats.h"
#include "base/macros.h"

enum feature {
    LITERALS = 1 << 0,
    CONDITIONS = 1 << 1, /* and absolute values */
    SATURATION = 1 << 2,
    PRECISIONS = 1 << 3, /* and H registers */
    BLOCKS = 1 << 4,
    BRANCHES = 1 << 5,
    ADDRESSES = 1 << 6,
    TWO_CODES = 1 << 7,
    LOOPS = 1 << 8,
    ADDRESS_STACK = 1 << 9,
};

enum {
    STATEMENTS = 20,
    MAX_DEPTH = 3,
    SUBROUTINES = 2,
};

/* An instruction is its name, a colon, and a letter for each operand: v for a vector, s for a
 * scalar, i and j for the same as integers, and n for a count of bits. Before those can come X if
 * it has that precision, - if it has no precision, I for an integer result, and 2 or 3 if only so
 * many components are defined. */
#define COMMON                                                                                  \
    "ADD:Xvv DP3:Xvv DP4:Xvv DST:vv LIT:v MAD:Xvvv MAX:Xvv MIN:Xvv MOV:Xv MUL:Xvv RCP:s RSQ:s " \
    "SGE:Xvv SLT:Xvv SUB:Xvv ADD:Xvv MAD:Xvvv MUL:Xvv "
#define ROUNDING "EX2:s FLR:Xv FRC:Xv LG2:s "
#define NV30 ROUNDING "COS:s SEQ:Xvv SFL:Xvv SGT:Xvv SIN:s SLE:Xvv SNE:Xvv STR:Xvv "
#define ARB "ABS:Xv DPH:Xvv POW:ss SWZ:v XPD:3vv "
#define NV_FRAGMENT NV30 "LRP:Xvvv POW:ss RFL:3vv X2D:vvv PK2H:-v PK2US:-v PK4B:-v PK4UB:-v "
#define NV40_FRAGMENT "CMP:-vvv DIV:vs DP2:Xvv DP2A:Xvvv NRM:3v SCS:2s "
#define VERTEX "ABS:v DPH:vv EXP:s LOG:s "
#define GPU4                                                                                      \
    COMMON NV_FRAGMENT ARB NV40_FRAGMENT                                                          \
        "CEIL:v ROUND:v TRUNC:v RCC:s SSG:v I2F:i I2F:i CEIL:Iv FLR:Iv ROUND:Iv TRUNC:Iv ABS:Ii " \
        "ADD:Iii ADD:Iii SUB:Iii SUB:Iii AND:Iii CMP:Iiii DIV:Iij MAD:Iiii MAX:Iii MIN:Iii "      \
        "MOD:Iij MUL:Iii MUL.HI:Iii NOT:Ii OR:Iii SAD:Iiii SEQ:Iii SGE:Iii SGT:Iii SHL:Iin "      \
        "SHR:Iin SLE:Iii SLT:Iii SNE:Iii XOR:Iii "

#define VARIABLES "PARAM c[] = {program.local[0..8]};\nTEMP R0, R1, R2, R3, R4, R5, R6, R7;\n"
#define LOOKUPS                                                                                    \
    "TEX R0, fragment.position, texture[0], RECT;\nTEX R1, fragment.position, texture[1], RECT;\n" \
    "TEX R2, fragment.position, texture[2], RECT;\n"
#define NV_ATTRIBUTES "MOV o[HPOS], v[0]; MOV R0, v[1]; MOV R1, v[2]; MOV R2, v[3];\n"
#define ATTRIBUTES                                                       \
    "MOV result.position, vertex.attrib[0]; MOV R0, vertex.attrib[1];\n" \
    "MOV R1, vertex.attrib[2]; MOV R2, vertex.attrib[3];\n"

/* clang-format off */
const struct rf_random_dialect rf_random_dialects[] = {
    {"FP1.0", false, false,
     "!!FP1.0\nTEX R0, f[WPOS], TEX0, RECT; TEX R1, f[WPOS], TEX1, RECT; TEX R2, f[WPOS], TEX2, RECT;\n",
     COMMON NV_FRAGMENT, "p", LITERALS | CONDITIONS | SATURATION | PRECISIONS},
    {"ARBfp1.0", false, false, "!!ARBfp1.0\n" VARIABLES LOOKUPS,
     COMMON ROUNDING ARB "CMP:vvv COS:s LRP:vvv SCS:2s SIN:s ", "c", LITERALS | SATURATION},
    {"NV_fragment_program2", false, false,
     "!!ARBfp1.0\nOPTION NV_fragment_program2;\n" VARIABLES "SHORT TEMP H0, H1;\n" LOOKUPS,
     COMMON NV_FRAGMENT ARB NV40_FRAGMENT, "c",
     LITERALS | CONDITIONS | SATURATION | PRECISIONS | BLOCKS | LOOPS},
    {"NVfp4.0", false, true, "!!NVfp4.0\n" VARIABLES LOOKUPS,
     GPU4, "c", LITERALS | CONDITIONS | SATURATION | BLOCKS | TWO_CODES},
    {"VP1.1", true, false, "!!VP1.1\n" NV_ATTRIBUTES,
     COMMON VERTEX "RCC:s ", "c", ADDRESSES},
    {"VP2.0", true, false, "!!VP2.0\n" NV_ATTRIBUTES,
     COMMON VERTEX NV30 "RCC:s SSG:v ", "c", ADDRESSES | CONDITIONS | BRANCHES},
    {"ARBvp1.0", true, false, "!!ARBvp1.0\n" VARIABLES "ADDRESS A0;\n" ATTRIBUTES,
     COMMON VERTEX ROUNDING ARB, "c", LITERALS | ADDRESSES},
    {"NV_vertex_program3", true, false,
     "!!ARBvp1.0\nOPTION NV_vertex_program3;\n" VARIABLES "ADDRESS A0;\n" ATTRIBUTES,
     COMMON VERTEX NV30 ARB "RCC:s SSG:v ", "c",
     LITERALS | ADDRESSES | CONDITIONS | SATURATION | BRANCHES | TWO_CODES | ADDRESS_STACK},
    {"NVvp4.0", true, true, "!!NVvp4.0\n" VARIABLES ATTRIBUTES,
     GPU4, "c", LITERALS | CONDITIONS | SATURATION | BLOCKS | TWO_CODES},
};
/* clang-format on */

const size_t rf_random_dialect_count = RF_COUNT(rf_random_dialects);

/* R6 is scratch, and the components of R7 count the loops that branches make. */
struct generator {
    const struct rf_random_dialect *dialect;
    uint32_t random;
    char *text;
    size_t length;
    unsigned labels;
    unsigned depth;
    unsigned loop_depth;
    int subroutine;     /* the one being written, or -1. It calls only later ones */
    bool has_parameter; /* the instruction being written reads one */
};

static RF_PRINTF(2, 3) void put(struct generator *g, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t room = RF_RANDOM_TEXT_SIZE - g->length;
    size_t written = vsnprintf(g->text + g->length, room, format, arguments);
    g->length += RF_MIN(written, room - 1);
    va_end(arguments);
}

static unsigned below(struct generator *g, unsigned count)
{
    return (next_word(&g->random) >> 8) % count;
}

static bool one_in(struct generator *g, unsigned count)
{
    return below(g, count) == 0;
}

static bool sometimes(struct generator *g, enum feature feature, unsigned count)
{
    return g->dialect->features & feature && one_in(g, count);
}

static void put_swizzle(struct generator *g, bool is_scalar)
{
    unsigned count = is_scalar || one_in(g, 5) ? 1 : 4 * below(g, 2);
    for (unsigned i = 0; i < count; i++)
        put(g, "%s%c", i ? "" : ".", "xyzw"[below(g, 4)]);
}

static void put_register(struct generator *g, bool is_integer)
{
    unsigned floats = g->dialect->has_integers ? RF_FIRST_INTEGER_RESULT : RF_RANDOM_RESULTS;
    if (is_integer)
        put(g, "R%u", floats + below(g, RF_RANDOM_RESULTS - floats));
    else if (sometimes(g, PRECISIONS, 6))
        put(g, "H%u", below(g, 2));
    else
        put(g, "R%u", below(g, floats));
}

static void put_parameter(struct generator *g, bool is_integer)
{
    static const unsigned integers[] = {0,   1,     2,          3,          7,
                                        100, 65536, 0x7fffffff, 0x80000000, 0xffffffff};
    g->has_parameter = true;
    if (is_integer || sometimes(g, LITERALS, 3)) {
        for (int i = 0; i < 4; i++) {
            put(g, i ? ", " : "{");
            if (is_integer)
                put(g, "%#x", integers[below(g, RF_COUNT(integers))]);
            else
                put(g, "%de-2", 25 * ((int)below(g, 24) - 8));
        }
        put(g, "}");
    } else if (sometimes(g, ADDRESSES, 2)) {
        put(g, "c[A0.%c + %u]", sometimes(g, BRANCHES, 2) ? "yzw"[below(g, 3)] : 'x', below(g, 6));
    } else {
        put(g, "%s[%u]", g->dialect->parameter, below(g, RF_RANDOM_PARAMETERS));
    }
}

static void put_operand(struct generator *g, char letter, bool may_negate)
{
    if (letter == 'n') {
        put(g, ", %u", below(g, 32));
        return;
    }
    bool is_integer = letter == 'i' || letter == 'j';
    bool absolute = sometimes(g, CONDITIONS, 6);
    put(g, ", %s%s", may_negate && one_in(g, 4) ? "-" : "", absolute ? "|" : "");
    if (!g->has_parameter && one_in(g, 4))
        put_parameter(g, is_integer);
    else
        put_register(g, is_integer);
    put_swizzle(g, letter == 's' || letter == 'j');
    put(g, absolute ? "|" : "");
}

static void put_condition(struct generator *g)
{
    static const char *const tests[] = {"EQ",  "NE", "LT",  "LE", "GT",  "GE", "GT",  "LT", "NAN",
                                        "LEG", "CF", "NCF", "OF", "NOF", "SF", "NSF", "AB", "BLE"};
    put(g, "%s", tests[below(g, g->dialect->has_integers ? RF_COUNT(tests) : 8)]);
    put(g, sometimes(g, TWO_CODES, 2) ? "1" : "");
    put_swizzle(g, one_in(g, 2));
}

static void put_guard(struct generator *g)
{
    put(g, " (");
    put_condition(g);
    put(g, ")");
}

static void put_destination(struct generator *g, bool is_integer, unsigned components)
{
    unsigned all = RF_BIT(components) - 1;
    put(g, " ");
    put_register(g, is_integer);
    put(g, ".");
    RF_FOR_EACH_BIT (i, one_in(g, 3) ? all : 1 + below(g, all))
        put(g, "%c", "xyzw"[i]);
    if (sometimes(g, CONDITIONS, 5))
        put_guard(g);
}

/* Returns whether the instruction sets a condition code. */
static bool put_mnemonic(struct generator *g, const char *name, const char *form)
{
    bool is_integer = strpbrk(form, "Ii");
    size_t length = strcspn(name, ".");
    put(g, "%.*s", (int)length, name);
    if (*form != '-' && sometimes(g, PRECISIONS, 3))
        put(g, "%c", "RHX"[below(g, *form == 'X' ? 3 : 2)]);

    /* The interpreter knows the carry of ADD and SUB alone. */
    bool carries = is_integer && (!strcmp(name, "MAD") || !strcmp(name, "SAD"));
    bool sets_code = !carries && sometimes(g, CONDITIONS, 3);
    if (sets_code)
        put(g, sometimes(g, TWO_CODES, 2) ? "C1" : "C");
    if (!is_integer && sometimes(g, SATURATION, 8))
        put(g, sometimes(g, BLOCKS, 2) ? "_SSAT" : "_SAT");
    put(g, "%s%s", name + length, !is_integer ? "" : one_in(g, 3) ? ".U" : ".S");
    return sets_code;
}

static void put_extended_swizzle(struct generator *g)
{
    put(g, ", ");
    put_register(g, false);
    for (int i = 0; i < 4; i++) {
        put(g, one_in(g, 4) ? ", -" : ", ");
        put(g, "%c", "xyzw01"[below(g, 6)]);
    }
}

static void put_instruction(struct generator *g)
{
    const char *list = g->dialect->instructions;
    const char *entry = list + below(g, strlen(list));
    while (entry > list && entry[-1] != ' ')
        entry--;
    char name[16];
    char form[8];
    sscanf(entry, "%15[^:]:%7s", name, form);
    g->has_parameter = false;

    /* Packed bits are no number, so they go straight to be unpacked. */
    if (!strncmp(name, "PK", 2)) {
        put(g, "%s R6.x", name);
        put_operand(g, 'v', true);
        put(g, ";\nUP%s", name + 2);
        put_destination(g, false, 4);
        put(g, ", R6.x;\n");
        return;
    }

    bool sets_code = put_mnemonic(g, name, form);
    put_destination(g, *form == 'I', *form == '2' || *form == '3' ? *form - '0' : 4);
    if (!strcmp(name, "SWZ")) {
        put_extended_swizzle(g);
    } else {
        for (const char *letter = form + strspn(form, "X-I23"); *letter; letter++)
            put_operand(g, *letter, !sets_code || *form != 'I');
    }
    put(g, ";\n");
}

static void put_statements(struct generator *g, unsigned count);

static void put_body(struct generator *g, bool is_loop)
{
    g->depth++;
    g->loop_depth += is_loop;
    put_statements(g, 1 + below(g, 4));
    g->loop_depth -= is_loop;
    g->depth--;
}

static void put_block(struct generator *g)
{
    if (one_in(g, 2)) {
        put(g, "IF ");
        put_condition(g);
        put(g, ";\n");
        put_body(g, false);
        if (one_in(g, 2)) {
            put(g, "ELSE;\n");
            put_body(g, false);
        }
        put(g, "ENDIF;\n");
        return;
    }

    const char *kind = sometimes(g, LOOPS, 2) ? "LOOP" : "REP";
    if (g->dialect->has_integers && one_in(g, 2))
        put(g, "AND R6, R%u, 3;\nREP.S R6;\n", RF_FIRST_INTEGER_RESULT + below(g, 2));
    else
        put(g, "%s {%u, 0, 1};\n", kind, below(g, 4));
    put_body(g, true);
    put(g, "END%s;\n", kind);
}

static void put_branch(struct generator *g)
{
    unsigned label = g->labels++;
    if (g->subroutine >= 0 || one_in(g, 2)) {
        put(g, "BRA L%u", label);
        put_guard(g);
        put(g, ";\n");
        put_body(g, false);
        put(g, "L%u:\n", label);
        return;
    }
    /* c[RF_SELECTOR] is (*, 1, 2, 3), and some dialects have no literals. */
    char counter = "xyzw"[g->depth];
    put(g, "MOV R7.%c, c[%d].%c;\nL%u:\n", counter, RF_SELECTOR, "yzw"[below(g, 3)], label);
    put_body(g, false);
    put(g, "SUBC R7.%c, R7, c[%d].y;\nBRA L%u (GT.%c);\n", counter, RF_SELECTOR, label, counter);
}

static void put_jump(struct generator *g)
{
    unsigned later = SUBROUTINES - 1 - g->subroutine;
    if (g->loop_depth && one_in(g, 2))
        put(g, g->dialect->has_integers && one_in(g, 2) ? "CONT" : "BRK");
    else if (later && (g->subroutine < 0 || one_in(g, 2)))
        put(g, "CAL S%u", g->subroutine + 1 + below(g, later));
    else
        put(g, "RET");
    if (!one_in(g, 4))
        put_guard(g);
    put(g, ";\n");
}

static void put_address_load(struct generator *g)
{
    bool is_wide = g->dialect->features & BRANCHES;
    if (is_wide && one_in(g, 4)) {
        put(g, "ARAC A0.xy, A0;\n");
        return;
    }
    put(g, !is_wide ? "ARL A0.x" : one_in(g, 2) ? "ARL A0" : "ARRC A0");
    put(g, ", R%u", below(g, RF_RANDOM_RESULTS));
    put_swizzle(g, !is_wide);
    put(g, ";\n");
}

static void put_statements(struct generator *g, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        bool can_nest = g->depth < MAX_DEPTH;
        if (can_nest && sometimes(g, BLOCKS, 7)) {
            put_block(g);
        } else if (can_nest && sometimes(g, BRANCHES, 7)) {
            put_branch(g);
        } else if (sometimes(g, BLOCKS | BRANCHES, g->depth ? 4 : 10)) {
            put_jump(g);
        } else if (sometimes(g, ADDRESSES, 10)) {
            put_address_load(g);
        } else if (sometimes(g, ADDRESS_STACK, 20)) {
            put(g, "PUSHA A0;\n");
            put_address_load(g);
            put_instruction(g);
            put(g, "POPA A0;\n");
        } else {
            put_instruction(g);
        }
    }
}

static void put_results(struct generator *g)
{
    const struct rf_random_dialect *dialect = g->dialect;
    bool has_registers = !strstr(dialect->prologue, "TEMP");
    const char *move = dialect->has_integers ? "MOV.U" : "MOV";
    if (dialect->is_vertex) {
        for (int i = 0; i < RF_RANDOM_RESULTS; i++)
            put(g, has_registers ? "%s o[TEX%d], R%d;\n" : "%s result.texcoord[%d], R%d;\n", move,
                i, i);
        return;
    }

    put(g, "MOV R7, %s[%d].x;\n", dialect->parameter, RF_SELECTOR);
    for (int i = 1; i < RF_RANDOM_RESULTS; i++) {
        if (dialect->features & CONDITIONS)
            put(g, "SUBC R6, R7, %d; %s R0 (EQ), R%d;\n", i, move, i);
        else
            put(g, "SUB R6, R7, %d; CMP R0, R6, R0, R%d;\n", i, i);
    }
    if (dialect->features & CONDITIONS && one_in(g, 4))
        put(g, "SGTC R6, R1, 3; KIL NE.y;\n");
    put(g, "%s %s, R0;\n", move, has_registers ? "o[COLR]" : "result.color");
}

void rf_generate_program(const struct rf_random_dialect *dialect, uint32_t seed,
                         char text[RF_RANDOM_TEXT_SIZE])
{
    struct generator g = {.dialect = dialect, .random = seed, .text = text, .subroutine = -1};
    put(&g, "%sMOV R3, R0.wzyx; MOV R4, -R1.yzwx; MOV R5, R2.zwxy;\n", dialect->prologue);
    if (dialect->has_integers)
        put(&g, "FLR.S R4, R4; MOV.U R5, R5;\n");
    put(&g, dialect->features & CONDITIONS ? "MOVC R6, R1;\n" : "");
    put(&g, dialect->features & TWO_CODES ? "MOVC1 R6, R2;\n" : "");

    put_statements(&g, STATEMENTS);
    put_results(&g);
    while (dialect->features & (BLOCKS | BRANCHES) && ++g.subroutine < SUBROUTINES) {
        put(&g, "RET;\nS%d:\n", g.subroutine);
        put_statements(&g, 3);
    }
    put(&g, dialect->features & (BLOCKS | BRANCHES) ? "RET;\nEND\n" : "END\n");
}
