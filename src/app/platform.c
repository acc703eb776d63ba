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
