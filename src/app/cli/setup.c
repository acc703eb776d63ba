// Reading and spelling setups.
#include "cli/setup.h"

#include "cli/suggest.h"

#include <string.h>

// The words come in groups, each in the order of its enum, and a setup takes one from each.
typedef enum word_group { API, RANGE, DIRECTION, FORMAT, FLIP, HANDEDNESS, GROUP_COUNT } word_group;

const char *const setup_words[] = {
    "vulkan",
    "opengl",
    "direct3d",
    "metal",
    "webgpu", // graphics_api
    "minus-one-to-one",
    "zero-to-one", // clip_depth_range
    "forward",
    "reversed", // A bool.
    "d32f",
    "d24",
    "d16", // clip_depth_format
    "flip-viewport",
    "flip-matrix", // clip_y_direction
    "right-handed",
    "left-handed", // clip_handedness
    NULL,
};
static const int group_starts[GROUP_COUNT + 1] = {0, 5, 7, 9, 12, 14, 16};

static const synonym setup_synonyms[] = {
    {"vulkan", {"vk"}},
    {"opengl", {"gl", "ogl", "gles", "opengles", "opengl-es", "webgl", "webgl2"}},
    {"direct3d",
     {"d3d", "d3d9", "d3d10", "d3d11", "d3d12", "dx", "dx9", "dx10", "dx11", "dx12", "directx",
      "directx11", "directx12", "direct3d11", "direct3d12"}},
    {"metal", {"mtl"}},
    {"webgpu", {"wgpu"}},
    {"minus-one-to-one", {"-1..1", "negative-one-to-one"}},
    {"zero-to-one", {"0..1", "zo"}},
    {"forward", {"forward-z"}},
    {"reversed", {"reverse", "reverse-z", "reversed-z", "reversez", "reversedz"}},
    {"d32f", {"d32", "d32-sfloat", "d32-float", "depth32float"}},
    {"d24", {"d24s8", "d24-unorm-s8-uint"}},
    {"d16", {"d16-unorm", "depth16unorm"}},
    {"flip-viewport", {"negative-viewport"}},
    {"right-handed", {"rh", "righthanded"}},
    {"left-handed", {"lh", "lefthanded"}},
    {0},
};

static const char mistake_prefix[] = "mistake=";

// Each group's choice, counted from its first word.
typedef struct choices {
    int of[GROUP_COUNT];
} choices;

enum { NOT_CHOSEN = -1 };

static const char *word_of(word_group group, int choice) {
    return setup_words[group_starts[group] + choice];
}

const char *api_word(graphics_api api) {
    return word_of(API, (int)api);
}

static choices choices_of(app_setup setup) {
    const clip_convention c = setup.convention;
    return (choices){{[API] = (int)setup.api,
                      [RANGE] = (int)c.range,
                      [DIRECTION] = c.reversed,
                      [FORMAT] = (int)setup.format,
                      [FLIP] = (int)c.y,
                      [HANDEDNESS] = (int)c.handedness}};
}

app_setup setup_default(graphics_api api) {
    return (app_setup){
        .api = api,
        .convention = api == API_VULKAN   ? CLIP_VULKAN
                      : api == API_OPENGL ? CLIP_OPENGL
                                          : CLIP_DIRECT3D,
    };
}

static bool read_mistake(const char *name, mistake_id *mistake, clip_error *error) {
    const int index = choose_word(mistake_names, name, "mistake", error);
    if (index < 0) {
        return false;
    }
    if (*mistake != MISTAKE_NONE && *mistake != (mistake_id)index) {
        return REFUSE(error, "a setup makes one mistake at a time, not both %s and %s",
                      mistake_names[*mistake], name);
    }
    *mistake = (mistake_id)index;
    return true;
}

static bool read_word(const char *typed, choices *chosen, mistake_id *mistake, clip_error *error) {
    if (strncmp(typed, mistake_prefix, strlen(mistake_prefix)) == 0) {
        return read_mistake(typed + strlen(mistake_prefix), mistake, error);
    }
    const char *meant = meaning_of(setup_synonyms, typed);
    const int index = find_word_loosely(setup_words, meant ? meant : typed);
    if (index < 0) {
        return REFUSE(error, "unknown setup word \"%s\"; choose %s", typed,
                      list_words(setup_words).text);
    }
    word_group group = API;
    while (index >= group_starts[group + 1]) {
        group++;
    }
    const int earlier = chosen->of[group];
    chosen->of[group] = index - group_starts[group];
    return earlier == NOT_CHOSEN || earlier == chosen->of[group] ||
           REFUSE(error, "a setup cannot be both %s and %s", word_of(group, earlier),
                  setup_words[index]);
}

static bool assemble(choices chosen, app_setup *setup, clip_error *error) {
    const graphics_api api =
        chosen.of[API] == NOT_CHOSEN ? API_VULKAN : (graphics_api)chosen.of[API];
    if (api != API_VULKAN && chosen.of[FLIP] != NOT_CHOSEN) {
        return REFUSE(error, "%s is for vulkan; %s has Y up and needs no flip",
                      word_of(FLIP, chosen.of[FLIP]), api_word(api));
    }
    if (api != API_VULKAN && api != API_OPENGL && chosen.of[RANGE] == CLIP_MINUS_ONE_TO_ONE) {
        return REFUSE(error, "%s has no clip control: its depth is always zero-to-one",
                      api_word(api));
    }
    const choices usual = choices_of(setup_default(api));
    for (word_group group = API; group < GROUP_COUNT; group++) {
        chosen.of[group] = chosen.of[group] == NOT_CHOSEN ? usual.of[group] : chosen.of[group];
    }
    setup->api = api;
    setup->format = (clip_depth_format)chosen.of[FORMAT];
    setup->convention = (clip_convention){
        .range = (clip_depth_range)chosen.of[RANGE],
        .reversed = chosen.of[DIRECTION],
        .y = (clip_y_direction)chosen.of[FLIP],
        .handedness = (clip_handedness)chosen.of[HANDEDNESS],
    };
    return true;
}

static const char separators[] = ", ";

// Takes one word, and the separators round it, off the front of the text.
static phrase next_word(const char **text) {
    const char *start = *text + strspn(*text, separators);
    const size_t length = strcspn(start, separators);
    *text = start + length + strspn(start + length, separators);
    return phrase_of("%.*s", (int)(length < 100 ? length : 100), start);
}

bool parse_setup(const char *text, app_setup *setup, clip_error *error) {
    choices chosen;
    for (word_group group = API; group < GROUP_COUNT; group++) {
        chosen.of[group] = NOT_CHOSEN;
    }
    *setup = (app_setup){0};
    do {
        if (!read_word(next_word(&text).text, &chosen, &setup->mistake, error)) {
            return false;
        }
    } while (*text);
    return assemble(chosen, setup, error);
}

phrase setup_respelt(const char *text) {
    phrase respelt = {0};
    while (*text) {
        const phrase word = next_word(&text);
        const char *value = strchr(word.text, '=');
        const char *name = value ? value + 1 : word.text;
        const int known = find_word(mistake_names, name);
        const char *mistake = value                  ? closest_word(mistake_names, name)
                              : known > MISTAKE_NONE ? name
                                                     : NULL;
        const char *guess =
            meaning_of(setup_synonyms, name) ? name : closest_word(setup_words, name);
        phrase_append(&respelt, "%s%s%s", respelt.text[0] ? "," : "", mistake ? mistake_prefix : "",
                      mistake ? mistake
                      : guess ? guess
                              : word.text);
    }
    return respelt;
}

bool setup_suits(app_setup setup, const char *command, bool draws, clip_error *error) {
    if (draws && setup.api != API_VULKAN && setup.api != API_OPENGL) {
        return REFUSE(error,
                      "%s cannot draw with %s, which is for matrix, explain and trace; "
                      "vulkan,flip-viewport has the same clip space",
                      command, api_word(setup.api));
    }
    if (!draws && setup.mistake != MISTAKE_NONE) {
        return REFUSE(error,
                      "%s does not make mistakes; see mistake=%s with view, render or compare",
                      command, mistake_names[setup.mistake]);
    }
    return true;
}

// Spells every group up to `last_spelt`, and after it those that are not the default.
static phrase spell(app_setup setup, word_group last_spelt) {
    const choices chosen = choices_of(setup), usual = choices_of(setup_default(setup.api));
    phrase words = {0};
    for (word_group group = API; group < GROUP_COUNT; group++) {
        if (group <= last_spelt || chosen.of[group] != usual.of[group]) {
            phrase_append(&words, "%s%s", group == API ? "" : ",",
                          word_of(group, chosen.of[group]));
        }
    }
    if (setup.mistake != MISTAKE_NONE) {
        phrase_append(&words, ",%s%s", mistake_prefix, mistake_names[setup.mistake]);
    }
    return words;
}

phrase setup_in_full(app_setup setup) {
    return spell(setup, FORMAT);
}

phrase setup_in_short(app_setup setup) {
    return spell(setup, API);
}

const char *range_word(clip_depth_range range) {
    return word_of(RANGE, (int)range);
}

const char *format_word(clip_depth_format format) {
    return word_of(FORMAT, (int)format);
}

const char *handedness_word(clip_handedness handedness) {
    return word_of(HANDEDNESS, (int)handedness);
}

bool setup_needs_clip_control(app_setup setup) {
    return setup.convention.range != setup_default(setup.api).convention.range;
}

bool setup_flips_viewport(app_setup setup) {
    return setup.api == API_VULKAN && setup.convention.y == CLIP_Y_UP;
}

clip_viewport setup_viewport(app_setup setup, uint32_t width, uint32_t height) {
    return (clip_viewport){
        .width = (float)width,
        .height = (float)height,
        .origin = setup.api == API_OPENGL ? CLIP_ORIGIN_BOTTOM_LEFT : CLIP_ORIGIN_TOP_LEFT,
    };
}
