#include "heap.h"

#include <malloc.h>
#include <stdbool.h>

watched_heap heap;

static bool must_fail(void) {
    heap.calls++;
    return heap.countdown > 0 && --heap.countdown == 0;
}

static void *counted(void *block) {
    heap.bytes += (long)malloc_usable_size(block);
    return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
void __real_free(void *block), __wrap_free(void *block);

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    const long before = (long)malloc_usable_size(block);
    void *grown = must_fail() ? NULL : counted(__real_realloc(block, size));
    heap.bytes -= grown ? before : 0;
    return grown;
}

void __wrap_free(void *block) {
    heap.bytes -= (long)malloc_usable_size(block);
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier)
