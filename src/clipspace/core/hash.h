// Private: the 64-bit FNV-1a hash, for telling whether something has changed.
#ifndef CLIPSPACE_CORE_HASH_H
#define CLIPSPACE_CORE_HASH_H

#include <stddef.h>
#include <stdint.h>

#define CLIP_HASH_START UINT64_C(0xCBF29CE484222325)

static inline uint64_t clip_hash_word(uint64_t hash, uint64_t word) {
    return (hash ^ word) * 0x100000001B3u;
}

static inline uint64_t clip_hash(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it cannot see a double's bytes.
        hash = clip_hash_word(hash, ((const uint8_t *)bytes)[i]);
    }
    return hash;
}

#endif
