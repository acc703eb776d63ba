// Bloom in four steps: gather the light above 1 into a coarse grid, blur that across, blur it down,
// and add it to the picture.
#version 450

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba16f) uniform image2D picture;
layout(binding = 1, std430) buffer Grids {
    vec4 cells[]; // Two grids, one after the other.
};
layout(push_constant) uniform Step {
    ivec2 grid_size;
    int cell_size, step_number; // A cell is a square of this many pixels a side.
};

const float STRENGTH = 0.55, BRIGHTEST = 16.0;
const int REACH = 12;

int index_of(int grid, ivec2 cell) {
    cell = clamp(cell, ivec2(0), grid_size - 1);
    return (grid * grid_size.y + cell.y) * grid_size.x + cell.x;
}

vec4 gather(ivec2 cell) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < cell_size * cell_size; i++) {
        ivec2 pixel = cell * cell_size + ivec2(i % cell_size, i / cell_size);
        vec3 light = imageLoad(picture, min(pixel, imageSize(picture) - 1)).rgb;
        float peak = max(max(light.r, light.g), max(light.b, 1.0));
        sum.rgb += light * ((min(peak, BRIGHTEST) - 1.0) / peak);
    }
    return sum / float(cell_size * cell_size);
}

// A narrow bell curve on a wide one, sized by the picture's longer side.
vec4 blur(int grid, ivec2 cell, ivec2 along) {
    vec4 sum = vec4(0.0);
    for (int i = -REACH; i <= REACH; i++) {
        float x = float(i) / (0.04 * float(max(grid_size.x, grid_size.y)));
        float weight = exp(-2.5 * x * x) + 1.5 * exp(-20.0 * x * x);
        sum += weight * vec4(cells[index_of(grid, cell + i * along)].rgb, 1.0);
    }
    return sum / sum.a;
}

vec3 glow_at(ivec2 pixel) {
    vec2 place = (vec2(pixel) + 0.5) / float(cell_size) - 0.5, t = fract(place);
    ivec2 cell = ivec2(floor(place));
    vec4 top = mix(cells[index_of(0, cell)], cells[index_of(0, cell + ivec2(1, 0))], t.x);
    vec4 bottom = mix(cells[index_of(0, cell + ivec2(0, 1))], cells[index_of(0, cell + 1)], t.x);
    return mix(top, bottom, t.y).rgb;
}

void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(at, step_number == 3 ? imageSize(picture) : grid_size))) {
        return;
    }
    if (step_number == 0) {
        cells[index_of(0, at)] = gather(at);
    } else if (step_number == 1) {
        cells[index_of(1, at)] = blur(0, at, ivec2(1, 0));
    } else if (step_number == 2) {
        cells[index_of(0, at)] = blur(1, at, ivec2(0, 1));
    } else {
        imageStore(picture, at, imageLoad(picture, at) + vec4(STRENGTH * glow_at(at), 0.0));
    }
}
