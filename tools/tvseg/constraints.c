#include "constraints.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "values.h"

static const char SEPARATORS[] = " \t\r\n,;", BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

static const char EXPECTED[] = "expected 'pin TRIANGLE LABEL' or 'forbid TRIANGLE LABEL'";

static bool take_number(char **rest, size_t *number)
{
    const char *word = strtok_r(NULL, SEPARATORS, rest);
    return word && parse_whole(word, number) && *number < TVSEG_NO_LABEL;
}

/* Returns NULL, or what is wrong. */
static const char *pin(tvseg_solver *solver, size_t triangle, uint32_t label, tvseg_error *error)
{
    const uint32_t pinned = tvseg_solver_pin(solver, triangle);
    if (pinned != TVSEG_NO_LABEL && pinned != label)
        return "the triangle is already pinned to another label";
    return tvseg_solver_set_pin(solver, triangle, label, error) ? error->message : NULL;
}

/* Returns NULL, or what is wrong. */
static const char *apply_line(char *line, tvseg_solver *solver, tvseg_error *error)
{
    if (strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        line += strlen(BYTE_ORDER_MARK);
    line[strcspn(line, "#")] = '\0';
    char *rest;
    const char *verb = strtok_r(line, SEPARATORS, &rest);
    size_t triangle, label;
    if (!verb)
        return NULL;
    if (!take_number(&rest, &triangle) || !take_number(&rest, &label) ||
        strtok_r(NULL, SEPARATORS, &rest))
        return EXPECTED;
    if (strcmp(verb, "pin") == 0)
        return pin(solver, triangle, (uint32_t)label, error);
    if (strcmp(verb, "forbid") != 0)
        return EXPECTED;
    return tvseg_solver_set_forbidden(solver, triangle, (uint32_t)label, true, error)
               ? error->message
               : NULL;
}

static bool apply_lines(FILE *file, const char *path, tvseg_solver *solver)
{
    tvseg_error error;
    const char *fault = NULL;
    char *line = NULL;
    size_t capacity = 0, number = 0;
    for (ssize_t length; !fault && (length = getline(&line, &capacity, file)) >= 0; number++)
        fault = strlen(line) == (size_t)length ? apply_line(line, solver, &error)
                                               : "this is not UTF-8 text";
    const int failure = errno;
    free(line);
    if (fault)
        return FAIL("%s: line %zu: %s", path, number, fault);
    return feof(file) || FAIL("%s: cannot read: %s", path, strerror(failure));
}

bool apply_constraints(const char *path, tvseg_solver *solver)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return FAIL("%s: cannot read: %s", path, strerror(errno));
    const bool applied = apply_lines(file, path, solver);
    fclose(file);
    return applied;
}
