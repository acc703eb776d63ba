#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for sbrk and madvise.

#include "platform.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>
#else
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#endif

FILE *open_standard_input(const char **end_key) {
#ifdef _WIN32
    *end_key = _isatty(0) ? "Ctrl+Z and Enter" : NULL;
    if (!*end_key) {
        _setmode(0, _O_BINARY);
    }
#else
    *end_key = isatty(STDIN_FILENO) ? "Ctrl+D" : NULL;
#endif
    return stdin;
}

#ifdef _WIN32
static UINT shells_code_page;

static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(shells_code_page);
}
#endif

void use_utf8_console(void) {
#ifdef _WIN32
    shells_code_page = GetConsoleOutputCP();
    if (shells_code_page && SetConsoleOutputCP(CP_UTF8)) {
        atexit(restore_console);
    }
#endif
}

void keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    mallopt(M_MMAP_THRESHOLD, 1 << 20); // glibc stops adjusting this once the other is set.
    mallopt(M_TOP_PAD, 64 << 20); // Or a thread's second heap, of this size, is still given back.
#endif
}

void start_heap_in_huge_pages(void) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { HUGE_PAGE = 2 << 20, SIZE = 36 * HUGE_PAGE, LARGE_BLOCK = 1 << 20 };
    mallopt(M_ARENA_MAX, 1); // The driver's threads would otherwise have heaps of their own.
    mallopt(M_TRIM_THRESHOLD, 2 * SIZE);
    mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK);

    // One block that does not fit makes the heap grow by all of its padding.
    char *start = sbrk(0);
    mallopt(M_TOP_PAD, SIZE);
    void *volatile block = malloc(LARGE_BLOCK / 2);
    free(block);
    mallopt(M_TOP_PAD, LARGE_BLOCK);
    const char *end = sbrk(0);
    start += HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;
    if (end > start) {
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
    }
#endif
}
