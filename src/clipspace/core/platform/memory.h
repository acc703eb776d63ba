// Private: the machine's memory size, and hints to the operating system about large blocks.
#ifndef CLIPSPACE_CORE_PLATFORM_MEMORY_H
#define CLIPSPACE_CORE_PLATFORM_MEMORY_H

#include <stddef.h>
#include <stdint.h>

// The machine's physical memory in bytes.
uint64_t clip_memory_size(void);

// Says that all of a fresh block is about to be written; null is allowed. For a large one Linux
// then uses huge pages, without which faulting it in takes longer than filling it.
void clip_memory_expect(void *block, size_t size);

// Frees a block of this size, without raising the size from which the allocator returns freed
// memory to the system.
void clip_memory_release(void *block, size_t size);

#endif
