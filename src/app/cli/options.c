// Splits the command line into a command, an operand and options.
#include "cli/options.h"

#include "cli/check.h"
#include "cli/numbers.h"
#include "cli/slips.h"
#include "cli/suggest.h"
#include "cli/values.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

typedef struct argument_cursor {
    char *const *next, *const *end;
} argument_cursor;

static app_options default_options(void) {
    return (app_options){
        .command = COMMAND_VIEW,
        .setup = setup_default(API_VULKAN),
        .left = setup_default(API_OPENGL),
        .right = setup_default(API_VULKAN),
        .width = 1280,
        .height = 720,
        .eye = {0, 0, 5},
        .up = {0, 1, 0},
        .fov_degrees = 60,
        .z_near = 0.1,
        .z_far = 100,
        .shadows = true,
        .model = {.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}},
    };
}

// "-1,2,3" and "-.5" are numbers, and "-" is standard input.
static bool looks_like_option(const char *word) {
    return word[0] == '-' && word[1] && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

// The option spelt `--name` or `-n`, or -1.
static int find_option(const char *spelling) {
    for (int i = 0; i < OPTION_TOTAL; i++) {
        const option_spec *spec = &option_specs[i];
        if (spelling[1] == '-' ? strcmp(spelling + 2, spec->name) == 0
                               : spec->letter && spelling[1] == spec->letter && !spelling[2]) {
            return i;
        }
    }
    return -1;
}

// How many numbers the option may take, as bits.
static unsigned list_lengths(option_id option) {
    const unsigned by_option[OPTION_TOTAL] = {[OPTION_SIZE] = 1u << 2,
                                              [OPTION_ROTATE] = 1u << 4,
                                              [OPTION_FRUSTUM] = 1u << 6,
                                              [OPTION_ORTHO] = 1u << 6};
    unsigned length = 1;
    for (const char *c = option_specs[option].value; *c; c++) {
        length += *c == ',';
    }
    return by_option[option] | 1u << length;
}

// The number in one word of a list, such as "-2", "(1," or "3)"; empty if more follows it.
static phrase list_item(const char *word) {
    word += *word == '(';
    const size_t length = strcspn(word, ",)");
    const bool alone = length <= 60 && !(word[length] && word[length + 1]);
    return phrase_of("%.*s", alone ? (int)length : 0, word);
}

static bool is_list_item(const char *word) {
    const phrase item = list_item(word);
    double number;
    bool has_unit;
    return parse_angles(item.text, &number, 1, &has_unit) || parse_distances(item.text, &number, 1);
}

// The shell splits "1 2 3" and "1, 2, 3" into words. This joins as many of them to `first` as make
// the longest list that `lengths` allows, or returns `first` if they make none.
static const char *join_list(const char *first, unsigned lengths, argument_cursor *cursor,
                             phrase *joined) {
    int more = 0;
    while (more < 5 && cursor->next + more < cursor->end && is_list_item(cursor->next[more])) {
        more++;
    }
    while (more > 0 && !(lengths >> (more + 1) & 1)) {
        more--;
    }
    if (more == 0 || !is_list_item(first)) {
        return first;
    }
    *joined = list_item(first);
    for (; more > 0; more--, cursor->next++) {
        phrase_append(joined, ",%s", list_item(*cursor->next).text);
    }
    return joined->text;
}

static bool read_option(const char *word, argument_cursor *cursor, app_options *options,
                        clip_error *error) {
    const size_t name_length = strcspn(word, "=");
    const phrase spelling = phrase_of("%.*s", (int)(name_length < 100 ? name_length : 100), word);
    const int found = find_option(spelling.text);
    if (found < 0) {
        return refuse_unknown_option(spelling.text, options->command, error);
    }
    const option_spec *spec = &option_specs[found];
    const char *value = word[name_length] ? word + name_length + 1 : NULL;
    options->repeated[found] = options->given[found];
    options->given[found] = true;
    if (!spec->value) {
        return !value || REFUSE(error, "--%s takes no value", spec->name);
    }
    if (!value && cursor->next < cursor->end) {
        const char *next = *cursor->next;
        if (spec->value_is_optional ? !looks_like_option(next) : strncmp(next, "--", 2) != 0) {
            value = *cursor->next++;
        }
    }
    if (!value && spec->value_is_optional) {
        return true;
    }
    if (!value || !*value) {
        return REFUSE(error, "--%s needs a value: %s", spec->name,
                      spec->choices ? list_words(spec->choices).text : spec->value);
    }
    phrase joined;
    value = join_list(value, list_lengths((option_id)found), cursor, &joined);
    return read_option_value((option_id)found, value, options, error);
}

// A word with a dot or a slash in it is a file, and the loader says if it is missing.
static bool could_be_file(const char *word) {
    struct stat status;
    return strpbrk(word, "./\\") || stat(word, &status) == 0;
}

// The first word that is not an option is the command, unless it is a model for `view`.
static bool read_first_word(const char *word, app_options *options, clip_error *error) {
    const char *names[COMMAND_COUNT + 1] = {0};
    for (command_id command = 0; command < COMMAND_COUNT; command++) {
        names[command] = command_specs[command].name;
    }
    if (strcmp(word, "help") == 0) {
        options->given[OPTION_HELP] = true;
        return true;
    }
    if (find_word(names, word) < 0 && could_be_file(word)) {
        options->file = word;
        return true;
    }
    if (find_word(scene_names, word) >= 0) {
        return REFUSE(error, "unknown command \"%s\"; did you mean --scene %s?", word, word);
    }
    const int command = choose_word(names, word, "command", error);
    if (command < 0) {
        return false;
    }
    options->command = (command_id)command;
    options->command_was_named = true;
    return true;
}

static bool read_operand(const char *word, argument_cursor *cursor, app_options *options,
                         clip_error *error) {
    const command_spec *spec = &command_specs[options->command];
    if (options->command == COMMAND_TRACE && !options->file) {
        phrase joined;
        const char *point = join_list(word, 1u << 3, cursor, &joined);
        options->file = word;
        return parse_point(point, &options->point) || options->given[OPTION_HELP] ||
               REFUSE(error, "trace takes a point as three numbers X,Y,Z, not \"%.100s\"", point);
    }
    if (spec->operand && !options->file) {
        options->file = word;
        return true;
    }
    return REFUSE(error, "unexpected argument \"%.100s\"; usage: clipspace %s%s%s [OPTIONS]", word,
                  spec->name, spec->operand ? " " : "", spec->operand ? spec->operand : "");
}

// Options may come before the command's name, and advice on them must suit that command.
static command_id likely_command(argument_cursor cursor) {
    for (; cursor.next < cursor.end; cursor.next++) {
        for (command_id command = 0; command < COMMAND_COUNT; command++) {
            if (strcmp(*cursor.next, command_specs[command].name) == 0) {
                return command;
            }
        }
    }
    return COMMAND_VIEW;
}

bool parse_options(int count, char *const *arguments, app_options *options, clip_error *error) {
    *options = default_options();
    argument_cursor cursor = {.next = arguments, .end = arguments + count};
    options->command = likely_command(cursor);
    bool options_ended = false;
    while (cursor.next < cursor.end) {
        const char *word = *cursor.next++;
        bool accepted = true;
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && looks_like_option(word)) {
            accepted = read_option(word, &cursor, options, error);
        } else if (!options_ended && !options->command_was_named && !options->file) {
            accepted = read_first_word(word, options, error);
        } else {
            options->command = options->command_was_named ? options->command : COMMAND_VIEW;
            accepted = read_operand(word, &cursor, options, error);
        }
        if (!accepted) {
            return false;
        }
    }
    options->command = options->command_was_named ? options->command : COMMAND_VIEW;
    if (options->given[OPTION_HELP] || options->given[OPTION_VERSION]) {
        return true;
    }
    if (!settle_options(options, error)) {
        return false;
    }
    warn_of_slips(options);
    return true;
}
