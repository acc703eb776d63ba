// Private: text as editors and exporters leave it, and a scanner for formats made of lines.
#ifndef CLIPSPACE_IO_IMPORT_TEXT_H
#define CLIPSPACE_IO_IMPORT_TEXT_H

#include "import.h"

// Drops a byte-order mark and turns UTF-16 and UTF-32 into UTF-8; leaves anything else as it is.
bool clip_decode_text(clip_import *import, clip_bytes *text);

// Takes one character from a string, reading a byte that is not UTF-8 as Windows-1252.
uint32_t clip_next_character(const char **text);

// Copies a string, as much as fits, as valid UTF-8.
void clip_copy_utf8(char *out, size_t size, const char *text);

// Where a string first stands in some bytes, or null.
const uint8_t *clip_find_text(clip_bytes bytes, const char *text);

bool clip_starts_with(clip_bytes bytes, const char *text);

// Without the blanks and line ends at either end.
clip_bytes clip_trim(clip_bytes text);

// Whether two strings are the same apart from the case of ASCII letters.
bool clip_same_word(const char *a, const char *b);

// The value of a hexadecimal digit, or -1.
int clip_hex_digit(char digit);

// Reads pairs of hexadecimal digits into bytes. False, at the first pair that is not one.
bool clip_read_hex(clip_bytes digits, uint8_t *bytes);

// Appends what base64 text holds to the `*size` bytes that there are. False at a character that is
// neither a digit nor a blank.
bool clip_decode_base64(clip_bytes text, uint8_t *bytes, size_t *size);

// Takes one byte from a string, reading a percent escape such as %20 as the byte that it means.
char clip_next_unescaped(const char **text);

// Cuts a comment from the end of a name, and says whether there was one. It starts with a blank and
// a # that no digit follows, since 3ds Max has names such as "Material #25".
bool clip_cut_comment(char *name);

// Reads through lines that end in LF, CR LF or CR, passing over indentation, empty lines and
// comments from a #, and joining a line that ends in a backslash to the next.
typedef struct clip_scanner {
    clip_import *import;
    const uint8_t *start, *at, *end;
    size_t line;        // Counted from 1; 0 before the first clip_scan_line.
    bool ignores_lines; // Line ends count as blanks: see clip_scan_either_way.
} clip_scanner;

clip_scanner clip_scan(clip_import *import, clip_bytes text);

// Leaves the rest of this line and goes to the next that holds anything. False at the end.
bool clip_scan_line(clip_scanner *scanner);

// For data that should have one item on each line. If `read` finds it malformed, it is called again
// with line ends ignored, and that counts if it uses up the text exactly.
bool clip_scan_either_way(clip_scanner *scanner, bool (*read)(void *user), void *user);

// Whether this line holds anything more.
bool clip_scan_more(clip_scanner *scanner);

// Takes the next word of the line, as much as fits. False, and empty, if there is none.
bool clip_scan_word(clip_scanner *scanner, char *word, size_t size);

// Takes the rest of the line, trimmed. A # within it is kept: names and paths have them.
void clip_scan_rest(clip_scanner *scanner, char *rest, size_t size);

// Takes a number, which may be infinite or NaN, or else takes nothing.
bool clip_scan_number(clip_scanner *scanner, double *number);

// Takes up to `most` numbers and returns how many.
size_t clip_scan_doubles(clip_scanner *scanner, double *numbers, size_t most);
size_t clip_scan_floats(clip_scanner *scanner, float *numbers, size_t most);

// Fails, saying what was expected here and what was found, or that the file is cut short.
bool clip_scan_expected(clip_scanner *scanner, const char *what);

// A whole number that is not negative. Anything else fails as clip_scan_expected does.
bool clip_scan_count(clip_scanner *scanner, const char *what, uint64_t *count);

// A number as a float; one that is too large becomes infinite.
float clip_narrow(double number);

// For the binary parts of formats.

static inline uint64_t clip_little_endian(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)bytes[i] << 8 * i;
    }
    return value;
}

static inline float clip_float_from_bits(uint32_t bits) {
    const union {
        uint32_t bits;
        float value;
    } both = {bits};
    return both.value;
}

#endif
