// The overview and each command's help.
#include "cli/help.h"

#include "cli/names.h"
#include "cli/suggest.h"
#include "cli/terminal.h"

enum { MEANING_COLUMN = 26 };

const char program_summary[] = "A Vulkan renderer that shows, measures and explains the clip "
                               "conventions of OpenGL and Vulkan";

const char setup_summary[] = "A SETUP is comma-separated words in any order, such as "
                             "vulkan,reversed,d32f.";

const help_entry setup_help[] = {
    {"vulkan, opengl", "The API, with its own depth range and Y direction. matrix, explain and "
                       "trace also take direct3d, metal and webgpu"},
    {"zero-to-one, minus-one-to-one", "Another depth range, through clip control"},
    {"forward, reversed", "Whether depth grows or shrinks with distance"},
    {"d32f, d24, d16", "The depth format"},
    {"flip-matrix, flip-viewport", "How Vulkan gets its picture upright"},
    {"right-handed, left-handed", "Whether view space looks along -Z or +Z"},
    {"mistake=NAME", "A classic mistake, made on purpose when drawing"},
    {0},
};

const help_entry status_help[] = {
    {"0", "Done"},
    {"1", "Failed"},
    {"2", "Wrong usage"},
    {"3", "compare found the pictures different"},
    {0},
};

phrase option_synopsis(option_id option) {
    const option_spec *spec = &option_specs[option];
    phrase synopsis = spec->letter ? phrase_of("-%c, ", spec->letter) : (phrase){0};
    phrase_append(&synopsis, "--%s", spec->name);
    if (spec->value) {
        phrase_append(&synopsis, spec->value_is_optional ? " [%s]" : " %s", spec->value);
    }
    return synopsis;
}

phrase option_description(option_id option) {
    const option_spec *spec = &option_specs[option];
    return spec->choices ? phrase_of("%s. Choose %s", spec->help, list_words(spec->choices).text)
                         : phrase_of("%s", spec->help);
}

static void print_entry(const char *term, const char *meaning) {
    int column = printf("  %s", term);
    if (column + 2 > MEANING_COLUMN) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", MEANING_COLUMN - column, "");
    print_wrapped(stdout, MEANING_COLUMN, meaning);
}

static void print_example(const command_example *example) {
    printf("  # %s\n  %s\n", example->purpose, example->line);
}

static void print_setup_words(bool with_mistakes) {
    putchar('\n');
    print_wrapped(stdout, 0, phrase_of("%s The defaults come first:", setup_summary).text);
    for (const help_entry *entry = setup_help; entry->term; entry++) {
        const bool is_mistake = !entry[1].term;
        if (!is_mistake) {
            print_entry(entry->term, entry->meaning);
        } else if (with_mistakes) {
            const phrase names = list_words(mistake_names + 1);
            print_entry(entry->term, phrase_of("%s: %s", entry->meaning, names.text).text);
        }
    }
}

phrase command_synopsis(command_id command) {
    const command_spec *spec = &command_specs[command];
    return spec->operand ? phrase_of("%s %s", spec->name, spec->operand)
                         : phrase_of("%s", spec->name);
}

void print_overview(void) {
    print_wrapped(stdout, 0, phrase_of("%s.", program_summary).text);
    puts("\nUsage: clipspace [MODEL] [OPTIONS]\n       clipspace COMMAND [OPTIONS]\n\nCommands:");
    for (command_id command = 0; command < COMMAND_COUNT; command++) {
        const command_spec *spec = &command_specs[command];
        printf("  %-18s%s\n", command_synopsis(command).text, spec->summary);
    }
    puts("\nExamples:");
    for (command_id command = 0; command < COMMAND_COUNT; command++) {
        print_example(&command_specs[command].examples[0]);
    }
    print_setup_words(true);
    putchar('\n');
    print_wrapped(stdout, 0, phrase_of("--scene takes %s.", list_words(scene_names).text).text);
    puts("\nExit status:");
    for (const help_entry *entry = status_help; entry->term; entry++) {
        printf("  %s  %s\n", entry->term, entry->meaning);
    }
    puts("\nFor a command's options: clipspace COMMAND --help");
}

void print_command_help(command_id command) {
    const command_spec *spec = &command_specs[command];
    printf("Usage: clipspace %s [OPTIONS]\n\n", command_synopsis(command).text);
    print_wrapped(stdout, 0, spec->description);

    const char *heading = NULL; // Printed before the first option of its group that applies.
    bool takes_setup = false;
    for (option_id option = 0; option < OPTION_TOTAL; option++) {
        heading = option_specs[option].heading ? option_specs[option].heading : heading;
        if (!option_applies(option, command)) {
            continue;
        }
        if (heading) {
            printf("\n%s:\n", heading);
            heading = NULL;
        }
        print_entry(option_synopsis(option).text, option_description(option).text);
        takes_setup |= option_specs[option].hint == HINT_SETUP;
    }
    if (takes_setup) {
        print_setup_words(command_draws(command));
    }
    puts("\nExamples:");
    for (size_t i = 0; i < MAX_EXAMPLES && spec->examples[i].line; i++) {
        print_example(&spec->examples[i]);
    }
}
