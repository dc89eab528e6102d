/* The few functions of glibc that this folder calls. It does without the C library's headers, so
 * that its 32-bit half builds on a machine that has no 32-bit packages. Programs that load it
 * bring the library. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define RTLD_NEXT ((void *)-1)

enum {
    O_RDONLY = 0,
    O_WRONLY = 1,
    O_APPEND = 02000,
    O_CLOEXEC = 02000000,
    PATH_MAX = 4096,
    RTLD_LAZY = 1,
    STDERR_FILENO = 2,
};

struct iovec {
    void *iov_base;
    size_t iov_len;
};

extern char *program_invocation_short_name;

int asprintf(char **text, const char *format, ...) __attribute__((format(printf, 2, 3)));
int close(int file);
void *dlopen(const char *name, int flags);
void *dlsym(void *library, const char *name);
int dprintf(int file, const char *format, ...) __attribute__((format(printf, 2, 3)));
void free(void *memory);
char *getenv(const char *name);
int memcmp(const void *a, const void *b, size_t size);
int open64(const char *path, int flags, ...);
intptr_t read(int file, void *data, size_t size);
intptr_t readlink(const char *path, char *target, size_t size);
char *realpath(const char *path, char resolved[PATH_MAX]);
int setenv(const char *name, const char *value, int replaces);
char *strcasestr(const char *text, const char *part);
size_t strlen(const char *text);
int strncasecmp(const char *a, const char *b, size_t length);
char *strndup(const char *text, size_t length);
char *strrchr(const char *text, int character);
char *strstr(const char *text, const char *part);
intptr_t writev(int file, const struct iovec *parts, int count);
