// Holds handles in smart pointers, and shares one shape among threads that each keep their own last message.
#include "check.h"
#include <memory>
#include <string>
#include <thread>
#include <vector>

using Shape = std::unique_ptr<csw_shape, decltype(&csw_shape_free)>;
using Region = std::unique_ptr<csw_region, decltype(&csw_region_free)>;

static void grow(const csw_shape *disc, int distance) {
    CHECK(*csw_last_message() == 0);
    csw_paths *paths;
    csw_curve curve;
    OK(csw_shape_contours(disc, &paths));
    CHECK(csw_paths_curve(paths, distance, 0, &curve) == CSW_BAD_ARGUMENT);
    csw_paths_free(paths);

    csw_options options = CSW_DEFAULT_OPTIONS;
    int calls = 0;
    options.context = &calls;
    options.progress = [](void *count, size_t, double) { return ++*static_cast<int *>(count) > 0; };
    csw_region *result;
    OK(csw_offset(disc, distance, CSW_JOIN_ROUND, 0, &options, &result));
    Region grown(result, csw_region_free);
    csw_measures measures;
    OK(csw_region_measure(grown.get(), &measures));
    NEAR(measures.area, PI * (1 + distance) * (1 + distance));
    CHECK(calls > 0 && csw_last_message() == "there is no path " + std::to_string(distance));
}

int main() {
    csw_shape *result;
    OK(csw_shape_circle({0, 0}, 1, &result));
    Shape disc(result, csw_shape_free);
    std::vector<std::thread> threads;
    for (int distance = 1; distance <= 4; distance++) threads.emplace_back(grow, disc.get(), distance);
    for (auto &thread : threads) thread.join();
    printf("curvesweep %s works from C++\n", csw_version());
}
