// Finds the files that a model names. The name was often written on another machine: with
// backslashes, percent escapes, other letter cases, another encoding or a folder that is not here.
#include "text.h"

#include <stdio.h>
#include <string.h>

// The next character, folded for comparison: in lower case and, in Latin-1, as its plain letter
// with a flag for the accent, which macOS stores as a separate character.
static uint32_t next_folded(const char **text) {
    static const char plain[] = "aaaaaa?ceeeeiiii?nooooo??uuuuy??aaaaaa?ceeeeiiii?nooooo??uuuuy?y";
    const uint32_t accented = 1u << 24, code = **text ? clip_next_character(text) : 0;
    if (code >= 0xc0 && code <= 0xff && plain[code - 0xc0] != '?') {
        return (uint32_t)plain[code - 0xc0] | accented;
    }
    const bool capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
                         (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f);
    const char *after = *text;
    const uint32_t next = *after ? clip_next_character(&after) : 0;
    const bool marked = next >= 0x300 && next < 0x370;
    *text = marked ? after : *text;
    return (capital ? code + 32 : code) | (marked ? accented : 0);
}

typedef struct search {
    const char *wanted;
    char *match;
    size_t room;
} search;

static bool take_if_alike(const char *name, void *context) {
    const search *query = context;
    const char *a = name, *b = query->wanted;
    for (uint32_t code = 1; code;) {
        code = next_folded(&a);
        if (code != next_folded(&b)) {
            return false;
        }
    }
    return (size_t)snprintf(query->match, query->room, "%s", name) < query->room;
}

// Extends `found`, whose first `length` bytes are a folder, one loosely matched name at a time.
static bool descend(char found[CLIP_PATH_SIZE], size_t length, const char *relative) {
    while (*relative) {
        char name[CLIP_PATH_SIZE], folder[CLIP_PATH_SIZE];
        const size_t name_length = strcspn(relative, "/");
        if (length + name_length + 2 >= CLIP_PATH_SIZE) {
            return false;
        }
        snprintf(name, sizeof name, "%.*s", (int)name_length, relative);
        snprintf(folder, sizeof folder, "%.*s.", (int)length, found);
        memcpy(found + length, name, name_length + 1);
        search query = {name, found + length, CLIP_PATH_SIZE - length - 1};
        if (clip_path_find(found) == CLIP_PATH_MISSING &&
            !clip_folder_search(folder, take_if_alike, &query)) {
            return false;
        }
        relative += name_length + strspn(relative + name_length, "/");
        if (!*relative) {
            return clip_path_find(found) == CLIP_PATH_FILE;
        }
        length = strlen(found);
        found[length++] = '/';
    }
    return false;
}

static bool descend_through(char found[CLIP_PATH_SIZE], size_t length, const char *folder,
                            const char *relative) {
    char joined[CLIP_PATH_SIZE];
    return snprintf(joined, sizeof joined, "%s/%s", folder, relative) < CLIP_PATH_SIZE &&
           descend(found, length, joined);
}

static clip_found find_spelling(const char *referrer, const char *name,
                                char found[CLIP_PATH_SIZE]) {
    const bool absolute = name[0] == '/' || (name[0] && name[1] == ':');
    // Not a network path, which Windows would go and ask a stranger's machine about.
    if (absolute && strncmp(name, "//", 2) != 0 && clip_path_find(name) == CLIP_PATH_FILE) {
        memcpy(found, name, strlen(name) + 1);
        return CLIP_FOUND;
    }
    // An absolute path from another machine cannot be right here, so a search is what it asks for.
    const clip_found searched = absolute ? CLIP_FOUND : CLIP_FOUND_ELSEWHERE;
    const size_t length = (size_t)(clip_path_name(referrer) - referrer);
    memcpy(found, referrer, length);
    // The longest ending of the path that leads somewhere from here, or to a folder next to this.
    const char *last = name;
    for (const char *rest = name; rest; rest = strchr(rest, '/')) {
        last = rest += strspn(rest, "/");
        if (descend(found, length, rest)) {
            return rest == name ? CLIP_FOUND : searched;
        }
        if (strchr(rest, '/') && descend_through(found, length, "..", rest)) {
            return searched;
        }
    }
    // Where FBX exporters put the textures of "a.fbx", and where people do.
    char own[CLIP_PATH_SIZE];
    const char *dot = strrchr(referrer + length, '.');
    snprintf(own, sizeof own, "%.*s.fbm", dot ? (int)(dot - referrer - (ptrdiff_t)length) : 0,
             referrer + length);
    const char *const usual[] = {own, "textures", "../textures", "images", "maps", "tex"};
    for (size_t i = 0; i < CLIP_COUNT(usual); i++) {
        if (descend_through(found, length, usual[i], last)) {
            return usual[i] == own ? CLIP_FOUND : searched;
        }
    }
    return CLIP_NOT_FOUND;
}

static void respell(const char *name, bool unescape, char out[CLIP_PATH_SIZE]) {
    name += *name == '"';
    name += strncmp(name, "file://", 7) == 0 ? 7 : 0;
    size_t length = 0;
    while (*name && length + 1 < CLIP_PATH_SIZE) {
        const char byte = unescape ? clip_next_unescaped(&name) : *name++;
        out[length++] = byte == '\\' ? '/' : byte;
    }
    out[length - (length && out[length - 1] == '"')] = 0;
}

clip_found clip_find_beside(const char *referrer, const char *name, char found[CLIP_PATH_SIZE]) {
    char unescaped[CLIP_PATH_SIZE], literal[CLIP_PATH_SIZE];
    respell(name, true, unescaped);
    respell(name, false, literal);
    const clip_found result = find_spelling(referrer, unescaped, found);
    return result || strcmp(unescaped, literal) == 0 ? result
                                                     : find_spelling(referrer, literal, found);
}

bool clip_import_find(clip_import *import, const char *referrer, const char *name,
                      char found[CLIP_PATH_SIZE]) {
    const clip_found result = clip_find_beside(referrer, name, found);
    if (result == CLIP_FOUND_ELSEWHERE) {
        clip_import_warn(import, "\"%s\" not found; using \"%s\"", name,
                         found + (clip_path_name(referrer) - referrer));
    }
    return result != CLIP_NOT_FOUND;
}
