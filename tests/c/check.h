/* Assertions for the C clients. Each ends the program with the line that failed. */
#include <depolarize.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))
#define OK(call) CHECK((call) == DP_OK)
#define REFUSED(call, cause) (CHECK((call) == DP_INPUT), CHECK(strstr(dp_last_error(), cause) != NULL))
/* Compares a text that the library gave, and frees it. */
#define TEXT(text, expected) (CHECK(strcmp(text, expected) == 0), dp_text_free(text))
#define HOLDS(text, part) (CHECK(strstr(text, part) != NULL), dp_text_free(text))
/* Checks the number of lists, and frees them. */
#define LISTS(lists, count) (CHECK(dp_lists_count(lists) == (count)), dp_lists_free(lists))
#define NEAR(found, expected) CHECK(fabs((found) - (expected)) < 1e-5)

static inline void fail(int line, const char *condition) {
    fprintf(stderr, "line %d: %s (last error: %s)\n", line, condition, dp_last_error());
    exit(1);
}

static inline dp_ideal *parse(const char *text) {
    dp_ideal *ideal;
    OK(dp_ideal_parse(text, NULL, &ideal));
    return ideal;
}

/* Checks an ideal's size, and frees it. */
static inline void has_size(dp_ideal *ideal, size_t variables, size_t generators) {
    size_t found_variables, found_generators;
    OK(dp_ideal_size(ideal, &found_variables, &found_generators));
    CHECK(found_variables == variables && found_generators == generators);
    dp_ideal_free(ideal);
}

/* Checks one list against `length` expected items. */
static inline void has_list(const dp_lists *lists, size_t index, size_t length, const size_t *expected) {
    const size_t *items;
    size_t found;
    OK(dp_lists_get(lists, index, &items, &found));
    CHECK(found == length && memcmp(items, expected, length * sizeof *items) == 0);
}

/* Checks one exact number, and the length; and frees the list. */
static inline void has_number(dp_numbers *numbers, size_t count, size_t index, const char *expected) {
    char *text;
    OK(dp_numbers_text(numbers, index, &text)), TEXT(text, expected);
    CHECK(dp_numbers_count(numbers) == count);
    dp_numbers_free(numbers);
}
