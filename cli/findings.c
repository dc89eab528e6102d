/* Counting what validation finds, in whichever process it is.
 *
 * The Linux driver prints its findings itself, and adds a byte to a report file for each. The DLL
 * cannot, because Wine lets no Windows program ask for a layer. So preload/ turns the layer
 * on in the Vulkan beneath Wine, with settings that send its messages to a pipe that is read here.
 * A file would not do: the layer empties it each time that it starts. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/console.h"
#include "base/file.h"
#include "base/text.h"
#include "base/thread.h"
#include "cli.h"

/* The same checks as the driver asks for. */
#define LAYER_SETTINGS                                                                           \
    "khronos_validation.enables = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT\n" \
    "khronos_validation.disables = VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT\n"  \
    "khronos_validation.report_flags = error\n"                                                  \
    "khronos_validation.log_filename = %s\n"

#define LAST_LINE "the program has ended\n"

static char folder[PATH_MAX];
static FILE *messages;
static pthread_t reader;
static long findings_under_wine;

static const char *path_of(const char *name)
{
    static char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

static void *read_messages(void *unused)
{
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, messages) > 0 && !strstr(line, LAST_LINE)) {
        const char *finding = strstr(line, "Validation Error: ");
        findings_under_wine += finding != NULL;
        rf_console_print("%s", finding ? finding : line);
    }
    free(line);
    return unused;
}

static void start_reader(void *error)
{
    *(int *)error = pthread_create(&reader, NULL, read_messages, NULL);
}

/* The pipe is opened for writing too, so that it has no end while processes come and go. */
static bool listen_to_wine(void)
{
    char *settings = rf_text_format(LAYER_SETTINGS, path_of("messages"));
    const bool written = settings && rf_file_write(path_of("settings"), settings, strlen(settings));
    free(settings);
    if (!written || mkfifo(path_of("messages"), 0600) != 0)
        return false;
    messages = fopen(path_of("messages"), "r+e");
    if (!messages)
        return false;
    int error;
    rf_call_isolated(start_reader, &error); /* signals are for the main thread to pass on */
    errno = error;
    return !error && setenv("REFLOAT_WINE_VALIDATION", path_of("settings"), 1) == 0;
}

static void remove_folder(void)
{
    unlink(path_of("report"));
    unlink(path_of("settings"));
    unlink(path_of("messages"));
    rmdir(folder);
}

bool rf_findings_start(void)
{
    const char *parent = getenv("TMPDIR");
    if (!parent || parent[0] != '/')
        parent = "/tmp";
    snprintf(folder, sizeof folder, "%s/refloat-XXXXXX", parent);
    const bool has_folder = mkdtemp(folder);
    if (has_folder && rf_file_write(path_of("report"), "", 0) && listen_to_wine() &&
        setenv("REFLOAT_VALIDATION_REPORT", path_of("report"), 1) == 0)
        return true;
    rf_complain("cannot make a file in '%s': %s; set TMPDIR", parent, strerror(errno));
    if (has_folder)
        remove_folder();
    return false;
}

long rf_findings_finish(void)
{
    if (write(fileno(messages), LAST_LINE, strlen(LAST_LINE)) > 0)
        pthread_join(reader, NULL);
    struct stat report = {0};
    stat(path_of("report"), &report);
    remove_folder();
    return (long)report.st_size + findings_under_wine;
}
