// Recognises libraries by how their source and their printed matrices are spelt.
#include "explain/notation.h"

#include "cli/text.h"

#include <ctype.h>
#include <string.h>

typedef struct spelling {
    const char *text; // In lower case, without spaces.
    layout_claim claim;
    matrix_layout layout;
    const char *name;
} spelling;

// The first that is found decides.
static const spelling spellings[] = {
    {"from_row", CLAIM_FIXED, LAYOUT_ROWS, "a constructor from rows"},
    {"(rows:", CLAIM_FIXED, LAYOUT_ROWS, "a constructor from rows"},
    {"from_col", CLAIM_FIXED, LAYOUT_COLUMNS, "a constructor from columns"},
    {"columns:(", CLAIM_FIXED, LAYOUT_COLUMNS, "simd's matrix"},
    {"matrix3d(", CLAIM_FIXED, LAYOUT_COLUMNS, "CSS's matrix3d"},
    {"x_axis:", CLAIM_FIXED, LAYOUT_COLUMNS, "glam's matrix"},
    {"cgmath::", CLAIM_FIXED, LAYOUT_COLUMNS, "cgmath's matrix"},
    {"matrix4[[", CLAIM_FIXED, LAYOUT_COLUMNS, "cgmath's matrix"},
    {"matrix3[[", CLAIM_FIXED, LAYOUT_COLUMNS, "cgmath's matrix"},
    {"nalgebra::matrix4::new(", CLAIM_FIXED, LAYOUT_ROWS, "nalgebra's Matrix4::new"},
    {"na::matrix4::new(", CLAIM_FIXED, LAYOUT_ROWS, "nalgebra's Matrix4::new"},
    {"simd_float4x4(", CLAIM_FIXED, LAYOUT_COLUMNS, "simd's matrix"},
    {"simd_float3x3(", CLAIM_FIXED, LAYOUT_COLUMNS, "simd's matrix"},
    {"simd_double4x4(", CLAIM_FIXED, LAYOUT_COLUMNS, "simd's matrix"},
    {"matrix_float4x4(", CLAIM_FIXED, LAYOUT_COLUMNS, "simd's matrix"},
    {"(mat4){", CLAIM_FIXED, LAYOUT_COLUMNS, "cglm's mat4"},
    {"(mat3){", CLAIM_FIXED, LAYOUT_COLUMNS, "cglm's mat3"},
    {"glm::mat4", CLAIM_FIXED, LAYOUT_COLUMNS, "GLM's matrix"},
    {"glm::mat3", CLAIM_FIXED, LAYOUT_COLUMNS, "GLM's matrix"},
    {"glm::mat<", CLAIM_USUAL, LAYOUT_COLUMNS, "GLM's matrix"},
    {"matrix4().set(", CLAIM_FIXED, LAYOUT_ROWS, "three.js's set"},
    {"elements:", CLAIM_FIXED, LAYOUT_COLUMNS, "three.js's elements"},
    {"mat4.fromvalues(", CLAIM_FIXED, LAYOUT_COLUMNS, "glMatrix's fromValues"},
    {"<matrix4x4(", CLAIM_FIXED, LAYOUT_ROWS, "Blender's Matrix"},
    {"<matrix3x3(", CLAIM_FIXED, LAYOUT_ROWS, "Blender's Matrix"},
    {"[x:(", CLAIM_FIXED, LAYOUT_COLUMNS, "Godot's printed form"},
    {"pinholecamera", CLAIM_USUAL, LAYOUT_COLUMNS, "Open3D's file"},
    {"xmmatrix", CLAIM_USUAL, LAYOUT_COLUMNS, "DirectXMath's matrix"},
    {"\\begin", CLAIM_USUAL, LAYOUT_ROWS, "LaTeX"},
    {"array([[", CLAIM_USUAL, LAYOUT_ROWS, "NumPy"},
    {"tensor([[", CLAIM_USUAL, LAYOUT_ROWS, "PyTorch"},
    {"matrix(((", CLAIM_USUAL, LAYOUT_ROWS, "Blender's Matrix"},
    {"opencv-matrix", CLAIM_USUAL, LAYOUT_ROWS, "OpenCV's file"},
};

// The end of what comes before `end`, in lower case and without spaces, line ends or quotes.
static phrase squeezed_before(const token_list *tokens, const token *end, int most_tokens) {
    phrase text = {0};
    const token *t = end - tokens->first > most_tokens ? end - most_tokens : tokens->first;
    for (; t < end; t++) {
        if (!is_mark(t, "\n\"'")) {
            phrase_append(&text, "%.*s", t->length < 40 ? t->length : 40, t->text);
        }
    }
    for (char *c = text.text; *c; c++) {
        *c = (char)tolower((unsigned char)*c);
    }
    return text;
}

static bool has_any(const phrase *text, const char *const *parts) {
    for (; *parts; parts++) {
        if (strstr(text->text, *parts)) {
            return true;
        }
    }
    return false;
}

// mat4(, dmat3(, mat4x3( and mat4x4<f32>( construct; `mat4 name = {{` is cglm's array of columns.
static const char *shader_notation(const token_list *tokens, const token *first) {
    for (const token *t = tokens->first; t < first; t++) {
        const char *type = t->text + (t->text[0] == 'd');
        if (t->kind != TOKEN_WORD ||
            (strncmp(type, "mat4", 4) != 0 && strncmp(type, "mat3", 4) != 0)) {
            continue;
        }
        if (is_mark(t + 1, "(")) {
            return "the matrix constructor of GLSL, WGSL and GLM";
        }
        if (first - t == 5 && is_mark(t + 2, "=") && is_mark(t + 3, "{") && is_mark(t + 4, "{")) {
            return "cglm's matrix";
        }
    }
    return NULL;
}

// The whole number after a key that ends in `name`, as in "image_width: 640"; or 0.
static uint32_t size_after(const token_list *tokens, const char *name) {
    const int length = (int)strlen(name);
    for (const token *t = tokens->first; t < tokens->end; t++) {
        if (t->kind != TOKEN_WORD || t->length < length ||
            strncmp(t->text + t->length - length, name, (size_t)length) != 0) {
            continue;
        }
        const token *colon = t + 1 + is_mark(t + 1, "\"'");
        if (is_mark(colon, ":=") && colon[1].kind == TOKEN_NUMBER &&
            is_plain_integer(&colon[1].number) && colon[1].number.value <= 32768) {
            return (uint32_t)colon[1].number.value;
        }
    }
    return 0;
}

static void read_label(const phrase *label, text_notation *notation) {
    static const char *const views[] = {
        "extrinsic",   "w2c",        "world_to_cam", "world2cam", "cam_from_world",
        "view_matrix", "viewmatrix", "view=",        "view:",     NULL};
    static const char *const poses[] = {"pose",
                                        "c2w",
                                        "cam_to_world",
                                        "camera_to_world",
                                        "cam2world",
                                        "world_from_cam",
                                        "transform_matrix",
                                        NULL};
    static const char *const opencv[] = {"extrinsic", "opencv", "colmap", NULL};
    static const char *const doubts[] = {"inv", "transpose", "purpose", NULL};
    const bool view = has_any(label, views), pose = has_any(label, poses);
    if (view != pose && !has_any(label, doubts)) {
        notation->role = view ? ROLE_VIEW : ROLE_POSE;
    }
    notation->opencv_axes = has_any(label, opencv) && !strstr(label->text, "gl");
}

text_notation read_notation(const token_list *tokens, const chosen_entries *chosen) {
    text_notation notation = {.width = size_after(tokens, "width"),
                              .height = size_after(tokens, "height")};
    if (!notation.width || !notation.height) {
        notation.width = notation.height = 0;
    }
    const phrase label = squeezed_before(tokens, chosen->first, 14);
    read_label(&label, &notation);
    const phrase before = squeezed_before(tokens, chosen->first, 32);
    notation.css = strstr(before.text, "matrix3d(") != NULL;
    notation.origin_last = strstr(before.text, "transform3d(") && chosen->group != 3;
    for (size_t i = 0; i < COUNT_OF(spellings) && !notation.name; i++) {
        if (strstr(before.text, spellings[i].text)) {
            notation.claim = spellings[i].claim;
            notation.layout = spellings[i].layout;
            notation.name = spellings[i].name;
        }
    }
    if (!notation.name) {
        notation.name = shader_notation(tokens, chosen->first);
        notation.claim = notation.name ? CLAIM_FIXED : CLAIM_NONE;
        notation.layout = LAYOUT_COLUMNS;
    }
    notation.either_library = !notation.name && strstr(before.text, "matrix4::new(");
    // A type's name above bare rows is only a label, and says nothing of how they were printed.
    const token *opener = chosen->first - 1 - is_mark(chosen->first - 1, "\n");
    if (notation.claim == CLAIM_FIXED && !is_mark(opener, "([{")) {
        notation.claim = CLAIM_USUAL;
    }
    // transpose(mat4(...)) and from_cols(...).transpose() are how rows are written there.
    const phrase after = squeezed_before(
        tokens, tokens->end - chosen->last > 12 ? chosen->last + 12 : tokens->end, 12);
    if (strstr(before.text, "transpose(") || strstr(after.text, ".transpose(") ||
        strstr(after.text, "]).t")) {
        notation.layout = notation.layout == LAYOUT_ROWS ? LAYOUT_COLUMNS : LAYOUT_ROWS;
        notation.claim = notation.claim ? CLAIM_USUAL : CLAIM_NONE;
    }
    return notation;
}
