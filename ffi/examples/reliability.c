/* The reliability of the four-component system in arXiv:1807.05743.
 *
 *     cc reliability.c $(pkg-config --cflags --libs depolarize) && ./a.out
 */
#include <depolarize.h>
#include <stdio.h>

int main(void) {
    const double x[] = {0.8}, y[] = {0.3, 0.2, 0.5}, z[] = {0.9}, t[] = {0.9};
    dp_ideal *ideal = NULL;
    dp_probabilities *components = NULL;
    double reliability, unreliability;

    /* DP_OK is 0, so the first failure ends the chain. */
    bool failed = dp_ideal_parse("R = QQ[x,y,z,t]; ideal(x*y, x*z, y^2, y*z, z*t)", NULL, &ideal)
        || dp_probabilities_new(&components)
        || dp_probabilities_add(components, x, 1)
        || dp_probabilities_add(components, y, 3)
        || dp_probabilities_add(components, z, 1)
        || dp_probabilities_add(components, t, 1)
        || dp_reliability(ideal, components, NULL, &reliability, &unreliability);

    if (failed) {
        fprintf(stderr, "%s\n", dp_last_error());
    } else {
        printf("%.4f\n", reliability);
    }
    dp_probabilities_free(components);
    dp_ideal_free(ideal);
    return failed;
}
