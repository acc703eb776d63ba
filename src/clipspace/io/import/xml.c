// Finds the tags of an XML text, and the values of their attributes.
#include "xml.h"

#include <clipspace/io/import/text.h>

#include <string.h>

static clip_bytes between(const uint8_t *start, const uint8_t *end) {
    return (clip_bytes){start, (size_t)(end - start)};
}

static bool equals(clip_bytes text, const char *word) {
    return text.size == strlen(word) && clip_starts_with(text, word);
}

// Takes a name, and returns it without its prefix.
static clip_bytes take_name(const uint8_t **at, const uint8_t *end) {
    const uint8_t *start = *at;
    for (; *at<end &&* * at> ' ' && **at != '=' && **at != '/' && **at != '>'; ++*at) {
        start = **at == ':' ? *at + 1 : start;
    }
    return between(start, *at);
}

// Where the next real tag's name starts, or null.
static const uint8_t *find_tag(clip_bytes text) {
    const uint8_t *end = text.data + text.size, *at = clip_find_text(text, "<");
    while (at && at + 1 < end && (at[1] == '!' || at[1] == '?')) {
        const clip_bytes rest = between(at, end);
        at = clip_find_text(rest, clip_starts_with(rest, "<!--")        ? "-->"
                                  : clip_starts_with(rest, "<![CDATA[") ? "]]>"
                                                                        : ">");
        at = at ? clip_find_text(between(at, end), "<") : NULL;
    }
    return at && at + 1 < end ? at + 1 : NULL;
}

bool clip_xml_next(clip_bytes *text, clip_xml_tag *tag) {
    const uint8_t *at = text->data ? find_tag(*text) : NULL;
    if (!at) {
        return false;
    }
    const uint8_t *end = text->data + text->size;
    tag->closing = *at == '/';
    at += tag->closing;
    tag->name = take_name(&at, end);
    const uint8_t *start = at;
    for (uint8_t quote = 0; at < end && (quote || *at != '>'); at++) {
        quote = *at == quote ? 0 : !quote && (*at == '"' || *at == '\'') ? *at : quote;
    }
    if (at == end) {
        return false;
    }
    tag->attributes = between(start, at);
    tag->empty = at[-1] == '/';
    *text = between(at + 1, end);
    return true;
}

bool clip_xml_within(clip_bytes *text, const clip_xml_tag *parent, clip_xml_tag *tag) {
    while (!parent->empty && clip_xml_next(text, tag)) {
        if (!tag->closing) {
            return true;
        }
        if (tag->name.size == parent->name.size &&
            memcmp(tag->name.data, parent->name.data, tag->name.size) == 0) {
            break;
        }
    }
    return false;
}

bool clip_xml_is(const clip_xml_tag *tag, const char *name) {
    return equals(tag->name, name);
}

clip_bytes clip_xml_value(const clip_xml_tag *tag, const char *name) {
    const uint8_t *at = tag->attributes.data, *end = at + tag->attributes.size;
    while (at < end) {
        while (at < end && *at <= ' ') {
            at++;
        }
        const clip_bytes found = take_name(&at, end);
        while (at < end && *at != '"' && *at != '\'') {
            at++;
        }
        const uint8_t *close = at < end ? memchr(at + 1, *at, (size_t)(end - at - 1)) : NULL;
        if (!close) {
            break;
        }
        if (equals(found, name)) {
            return between(at + 1, close);
        }
        at = close + 1;
    }
    return (clip_bytes){0};
}

void clip_xml_string(const clip_xml_tag *tag, const char *name, char *out, size_t size) {
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    const clip_bytes value = clip_xml_value(tag, name);
    size_t length = 0;
    for (size_t at = 0; at < value.size && length + 1 < size; at++, length++) {
        out[length] = (char)value.data[at];
        for (size_t i = 0; i < CLIP_COUNT(entities); i++) {
            if (clip_starts_with((clip_bytes){value.data + at, value.size - at}, entities[i])) {
                out[length] = "&<>\"'"[i];
                at += strlen(entities[i]) - 1;
                break;
            }
        }
    }
    out[length] = 0;
}

uint32_t clip_xml_index(const clip_xml_tag *tag, const char *name, uint32_t otherwise) {
    const clip_bytes value = clip_trim(clip_xml_value(tag, name));
    uint64_t number = 0;
    for (size_t i = 0; i < value.size; i++) {
        number = number * 10 + (uint64_t)(value.data[i] - '0');
        if (value.data[i] < '0' || value.data[i] > '9' || number >= UINT32_MAX) {
            return UINT32_MAX;
        }
    }
    return value.size ? (uint32_t)number : otherwise;
}
