// The light that the user has chosen, and how it combines with the content's own.
#ifndef APP_STATE_LIGHT_H
#define APP_STATE_LIGHT_H

#include "cli/options.h"
#include "state/content.h"

typedef enum environment_id {
    ENVIRONMENT_STUDIO, // These three are in the order of environment_names.
    ENVIRONMENT_SKY,
    ENVIRONMENT_NONE,
    ENVIRONMENT_FILE,
    ENVIRONMENT_OWN, // The content's: the studio for a model.
} environment_id;

// It stays as it is when the content changes.
typedef struct app_light {
    environment_id environment;
    char *path; // Of the last .hdr file that was loaded, or null.
    bool backdrop;
    float exposure;
    clip_tone_map tone_map;
} app_light;

// All but a file, which light_load reads once there is content.
app_light light_from_options(const app_options *options);

// The file that --environment names, or null.
const char *environment_file_of(const app_options *options);

// Whether a path ends in .hdr, in either case.
bool is_environment_file(const char *path);

// Reads an .hdr file into the content's scene, and chooses it. A failure changes nothing.
bool light_load(app_light *light, app_content *content, const char *path, clip_error *error);

// Reads the last file again, for new content. If that fails, the file is forgotten.
bool light_reload(app_light *light, app_content *content, clip_error *error);

// Moves to the next environment or the one before: `step` is 1 or -1.
void light_step_environment(app_light *light, const app_content *content, int step);

// For the overlay: "studio", or a file's name.
const char *light_environment_name(const app_light *light, const app_content *content);

// Fills in a frame's lighting, lights and tone mapping.
void light_frame(const app_light *light, const app_content *content, bool shadows,
                 clip_frame *frame);

#endif
