#include "document.h"

#include <clipspace/io/import/text.h>

#include <math.h>
#include <stdio.h>

enum { ID_SIZE = 1024 };

// Takes an element's content and its closing tag, once its opening tag has been taken.
static clip_bytes take_content(clip_bytes *text, const clip_xml_tag *opening) {
    const uint8_t *start = text->data;
    clip_xml_tag tag;
    for (size_t depth = !opening->empty; depth > 0 && clip_xml_next(text, &tag);) {
        depth = tag.closing ? depth - 1 : depth + !tag.empty;
    }
    const uint8_t *end = text->data;
    while (end > start && *--end != '<') {
    }
    return clip_between(start, end);
}

clip_bytes clip_collada_take_whole(clip_bytes *text, const clip_xml_tag *opening) {
    const uint8_t *start = opening->name.data;
    while (*start != '<') {
        start--;
    }
    take_content(text, opening);
    return clip_between(start, text->data);
}

clip_collada_element clip_collada_take(clip_bytes *text, const char *name) {
    for (clip_xml_tag tag; text->data && clip_xml_next(text, &tag);) {
        if (!tag.closing && clip_xml_is(&tag, name)) {
            return (clip_collada_element){.tag = tag, .content = take_content(text, &tag)};
        }
    }
    return (clip_collada_element){0};
}

clip_collada_element clip_collada_child(const clip_collada_element *element, const char *name) {
    clip_bytes text = element->content;
    return clip_collada_take(&text, name);
}

static const char *id_key(clip_bytes id, char key[ID_SIZE]) {
    const size_t skipped = clip_starts_with(id, "#");
    snprintf(key, ID_SIZE, "%.*s", (int)fmin((double)(id.size - skipped), ID_SIZE),
             id.data ? (const char *)id.data + skipped : "");
    return key;
}

bool clip_collada_index(clip_collada_document *document, clip_bytes text) {
    clip_import *import = document->import;
    for (clip_xml_tag tag; clip_import_ok(import) && clip_xml_next(&text, &tag);) {
        const clip_bytes id = tag.closing ? (clip_bytes){0} : clip_xml_value(&tag, "id");
        // Nodes are never looked for, and their nesting would make this slow.
        if (id.size && !clip_xml_is(&tag, "node")) {
            clip_bytes rest = text;
            const clip_collada_element element = {.tag = tag, .content = take_content(&rest, &tag)};
            (void)(CLIP_IMPORT_PUSH(import, document->elements, element) &&
                   clip_names_add(import, &document->numbers, id_key(id, (char[ID_SIZE]){0}),
                                  (uint32_t)document->elements.count) &&
                   clip_import_check(import, 0));
        }
    }
    return clip_import_ok(import);
}

clip_collada_element *clip_collada_find(clip_collada_document *document, clip_bytes id) {
    const uint32_t number = clip_names_find(&document->numbers, id_key(id, (char[ID_SIZE]){0}));
    document->none = (clip_collada_element){0};
    return number ? &document->elements.items[number - 1] : &document->none;
}

clip_collada_element *clip_collada_follow(clip_collada_document *document, const clip_xml_tag *tag,
                                          const char *attribute) {
    return clip_collada_find(document,
                             tag->name.data ? clip_xml_value(tag, attribute) : (clip_bytes){0});
}

clip_collada_element *clip_collada_input(clip_collada_document *document,
                                         const clip_collada_element *element,
                                         const char *semantic) {
    clip_bytes text = element->content;
    clip_collada_element input;
    do {
        input = clip_collada_take(&text, "input");
    } while (input.tag.name.data &&
             !clip_starts_with(clip_xml_value(&input.tag, "semantic"), semantic));
    return clip_collada_follow(document, &input.tag, "source");
}

clip_collada_numbers clip_collada_read_numbers(clip_import *import, clip_bytes text) {
    size_t most = 0;
    for (size_t i = 0; i < text.size; i++) {
        most += text.data[i] > ' ' && (i == 0 || text.data[i - 1] <= ' ');
    }
    double *numbers = most ? clip_import_alloc(import, most, sizeof *numbers) : NULL;
    if (!numbers) {
        return (clip_collada_numbers){0};
    }
    clip_scanner scanner = clip_scan(import, text);
    return (clip_collada_numbers){numbers, clip_collada_scan(&scanner, numbers, most)};
}

void clip_collada_cut(clip_collada *copy, clip_bytes part) {
    if (part.data >= copy->rest.data) {
        clip_collada_put_bytes(copy, clip_between(copy->rest.data, part.data));
        copy->rest = clip_between(part.data + part.size, copy->rest.data + copy->rest.size);
    }
}
