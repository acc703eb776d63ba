// The scanner for formats made of lines. It reads numbers itself, since strtod follows the locale,
// needs a closing zero and would take most of a large file's time.
#include "text.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { LINES_PER_REPORT = 1 << 16 };

static bool is_line_end(uint8_t byte) {
    return byte == '\n' || byte == '\r';
}

static bool is_digit(uint8_t byte) {
    return byte >= '0' && byte <= '9';
}

static bool is_at(const clip_scanner *scanner, const uint8_t *at, const char *text) {
    const size_t length = strlen(text);
    return (size_t)(scanner->end - at) >= length && memcmp(at, text, length) == 0;
}

// The length of a blank beyond ASCII: a no-break space, or a byte-order mark where files were
// joined.
static size_t wide_blank(const clip_scanner *scanner, const uint8_t *at) {
    return is_at(scanner, at, "\xc2\xa0") ? 2 : is_at(scanner, at, "\xef\xbb\xbf") ? 3 : 0;
}

static bool ends_word(const clip_scanner *scanner, const uint8_t *at) {
    return at == scanner->end || *at <= ' ' || *at == '#' || *at == '\\' || wide_blank(scanner, at);
}

static void pass_line_end(clip_scanner *scanner, const uint8_t *at) {
    scanner->at = at + (is_at(scanner, at, "\r\n") ? 2 : 1);
    scanner->line++;
}

static bool pass_continuation(clip_scanner *scanner) {
    const uint8_t *at = scanner->at + 1;
    while (at < scanner->end && (*at == ' ' || *at == '\t')) {
        at++;
    }
    if (at == scanner->end || !is_line_end(*at)) {
        return false;
    }
    pass_line_end(scanner, at);
    return true;
}

static const uint8_t *line_end(const clip_scanner *scanner) {
    const uint8_t *at = scanner->at;
    while (at < scanner->end && !is_line_end(*at)) {
        at++;
    }
    return at;
}

static void pass_any_blanks(clip_scanner *scanner) {
    while (scanner->at < scanner->end) {
        const uint8_t byte = *scanner->at;
        if (byte <= ' ' && !is_line_end(byte)) {
            scanner->at++;
        } else if (byte >= 0x80 && wide_blank(scanner, scanner->at)) {
            scanner->at += wide_blank(scanner, scanner->at);
        } else if (scanner->ignores_lines && (byte <= ' ' || byte == '#')) {
            scanner->at = byte == '#' ? line_end(scanner) : scanner->at + 1;
        } else if (byte != '\\' || !pass_continuation(scanner)) {
            return;
        }
    }
}

// Nearly always there is one space or none, and then a digit or a letter.
static inline void pass_blanks(clip_scanner *scanner) {
    const uint8_t *at = scanner->at + (scanner->at < scanner->end && *scanner->at == ' ');
    scanner->at = at;
    if (at < scanner->end && (*at <= '#' || *at == '\\' || *at >= 0x80)) {
        pass_any_blanks(scanner);
    }
}

clip_scanner clip_scan(clip_import *import, clip_bytes text) {
    const uint8_t *start = text.size ? text.data : (const uint8_t *)"";
    return (clip_scanner){.import = import, .start = start, .at = start, .end = start + text.size};
}

bool clip_scan_more(clip_scanner *scanner) {
    pass_blanks(scanner);
    return scanner->at < scanner->end && !is_line_end(*scanner->at) && *scanner->at != '#';
}

bool clip_scan_line(clip_scanner *scanner) {
    if (scanner->ignores_lines) {
        return clip_scan_more(scanner);
    }
    if (scanner->line == 0) {
        scanner->line = 1;
        if (clip_scan_more(scanner)) {
            return true;
        }
    }
    do {
        scanner->at = line_end(scanner);
        if (scanner->at == scanner->end || !clip_import_ok(scanner->import)) {
            return false;
        }
        pass_line_end(scanner, scanner->at);
        if (scanner->line % LINES_PER_REPORT == 0) {
            const double done = (double)(scanner->at - scanner->start);
            clip_import_progress(scanner->import, CLIP_LOAD_STAGE_READING,
                                 done / (double)(scanner->end - scanner->start));
        }
    } while (!clip_scan_more(scanner));
    return true;
}

bool clip_scan_either_way(clip_scanner *scanner, bool (*read)(void *user), void *user) {
    const clip_scanner start = *scanner;
    clip_error *error = &scanner->import->end.error;
    if (read(user) || error->status != CLIP_ERROR_BAD_FILE) {
        return clip_import_ok(scanner->import);
    }
    const clip_error first = *error;
    *error = (clip_error){0};
    *scanner = start;
    scanner->ignores_lines = true;
    if (!read(user) || clip_scan_more(scanner)) {
        *error = error->status == CLIP_OK || error->status == CLIP_ERROR_BAD_FILE ? first : *error;
    }
    return clip_import_ok(scanner->import);
}

bool clip_scan_word(clip_scanner *scanner, char *word, size_t size) {
    size_t length = 0;
    if (clip_scan_more(scanner)) {
        do {
            word[length] = (char)*scanner->at++;
            length += length + 1 < size;
        } while (scanner->at<scanner->end && * scanner->at> ' ' &&
                 !wide_blank(scanner, scanner->at));
    }
    word[length] = 0;
    return length > 0;
}

void clip_scan_rest(clip_scanner *scanner, char *rest, size_t size) {
    pass_blanks(scanner);
    const uint8_t *end = line_end(scanner);
    size_t length = (size_t)(end - scanner->at) < size ? (size_t)(end - scanner->at) : size - 1;
    while (length > 0 && scanner->at[length - 1] <= ' ') {
        length--;
    }
    memcpy(rest, scanner->at, length);
    rest[length] = 0;
    scanner->at = end;
}

static bool take_sign(const clip_scanner *scanner, const uint8_t **at) {
    if (is_at(scanner, *at, "\xe2\x88\x92")) { // The minus sign of typeset text.
        *at += 3;
        return true;
    }
    const bool negative = is_at(scanner, *at, "-");
    *at += negative || is_at(scanner, *at, "+");
    return negative;
}

// "nan", "inf", and the "1.#QNAN" and "1.#INF" of Microsoft's C library.
static bool take_non_finite(clip_scanner *scanner, const uint8_t *at, double *number) {
    char start[4] = {0};
    memcpy(start, at, scanner->end - at < 3 ? 0 : 3);
    if (!clip_same_word(start, "nan") && !clip_same_word(start, "inf") &&
        !clip_same_word(start, "1.#")) {
        return false;
    }
    while (at<scanner->end && * at> ' ' && !wide_blank(scanner, at)) {
        at++;
    }
    scanner->at = at;
    *number = NAN;
    return true;
}

static double scale_by_ten(double value, int exponent) {
    static const double powers[] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
    const size_t places = (size_t)(exponent < 0 ? -exponent : exponent);
    const double power = places < CLIP_COUNT(powers) ? powers[places] : pow(10, (double)places);
    return value == 0 ? 0 : exponent < 0 ? value / power : value * power;
}

static const uint8_t *take_exponent(const clip_scanner *scanner, const uint8_t *at, int *exponent) {
    if (at == scanner->end || (*at != 'e' && *at != 'E')) {
        return at;
    }
    const uint8_t *digits = at + 1;
    const bool negative = take_sign(scanner, &digits);
    int value = 0;
    for (; digits < scanner->end && is_digit(*digits); at = ++digits) {
        value = value < 10000 ? value * 10 + (*digits - '0') : value;
    }
    *exponent += negative ? -value : value;
    return at;
}

bool clip_scan_number(clip_scanner *scanner, double *number) {
    pass_blanks(scanner);
    const uint8_t *at = scanner->at, *end = scanner->end;
    const bool negative = take_sign(scanner, &at);
    const uint8_t *first = at;
    uint64_t digits = 0;
    int exponent = 0;
    bool any = false;
    for (bool fraction = false; at < end; at++) {
        if (is_digit(*at)) {
            const bool kept = digits < UINT64_MAX / 100 && exponent > -10000;
            digits = kept ? digits * 10 + (uint64_t)(*at - '0') : digits;
            exponent += kept ? -fraction : !fraction && exponent < 10000;
            any = true;
        } else if (!fraction && (*at == '.' || (*at == ',' && at + 1 < end && is_digit(at[1])))) {
            // Blanks part the numbers, so a comma within one is the exporter's decimal mark.
            fraction = true;
        } else {
            break;
        }
    }
    if (!any || is_at(scanner, at, "#")) {
        if (take_non_finite(scanner, first, number)) {
            return true;
        }
    }
    at = take_exponent(scanner, at, &exponent);
    at += is_at(scanner, at, ",");
    if (!any || !ends_word(scanner, at)) {
        return false;
    }
    scanner->at = at;
    *number = scale_by_ten(negative ? -(double)digits : (double)digits, exponent);
    return true;
}

float clip_narrow(double number) {
    return fabs(number) > FLT_MAX ? INFINITY : (float)number;
}

size_t clip_scan_doubles(clip_scanner *scanner, double *numbers, size_t most) {
    size_t count = 0;
    while (count < most && clip_scan_more(scanner) && clip_scan_number(scanner, &numbers[count])) {
        count++;
    }
    return count;
}

size_t clip_scan_floats(clip_scanner *scanner, float *numbers, size_t most) {
    size_t count = 0;
    for (double number;
         count < most && clip_scan_more(scanner) && clip_scan_number(scanner, &number);) {
        numbers[count++] = clip_narrow(number);
    }
    return count;
}

bool clip_scan_expected(clip_scanner *scanner, const char *what) {
    const unsigned long long line = scanner->line;
    char found[40];
    const bool any = clip_scan_word(scanner, found, sizeof found);
    if (scanner->at == scanner->end || (!any && !clip_scan_line(scanner))) {
        return clip_import_malformed(
            scanner->import, "the file is cut short: it ends at line %llu, before %s", line, what);
    }
    return clip_import_malformed(scanner->import, "line %llu: expected %s, found %s%s%s", line,
                                 what, any ? "\"" : "the end of the line", found, any ? "\"" : "");
}

bool clip_scan_count(clip_scanner *scanner, const char *what, uint64_t *count) {
    const clip_scanner before = *scanner;
    double number;
    if (!clip_scan_number(scanner, &number) || !(number >= 0 && number < 1e19) ||
        number != floor(number)) {
        *scanner = before;
        return clip_scan_expected(scanner, what);
    }
    *count = (uint64_t)number;
    return true;
}
