// A model that is being loaded, and the messages that report its progress.
#ifndef APP_STATE_LOADING_H
#define APP_STATE_LOADING_H

#include "cli/terminal.h"
#include "state/content.h"

// All zero while nothing is loading, which includes after loading_finish and loading_cancel.
typedef struct loading {
    clip_load *load;
    char *path;
    double started;
    clip_load_progress progress;
} loading;

bool loading_start(loading *l, const char *path, log_tally *tally, clip_error *error);

// Waits at most `seconds`, and says whether the file has been read.
bool loading_wait(loading *l, double seconds);

// Waits to the end. From half a second on, it reports progress on standard error.
void loading_wait_and_report(loading *l);

// Such as "loading robot.glb: decoding textures, 60%".
phrase loading_in_words(const loading *l);

bool loading_finish(loading *l, app_content *opened, clip_error *error);
void loading_cancel(loading *l);

#endif
