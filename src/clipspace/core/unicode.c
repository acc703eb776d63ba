// The project's one decoder of UTF-8, UTF-16, UTF-32 and Windows-1252.
#include "unicode.h"

#include <stdbool.h>

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, LAST_CHARACTER = 0x10ffff };

static size_t unit_size(clip_encoding encoding) {
    return encoding == CLIP_UTF32_LE || encoding == CLIP_UTF32_BE ? 4 : 2;
}

static uint32_t unit_at(const uint8_t *bytes, size_t index, clip_encoding encoding) {
    const size_t size = unit_size(encoding);
    const bool big_endian = encoding == CLIP_UTF16_BE || encoding == CLIP_UTF32_BE;
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++) {
        unit = unit << 8 | bytes[index * size + (big_endian ? i : size - 1 - i)];
    }
    return unit;
}

static bool is_character(uint32_t code) {
    return code <= LAST_CHARACTER && (code < 0xd800 || code > 0xdfff);
}

// How many of the first 32 code units are ASCII, or 0 if one of them has no place in text. The
// last unit may be the zero that ends a C string.
static size_t count_ascii(const uint8_t *bytes, size_t units, clip_encoding encoding) {
    size_t count = 0;
    for (size_t i = 0; i < units && i < 32; i++) {
        const uint32_t unit = unit_at(bytes, i, encoding);
        if (unit > LAST_CHARACTER || (unit < '\t' && (unit != 0 || i + 1 < units))) {
            return 0;
        }
        count += unit > 0 && unit < 0x7f;
    }
    return count;
}

clip_encoding clip_text_encoding(const char *text, size_t size) {
    // UTF-32 comes first, because its little-endian mark starts with UTF-16's.
    static const clip_encoding wide[] = {CLIP_UTF32_LE, CLIP_UTF32_BE, CLIP_UTF16_LE,
                                         CLIP_UTF16_BE};
    const uint8_t *bytes = (const uint8_t *)text;
    clip_encoding best = CLIP_UTF8;
    size_t most = size > 3 ? 1 : 0; // One ASCII unit in a longer text is a coincidence.
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        const size_t units = size / unit_size(wide[i]);
        if (units > 0 && unit_at(bytes, 0, wide[i]) == BYTE_ORDER_MARK) {
            return wide[i];
        }
        const size_t count = count_ascii(bytes, units, wide[i]);
        if (count > most) {
            most = count;
            best = wide[i];
        }
    }
    return best;
}

static size_t decode_utf8(const uint8_t *bytes, size_t size, uint32_t *character) {
    static const uint16_t windows_1252[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const uint8_t lead = bytes[0];
    const size_t length = lead >= 0xf8 || lead < 0xc0 ? 1 : lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    uint32_t code = lead & (0x7fu >> length);
    size_t taken = 1;
    while (taken < length && taken < size && (bytes[taken] & 0xc0) == 0x80) {
        code = code << 6 | (bytes[taken++] & 0x3fu);
    }
    if (length > 1 && taken == length && code >= smallest[length] && is_character(code)) {
        *character = code;
        return length;
    }
    *character = lead >= 0x80 && lead < 0xa0 ? windows_1252[lead - 0x80] : lead;
    return 1;
}

size_t clip_text_decode(const char *text, size_t size, clip_encoding encoding,
                        uint32_t *character) {
    const uint8_t *bytes = (const uint8_t *)text;
    if (encoding == CLIP_UTF8) {
        return decode_utf8(bytes, size, character);
    }
    const size_t unit = unit_size(encoding);
    if (size < unit) {
        *character = REPLACEMENT;
        return size;
    }
    const uint32_t first = unit_at(bytes, 0, encoding);
    const uint32_t second = size >= 2 * unit ? unit_at(bytes, 1, encoding) : 0;
    if (first >> 10 == 0xd800 >> 10 && second >> 10 == 0xdc00 >> 10) { // A surrogate pair.
        *character = 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
        return 2 * unit;
    }
    *character = is_character(first) ? first : REPLACEMENT;
    return unit;
}
