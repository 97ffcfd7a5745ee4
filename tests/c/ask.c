/* dp_ask. With the arguments REQUEST SECONDS MEBIBYTES CANCEL, it prints the answer or the error and
 * exits with the status. If CANCEL is 1, another thread cancels the budget after a moment. */
#include <threads.h>

#include "check.h"

static int cancel_soon(void *budget) {
    thrd_sleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
    return dp_budget_cancel(budget);
}

static int ask_as_told(char **arguments) {
    dp_budget *budget;
    thrd_t canceller;
    char *answer;
    OK(dp_budget_new(atof(arguments[1]), (uint64_t)atoi(arguments[2]) << 20, 0, &budget));
    if (atoi(arguments[3])) CHECK(thrd_create(&canceller, cancel_soon, budget) == thrd_success);
    dp_status status = dp_ask(arguments[0], budget, &answer);
    if (status == DP_OK) puts(answer);
    else fputs(dp_last_error(), stderr);
    return status;
}

int main(int count, char **arguments) {
    char *answer = NULL;
    if (count == 5) return ask_as_told(arguments + 1);
    REFUSED(dp_ask(NULL, NULL, &answer), "request");
    REFUSED(dp_ask("{\"question\": \"dual\", \"input\": \"x\"}", NULL, NULL), "NULL");
    REFUSED(dp_ask("{\"question\": \"dual\", \"input\": \"x + y\"}", NULL, &answer), "sum");
    CHECK(dp_ask("{\"question\": \"dual\", \"files\": [\"no such file\"]}", NULL, &answer) == DP_IO);
    CHECK(answer == NULL);
    OK(dp_ask("{\"question\": \"dual\", \"input\": \"x*y, y*z\", \"count\": true}", NULL, &answer));
    TEXT(answer, "{\"count\":\"2\"}");
    for (int time = 0; time < 2; time++) {
        OK(dp_ask("{\"question\": \"reliability\", \"input\": \"x*y\", \"probabilities\": 0.9,"
                  " \"exact\": true}", NULL, &answer));
        HOLDS(answer, "\"81/100\"");
    }
    return 0;
}
