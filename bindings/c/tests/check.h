// What the two test programs share.
#include <curvesweep.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double PI = 3.14159265358979323846;

static void check(bool holds, const char *file, int line, const char *condition) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s\nlast message: %s\n", file, line, condition, csw_last_message());
    exit(1);
}

#define CHECK(condition) check(condition, __FILE__, __LINE__, #condition)
#define OK(call) CHECK((call) == CSW_OK)
#define NEAR(value, expected) CHECK(fabs((value) - (expected)) < 1e-7)
