// Short strings and UTF-8.
#include "cli/text.h"

#include <clipspace/core/unicode.h>

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

phrase phrase_of(const char *format, ...) {
    phrase result;
    va_list values;
    va_start(values, format);
    vsnprintf(result.text, sizeof result.text, format, values);
    va_end(values);
    return result;
}

void phrase_append(phrase *to, const char *format, ...) {
    const size_t used = strlen(to->text);
    va_list values;
    va_start(values, format);
    vsnprintf(to->text + used, sizeof to->text - used, format, values);
    va_end(values);
}

phrase number_text(double value, int digits) {
    if (value == 0) {
        return phrase_of("0");
    }
    const phrase rounded = phrase_of("%.*g", digits, value);
    // %g writes 100 to one digit as 1e+02.
    if (fabs(value) >= 1 && fabs(value) < 1e9 && strchr(rounded.text, 'e')) {
        return phrase_of("%.0f", strtod(rounded.text, NULL));
    }
    return rounded;
}

char *copy_text(const char *text, clip_error *error) {
    char *copy = malloc(strlen(text) + 1);
    if (!copy) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a name");
        return NULL;
    }
    return memcpy(copy, text, strlen(text) + 1);
}

phrase float_text(float value) {
    int digits = 1;
    while (digits < FLT_DECIMAL_DIG && strtof(number_text(value, digits).text, NULL) != value) {
        digits++;
    }
    return number_text(value, digits);
}

size_t utf8_decode(const char *text, size_t length, uint32_t *character) {
    const size_t size = clip_text_decode(text, length, CLIP_UTF8, character);
    return size == 1 && *character > 0x7F ? 0 : size;
}

bool is_control_character(uint32_t character) {
    return character < 0x20 || (character >= 0x7F && character <= 0x9F) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

phrase displayable_text(const char *text) {
    phrase result = {0};
    for (size_t left = strlen(text); left > 0 && strlen(result.text) + 5 < sizeof result.text;) {
        uint32_t character = 0;
        const size_t size = utf8_decode(text, left, &character), step = size ? size : 1;
        const bool shows = size > 0 && !is_control_character(character);
        phrase_append(&result, "%.*s", shows ? (int)size : 3, shows ? text : "\xEF\xBF\xBD");
        text += step;
        left -= step;
    }
    return result;
}
