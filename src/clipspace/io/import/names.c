// A hash table from names to numbers, so that files with thousands of materials load in linear
// time.
#include "import.h"

#include <stdlib.h>
#include <string.h>

struct clip_name {
    char *text; // Null in a free slot.
    uint32_t number;
};

// The name's slot, or the free one where it belongs. The hash is FNV-1a.
static struct clip_name *find_slot(const clip_names *names, const char *name) {
    uint32_t hash = 2166136261u;
    for (const char *at = name; *at; at++) {
        hash = (hash ^ (uint8_t)*at) * 16777619u;
    }
    for (size_t i = hash;; i++) {
        struct clip_name *slot = &names->slots[i & (names->capacity - 1)];
        if (!slot->text || strcmp(slot->text, name) == 0) {
            return slot;
        }
    }
}

static bool grow(clip_names *names) {
    clip_names grown = {.count = names->count, .capacity = names->count ? names->capacity * 2 : 16};
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < names->capacity; i++) {
        if (names->slots[i].text) {
            *find_slot(&grown, names->slots[i].text) = names->slots[i];
        }
    }
    free(names->slots);
    *names = grown;
    return true;
}

uint32_t clip_names_find(const clip_names *names, const char *name) {
    return names->count ? find_slot(names, name)->number : 0;
}

bool clip_names_add(clip_import *import, clip_names *names, const char *name, uint32_t number) {
    if (names->count * 2 >= names->capacity && !grow(names)) {
        return clip_import_no_memory(import);
    }
    struct clip_name *slot = find_slot(names, name);
    if (!slot->text) {
        const size_t size = strlen(name) + 1;
        slot->text = malloc(size);
        if (!slot->text) {
            return clip_import_no_memory(import);
        }
        memcpy(slot->text, name, size);
        names->count++;
    }
    slot->number = number;
    return true;
}

void clip_names_release(clip_names *names) {
    for (size_t i = 0; i < names->capacity; i++) {
        free(names->slots[i].text);
    }
    free(names->slots);
    *names = (clip_names){0};
}
