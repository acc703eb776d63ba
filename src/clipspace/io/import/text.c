// Conversion to UTF-8, and string helpers that ignore the locale.
#include "text.h"

#include <clipspace/core/unicode.h>

#include <string.h>

static size_t put_utf8(uint8_t *out, uint32_t code) {
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        out[i] = (uint8_t)(0x80 | (code & 0x3f));
    }
    out[0] = (uint8_t)(length == 1 ? code : (0xff00u >> length) | code);
    return length;
}

bool clip_decode_text(clip_import *import, clip_bytes *text) {
    const char *given = (const char *)text->data;
    const clip_encoding encoding = clip_text_encoding(given, text->size);
    if (encoding != CLIP_UTF8) {
        uint8_t *out = clip_import_alloc(import, text->size / 2 + 1, 3);
        if (!out) {
            return false;
        }
        size_t size = 0;
        for (size_t at = 0; at + 1 < text->size;) {
            uint32_t character;
            at += clip_text_decode(given + at, text->size - at, encoding, &character);
            size += put_utf8(out + size, character);
        }
        *text = (clip_bytes){out, size};
    }
    while (text->size >= 3 && memcmp(text->data, "\xef\xbb\xbf", 3) == 0) {
        *text = (clip_bytes){text->data + 3, text->size - 3};
    }
    return true;
}

uint32_t clip_next_character(const char **text) {
    uint32_t character;
    // The string's closing zero ends any sequence, so its length need not be known.
    *text += clip_text_decode(*text, SIZE_MAX, CLIP_UTF8, &character);
    return character;
}

void clip_copy_utf8(char *out, size_t size, const char *text) {
    size_t length = 0;
    while (*text && length + 4 < size) {
        length += put_utf8((uint8_t *)out + length, clip_next_character(&text));
    }
    out[length] = 0;
}

const uint8_t *clip_find_text(clip_bytes bytes, const char *text) {
    const size_t length = strlen(text);
    for (size_t i = 0; i + length <= bytes.size; i++) {
        const uint8_t *at = memchr(bytes.data + i, *text, bytes.size - length + 1 - i);
        if (!at || memcmp(at, text, length) == 0) {
            return at;
        }
        i = (size_t)(at - bytes.data);
    }
    return NULL;
}

bool clip_starts_with(clip_bytes bytes, const char *text) {
    return bytes.data && bytes.size >= strlen(text) && memcmp(bytes.data, text, strlen(text)) == 0;
}

static bool is_blank(uint8_t byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

clip_bytes clip_trim(clip_bytes text) {
    while (text.size && is_blank(*text.data)) {
        text = (clip_bytes){text.data + 1, text.size - 1};
    }
    while (text.size && is_blank(text.data[text.size - 1])) {
        text.size--;
    }
    return text;
}

static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool clip_same_word(const char *a, const char *b) {
    for (; *a && lower(*a) == lower(*b); a++, b++) {
    }
    return !*a && !*b;
}

int clip_hex_digit(char digit) {
    const int letter = lower(digit);
    return letter >= '0' && letter <= '9'   ? letter - '0'
           : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10
                                            : -1;
}

bool clip_read_hex(clip_bytes digits, uint8_t *bytes) {
    for (size_t i = 0; i + 1 < digits.size; i += 2) {
        const int high = clip_hex_digit((char)digits.data[i]);
        const int low = clip_hex_digit((char)digits.data[i + 1]);
        if (high < 0 || low < 0) {
            return false;
        }
        bytes[i / 2] = (uint8_t)(high * 16 + low);
    }
    return true;
}

static int base64_digit(uint8_t digit) {
    return digit >= 'A' && digit <= 'Z'   ? digit - 'A'
           : digit >= 'a' && digit <= 'z' ? digit - 'a' + 26
           : digit >= '0' && digit <= '9' ? digit - '0' + 52
           : digit == '+' || digit == '-' ? 62
           : digit == '/' || digit == '_' ? 63
                                          : -1;
}

bool clip_decode_base64(clip_bytes text, uint8_t *bytes, size_t *size) {
    uint32_t bits = 0, bit_count = 0;
    for (size_t i = 0; i < text.size && text.data[i] != '='; i++) {
        const int digit = base64_digit(text.data[i]);
        if (digit >= 0) {
            bits = bits << 6 | (uint32_t)digit;
            bit_count += 6;
        } else if (text.data[i] > ' ') {
            return false;
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[(*size)++] = (uint8_t)(bits >> bit_count);
        }
    }
    return true;
}

char clip_next_unescaped(const char **text) {
    const char *at = *text;
    uint8_t byte = (uint8_t)*at;
    const bool escaped =
        *at == '%' && at[1] && clip_read_hex((clip_bytes){(const uint8_t *)at + 1, 2}, &byte);
    *text += escaped ? 3 : 1;
    return (char)byte;
}

bool clip_cut_comment(char *name) {
    for (char *at = strchr(name, '#'); at; at = strchr(at + 1, '#')) {
        if (at > name && is_blank((uint8_t)at[-1]) && (at[1] < '0' || at[1] > '9')) {
            while (at > name && is_blank((uint8_t)at[-1])) {
                at--;
            }
            *at = 0;
            return true;
        }
    }
    return false;
}
