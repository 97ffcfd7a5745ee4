/* Decompositions, and a choice of the invariants. */
#include "check.h"

/* Appends a component's exponents to a text, with a space after each generator. */
static int append_component(void *text, const dp_ideal *component) {
    size_t variables, generators;
    OK(dp_ideal_size(component, &variables, &generators));
    CHECK(variables == 2);
    for (size_t index = 0; index < generators; index++) {
        uint32_t exponents[2];
        OK(dp_ideal_generator(component, index, exponents));
        sprintf((char *)text + strlen(text), "%u%u ", exponents[0], exponents[1]);
    }
    strcat(text, ";");
    return 0;
}

static void decomposes(const dp_ideal *ideal, int kind, const char *count, const char *expected) {
    char found[64] = "";
    char *text;
    OK(dp_decompose(ideal, kind, append_component, found, NULL));
    CHECK(strcmp(found, expected) == 0);
    OK(dp_decompose_count(ideal, kind, NULL, &text)), TEXT(text, count);
}

int main(void) {
    dp_ideal *ideal = parse("x^3, x^2*y, x*y^2");
    dp_invariants found;
    char *text;

    decomposes(ideal, DP_IRREDUCIBLE_COMPONENTS, "3", "10 ;20 02 ;30 01 ;");
    decomposes(ideal, DP_PRIMARY_COMPONENTS, "2", "10 ;30 21 02 ;");
    decomposes(ideal, DP_ASSOCIATED_PRIMES, "2", "10 ;10 01 ;");
    decomposes(ideal, DP_MINIMAL_PRIMES, "1", "10 ;");
    REFUSED(dp_decompose_count(ideal, 4, NULL, &text), "not a kind");

    OK(dp_ideal_invariants_only(ideal, DP_DIMENSION, 0, NULL, &found, &text)), TEXT(text, "-1");
    CHECK(found.dimension == 1 && found.height == -1 && found.regularity == -1);
    OK(dp_ideal_invariants_only(ideal, DP_DEGREE + DP_REGULARITY, 0, NULL, &found, &text));
    TEXT(text, "1");
    CHECK(found.regularity == 2 && found.projective_dimension == -1);
    REFUSED(dp_ideal_invariants_only(ideal, 0, 0, NULL, &found, &text), "no invariant");
    REFUSED(dp_ideal_invariants_only(ideal, 128, 0, NULL, &found, &text), "not a sum");
    dp_ideal_free(ideal);
    return 0;
}
