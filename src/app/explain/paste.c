// Decides what commas mean, reads the entries and works out how finely they were printed.
#include "explain/paste.h"

#include "explain/decode.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// What the commas look like when each is taken for a separator. A pair is two numbers with only a
// comma between them, such as 1,5.
typedef struct comma_usage {
    const token *first_pair;
    bool chain;           // 1,5,0
    bool quoted_fraction; // "1,5"
    bool quoted_group;    // "1,234.5"
    bool all_like_groups; // Every pair could be 1,234.
    bool has_points;
    bool other_separators; // Somewhere, only a space, a line end or a semicolon parts two numbers.
} comma_usage;

static bool starts_pair(const token *t) {
    return t->kind == TOKEN_NUMBER && is_mark(t + 1, ",") && t[2].kind == TOKEN_NUMBER &&
           !t[1].spaced && !t[2].spaced && !t[2].number.has_sign && !t->number.has_point &&
           !t->number.has_exponent;
}

static comma_usage find_comma_usage(const token_list *tokens) {
    comma_usage usage = {.all_like_groups = true};
    for (const token *t = tokens->first; t < tokens->end; t++) {
        if (t->kind != TOKEN_NUMBER) {
            continue;
        }
        usage.has_points |= t->number.has_point;
        usage.other_separators |= t[is_mark(t + 1, ";&|\n") ? 2 : 1].kind == TOKEN_NUMBER;
        usage.chain |= is_mark(t - 1, ",") && !t->spaced && t[-2].kind == TOKEN_NUMBER &&
                       is_mark(t + 1, ",") && t[2].kind == TOKEN_NUMBER && !t[2].spaced;
        if (starts_pair(t)) {
            const bool quoted = is_mark(t - 1, "\"") && is_mark(t + 3, "\"");
            usage.first_pair = usage.first_pair ? usage.first_pair : t;
            usage.quoted_fraction |= quoted && !t[2].number.has_point;
            usage.quoted_group |= quoted && t[2].number.has_point;
            usage.all_like_groups &= t->number.value != 0 && t->number.whole_digits <= 3 &&
                                     t[2].number.whole_digits == 3;
        }
    }
    return usage;
}

static bool refuse_comma(const token *pair, const char *why, clip_error *error) {
    const int length = pair->length + 1 + pair[2].length;
    clip_fail(error, CLIP_ERROR_BAD_FILE,
              "line %d: cannot tell what the comma in \"%.*s\" means, %s; write decimal points and "
              "no thousands separators",
              pair->line, length < 40 ? length : 40, pair->text, why);
    return false;
}

static bool choose_comma_roles(const comma_usage *usage, token_rules *rules, clip_error *error) {
    if (!usage->first_pair) {
        return true;
    }
    const bool quoted = usage->quoted_fraction || usage->quoted_group;
    if (!quoted && (usage->chain || (usage->has_points && !usage->other_separators))) {
        return true;
    }
    if (usage->has_points && !usage->quoted_group && !usage->all_like_groups) {
        return refuse_comma(usage->first_pair, "as other numbers have decimal points", error);
    }
    if (!usage->has_points && usage->all_like_groups) {
        return refuse_comma(usage->first_pair, "a fraction or thousands", error);
    }
    rules->quoted_comma = usage->has_points ? COMMA_GROUPS_THOUSANDS : COMMA_IS_POINT;
    rules->comma = quoted ? COMMA_SEPARATES : rules->quoted_comma;
    return true;
}

static bool read_entries(const char *text, token_rules rules, token_list *tokens,
                         chosen_entries *chosen, clip_error *error) {
    if (!split_into_tokens(text, rules, tokens)) {
        return clip_fail(error, CLIP_ERROR_LIMIT,
                         "found far more text than one matrix; paste only its numbers");
    }
    const comma_usage usage = find_comma_usage(tokens);
    token_rules with_commas = rules;
    if (!choose_comma_roles(&usage, &with_commas, error)) {
        return false;
    }
    if (split_into_tokens(text, with_commas, tokens) && choose_entries(tokens, chosen, error)) {
        return true;
    }
    // "1,0, 0,0, ..." looked like eight fractions, but only commas part its numbers.
    return with_commas.comma == COMMA_IS_POINT && !usage.other_separators && chosen->found == 8 &&
           split_into_tokens(text, rules, tokens) && choose_entries(tokens, chosen, error);
}

// Printing keeps either so many decimals or so many digits, and often trims trailing zeros, so
// "-1" beside "1.732051" stands for -1.000000. The finest numbers show the precision of all.
static void estimate_entries(const chosen_entries *chosen, estimate entries[16]) {
    const literal *numbers = chosen->numbers;
    double finest_place = 1;
    int most_digits = 1;
    bool rounded = false;
    for (size_t i = 0; i < chosen->count; i++) {
        if (!numbers[i].exact) {
            finest_place =
                numbers[i].has_exponent ? finest_place : fmin(finest_place, numbers[i].last_place);
            most_digits = numbers[i].digits > most_digits ? numbers[i].digits : most_digits;
            rounded |= numbers[i].decimals > 1;
        }
    }
    for (size_t i = 0; i < chosen->count; i++) {
        const literal *number = &numbers[i];
        const double size = fabs(number->value);
        entries[i] = (estimate){number->value, size * FLT_EPSILON / 2};
        if (!rounded || number->exact ||
            (size == 0 && (number->decimals <= 1 || number->has_exponent))) {
            continue;
        }
        const double by_digits = size > 0 ? pow(10, floor(log10(size)) + 1 - most_digits) : 0;
        const double place = number->has_exponent ? by_digits : fmax(by_digits, finest_place);
        entries[i].error += fmin(place, number->last_place) / 2;
    }
}

static written_numbers numbers_of(const chosen_entries *chosen) {
    written_numbers numbers = {
        .count = chosen->count, .group = chosen->group, .nine_and_three = chosen->nine_and_three};
    estimate_entries(chosen, numbers.entries);
    return numbers;
}

static bool read_text(const char *text, token_list *tokens, pasted_matrix *matrix,
                      clip_error *error) {
    chosen_entries chosen = {.found = SIZE_MAX};
    if (!read_entries(text, (token_rules){0}, tokens, &chosen, error)) {
        // With no numbers outside them, the comments may hold the matrix.
        if (chosen.found > 0 ||
            !read_entries(text, (token_rules){.read_comments = true}, tokens, &chosen, error)) {
            return false;
        }
    }
    *matrix = (pasted_matrix){.numbers = numbers_of(&chosen),
                              .notation = read_notation(tokens, &chosen),
                              .ignored = chosen.ignored};
    if (chosen.ignored >= 9 && chosen.count > 9 && choose_first_nine(tokens, &chosen)) {
        matrix->beside = numbers_of(&chosen);
    }
    return true;
}

bool read_paste(const char *bytes, size_t size, pasted_matrix *matrix, clip_error *error) {
    if (size > LARGEST_PASTE) {
        return clip_fail(error, CLIP_ERROR_LIMIT, "over 1 MiB; paste only the matrix's numbers");
    }
    char *text = decode_to_ascii(bytes, size, error);
    if (!text) {
        return false;
    }
    token_list *tokens = malloc(sizeof *tokens);
    const bool read =
        tokens ? read_text(text, tokens, matrix, error)
               : clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the text");
    free(tokens);
    free(text);
    return read;
}
