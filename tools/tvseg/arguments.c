/* getopt_long() is no use here: it takes abbreviations, which any new option could break. */
#include "arguments.h"

#include <string.h>
#include <unistd.h>

#include "load_bytes.h"
#include "message.h"
#include "values.h"

typedef struct parser {
    char **next;
    settings *wanted;
    bool seen[MAX_OPTIONS];
} parser;

static const option *find_option(const char *word, size_t length)
{
    for (const option *entry = options; entry < options + option_count; entry++)
        if (is_named(entry->name, word, length) || is_named(entry->short_name, word, length))
            return entry;
    return NULL;
}

/* How many pairs of successive characters of a word occur in a name. */
static size_t shared_pairs(const char *word, size_t length, const char *name)
{
    size_t shared = 0;
    for (size_t i = 0; i + 1 < length; i++)
        shared += strstr(name, (char[]){word[i], word[i + 1], '\0'}) != NULL;
    return shared;
}

static bool refuse_unknown(const char *word, size_t length)
{
    const char *closest = NULL;
    double best = 0.55;
    for (const option *entry = options; entry < options + option_count; entry++) {
        const double likeness = 4.0 * (double)shared_pairs(word, length, entry->name) /
                                (double)(3 * length + strlen(entry->name) - 4);
        if (length > 2 && likeness > best) {
            best = likeness;
            closest = entry->name;
        }
    }
    if (closest)
        return FAIL("unknown option '%.*s'; did you mean %s?", (int)length, word, closest);
    return FAIL("unknown option '%.*s'", (int)length, word);
}

/* An option in the place of a value means that the value was forgotten. */
static const char *take_value(parser *state)
{
    const char *word = *state->next;
    if (!word || strncmp(word, "--", 2) == 0 || find_option(word, strlen(word)))
        return NULL;
    return *state->next++;
}

static bool parse_option(parser *state, const char *word)
{
    const size_t length = word[1] == '-' ? strcspn(word, "=") : strlen(word);
    const option *entry = find_option(word, length);
    if (!entry)
        return refuse_unknown(word, length);
    if (state->seen[entry - options] && entry->kind != VALUE_PATHS && entry->kind != VALUE_NONE)
        return FAIL("%s is given twice", entry->name);
    state->seen[entry - options] = true;
    if (entry->kind == VALUE_NONE)
        return word[length] ? FAIL("%s takes no value", entry->name)
                            : store_value(entry, NULL, state->wanted);
    const char *value = word[length] ? word + length + 1 : take_value(state);
    if (!value || !value[0])
        return FAIL("%s needs a value: %s %s", entry->name, entry->name, entry->value_name);
    return store_value(entry, value, state->wanted);
}

static bool parse_command(const char *word, settings *wanted)
{
    for (command known = COMMAND_SEGMENT; known < COMMAND_COUNT; known++)
        if (strcmp(word, command_names[known]) == 0) {
            wanted->command = known;
            return true;
        }
    if (strcmp(word, "help") != 0)
        return FAIL("unknown command '%s'; the commands are segment, shapes, denoise and info",
                    word);
    wanted->help = true;
    return true;
}

static bool parse_operand(const char *word, settings *wanted)
{
    if (wanted->mesh)
        return FAIL("one mesh at a time: '%s' follows '%s'", word, wanted->mesh);
    if (wanted->command == COMMAND_NONE)
        return parse_command(word, wanted);
    wanted->mesh = word;
    return true;
}

static bool check_method(const settings *wanted)
{
    const double *parameters = wanted->parameters;
    const bool is_atv = wanted->model == TVSEG_MODEL_ATV, is_cp = wanted->method == TVSEG_METHOD_CP;
    const bool is_admm = !is_cp && wanted->method != TVSEG_METHOD_DEFAULT;
    if (is_atv ? is_admm : is_cp)
        return FAIL("--method %s needs --model %s", method_names[wanted->method],
                    is_cp ? "atv" : "ltv");
    if (!is_cp &&
        (is_given(parameters[TVSEG_PARAMETER_TAU]) || is_given(parameters[TVSEG_PARAMETER_SIGMA]) ||
         is_given(parameters[TVSEG_PARAMETER_THETA])))
        return FAIL("--tau, --sigma and --theta need --method cp");
    if (!is_admm && is_given(parameters[TVSEG_PARAMETER_RHO]))
        return FAIL("--rho needs --method admm-newton or admm-gradient");
    if (is_admm && wanted->unoriented)
        return FAIL("--method %s does not take --unoriented", method_names[wanted->method]);
    if (is_atv && wanted->linear_solver != TVSEG_LINEAR_SOLVER_AUTO)
        return FAIL("--linear-solver needs --model ltv");
    return true;
}

static bool check_combination(const settings *wanted)
{
    const char *labels = wanted->labels.path;
    if (is_given(wanted->beta) && is_given(wanted->smoothness))
        return FAIL("--beta and --smoothness set the same thing; give one of them");
    if (wanted->no_weld && is_given(wanted->weld_tolerance))
        return FAIL("--weld-tolerance has no use with --no-weld");
    if (wanted->command == COMMAND_SEGMENT && is_given(wanted->denoise_strength) &&
        !wanted->denoise)
        return FAIL("--denoise-strength needs --denoise");
    if (wanted->constraints && wanted->labels.source == LABELS_LEARNED)
        return FAIL("--constraints names labels by number, so it needs fixed --labels");
    if (labels && !is_standard_input(labels) && !strpbrk(labels, "./") && access(labels, F_OK) != 0)
        return FAIL("--labels must be auto, auto:N, axes, equator:N, fibonacci:N or a file, and "
                    "there is no file '%s'",
                    labels);
    return check_method(wanted);
}

static bool check_served(const option *given, command which)
{
    for (const option *entry = given; entry < options + option_count; entry++)
        if (strcmp(entry->name, given->name) == 0 && serves(entry, which))
            return true;
    command other = COMMAND_SEGMENT;
    while (!serves(given, other))
        other++;
    return FAIL("%s is an option of %s, not of %s", given->name, command_names[other],
                command_names[which]);
}

static bool check_command(const parser *state)
{
    const settings *wanted = state->wanted;
    if (wanted->command == COMMAND_NONE)
        return FAIL("a command is needed, as in 'tvseg segment part.stl -o part.png'");
    if (!wanted->mesh)
        return FAIL("a mesh file is needed");
    for (size_t i = 0; i < option_count; i++)
        if (state->seen[i] && !check_served(&options[i], wanted->command))
            return false;
    return check_combination(wanted);
}

bool parse_arguments(char **words, settings *wanted)
{
    *wanted = (settings){0};
    clear_numbers(wanted);
    parser state = {.next = words, .wanted = wanted};
    for (bool takes_options = true; *state.next;) {
        const char *word = *state.next++;
        const bool is_option = takes_options && word[0] == '-' && word[1];
        if (is_option && strcmp(word, "--") == 0)
            takes_options = false;
        else if (!(is_option ? parse_option(&state, word) : parse_operand(word, wanted)))
            return false;
    }
    return wanted->help || wanted->version || check_command(&state);
}
