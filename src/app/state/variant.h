// Which of a model's material variants is shown.
#ifndef APP_STATE_VARIANT_H
#define APP_STATE_VARIANT_H

#include "state/content.h"

int content_variant_count(const app_content *content);

// Shows the variant that `word` names: a name, an index from 0, or "default".
bool content_choose_variant(app_content *content, const char *word, clip_error *error);

// The same by the number that app_content.variant holds.
bool content_set_variant(app_content *content, int variant, clip_error *error);

// Its name, its index if it has no name, or "default".
phrase content_variant_name(const app_content *content);

#endif
