// Holds handles in smart pointers, and shares one shape among threads that each keep their own last message.
#include "check.h"
#include <fstream>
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

static size_t running_threads() {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.rfind("Threads:", 0) == 0) return std::stoul(line.substr(8));
    return 0;
}

// The area of a polygon with enough sides to be shared among threads.
static double large_area(size_t threads) {
    std::vector<csw_point> corners;
    for (int i = 0; i < 10000; i++) corners.push_back({cos(i * PI / 5000), sin(i * PI / 5000)});
    csw_shape *polygon;
    OK(csw_shape_polygon(corners.data(), nullptr, corners.size(), &polygon));
    Shape shape(polygon, csw_shape_free);
    csw_options options = CSW_DEFAULT_OPTIONS;
    options.threads = threads;
    csw_region *result;
    OK(csw_boolean(CSW_UNION, &polygon, 1, &options, &result));
    Region region(result, csw_region_free);
    csw_measures measures;
    OK(csw_region_measure(result, &measures));
    return measures.area;
}

// With an argument it tests the pool, whose threads never end and would be leaks to valgrind.
int main(int count, char **) {
    if (count > 1) {
        double area = large_area(0);
        CHECK(running_threads() == 1);
        CHECK(large_area(2) == area && running_threads() > 1);
        return 0;
    }
    csw_shape *result;
    OK(csw_shape_circle({0, 0}, 1, &result));
    Shape disc(result, csw_shape_free);
    std::vector<std::thread> threads;
    for (int distance = 1; distance <= 4; distance++) threads.emplace_back(grow, disc.get(), distance);
    for (auto &thread : threads) thread.join();
    printf("curvesweep %s works from C++\n", csw_version());
}
