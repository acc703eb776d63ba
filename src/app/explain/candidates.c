// Tells numbers from labels, and notes where each number stands.
#include "explain/candidates.h"

#include <ctype.h>
#include <string.h>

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

size_t gather_candidates(const token_list *tokens, bool with_non_finite, candidate_list *list) {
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

const char *hidden_arithmetic(const token *t) {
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
