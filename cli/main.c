#include <stdarg.h>
#include <stdio.h>

#include "cli.h"

static const char usage[] =
    "Usage: refloat COMMAND [ARGS]\n"
    "\n"
    "Refloat is an OpenGL driver on Vulkan for programs written for the GeForce FX to GeForce 8.\n"
    "\n"
    "  run [OPTIONS] -- PROGRAM [ARGS]  Run a program, and its children, on Refloat\n"
    "  info [OPTIONS]                   Show the device and the extensions, or what is wrong\n"
    "  translate FILE [OPTIONS]         Translate an assembly program to SPIR-V\n"
    "\n"
    "  -h, --help                       Show this text; each command has its own\n"
    "      --version                    Show the version\n";

static const struct {
    const char *name;
    int (*function)(int argc, char **argv);
} commands[] = {
    {"run", rf_run_command},
    {"info", rf_info_command},
    {"translate", rf_translate_command},
};

void rf_complain(const char *format, ...)
{
    char text[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "refloat: %s\n", text);
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        fputs(usage, stderr);
        return RF_EXIT_USAGE;
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) {
        fputs(usage, stdout);
        return 0;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("refloat " REFLOAT_VERSION);
        return 0;
    }
    for (size_t i = 0; i < RF_COUNT(commands); i++) {
        if (strcmp(argv[1], commands[i].name) == 0)
            return commands[i].function(argc - 1, argv + 1);
    }
    rf_complain("there is no command '%s'; see `refloat --help`", argv[1]);
    return RF_EXIT_USAGE;
}

int main(int argc, char **argv)
{
    int status = dispatch(argc, argv);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == 0) {
        rf_complain("cannot write to standard output");
        return 1;
    }
    return status;
}
