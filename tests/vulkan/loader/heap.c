/* Makes the driver's heap allocations fail along with its Vulkan calls. This is linked into the
 * program itself, where it comes before the allocator of the C library or of a sanitizer. */
#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "stand_in/loader.h"

/* These run before a sanitizer has started. */
#define EARLY __attribute__((no_sanitize("address", "undefined")))

/* NOLINTBEGIN(bugprone-reserved-identifier) */
#ifdef __SANITIZE_ADDRESS__
#define REAL(name) __interceptor_##name
#else
#define REAL(name) __libc_##name
#endif
void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *memory, size_t size);
/* NOLINTEND(bugprone-reserved-identifier) */

static uintptr_t driver_start;
static uintptr_t driver_end;

static int note_code(struct dl_phdr_info *file, size_t size, void *wanted)
{
    (void)size;
    for (int i = 0; strstr(file->dlpi_name, wanted) && i < file->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &file->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_X) {
            driver_start = file->dlpi_addr + segment->p_vaddr;
            driver_end = driver_start + segment->p_memsz;
            return 1;
        }
    }
    return 0;
}

/* The program comes first, and its name is empty. */
__attribute__((constructor)) static void find_driver(void)
{
    dl_iterate_phdr(note_code, RF_DRIVER_FILE);
}

EARLY static bool is_driver(const void *caller)
{
    return (uintptr_t)caller >= driver_start && (uintptr_t)caller < driver_end;
}

EARLY static bool fails(const void *caller, const char *name)
{
    if (!is_driver(caller))
        return false;
    rf_loader.heap_allocations++;
    return rf_is_fault(name);
}

#define FAILS() fails(__builtin_return_address(0), __func__)
#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
#pragma GCC visibility push(default)
EARLY void *malloc(size_t size)
{
    return FAILS() ? NULL : REAL(malloc)(size);
}

EARLY void *calloc(size_t count, size_t size)
{
    return FAILS() ? NULL : REAL(calloc)(count, size);
}

EARLY void *realloc(void *memory, size_t size)
{
    return FAILS() ? NULL : REAL(realloc)(memory, size);
}

EARLY void *reallocarray(void *memory, size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || FAILS())
        return NULL;
    return REAL(realloc)(memory, total);
}

EARLY char *strdup(const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = FAILS() ? NULL : REAL(malloc)(size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return FAILS() ? NULL : NEXT(aligned_alloc)(alignment, size);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument)
{
    return FAILS() ? EAGAIN : NEXT(pthread_create)(thread, attributes, run, argument);
}

void *mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    return FAILS() ? MAP_FAILED : NEXT(mmap)(address, size, protection, flags, file, offset);
}
#pragma GCC visibility pop
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
