// Reads 3MF's base materials, colour groups and texture groups.
#include "3mf.h"

#include <clipspace/io/import/phong.h>
#include <clipspace/io/import/text.h>

#include <string.h>

// "#RRGGBB" or "#RRGGBBAA", in sRGB.
static clip_color read_color(clip_3mf *file, const clip_xml_tag *tag, const char *name) {
    const clip_bytes text = clip_trim(clip_xml_value(tag, name));
    uint8_t bytes[4] = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
    if ((text.size != 7 && text.size != 9) ||
        !clip_read_hex((clip_bytes){text.data + 1, text.size - 1}, bytes)) {
        clip_import_warn(file->import, "a colour that is not #RRGGBB is drawn white");
    }
    return (clip_color){bytes[0], bytes[1], bytes[2], bytes[3]};
}

bool clip_3mf_read_group(clip_3mf *file, clip_3mf_resource *group) {
    if (!clip_xml_is(&group->tag, "basematerials") && !clip_xml_is(&group->tag, "colorgroup") &&
        !clip_xml_is(&group->tag, "texture2dgroup")) {
        clip_import_warn(file->import, "materials of the kind <%.*s> are not supported",
                         (int)group->tag.name.size, group->tag.name.data);
        return false;
    }
    if (group->done) {
        return true;
    }
    group->done = true;
    const bool textured = clip_xml_is(&group->tag, "texture2dgroup");
    clip_bytes text = group->content;
    for (clip_xml_tag tag; clip_xml_within(&text, &group->tag, &tag);) {
        const bool base = clip_xml_is(&tag, "base");
        double u, v;
        if (!textured && (base || clip_xml_is(&tag, "color"))) {
            const clip_color color = read_color(file, &tag, base ? "displaycolor" : "color");
            (void)CLIP_IMPORT_PUSH(file->import, group->colors, color);
        } else if (textured && clip_xml_is(&tag, "tex2coord") &&
                   clip_3mf_numbers(file, &tag, "u", &u, 1) &&
                   clip_3mf_numbers(file, &tag, "v", &v, 1)) {
            const clip_vec2 uv = {clip_narrow(u), 1 - clip_narrow(v)};
            (void)CLIP_IMPORT_PUSH(file->import, group->uvs, uv);
        }
    }
    group->materials = clip_import_alloc(file->import, group->colors.count + 1, sizeof(uint32_t));
    return clip_import_ok(file->import);
}

static clip_wrap read_wrap(const clip_xml_tag *texture, const char *name) {
    const clip_bytes style = clip_xml_value(texture, name);
    return clip_starts_with(style, "mirror")                                     ? CLIP_WRAP_MIRROR
           : clip_starts_with(style, "clamp") || clip_starts_with(style, "none") ? CLIP_WRAP_CLAMP
                                                                                 : CLIP_WRAP_REPEAT;
}

static void read_texture(clip_3mf *file, const clip_3mf_resource *group, clip_phong_map *out) {
    const clip_3mf_resource *texture =
        clip_3mf_find(file, group->part, clip_xml_index(&group->tag, "texid", 0));
    if (!texture) {
        return;
    }
    char path[CLIP_PATH_SIZE];
    clip_xml_string(&texture->tag, "path", path, sizeof path);
    clip_copy_utf8(out->source.name, sizeof out->source.name, path);
    out->source.encoded = clip_zip_read(&file->zip, clip_zip_find(&file->zip, path));
    if (!out->source.encoded.data) {
        clip_import_warn(file->import, "texture \"%s\" is not in the archive", path);
    }
    const bool blocky = clip_starts_with(clip_xml_value(&texture->tag, "filter"), "nearest");
    out->map.sampler = (clip_sampler){.wrap_u = read_wrap(&texture->tag, "tilestyleu"),
                                      .wrap_v = read_wrap(&texture->tag, "tilestylev"),
                                      .magnify = blocky ? CLIP_FILTER_NEAREST : CLIP_FILTER_LINEAR};
}

static uint32_t send_material(clip_3mf *file, const clip_3mf_resource *group, uint32_t index) {
    clip_phong phong = clip_phong_blank();
    phong.double_sided = true;
    if (clip_xml_is(&group->tag, "texture2dgroup")) {
        read_texture(file, group, &phong.diffuse_map);
    } else if (clip_xml_is(&group->tag, "basematerials")) {
        const clip_color color = group->colors.items[index];
        phong.diffuse = (clip_vec3){clip_linear_from_srgb((float)color.r / UINT8_MAX),
                                    clip_linear_from_srgb((float)color.g / UINT8_MAX),
                                    clip_linear_from_srgb((float)color.b / UINT8_MAX)};
        phong.opacity = (float)color.a / UINT8_MAX;
    } else {
        for (size_t i = 0; i < group->colors.count; i++) {
            if (group->colors.items[i].a != UINT8_MAX) {
                clip_import_warn_vertex_opacity(file->import);
                break;
            }
        }
        return clip_plain_material(file->import, true, true);
    }
    return clip_send_phong(file->import, &phong);
}

uint32_t clip_3mf_material(clip_3mf *file, clip_3mf_resource *group, uint32_t index) {
    if (!group->materials[index]) {
        group->materials[index] = send_material(file, group, index);
    }
    return group->materials[index];
}
