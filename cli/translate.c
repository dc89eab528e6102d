/* `refloat translate`: a program file in, SPIR-V or a diagnostic out. */
#include <errno.h>
#include <getopt.h>
#include <spirv-tools/libspirv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "refloat/translate.h"
#include "translate/assembly.h"
#include "translate_input.h"

struct arguments {
    const char *input;
    const char *output;
    enum refloat_stage stage;
    bool text;
    bool help;
};

static const char usage[] =
    "Usage: refloat translate FILE [-o OUT.spv] [--stage fragment|compute] [--text]\n"
    "\n"
    "Translates an assembly program to SPIR-V. With neither -o nor --text, it only checks\n"
    "that the program translates. FILE may be - for standard input.\n"
    "\n"
    "  -o OUT         write to OUT, which may be - for standard output\n"
    "  --stage STAGE  make a fragment program a fragment shader (the default) or a compute shader\n"
    "  --text         write SPIR-V assembly instead, to standard output unless -o is given\n"
    "  -h, --help     show this text\n"
    "\n"
    "Dialects: !!FP1.0, !!ARBfp1.0, !!NVfp4.0, !!VP1.0, !!VP1.1, !!VP2.0, !!ARBvp1.0, !!NVvp4.0,\n"
    "and their options. !!VSP1.0 has no shader, and can only be checked.\n"
    "Exit status: 0 on success, 1 for a bad program or file, 2 for bad arguments.\n";

static bool refuse(const char *problem, const char *argument)
{
    rf_complain("%s%s; see `refloat translate --help`", problem, argument);
    return false;
}

static bool read_arguments(int argc, char **argv, struct arguments *arguments)
{
    static const struct option options[] = {
        {"stage", required_argument, NULL, 's'},
        {"text", no_argument, NULL, 't'},
        {"help", no_argument, NULL, 'h'},
        {0},
    };
    optind = 0;
    for (int option; (option = getopt_long(argc, argv, ":o:h", options, NULL)) != -1;) {
        if (option == 'o')
            arguments->output = optarg;
        else if (option == 't')
            arguments->text = true;
        else if (option == 'h')
            arguments->help = true;
        else if (option == 's' && !strcmp(optarg, "fragment"))
            arguments->stage = REFLOAT_STAGE_FRAGMENT;
        else if (option == 's' && !strcmp(optarg, "compute"))
            arguments->stage = REFLOAT_STAGE_COMPUTE;
        else if (option == 's')
            return refuse("the stage is fragment or compute, not ", optarg);
        else
            return refuse(option == ':' ? "a value must follow " : "unknown option ",
                          argv[optind - 1]);
    }

    arguments->input = argv[optind];
    if (arguments->help || optind + 1 == argc)
        return true;
    return optind == argc ? refuse("no program file is named", "")
                          : refuse("it takes one file, but there is also ", argv[optind + 1]);
}

static bool write_file(const char *path, const void *data, size_t size)
{
    bool is_standard = !path || !strcmp(path, "-");
    FILE *file = is_standard ? stdout : fopen(path, "wb");
    bool written = file && fwrite(data, 1, size, file) == size;
    if (file && (is_standard ? fflush(file) : fclose(file)) != 0)
        written = false;
    if (!written)
        rf_complain("cannot write %s: %s", is_standard ? "standard output" : path, strerror(errno));
    return written;
}

static bool write_disassembly(const char *path, const uint32_t *words, size_t count)
{
    spv_context context = spvContextCreate(SPV_ENV_VULKAN_1_3);
    spv_text text = NULL;
    uint32_t style = SPV_BINARY_TO_TEXT_OPTION_INDENT | SPV_BINARY_TO_TEXT_OPTION_FRIENDLY_NAMES;
    if (!context || spvBinaryToText(context, words, count, style, &text, NULL) != SPV_SUCCESS)
        rf_complain("SPIRV-Tools cannot disassemble the module");

    bool written = text && write_file(path, text->str, text->length);
    spvTextDestroy(text);
    spvContextDestroy(context);
    return written;
}

static void print_error(const char *path, const struct rf_program_text *text,
                        const struct refloat_translation *translation)
{
    const char *message = refloat_translation_error(translation);
    if (!refloat_translation_error_line(translation)) {
        fprintf(stderr, "%s: error: %s\n", path, message);
        return;
    }
    struct rf_text_place place = rf_locate_in_text(text->bytes, text->length,
                                                   refloat_translation_error_position(translation));
    fprintf(stderr, "%s:%zu:%zu: error: %s%s\n", path, place.line, place.column, message,
            place.excerpt);
}

static bool is_state_program(const struct rf_program_text *text)
{
    struct rf_assembly_request request = {.kind = RF_PROGRAM_STATE};
    struct rf_assembly_error error;
    struct rf_assembly *program = rf_assembly_parse(text->bytes, text->length, &request, &error);
    bool loads = program;
    rf_assembly_free(program);
    return loads;
}

static bool translate(const struct arguments *arguments, const struct rf_program_text *text)
{
    bool only_checks = !arguments->output && !arguments->text;
    if (only_checks && arguments->stage == REFLOAT_STAGE_NATIVE && is_state_program(text))
        return true;

    struct refloat_translation *translation =
        refloat_translate(text->bytes, text->length, arguments->stage);
    size_t count;
    const uint32_t *words = refloat_translation_words(translation, &count);
    bool done = words;
    if (!words)
        print_error(strcmp(arguments->input, "-") ? arguments->input : "<stdin>", text,
                    translation);
    else if (arguments->text)
        done = write_disassembly(arguments->output, words, count);
    else if (arguments->output)
        done = write_file(arguments->output, words, count * sizeof *words);
    refloat_translation_free(translation);
    return done;
}

int rf_translate_command(int argc, char **argv)
{
    struct arguments arguments = {0};
    if (!read_arguments(argc, argv, &arguments))
        return RF_EXIT_USAGE;
    if (arguments.help)
        return write_file(NULL, usage, sizeof usage - 1) ? EXIT_SUCCESS : EXIT_FAILURE;

    struct rf_program_text text;
    if (!rf_read_program_text(arguments.input, &text)) {
        rf_complain("cannot read %s: %s", arguments.input, strerror(errno));
        return EXIT_FAILURE;
    }
    bool done = translate(&arguments, &text);
    free(text.bytes);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
