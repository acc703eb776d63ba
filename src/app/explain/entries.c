// Looks for 16, 12 or 9 numbers that belong together, and checks them.
#include "explain/entries.h"

#include "cli/text.h"
#include "explain/candidates.h"

#include <math.h>
#include <string.h>

#define BAD_PASTE(error, ...) (clip_fail((error), CLIP_ERROR_BAD_FILE, __VA_ARGS__), false)

// Narrowing

static int line_of(const candidate_list *list, size_t i) {
    return list->items[i].source->line;
}

// How many candidates from `start` on share its line.
static size_t row_length(const candidate_list *list, size_t start) {
    size_t end = start;
    while (end < list->count && line_of(list, end) == line_of(list, start)) {
        end++;
    }
    return end - start;
}

static void remove_range(candidate_list *list, size_t start, size_t count) {
    list->count -= count;
    memmove(list->items + start, list->items + start + count,
            (list->count - start) * sizeof *list->items);
}

// Whether `count` candidates, `stride` apart, count up from 0 or 1.
static bool counts_up(const candidate_list *list, size_t count, size_t stride) {
    const double base = list->items[0].source->number.value;
    for (size_t i = 0; i < count; i++) {
        const literal *number = &list->items[i * stride].source->number;
        if (!is_plain_integer(number) || base > 1 || number->value != base + (double)i) {
            return false;
        }
    }
    return true;
}

// The numbered header and margin of a table that has `wanted` cells.
static void drop_headings(candidate_list *list, size_t wanted) {
    const size_t columns = wanted == 9 ? 3 : 4, rows = wanted / columns;
    if ((list->count == wanted + columns || list->count == wanted + columns + rows) &&
        row_length(list, 0) == columns && counts_up(list, columns, 1)) {
        remove_range(list, 0, columns);
    }
    if (list->count == wanted + rows && row_length(list, 0) == columns + 1 &&
        counts_up(list, rows, columns + 1)) {
        for (size_t row = 0; row < rows; row++) {
            remove_range(list, row * columns, 1);
        }
    }
}

static void drop_prefixes(candidate_list *list) {
    for (size_t i = list->count; i-- > 0;) {
        if (list->items[i].before_colon) {
            remove_range(list, i, 1);
        }
    }
}

// Bit n of `spared` keeps the lines that have n numbers.
static void drop_lines_of_words(candidate_list *list, unsigned spared) {
    for (size_t i = 0; i < list->count;) {
        const size_t length = row_length(list, i);
        if (list->items[i].among_words && !(length <= 16 && spared >> length & 1)) {
            remove_range(list, i, length);
        } else {
            i += length;
        }
    }
}

// How many candidates from `start` on lie in the same bracket at `level`.
static size_t bracket_length(const candidate_list *list, size_t start, int level) {
    size_t end = start;
    while (end < list->count && list->items[end].open[level] == list->items[start].open[level]) {
        end++;
    }
    return end - start;
}

// Counts the brackets that hold `wanted` numbers, and says where the first one starts.
static size_t count_brackets(const candidate_list *list, size_t wanted, size_t *first) {
    size_t matches = 0;
    for (int level = 0; level < MAX_NESTING; level++) {
        for (size_t i = 0, length = 0; i < list->count; i += length) {
            length = bracket_length(list, i, level);
            if (length == wanted && list->items[i].open[level] && (!matches || i != *first)) {
                *first = matches++ ? *first : i;
            }
        }
    }
    return matches;
}

// Keeps the one bracket that holds `wanted` numbers, if there is just one.
static bool keep_bracket(candidate_list *list, size_t wanted) {
    size_t start = 0;
    if (count_brackets(list, wanted, &start) != 1) {
        return false;
    }
    list->count = start + wanted;
    remove_range(list, 0, start);
    return true;
}

typedef enum narrowing { BY_HEADINGS, BY_BARE_LINES, BY_ROWS, BY_PREFIXES, NARROWINGS } narrowing;

static bool keep_lines(candidate_list *list, size_t wanted) {
    // A smaller matrix must not be what is left of a 4x4 one, so no line that could be a row goes.
    const unsigned rows = wanted == 16 ? 1u << 4 | 1u << 16 : ~0u << 3;
    for (narrowing way = 0; way < NARROWINGS && list->count > wanted; way++) {
        candidate_list fewer = *list;
        if (way == BY_PREFIXES) {
            drop_prefixes(&fewer);
        }
        if (way != BY_HEADINGS) {
            drop_lines_of_words(&fewer, way == BY_BARE_LINES && wanted == 16 ? 0 : rows);
        }
        drop_headings(&fewer, wanted);
        if (fewer.count == wanted) {
            *list = fewer;
        }
    }
    return list->count == wanted;
}

// Whether the three numbers after the 3x3 that starts the list are one vector, as t is after R.
static bool ends_in_a_vector(const candidate_list *list) {
    const int level = list->items[9].depth - 1;
    return level < 0 || level >= MAX_NESTING || bracket_length(list, 9, level) != 2;
}

static bool has_word_between(const candidate *before, const candidate *after) {
    for (const token *t = before->source; t < after->source; t++) {
        if (t->kind == TOKEN_WORD) {
            return true;
        }
    }
    return false;
}

static bool is_matrix_size(size_t count) {
    return count == 16 || count == 12 || count == 9;
}

// "Camera 2 (640 x 480)" above bare rows must not pass for one more row.
static void drop_title(candidate_list *list) {
    const size_t length = row_length(list, 0);
    if (is_matrix_size(list->count - length) && length > 0 &&
        has_word_between(&list->items[0], &list->items[length - 1]) &&
        !has_word_between(&list->items[length], &list->items[list->count - 1])) {
        remove_range(list, 0, length);
    }
}

static bool narrow(candidate_list *list) {
    drop_title(list);
    size_t start = 0;
    if (count_brackets(list, 16, &start) > 1) {
        return false;
    }
    // A calibration file's 3x3 and its other numbers may add up to 16 or 12 by chance.
    const bool has_nine = count_brackets(list, 9, &start) > 0;
    const bool r_and_t = has_nine && list->count == 12 && start == 0 && ends_in_a_vector(list);
    const bool has_smaller = has_nine || count_brackets(list, 12, &start) > 0;
    if (has_smaller) {
        return (list->count > 16 && keep_bracket(list, 16)) || r_and_t || keep_bracket(list, 12) ||
               keep_bracket(list, 9);
    }
    return keep_bracket(list, 16) || keep_lines(list, 16) || keep_lines(list, 12) ||
           keep_lines(list, 9);
}

// Judging

// The lengths of the innermost brackets or, failing those, of the lines. Returns how many.
static size_t measure_groups(const candidate_list *list, size_t lengths[16], bool *by_bracket) {
    const int level = list->items[0].depth - 1;
    *by_bracket = level >= 0 && level < MAX_NESTING && bracket_length(list, 0, level) < list->count;
    size_t groups = 0;
    for (size_t i = 0; i < list->count; i += lengths[groups++]) {
        lengths[groups] = *by_bracket ? bracket_length(list, i, level) : row_length(list, i);
    }
    return groups;
}

// Rows of unequal length are a slip, unless they look like one list wrapped to fit a page.
static bool check_groups(const candidate_list *list, chosen_entries *chosen, clip_error *error) {
    size_t lengths[16] = {0};
    bool by_bracket;
    const size_t groups = measure_groups(list, lengths, &by_bracket);
    bool even = true, even_but_last = true;
    for (size_t i = 1; i < groups; i++) {
        even_but_last = even;
        even &= lengths[i] == lengths[0];
    }
    const size_t size = lengths[0];
    chosen->group = even && (size == 3 || size == 4) ? size : 0;
    const bool wrapped = !by_bracket && (list->items[0].depth > 0 || even_but_last);
    if (list->count == 16) {
        return groups != 4 || even || wrapped ||
               BAD_PASTE(error, "found rows of %zu, %zu, %zu and %zu numbers; each needs 4",
                         lengths[0], lengths[1], lengths[2], lengths[3]);
    }
    const bool cut_short = size == 4 && groups > 1 && list->count == 9;
    return even || groups == 2 || (wrapped && !cut_short) ||
           BAD_PASTE(error,
                     "found %zu numbers in rows of unequal length, starting %zu, %zu and %zu",
                     list->count, lengths[0], lengths[1], lengths[2]);
}

// Whether a bracket or a label parts the last three of twelve from the first nine.
static bool is_nine_and_three(const candidate_list *list) {
    size_t start = 0;
    return (count_brackets(list, 9, &start) == 1 && start == 0) ||
           (has_word_between(&list->items[8], &list->items[9]) &&
            !has_word_between(&list->items[0], &list->items[8]));
}

static bool check_entry(const candidate *entry, size_t index, clip_error *error) {
    const token *t = entry->source;
    const char *problem = hidden_arithmetic(t);
    if (!isfinite(t->number.value)) {
        problem = "is not finite. In a projection that comes of a zero aspect or field of view, "
                  "near = far or an infinite far plane; in a view, of eye = target or an up "
                  "direction along the gaze";
    } else if (fabs(t->number.value) > 1e30 ||
               (t->number.value != 0 && fabs(t->number.value) < 1e-46)) {
        problem = "is out of range for a matrix of floats; was its memory ever set?";
    }
    return !problem || BAD_PASTE(error, "line %d: number %zu, \"%.*s\", %s", t->line, index + 1,
                                 t->length < 40 ? t->length : 40, t->text, problem);
}

static bool refuse_count(const candidate_list *list, size_t count, clip_error *error) {
    size_t start = 0;
    const bool several = count_brackets(list, 16, &start) + count_brackets(list, 12, &start) +
                                 count_brackets(list, 9, &start) >
                             1 ||
                         (count > 16 && count % 16 == 0);
    return BAD_PASTE(error,
                     "found %s number%s; a 4x4 matrix has 16, a 3x4 has 12 and a 3x3 has 9%s",
                     count ? phrase_of("%zu", count).text : "no", count == 1 ? "" : "s",
                     several ? ". Paste one matrix at a time" : "");
}

// Source code with names for some of its 16 entries must not pass for a smaller matrix.
static bool check_no_names(const chosen_entries *chosen, clip_error *error) {
    for (const token *t = chosen->first - 2; t <= chosen->last + 2; t++) {
        if (t->kind == TOKEN_WORD && is_mark(t - 1, ",([{-*/&") && is_mark(t + 1, ",;)]}*/&")) {
            return BAD_PASTE(error,
                             "line %d: \"%.*s\" stands where a number belongs; paste its value",
                             t->line, t->length < 40 ? t->length : 40, t->text);
        }
    }
    return true;
}

static bool take_entries(const candidate_list *list, chosen_entries *chosen, clip_error *error) {
    chosen->count = list->count;
    chosen->ignored = chosen->found - list->count;
    chosen->first = list->items[0].source;
    chosen->last = list->items[list->count - 1].source;
    for (size_t i = 0; i < list->count; i++) {
        if (!check_entry(&list->items[i], i, error)) {
            return false;
        }
        chosen->numbers[i] = list->items[i].source->number;
        chosen->numbers[i].value *= list->items[i].negated ? -1 : 1;
    }
    chosen->nine_and_three = list->count == 12 && is_nine_and_three(list);
    return (list->count == 16 || check_no_names(chosen, error)) &&
           check_groups(list, chosen, error);
}

bool choose_entries(const token_list *tokens, chosen_entries *chosen, clip_error *error) {
    candidate_list list;
    // "inf" and "null" are entries only where they complete a matrix: logs and labels have them
    // too.
    const size_t finite = gather_candidates(tokens, false, &list);
    const size_t all = gather_candidates(tokens, true, &list);
    *chosen = (chosen_entries){
        .found = gather_candidates(tokens, finite < all && is_matrix_size(all), &list)};
    if (chosen->found > MAX_CANDIDATES || !narrow(&list)) {
        return refuse_count(&list, chosen->found, error);
    }
    return take_entries(&list, chosen, error);
}

bool choose_first_nine(const token_list *tokens, chosen_entries *chosen) {
    candidate_list list;
    *chosen = (chosen_entries){.found = gather_candidates(tokens, false, &list)};
    size_t start = 0;
    if (count_brackets(&list, 9, &start) == 0) {
        return false;
    }
    list.count = start + 9;
    remove_range(&list, 0, start);
    return take_entries(&list, chosen, NULL);
}
