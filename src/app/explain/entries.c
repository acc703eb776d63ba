// Drops the labels, then, if more than 16 numbers remain, looks for 16 that belong together.
#include "explain/entries.h"

#include "cli/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define BAD_PASTE(error, ...) (clip_fail((error), CLIP_ERROR_BAD_FILE, __VA_ARGS__), false)

enum { MAX_CANDIDATES = 256, MAX_NESTING = 8 };

typedef struct candidate {
    const token *source;
    bool negated;                   // By a minus that stands apart.
    bool among_words;               // Its line has words on it.
    bool before_colon;              // It may be part of a log line's prefix.
    const token *open[MAX_NESTING]; // The brackets around it, outermost first.
    int depth;
} candidate;

typedef struct candidate_list {
    candidate items[MAX_CANDIDATES];
    size_t count;
} candidate_list;

// Gathering

static bool is_number(const token *t) {
    return t->kind == TOKEN_NUMBER || t->kind == TOKEN_NON_FINITE;
}

static bool is_key(const token *t, const char *letters) {
    return t->kind == TOKEN_WORD && t->length == 1 && strchr(letters, t->text[0]) &&
           is_mark(t + 1, "=");
}

// "0:", "\"0\":", "Camera 2 projection:", and "Frame 7" on a line above bare rows.
static bool is_label(const token *t, bool has_bare_rows) {
    if (!is_plain_integer(&t->number)) {
        return false;
    }
    const bool after_word = t[-1].kind == TOKEN_WORD && isalpha((unsigned char)t[-1].text[0]);
    const token *next = t + 1 + is_mark(t + 1, "\"'");
    while (after_word && next->kind == TOKEN_WORD) {
        next++;
    }
    return is_mark(next, ":=") || (after_word && has_bare_rows && is_mark(next, "\n"));
}

// Says what is wrong if something beside the number changes its value in a way that we would miss.
static const char *hidden_arithmetic(const token *t) {
    const bool bracketed = is_mark(t - 1, "(") && is_mark(t + 1, ")");
    if ((bracketed && (t[-2].kind != TOKEN_WORD || t[-1].spaced)) ||
        (is_mark(t - 1, "(") && is_mark(t - 2, "-") && !t[-1].spaced)) {
        return "is in parentheses; write it with a plain sign";
    }
    if (is_mark(t + 1, "%") || (is_mark(t + 1, "-") && !t[1].spaced)) {
        return "has a sign after it; write it as a plain number";
    }
    const bool product =
        (is_mark(t + 1, "*/^") &&
         (is_number(t + 2) || t[2].kind == TOKEN_WORD || is_mark(t + 2, "("))) ||
        (is_mark(t - 1, "*/^") && (t[-2].kind == TOKEN_WORD || is_mark(t - 2, ")")));
    const bool sum = is_mark(t + 1, "+-") && is_number(t + 2);
    const bool juxtaposed =
        !t->spaced && t[-1].kind == TOKEN_WORD && strncmp(t[-1].text, "\\frac", 5) == 0;
    return product || sum || juxtaposed ? "is part of a formula; paste its value" : NULL;
}

// A lone dash is a sign after a separator, but a bullet or a dash anywhere else.
static bool has_detached_minus(const token *t, bool latex) {
    return is_mark(t - 1, "-") && (latex || is_mark(t - 2, "&,;=([{|"));
}

typedef struct text_traits {
    bool has_bare_rows; // Some line has numbers and no words.
    bool has_aliases;   // A debugger shows GLM's x again as r and as s.
    bool latex;
} text_traits;

typedef struct line_summary {
    const token *end, *last_colon;
    bool has_words, has_numbers;
} line_summary;

static line_summary summarize_line(const token *t) {
    line_summary line = {.last_colon = t};
    for (; !is_mark(t, "\n"); t++) {
        line.last_colon = is_mark(t, ":") ? t : line.last_colon;
        line.has_words |= t->kind == TOKEN_WORD;
        line.has_numbers |= t->kind == TOKEN_NUMBER;
    }
    line.end = t;
    return line;
}

static text_traits traits_of(const token_list *tokens) {
    text_traits traits = {0};
    for (const token *t = tokens->first; t < tokens->end; t++) {
        if (is_mark(t - 1, "\n")) {
            const line_summary line = summarize_line(t);
            traits.has_bare_rows |= line.has_numbers && !line.has_words;
        }
        traits.has_aliases |= is_key(t, "x");
        traits.latex |= is_mark(t, "&") && (is_number(t - 1) || is_number(t + 1));
    }
    return traits;
}

// Returns how many there are, which may be more than the list holds.
static size_t gather(const token_list *tokens, bool with_non_finite, candidate_list *list) {
    const text_traits traits = traits_of(tokens);
    candidate next = {0};
    line_summary line = {0};
    size_t found = 0;
    list->count = 0;
    for (const token *t = tokens->first; t < tokens->end; t++) {
        line = is_mark(t - 1, "\n") ? summarize_line(t) : line;
        if (is_mark(t, "([{") && next.depth++ < MAX_NESTING) {
            next.open[next.depth - 1] = t;
        } else if (is_mark(t, ")]}") && next.depth > 0 && --next.depth < MAX_NESTING) {
            next.open[next.depth] = NULL;
        }
        const bool wanted = with_non_finite ? is_number(t) : t->kind == TOKEN_NUMBER;
        if (!wanted || is_label(t, traits.has_bare_rows) ||
            (traits.has_aliases && is_key(t - 2, "rgbastpq"))) {
            continue;
        }
        next.source = t;
        next.negated = has_detached_minus(t, traits.latex);
        next.among_words = line.has_words;
        next.before_colon = t < line.last_colon;
        if (found++ < MAX_CANDIDATES) {
            list->items[list->count++] = next;
        }
    }
    return found;
}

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

// Whether four candidates, `stride` apart, count up from 0 or 1.
static bool counts_up(const candidate_list *list, size_t start, size_t stride) {
    const double base = list->items[start].source->number.value;
    for (size_t i = 0; i < 4; i++) {
        const literal *number = &list->items[start + i * stride].source->number;
        if (!is_plain_integer(number) || base > 1 || number->value != base + (double)i) {
            return false;
        }
    }
    return true;
}

// The numbered header and margin of a table.
static void drop_headings(candidate_list *list) {
    if ((list->count == 20 || list->count == 24) && row_length(list, 0) == 4 &&
        counts_up(list, 0, 1)) {
        remove_range(list, 0, 4);
    }
    if (list->count == 20 && row_length(list, 0) == 5 && counts_up(list, 0, 5)) {
        for (size_t row = 0; row < 4; row++) {
            remove_range(list, row * 4, 1);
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

static void drop_lines_of_words(candidate_list *list, bool spare_rows) {
    for (size_t i = 0; i < list->count;) {
        const size_t length = row_length(list, i);
        if (list->items[i].among_words && !(spare_rows && (length == 4 || length == 16))) {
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

// Keeps the one bracket that holds 16, if there is just one.
static void keep_bracket(candidate_list *list) {
    size_t start = 0, matches = 0;
    for (int level = 0; level < MAX_NESTING; level++) {
        for (size_t i = 0, length = 0; i < list->count; i += length) {
            length = bracket_length(list, i, level);
            if (length == 16 && list->items[i].open[level] && (!matches || i != start)) {
                start = i;
                matches++;
            }
        }
    }
    if (matches == 1) {
        list->count = start + 16;
        remove_range(list, 0, start);
    }
}

typedef enum narrowing {
    BY_BRACKET,
    BY_HEADINGS,
    BY_BARE_LINES,
    BY_ROWS,
    BY_PREFIXES,
    NARROWINGS
} narrowing;

static bool narrow_to_16(candidate_list *list) {
    for (narrowing way = 0; way < NARROWINGS && list->count > 16; way++) {
        candidate_list fewer = *list;
        if (way == BY_BRACKET) {
            keep_bracket(&fewer);
        } else if (way == BY_PREFIXES) {
            drop_prefixes(&fewer);
        }
        if (way == BY_BARE_LINES || way == BY_ROWS || way == BY_PREFIXES) {
            drop_lines_of_words(&fewer, way != BY_BARE_LINES);
        }
        drop_headings(&fewer);
        if (fewer.count == 16) {
            *list = fewer;
        }
    }
    return list->count == 16;
}

// Judging

// Four rows of unequal length are a slip, unless they look like one list wrapped to fit a page.
static bool check_rows(const candidate_list *list, clip_error *error) {
    const int level = list->items[0].depth - 1;
    const bool by_bracket =
        level >= 0 && level < MAX_NESTING && bracket_length(list, 0, level) < 16;
    size_t lengths[16] = {0}, rows = 0;
    for (size_t i = 0; i < 16; i += lengths[rows++]) {
        lengths[rows] = by_bracket ? bracket_length(list, i, level) : row_length(list, i);
    }
    const bool even = lengths[0] == 4 && lengths[1] == 4 && lengths[2] == 4;
    const bool wrapped =
        !by_bracket && (level >= 0 || (lengths[0] == lengths[1] && lengths[1] == lengths[2]));
    return rows != 4 || even || wrapped ||
           BAD_PASTE(error, "found rows of %zu, %zu, %zu and %zu numbers; each needs 4", lengths[0],
                     lengths[1], lengths[2], lengths[3]);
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

static bool refuse_count(size_t count, clip_error *error) {
    const char *hint = count == 9    ? ". For a 3x3 matrix, add a last row and column of 0 0 0 1"
                       : count == 12 ? ". For a 3x4 matrix, add the row 0 0 0 1"
                       : count > 16 && count % 16 == 0 ? ". Paste one matrix at a time"
                                                       : "";
    return BAD_PASTE(error, "found %s number%s; a 4x4 matrix has 16%s",
                     count ? phrase_of("%zu", count).text : "no", count == 1 ? "" : "s", hint);
}

bool choose_entries(const token_list *tokens, chosen_entries *chosen, clip_error *error) {
    candidate_list list;
    // "inf" and "null" are entries only where they make up the 16: logs and labels have them too.
    const bool with_non_finite =
        gather(tokens, false, &list) < 16 && gather(tokens, true, &list) == 16;
    *chosen = (chosen_entries){.found = gather(tokens, with_non_finite, &list)};
    if (chosen->found > MAX_CANDIDATES || !narrow_to_16(&list)) {
        return refuse_count(chosen->found, error);
    }
    chosen->ignored = chosen->found - 16;
    for (size_t i = 0; i < 16; i++) {
        if (!check_entry(&list.items[i], i, error)) {
            return false;
        }
        chosen->numbers[i] = list.items[i].source->number;
        chosen->numbers[i].value *= list.items[i].negated ? -1 : 1;
    }
    return check_rows(&list, error);
}
