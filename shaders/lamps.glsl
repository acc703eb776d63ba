// Private: point, spot and directional lights, as render/lamps.c lays them out in the stream.
//
// A lamp is three rows. The first has its place and 1 / range squared; or the way to a directional
// light, and -1. The second has its intensity over pi, and 1 if a shadow's five rows follow. The
// third is a plane in the way to the lamp, which is 0 at the cone's edge and 1 where it is full.
layout(std430, STREAM_BINDING) readonly buffer ClipLamps {
    uvec4 lamp_stream[];
};

layout(FRAME_TEXTURE(FRAME_TEXTURE_SPOT_SHADOWS)) uniform sampler2DShadow spot_shadow_map;

vec4 lamp_row(uint row) {
    return uintBitsToFloat(lamp_stream[row]);
}

uint lamp_word(uint word) {
    return lamp_stream[word >> 2u][word & 3u];
}

// The words from which and up to which a point's cell lists its lamps: see math/cells.h.
uvec2 lamps_near(vec3 position) {
    vec4 at = view.cell_from_world * vec4(position, 1.0);
    vec3 place = vec3(at.xy / max(at.w, 1e-30), log2(max(at.z, 1.0)) * view.cells.w);
    uvec3 counts = uvec3(view.cells.xyz);
    uvec3 cell = min(uvec3(clamp(place, 0.0, 1024.0)), counts - 1u);
    uint word = 4u * uint(view.cell_lists.x) + (cell.z * counts.y + cell.y) * counts.x + cell.x;
    return uvec2(lamp_word(word), lamp_word(word + 1u));
}

// The rows are a matrix to the lamp's tile, and then the tile's column, row, size and texel spread.
float spot_light_let_through(uint row, vec3 position, vec3 normal, float away) {
    vec4 tile = lamp_row(row + 4u);
    vec4 at = mat4(lamp_row(row), lamp_row(row + 1u), lamp_row(row + 2u), lamp_row(row + 3u)) *
              vec4(position + normal * (1.5 * tile.w * away), 1.0);
    vec3 in_tile = at.xyz / max(at.w, 1e-30);
    if (any(greaterThan(abs(in_tile - 0.5), vec3(0.497, 0.497, 0.5)))) {
        return 1.0;
    }
    vec3 in_map = vec3((in_tile.xy + tile.xy) * tile.z, in_tile.z);
    vec3 across = vec3(0.6 / vec2(textureSize(spot_shadow_map, 0)), 0.0);
    vec3 down = across * vec3(1.0, -1.0, 0.0);
    return 0.25 * (textureLod(spot_shadow_map, in_map + across, 0.0) +
                   textureLod(spot_shadow_map, in_map - across, 0.0) +
                   textureLod(spot_shadow_map, in_map + down, 0.0) +
                   textureLod(spot_shadow_map, in_map - down, 0.0));
}

// The falloff and the cone are those that KHR_lights_punctual recommends.
vec3 reflect_lamps(reflector r, vec3 normal) {
    vec3 light = vec3(0.0);
    for (uvec2 list = lamps_near(r.position); list.x < list.y; list.x++) {
        uint row = lamp_word(list.x);
        vec4 place = lamp_row(row), intensity = lamp_row(row + 1u);
        vec3 way = place.w < 0.0 ? place.xyz : place.xyz - r.position;
        float squared = max(dot(way, way), 1e-12), nearness = inversesqrt(squared);
        float reach = squared * max(place.w, 0.0);
        vec3 to_light = way * nearness;
        float cone = clamp(dot(lamp_row(row + 2u), vec4(to_light, 1.0)), 0.0, 1.0);
        float share = max(1.0 - reach * reach, 0.0) * cone * cone * nearness * nearness;
        if (HAS(FEATURE_SPOT_SHADOWS) && intensity.w * share > 0.0) {
            share *= spot_light_let_through(row + 3u, r.position, normal, squared * nearness);
        }
        light += reflect_light(r, to_light) * intensity.rgb * share;
    }
    return min(light, 1e30);
}
