// Private: the files within a zip archive.
#ifndef CLIPSPACE_IO_3MF_ZIP_H
#define CLIPSPACE_IO_3MF_ZIP_H

#include <clipspace/io/import/import.h>

typedef struct clip_zip {
    clip_import *import;
    clip_bytes file;
    CLIP_ARRAY(struct clip_zip_entry) entries;
    clip_names numbers; // By name, in lower case and without a leading slash.
} clip_zip;

// Reads the archive's directory. Release it either way.
bool clip_zip_open(clip_zip *zip, clip_import *import, clip_bytes file);

// The number of the entry with this name, counted from 1, or 0. Letter case and percent escapes do
// not matter.
uint32_t clip_zip_find(const clip_zip *zip, const char *name);

// Unpacks an entry, once, into the import's memory. No data on failure, or for entry 0.
clip_bytes clip_zip_read(clip_zip *zip, uint32_t number);

void clip_zip_release(clip_zip *zip);

#endif
