#include "base/settings_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/settings.h"
#include "base/text.h"
#include "base/unicode.h"

enum {
    LARGEST_FILE = 1 << 20,
    MOST_WARNINGS = 10, /* a file that is something else would otherwise fill the log */
};

/* Notepad adds .txt to a new file's name, and Explorer hides that it did. */
static const char *const file_names[] = {"refloat.conf", "refloat.conf.txt"};

/* Text that is pasted from a web page or a word processor has the later ones of each list. */
static const char *const blanks[] = {" ", "\t", "\xc2\xa0", "\xe2\x80\x8b", "\xe3\x80\x80", NULL};
static const char *const quotes[][2] = {
    {"\"", "\""},
    {"'", "'"},
    {"\xe2\x80\x9c", "\xe2\x80\x9d"},
    {"\xe2\x80\x98", "\xe2\x80\x99"},
};
static const char *const comment_marks[] = {"#", ";", "//", NULL};
/* What comes before a variable in a script, from which the line may have been copied. */
static const char *const commands[] = {"set ", "SET ", "export ", NULL};

struct reader {
    const char *folder;
    char *path;
    int line; /* 0 outside the file */
    struct rf_options *options;
    char *warnings;
    int warning_count;
};

RF_PRINTF(2, 3) static void warn(struct reader *reader, const char *format, ...)
{
    if (++reader->warning_count > MOST_WARNINGS)
        return;
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char line[32] = "";
    if (reader->line)
        snprintf(line, sizeof line, ", line %d", reader->line);
    char *old = reader->warnings;
    reader->warnings =
        rf_text_format("%srefloat: warning: %s%s: %s\n", old ? old : "", reader->path, line, text);
    free(old);
}

/* The length of `start` if the text starts with it, or else 0. */
static size_t match(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ? strlen(start) : 0;
}

static size_t match_any(const char *text, const char *const starts[])
{
    while (*starts && !match(text, *starts))
        starts++;
    return *starts ? strlen(*starts) : 0;
}

static char *skip_blanks(char *text)
{
    for (size_t length; (length = match_any(text, blanks));)
        text += length;
    return text;
}

static bool is_over(const char *text)
{
    return !*text || match_any(text, comment_marks);
}

/* Cuts off blanks at the end, and a comment that follows a blank. */
static void trim_end(char *text)
{
    while (*text && !(match_any(text, blanks) && is_over(skip_blanks(text))))
        text = match_any(text, blanks) ? skip_blanks(text) : text + 1;
    *text = '\0';
}

/* Returns NULL if a quotation is not closed, or is followed by more than a comment. */
static char *unquote(char *text)
{
    for (size_t i = 0; i < RF_COUNT(quotes); i++) {
        const size_t opening = match(text, quotes[i][0]);
        if (!opening)
            continue;
        char *end = strstr(text + opening, quotes[i][1]);
        if (!end || !is_over(skip_blanks(end + strlen(quotes[i][1]))))
            return NULL;
        *end = '\0';
        return text + opening;
    }
    if (match(text, "# ") || match(text, "; "))
        *text = '\0';
    trim_end(text);
    return text;
}

/* Ends the name, and returns what follows the sign or the blank after it. NULL if nothing does. */
static char *split(char *line)
{
    char *end = line;
    while (*end && !strchr("=:", *end) && !match_any(end, blanks))
        end++;
    char *value = skip_blanks(end);
    if (is_over(value))
        value = NULL;
    else if (strchr("=:", *value))
        value = skip_blanks(value + 1);
    *end = '\0';
    return value;
}

static bool is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || path[1] == ':';
}

static void store(struct reader *reader, const struct rf_setting *setting, const char *value)
{
    char *path = setting->kind == RF_SETTING_PATH && !is_absolute(value)
                     ? rf_text_format("%s/%s", reader->folder, value)
                     : NULL;
    char problem[RF_SETTING_PROBLEM_SIZE];
    if (!rf_setting_store(setting, path ? path : value, reader->options, problem))
        warn(reader, "%s %s", setting->name, problem);
    free(path);
}

static void warn_of_name(struct reader *reader, const char *name)
{
    char names[256];
    int used = 0;
    for (int i = 0; i < RF_SETTING_COUNT; i++)
        used +=
            snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", rf_settings[i].name);
    warn(reader, "'%.60s' is not a setting; these are: %s", name, names);
}

static void read_line(struct reader *reader, char *line)
{
    line = skip_blanks(line);
    if (is_over(line) || *line == '[') /* the heading of a section, as in other programs' files */
        return;
    line = skip_blanks(line + match_any(line, commands));
    char *written = split(line);
    const char *value = written ? unquote(written) : NULL;
    const struct rf_setting *setting = rf_setting_find(line);

    if (!rf_unicode_is_valid(line) || (value && !rf_unicode_is_valid(value)))
        warn(reader, "this is not Unicode text; save the file as UTF-8");
    else if (!setting)
        warn_of_name(reader, line);
    else if (setting->is_launchers)
        warn(reader, "%s works only as an option of `refloat run`", setting->name);
    else if (written && !value)
        warn(reader, "the quotes must go around the whole value of %s", setting->name);
    else if (!value && setting->kind != RF_SETTING_SWITCH)
        warn(reader, "%s needs a value, as in `%s = VALUE`", setting->name, setting->name);
    else if (!value || *value)
        store(reader, setting, value ? value : "1");
}

static void read_lines(struct reader *reader, char *text)
{
    for (reader->line = 1; *text; reader->line++) {
        char *end = text + strcspn(text, "\r\n");
        char *next = end + (match(end, "\r\n") ? 2 : *end != '\0');
        *end = '\0';
        read_line(reader, text);
        text = next;
    }
    reader->line = 0;
}

/* Returns whether the file has anything in it. */
static bool read_file(struct reader *reader, bool is_shadowed)
{
    size_t size;
    errno = 0;
    void *bytes = rf_file_read(reader->path, LARGEST_FILE, &size);
    if (!bytes) {
        if (errno == EACCES)
            warn(reader, "cannot read it: %s", strerror(errno));
        return false;
    }
    char *text = rf_unicode_decode(bytes, size);
    if (is_shadowed)
        warn(reader, "ignoring it, because there is a %s too", file_names[0]);
    else if (text)
        read_lines(reader, text);
    free(text);
    free(bytes);
    return true;
}

char *rf_settings_file_read(const char *folder, struct rf_options *options)
{
    struct reader reader = {.folder = folder, .options = options};
    bool found = false;
    for (size_t i = 0; i < RF_COUNT(file_names); i++) {
        reader.path = rf_text_format("%s/%s", folder, file_names[i]);
        if (reader.path)
            found |= read_file(&reader, found);
        free(reader.path);
    }
    return reader.warnings;
}
