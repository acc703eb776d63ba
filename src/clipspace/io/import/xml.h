// Private: XML read where it lies, one tag at a time. The text between tags is skipped. Names are
// compared without their namespace prefixes.
#ifndef CLIPSPACE_IO_IMPORT_XML_H
#define CLIPSPACE_IO_IMPORT_XML_H

#include <clipspace/core/platform/files.h>

typedef struct clip_xml_tag {
    clip_bytes name, attributes;
    bool closing; // </name>
    bool empty;   // <name/>
} clip_xml_tag;

// Takes the next tag from the text, skipping comments and declarations. False at the end.
bool clip_xml_next(clip_bytes *text, clip_xml_tag *tag);

// Takes the next opening tag within `parent`, at any depth. False after taking its closing tag.
bool clip_xml_within(clip_bytes *text, const clip_xml_tag *parent, clip_xml_tag *tag);

bool clip_xml_is(const clip_xml_tag *tag, const char *name);

// An attribute's value as it is written. It has no data if there is none.
clip_bytes clip_xml_value(const clip_xml_tag *tag, const char *name);

// The same as a string, with &amp; and its like replaced. Empty if there is none.
void clip_xml_string(const clip_xml_tag *tag, const char *name, char *out, size_t size);

// The same as a whole number, or `otherwise`. UINT32_MAX if it is not a number.
uint32_t clip_xml_index(const clip_xml_tag *tag, const char *name, uint32_t otherwise);

#endif
