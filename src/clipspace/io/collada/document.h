// Private: a COLLADA file's elements, found by their ids.
#ifndef CLIPSPACE_IO_COLLADA_DOCUMENT_H
#define CLIPSPACE_IO_COLLADA_DOCUMENT_H

#include "collada.h"

#include <clipspace/io/assimp/rig.h>
#include <clipspace/io/import/xml.h>

typedef struct clip_collada_element {
    clip_xml_tag tag;   // Without a name: there is no such element.
    clip_bytes content; // Between its tags.
    // The morph, counted from 1, of which it holds the weights or the positions.
    uint32_t morph;
} clip_collada_element;

typedef struct clip_collada_document {
    clip_import *import;
    clip_names numbers; // By id, counted from 1.
    CLIP_ARRAY(clip_collada_element) elements;
    clip_collada_element none; // What is found for an unknown id.
} clip_collada_document;

typedef struct clip_collada_numbers {
    const double *items;
    size_t count;
} clip_collada_numbers;

// document.c

bool clip_collada_index(clip_collada_document *document, clip_bytes text);

// Takes the rest of an element whose opening tag has been taken, and returns all of it.
clip_bytes clip_collada_take_whole(clip_bytes *text, const clip_xml_tag *opening);

// Takes from a text its next element of this name, at any depth.
clip_collada_element clip_collada_take(clip_bytes *text, const char *name);

// The element that has an id, which may follow a "#".
clip_collada_element *clip_collada_find(clip_collada_document *document, clip_bytes id);

// The element that an attribute names.
clip_collada_element *clip_collada_follow(clip_collada_document *document, const clip_xml_tag *tag,
                                          const char *attribute);

// The <source> that an element's first <input> of this semantic names.
clip_collada_element *clip_collada_input(clip_collada_document *document,
                                         const clip_collada_element *element, const char *semantic);

// The first element of this name within another.
clip_collada_element clip_collada_child(const clip_collada_element *element, const char *name);

// The numbers in a text, in the import's memory.
clip_collada_numbers clip_collada_read_numbers(clip_import *import, clip_bytes text);

// Copies the file as far as `part`, and passes over that.
void clip_collada_cut(clip_collada *copy, clip_bytes part);

// clips.c and morphs.c. Each reads its part of a file into `extras`, and copies the file with that
// part made fit for assimp.
typedef void clip_collada_pass(clip_collada_document *document, clip_collada *copy,
                               clip_assimp_extras *extras);
clip_collada_pass clip_collada_take_clips, clip_collada_take_morphs;

#endif
