// Strict number parsing: strtod alone would also take "nan", "0x10" and "1.5kg".
#include "cli/numbers.h"

#include "cli/suggest.h"

#include <clipspace/math/scalar.h>

#include <stdlib.h>
#include <string.h>

// Leaves room to multiply a few of them without overflowing a float.
static const double largest_number = 1e30;

// What a list may hold beyond plain numbers.
typedef struct number_rules {
    bool infinity, angles;
    bool saw_unit; // Set while reading.
} number_rules;

// What follows the number in `rest`: nothing, C's or Rust's suffix, or an angle's unit.
static bool apply_suffix(const char *rest, number_rules *rules, double *number) {
    static const char *const plain[] = {"", "f", "f32", "f64", NULL};
    static const char *const degrees[] = {"deg", "degrees", "\xC2\xB0", NULL};
    static const char *const radians[] = {"rad", "radians", NULL};
    if (find_word_loosely(plain, rest) >= 0) {
        return true;
    }
    const bool in_radians = find_word_loosely(radians, rest) >= 0;
    *number = in_radians ? clip_degrees(*number) : *number;
    rules->saw_unit = true;
    return rules->angles && (in_radians || find_word_loosely(degrees, rest) >= 0);
}

static bool read_number(const char *word, number_rules *rules, double *number) {
    static const char *const infinite[] = {"inf", "infinity", "infinite", NULL};
    if (rules->infinity && find_word_loosely(infinite, word) >= 0) {
        *number = INFINITY;
        return true;
    }
    static const char minus_sign[] = "\xE2\x88\x92"; // As documents print it.
    const bool negated = strncmp(word, minus_sign, strlen(minus_sign)) == 0;
    const phrase plain =
        phrase_of("%s%s", negated ? "-" : "", word + (negated ? strlen(minus_sign) : 0));
    const size_t length = strspn(plain.text, "0123456789+-.eE");
    char *end;
    *number = strtod(plain.text, &end);
    return length > 0 && end == plain.text + length && apply_suffix(end, rules, number) &&
           fabs(*number) <= largest_number;
}

// The text without the brackets round it, and without a vector type's name before them.
static phrase unwrap(const char *text) {
    static const char *const types[] = {"",       "vec3",   "vec4",    "glm::vec3", "glm::vec4",
                                        "float3", "float4", "vector3", "vec3f",     NULL};
    static const char opening[] = "([{", closing[] = ")]}";
    text += strspn(text, " ");
    size_t end = strlen(text);
    while (end > 0 && text[end - 1] == ' ') {
        end--;
    }
    const size_t start = strcspn(text, opening);
    if (start < end && text[end - 1] == closing[strchr(opening, text[start]) - opening] &&
        find_word_loosely(types, phrase_of("%.*s", (int)start, text).text) >= 0) {
        return phrase_of("%.*s", (int)(end - start - 2), text + start + 1);
    }
    return phrase_of("%s", text);
}

static size_t read_list(const char *wrapped, number_rules *rules, double *numbers,
                        size_t capacity) {
    if (strlen(wrapped) >= sizeof(phrase)) {
        return 0;
    }
    const phrase list = unwrap(wrapped);
    // With both commas and bare spaces, as in "1,5 2", the commas may be decimal ones.
    const bool by_commas = strchr(list.text, ',') != NULL;
    const char *text = list.text;
    for (size_t count = 0; count < capacity;) {
        text += strspn(text, " ");
        const size_t length = strcspn(text, ", ");
        if (!read_number(phrase_of("%.*s", (int)length, text).text, rules, &numbers[count++])) {
            return 0;
        }
        text += length + strspn(text + length, " ");
        if (!*text) {
            return count;
        }
        if (by_commas && *text++ != ',') {
            return 0;
        }
    }
    return 0;
}

size_t parse_numbers(const char *text, double *numbers, size_t capacity) {
    return read_list(text, &(number_rules){0}, numbers, capacity);
}

size_t parse_distances(const char *text, double *numbers, size_t capacity) {
    return read_list(text, &(number_rules){.infinity = true}, numbers, capacity);
}

size_t parse_angles(const char *text, double *degrees, size_t capacity, bool *has_unit) {
    number_rules rules = {.angles = true};
    const size_t count = read_list(text, &rules, degrees, capacity);
    *has_unit = rules.saw_unit;
    return count;
}

bool parse_ratio(const char *text, double *ratio) {
    const size_t length = strcspn(text, ":/");
    double above, below = 1;
    if (length >= sizeof(phrase) ||
        !parse_numbers(phrase_of("%.*s", (int)length, text).text, &above, 1) ||
        (text[length] && !parse_numbers(text + length + 1, &below, 1)) || above <= 0 ||
        below <= 0) {
        return false;
    }
    *ratio = above / below;
    return *ratio <= largest_number && *ratio >= 1 / largest_number;
}

bool parse_whole(const char *text, uint32_t lowest, uint32_t highest, uint32_t *number) {
    double value;
    if (!parse_numbers(text, &value, 1) || value != floor(value) || value < lowest ||
        value > highest) {
        return false;
    }
    *number = (uint32_t)value;
    return true;
}

bool parse_number(const char *text, double *number) {
    return parse_numbers(text, number, 1) == 1;
}

bool parse_positive(const char *text, double *number) {
    return parse_number(text, number) && *number >= SMALLEST_LENGTH;
}

bool parse_whole_pair(const char *text, const char *separators, uint32_t lowest, uint32_t *first,
                      uint32_t *second) {
    const phrase pair = unwrap(text);
    const size_t length = strcspn(pair.text, separators);
    return strlen(text) < sizeof pair && pair.text[length] &&
           parse_whole(phrase_of("%.*s", (int)length, pair.text).text, lowest, LARGEST_SIDE,
                       first) &&
           parse_whole(pair.text + length + 1, lowest, LARGEST_SIDE, second);
}

bool parse_hexadecimal(const char *text, uint32_t *number) {
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        text += 2;
    }
    const size_t length = strspn(text, "0123456789abcdefABCDEF");
    if (length == 0 || length > 8 || text[length]) {
        return false;
    }
    *number = (uint32_t)strtoul(text, NULL, 16);
    return true;
}
