// Reads a zip archive in memory: stored and deflated entries, with or without 64-bit sizes.
#include "zip.h"

#include <clipspace/io/images/decode.h>
#include <clipspace/io/import/text.h>

#include <stdlib.h>
#include <string.h>

// The sizes of the fixed parts of the archive's records.
enum { LOCAL_HEADER = 30, DIRECTORY_ENTRY = 46, END = 22, LOCATOR = 20, WIDE_END = 56 };

enum { STORED = 0, DEFLATED = 8, ENCRYPTED = 1, MOST_COMPRESSION = 1032, NAME_SIZE = 1024 };

struct clip_zip_entry {
    uint64_t size, packed_size, offset;
    uint32_t method, flags;
    clip_bytes bytes; // Once unpacked.
};

static bool malformed(const clip_zip *zip) {
    return clip_import_malformed(zip->import, "its zip archive is cut short or malformed");
}

// Whether a record of this size, which starts with "PK" and two more bytes, lies at an offset.
static bool has_record(const clip_zip *zip, uint64_t at, size_t size, const char mark[4]) {
    return at <= zip->file.size && size <= zip->file.size - at &&
           memcmp(zip->file.data + at, mark, 4) == 0;
}

static uint64_t field(const clip_zip *zip, uint64_t at, size_t size) {
    return clip_little_endian(zip->file.data + at, size);
}

static void make_key(const char *name, char key[NAME_SIZE]) {
    size_t length = 0;
    for (name += strspn(name, "/\\"); *name && length + 1 < NAME_SIZE;) {
        const char byte = clip_next_unescaped(&name);
        key[length++] = byte == '\\' ? '/' : byte >= 'A' && byte <= 'Z' ? (char)(byte + 32) : byte;
    }
    key[length] = 0;
}

// A size or offset that is all ones has its real value in the extra field of type 1.
static void read_wide_fields(clip_bytes extra, struct clip_zip_entry *entry) {
    uint64_t *const values[] = {&entry->size, &entry->packed_size, &entry->offset};
    for (size_t at = 0; at + 4 <= extra.size;
         at += 4 + clip_little_endian(extra.data + at + 2, 2)) {
        size_t next = at + 4;
        for (size_t i = 0; i < 3 && clip_little_endian(extra.data + at, 2) == 1; i++) {
            if (*values[i] == UINT32_MAX && next + 8 <= extra.size) {
                *values[i] = clip_little_endian(extra.data + next, 8);
                next += 8;
            }
        }
    }
}

// Reads one entry of the directory, and moves `at` to the next.
static bool read_entry(clip_zip *zip, uint64_t *at) {
    const uint64_t start = *at, name_at = start + DIRECTORY_ENTRY;
    const size_t name_size = (size_t)field(zip, start + 28, 2);
    const size_t extra_size = (size_t)field(zip, start + 30, 2);
    *at = name_at + name_size + extra_size + field(zip, start + 32, 2);
    if (*at > zip->file.size) {
        return malformed(zip);
    }
    struct clip_zip_entry entry = {.flags = (uint32_t)field(zip, start + 8, 2),
                                   .method = (uint32_t)field(zip, start + 10, 2),
                                   .packed_size = field(zip, start + 20, 4),
                                   .size = field(zip, start + 24, 4),
                                   .offset = field(zip, start + 42, 4)};
    read_wide_fields((clip_bytes){zip->file.data + name_at + name_size, extra_size}, &entry);
    char name[NAME_SIZE] = {0}, key[NAME_SIZE];
    memcpy(name, zip->file.data + name_at, name_size < NAME_SIZE ? name_size : NAME_SIZE - 1);
    make_key(name, key);
    return CLIP_IMPORT_PUSH(zip->import, zip->entries, entry) &&
           clip_names_add(zip->import, &zip->numbers, key, (uint32_t)zip->entries.count);
}

bool clip_zip_open(clip_zip *zip, clip_import *import, clip_bytes file) {
    *zip = (clip_zip){.import = import, .file = file};
    // The last record says where the directory is. A comment may follow it.
    uint64_t end = file.size;
    while (end > 0 && !has_record(zip, end, END, "PK\5\6")) {
        end--;
    }
    if (end == 0) {
        return malformed(zip);
    }
    uint64_t at = field(zip, end + 16, 4);
    if (end >= LOCATOR && has_record(zip, end - LOCATOR, LOCATOR, "PK\6\7")) {
        const uint64_t wide = field(zip, end - LOCATOR + 8, 8);
        at = has_record(zip, wide, WIDE_END, "PK\6\6") ? field(zip, wide + 48, 8) : at;
    }
    while (has_record(zip, at, DIRECTORY_ENTRY, "PK\1\2") && read_entry(zip, &at)) {
    }
    return zip->entries.count ? clip_import_ok(import) : malformed(zip);
}

uint32_t clip_zip_find(const clip_zip *zip, const char *name) {
    char key[NAME_SIZE];
    make_key(name, key);
    return clip_names_find(&zip->numbers, key);
}

static bool unpack(clip_zip *zip, struct clip_zip_entry *entry) {
    clip_import *import = zip->import;
    if ((entry->flags & ENCRYPTED) || (entry->method != STORED && entry->method != DEFLATED)) {
        return clip_import_fail(import, CLIP_ERROR_UNSUPPORTED,
                                "its zip archive is encrypted, or packed in an unusual way");
    }
    if (!has_record(zip, entry->offset, LOCAL_HEADER, "PK\3\4")) {
        return malformed(zip);
    }
    const uint64_t start = entry->offset + LOCAL_HEADER + field(zip, entry->offset + 26, 2) +
                           field(zip, entry->offset + 28, 2);
    if (start > zip->file.size || entry->packed_size > zip->file.size - start ||
        entry->size / MOST_COMPRESSION > entry->packed_size) {
        return malformed(zip);
    }
    if (entry->method == STORED) {
        entry->bytes = (clip_bytes){zip->file.data + start, (size_t)entry->packed_size};
        return true;
    }
    if (!clip_import_within(import, entry->size, import->limits->max_file_bytes,
                            "unpacked bytes")) {
        return false;
    }
    clip_import_allow(import, 10 * (double)entry->size, 2e-7 * (double)entry->size);
    // stb_image reads a little past the end of a stream, so it is given what follows too.
    const size_t left = zip->file.size - (size_t)start, wanted = (size_t)entry->packed_size + 8;
    const clip_bytes packed = {zip->file.data + start, wanted < left ? wanted : left};
    uint8_t *out = clip_import_alloc(import, (size_t)entry->size, 1);
    if (!out || !clip_stb_inflate_raw(packed, out, (size_t)entry->size)) {
        return malformed(zip);
    }
    entry->bytes = (clip_bytes){out, (size_t)entry->size};
    return true;
}

clip_bytes clip_zip_read(clip_zip *zip, uint32_t number) {
    struct clip_zip_entry *entry = number ? &zip->entries.items[number - 1] : NULL;
    return entry && (entry->bytes.data || unpack(zip, entry)) ? entry->bytes : (clip_bytes){0};
}

void clip_zip_release(clip_zip *zip) {
    free(zip->entries.items);
    clip_names_release(&zip->numbers);
}
