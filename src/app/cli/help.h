// --help, written from the tables of grammar.h.
#ifndef APP_CLI_HELP_H
#define APP_CLI_HELP_H

#include "cli/grammar.h"
#include "cli/text.h"

void print_overview(void);
void print_command_help(command_id command);

// What follows is used by both --help and the manual page.

typedef struct help_entry {
    const char *term, *meaning;
} help_entry;

// Each list ends in a zeroed entry.
extern const help_entry setup_help[];
extern const help_entry status_help[];
extern const char program_summary[], setup_summary[];

// Such as "render [MODEL]".
phrase command_synopsis(command_id command);

// Such as "-o, --output FILE".
phrase option_synopsis(option_id option);

// An option's help, followed by its choices if it has any.
phrase option_description(option_id option);

#endif
