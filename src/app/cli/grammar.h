// The commands and options as data. The parser, --help, the manual page and shell completion all
// read these two tables, so they cannot disagree.
#ifndef APP_CLI_GRAMMAR_H
#define APP_CLI_GRAMMAR_H

#include <stdbool.h>

typedef enum command_id {
    COMMAND_VIEW,
    COMMAND_RENDER,
    COMMAND_COMPARE,
    COMMAND_DEPTH,
    COMMAND_MATRIX,
    COMMAND_EXPLAIN,
    COMMAND_TRACE,
    COMMAND_INFO,
    COMMAND_BENCH,
    COMMAND_COUNT,
} command_id;

enum { MAX_EXAMPLES = 4 };

typedef struct command_example {
    const char *purpose;
    const char *line; // As typed in a shell.
} command_example;

typedef struct command_spec {
    const char *name;
    const char *operand; // As in a usage line, such as "[MODEL]"; null if it takes none.
    bool operand_is_file;
    const char *summary, *description;
    command_example examples[MAX_EXAMPLES]; // Unused ones are zero.
} command_spec;

extern const command_spec command_specs[COMMAND_COUNT];

// In the order in which --help lists them.
typedef enum option_id {
    OPTION_OUTPUT,
    OPTION_DEPTH_OUT,
    OPTION_DISTANCE_OUT,
    OPTION_PICK,
    OPTION_HUD,
    OPTION_NO_HUD,
    OPTION_FRAMES,
    OPTION_PAUSED,
    OPTION_DIFFERENCE,
    OPTION_STEPS,
    OPTION_LAYOUT,
    OPTION_FORMAT,
    OPTION_TRANSLATE,
    OPTION_ROTATE,
    OPTION_SCALE,
    OPTION_PREMULTIPLIED,
    OPTION_RECIPROCAL,
    OPTION_AT,
    OPTION_GAP,
    OPTION_LOGARITHMIC,
    OPTION_PREDICT_ONLY,

    OPTION_SETUP,
    OPTION_LEFT,
    OPTION_RIGHT,
    OPTION_FROM,
    OPTION_TO,

    OPTION_SCENE,
    OPTION_VARIANT,
    OPTION_ANIMATION,
    OPTION_TIME,
    OPTION_SET,
    OPTION_OBJECT_COUNT, // --count
    OPTION_UP_AXIS,
    OPTION_CLIP_PLANE,
    OPTION_GRID,
    OPTION_OUTSIDE,
    OPTION_INSIDE,

    OPTION_SIZE,
    OPTION_EYE,
    OPTION_TARGET,
    OPTION_UP,
    OPTION_VIEW,
    OPTION_POSE,
    OPTION_FOV,
    OPTION_HFOV,
    OPTION_ASPECT,
    OPTION_FOVS,
    OPTION_INTRINSICS,
    OPTION_PROJECTION,
    OPTION_FRUSTUM,
    OPTION_ORTHO,
    OPTION_NEAR,
    OPTION_FAR,
    OPTION_CAMERA,
    OPTION_AXES,

    OPTION_SHOW,
    OPTION_ENVIRONMENT,
    OPTION_BACKDROP,
    OPTION_EXPOSURE,
    OPTION_TONE_MAP,
    OPTION_SHADOWS,
    OPTION_MSAA,
    OPTION_SAMPLE_SHADING,
    OPTION_ALPHA_TO_COVERAGE,
    OPTION_ALPHA_TO_ONE,
    OPTION_SAMPLE_MASK,

    OPTION_NO_CULL,
    OPTION_NO_OCCLUSION,
    OPTION_NO_SORT,
    OPTION_NO_INSTANCING,
    OPTION_NO_INCREMENTAL,
    OPTION_LOD,

    OPTION_DEVICE,
    OPTION_VALIDATE,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_TOTAL,
} option_id;

// What a shell offers for an option's value, where it has no list of choices.
typedef enum value_hint { HINT_NONE, HINT_FILE, HINT_SETUP } value_hint;

typedef struct option_spec {
    const char *name;  // Without the dashes.
    const char *value; // As in a usage line, such as "X,Y,Z"; null for a switch.
    unsigned commands; // Bit n is set if command n takes it.
    const char *help;
    const char *const *choices; // The words that its value may be, or null.
    value_hint hint;
    char letter; // Its short form, or 0.
    bool value_is_optional;
    const char *heading; // Set on the first option of each group.
} option_spec;

extern const option_spec option_specs[OPTION_TOTAL];

static inline bool option_applies(option_id option, command_id command) {
    return option_specs[option].commands >> command & 1u;
}

// Whether the command draws a scene, and so needs an API that can be run.
static inline bool command_draws(command_id command) {
    return option_applies(OPTION_SCENE, command);
}

#endif
