// Encodings and typography.
#include "explain/decode.h"

#include "cli/text.h"

#include <clipspace/core/unicode.h>

#include <stdlib.h>
#include <string.h>

typedef struct substitution {
    uint32_t first, last;
    const char *ascii;
} substitution;

static const substitution substitutions[] = {
    {0x000B, 0x000D, "\n"},  {0x0085, 0x0085, "\n"}, {0x2028, 0x2029, "\n"}, // Line ends.
    {0x0009, 0x0009, " "},   {0x00A0, 0x00A0, " "},  {0x2000, 0x200A, " "},  // Spaces.
    {0x202F, 0x202F, " "},   {0x205F, 0x205F, " "},  {0x3000, 0x3000, " "},
    {0x001A, 0x001A, ""},    {0x200B, 0x200F, ""},   {0x202A, 0x202E, ""}, // Invisible marks.
    {0x2060, 0x2069, ""},    {0xFEFF, 0xFEFF, ""},   {0x2010, 0x2015, "-"},
    {0x2212, 0x2212, "-"},   {0xFE63, 0xFE63, "-"},                         // Dashes.
    {0x2018, 0x201F, "\""},                                                 // Quotation marks.
    {0x00B7, 0x00B7, "*"},   {0x00D7, 0x00D7, "x"},  {0x22C5, 0x22C5, "*"}, // Products.
    {0x239B, 0x23AD, "|"},   {0x2500, 0x257F, "|"}, // Tall brackets and table borders.
    {0x221E, 0x221E, "inf"},
};

static char superscript(uint32_t character) {
    static const uint32_t raised[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074, 0x2075,
                                      0x2076, 0x2077, 0x2078, 0x2079, 0x207B};
    for (size_t i = 0; i < COUNT_OF(raised); i++) {
        if (raised[i] == character) {
            return "0123456789-"[i];
        }
    }
    return 0;
}

// Writes at most three bytes and returns the new end.
static char *write_ascii(char *out, uint32_t character, uint32_t previous) {
    if (character == '\n' && previous == '\r') {
        return out;
    }
    for (size_t i = 0; i < COUNT_OF(substitutions); i++) {
        if (character >= substitutions[i].first && character <= substitutions[i].last) {
            for (const char *c = substitutions[i].ascii; *c; c++) {
                *out++ = *c;
            }
            return out;
        }
    }
    if (superscript(character)) {
        if (!superscript(previous)) {
            *out++ = '^';
        }
        *out++ = superscript(character);
    } else if (character >= 0xFF01 && character <= 0xFF5E) { // Full-width forms.
        *out++ = (char)(character - 0xFF01 + '!');
    } else {
        *out++ = (char)(character < 0x7F ? character : '_');
    }
    return out;
}

// Removes each "ESC [ parameters letter", with which logs are coloured.
static void strip_colors(char *text) {
    char *out = text;
    while (*text) {
        if (text[0] == '\x1B' && text[1] == '[') {
            text += 2 + strspn(text + 2, "0123456789;");
            text += *text != '\0';
        } else {
            *out++ = *text++;
        }
    }
    *out = '\0';
}

static bool is_binary(uint32_t character) {
    return character < '\t' || (character > '\r' && character < 0x1A);
}

char *decode_to_ascii(const char *bytes, size_t size, clip_error *error) {
    char *text = calloc(size + 1, 3);
    if (!text) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the text");
        return NULL;
    }
    const clip_encoding encoding = clip_text_encoding(bytes, size);
    char *out = text;
    uint32_t character = 0;
    for (size_t at = 0; at < size;) {
        const uint32_t previous = character;
        at += clip_text_decode(bytes + at, size - at, encoding, &character);
        if (character == 0 && at == size) { // A C string's end, saved with it.
            break;
        }
        if (is_binary(character)) {
            clip_fail(error, CLIP_ERROR_BAD_FILE,
                      "found binary data, not text; print the 16 numbers and paste those");
            free(text);
            return NULL;
        }
        out = write_ascii(out, character, previous);
    }
    strip_colors(text);
    return text;
}
