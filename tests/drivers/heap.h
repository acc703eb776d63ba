// Counts and fails the library's own allocations, through the linker's --wrap. Those of drivers and
// other shared libraries are not affected.
#ifndef TESTS_DRIVERS_HEAP_H
#define TESTS_DRIVERS_HEAP_H

#include <stdatomic.h>

typedef struct watched_heap {
    atomic_long calls, bytes;
    atomic_long countdown; // The call that finds this at 1 fails.
} watched_heap;

extern watched_heap heap;

#endif
