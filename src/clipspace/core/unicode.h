// Decoding text that comes from a user's file or clipboard. Any thread may call these.
#ifndef CLIPSPACE_CORE_UNICODE_H
#define CLIPSPACE_CORE_UNICODE_H

#include <clipspace/api.h>

#include <stddef.h>
#include <stdint.h>

typedef enum clip_encoding {
    CLIP_UTF8,
    CLIP_UTF16_LE,
    CLIP_UTF16_BE,
    CLIP_UTF32_LE,
    CLIP_UTF32_BE,
} clip_encoding;

// The encoding that a byte-order mark names or, without one, that the first characters suggest.
// Anything else, binary data included, counts as UTF-8.
CLIP_API clip_encoding clip_text_encoding(const char *text, size_t size);

// Decodes the first character of `size` > 0 bytes, and returns how many of them it took. A byte
// that is not valid UTF-8 is read as Windows-1252, so it shows as one byte with a character over
// 127. What is invalid in UTF-16 or UTF-32 gives U+FFFD.
CLIP_API size_t clip_text_decode(const char *text, size_t size, clip_encoding encoding,
                                 uint32_t *character);

#endif
