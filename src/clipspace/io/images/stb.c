// The library's own copy of stb_image. It is static, so it cannot collide with a host's.
#include "decode.h"

#include <clipspace/core/platform/memory.h>
#include <clipspace/core/report.h>

#include <limits.h>
#include <stdlib.h>
#include <string.h>

// stb_image does not always say when it failed for want of memory, so its allocations are watched.
static _Thread_local bool starved;

static void *watch(void *block, size_t size) {
    starved |= !block;
    clip_memory_expect(block, size);
    return block;
}

#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_HDR
#define STBI_NO_PIC
#define STBI_FAILURE_USERMSG
#define STBI_MALLOC(size) watch(malloc(size), size)
#define STBI_REALLOC(block, size) watch(realloc(block, size), size)
#define STBI_FREE(block) free(block)
#ifndef __clang_analyzer__ // Its code is not ours to analyse.
#define STB_IMAGE_IMPLEMENTATION
#endif
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <stb_image.h>

bool clip_stb_measure(clip_bytes bytes, clip_image *image) {
    int width, height;
    if (bytes.size > INT_MAX ||
        !stbi_info_from_memory(bytes.data, (int)bytes.size, &width, &height, NULL)) {
        return false;
    }
    // A BMP stored from the top has a negative height.
    *image = (clip_image){.width = (uint32_t)width, .height = (uint32_t)llabs(height)};
    return true;
}

bool clip_stb_decode(clip_bytes bytes, clip_image *image, clip_error *error) {
    int width = 0, height = 0;
    starved = false;
    stbi_uc *pixels = bytes.size > INT_MAX ? NULL
                                           : stbi_load_from_memory(bytes.data, (int)bytes.size,
                                                                   &width, &height, NULL, 4);
    if (pixels && (uint32_t)width == image->width && (uint32_t)height == image->height) {
        image->pixels = (clip_color *)pixels;
        return true;
    }
    free(pixels);
    return starved ? clip_out_of_memory(error, "an image") : clip_image_malformed(error);
}

bool clip_stb_inflate(clip_bytes packed, uint8_t *out, size_t size) {
    return packed.size <= INT_MAX && size <= INT_MAX &&
           stbi_zlib_decode_buffer((char *)out, (int)size, (const char *)packed.data,
                                   (int)packed.size) == (int)size;
}

bool clip_stb_inflate_raw(clip_bytes packed, uint8_t *out, size_t size) {
    return packed.size <= INT_MAX && size <= INT_MAX &&
           stbi_zlib_decode_noheader_buffer((char *)out, (int)size, (const char *)packed.data,
                                            (int)packed.size) == (int)size;
}
