// assimp ignores a COLLADA file's clips. So the file's animations are replaced by one for each
// clip, named by the clip's index.
#include "document.h"

#include <math.h>
#include <stdio.h>

static double seconds_in(clip_import *import, const clip_xml_tag *tag, const char *attribute,
                         double otherwise) {
    const clip_collada_numbers given =
        clip_collada_read_numbers(import, clip_xml_value(tag, attribute));
    return given.count && isfinite(*given.items) ? *given.items : otherwise;
}

// What a clip's channels move.
typedef struct targets {
    clip_bytes first_node; // Its id, with the slash that follows.
    bool several_nodes;
    size_t channels;
} targets;

static void note_channel(const clip_xml_tag *channel, targets *moved) {
    const clip_bytes target = clip_xml_value(channel, "target");
    const uint8_t *slash = clip_find_text(target, "/");
    const clip_bytes first = moved->first_node;
    moved->channels++;
    if (slash && !first.data) {
        moved->first_node = clip_between(target.data, slash + 1);
    } else if (slash) {
        moved->several_nodes |=
            target.size < first.size || memcmp(target.data, first.data, first.size) != 0;
    }
}

// Writes all of a clip's animations as one, without the <animation> tags that group their parts.
static targets put_clip(clip_collada_document *document, clip_collada *copy, clip_bytes instances,
                        const char *name) {
    targets moved = {0};
    clip_collada_put(copy, "<animation name='");
    clip_collada_put(copy, name);
    clip_collada_put(copy, "'>");
    for (clip_collada_element instance;
         (instance = clip_collada_take(&instances, "instance_animation")).tag.name.data;) {
        clip_bytes text = clip_collada_follow(document, &instance.tag, "url")->content;
        clip_import_check(copy->import, text.size);
        for (clip_xml_tag tag;
             text.data && clip_import_ok(copy->import) && clip_xml_next(&text, &tag);) {
            if (tag.closing || clip_xml_is(&tag, "animation")) {
                continue;
            }
            if (clip_xml_is(&tag, "channel")) {
                note_channel(&tag, &moved);
            }
            clip_collada_put_bytes(copy, clip_collada_take_whole(&text, &tag));
        }
    }
    clip_collada_put(copy, "</animation>");
    return moved;
}

// Returns how many channels the clips have.
static size_t put_clips(clip_collada_document *document, clip_collada *copy, clip_bytes text,
                        clip_assimp_extras *extras) {
    clip_import *import = document->import;
    size_t channels = 0;
    for (clip_collada_element element;
         (element = clip_collada_take(&text, "animation_clip")).tag.name.data;) {
        clip_assimp_clip clip = {.start = seconds_in(import, &element.tag, "start", 0)};
        const double end = seconds_in(import, &element.tag, "end", INFINITY);
        clip.end = end > clip.start ? end : INFINITY;
        const bool named = clip_xml_value(&element.tag, "name").data != NULL;
        clip_xml_string(&element.tag, named ? "name" : "id", clip.name, sizeof clip.name);
        char index[16];
        snprintf(index, sizeof index, "%u", (unsigned)extras->clips.count);
        const targets moved = put_clip(document, copy, element.content, index);
        // assimp merges animations that each move one node, unless two move the same one.
        if (!moved.several_nodes) {
            put_clip(document, copy, element.content, "unused");
        }
        channels += moved.channels;
        (void)CLIP_IMPORT_PUSH(import, extras->clips, clip);
    }
    return channels;
}

void clip_collada_take_clips(clip_collada_document *document, clip_collada *copy,
                             clip_assimp_extras *extras) {
    const clip_bytes whole = copy->rest;
    clip_bytes text = whole;
    size_t channels = 0, channels_in_clips = 0;
    for (clip_xml_tag tag; clip_xml_next(&text, &tag);) {
        const bool animations = clip_xml_is(&tag, "library_animations");
        if (tag.closing || !(animations || clip_xml_is(&tag, "library_animation_clips"))) {
            continue;
        }
        clip_bytes library = clip_collada_take_whole(&text, &tag);
        clip_collada_cut(copy, library);
        while (clip_collada_take(&library, "channel").tag.name.data) {
            channels++;
        }
        if (animations && !extras->clips.count) {
            clip_collada_put(copy, "<library_animations>");
            channels_in_clips = put_clips(document, copy, whole, extras);
            clip_collada_put(copy, "</library_animations>");
        }
    }
    if (channels > channels_in_clips) {
        clip_import_warn(copy->import, "animations that belong to no clip are left out");
    }
    clip_collada_put_bytes(copy, copy->rest);
}
