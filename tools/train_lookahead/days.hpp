// Invented days to train on, like those of optiwind_desktop/days but on open ground and from another
// source of chance. Lengths and times are in crossings, and the base is at the origin.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

constexpr int LANDMARKS = 128;
constexpr int UNTOLD = 100'000;  // the count that a trainee's opponent is given

// SplitMix64, since the standard distributions differ between libraries.
struct Chance {
    uint64_t state;

    double share() {
        uint64_t z = state += 0x9e3779b97f4a7c15;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
        z = (z ^ z >> 27) * 0x94d049bb133111eb;
        return ((z ^ z >> 31) >> 11) * 0x1p-53;
    }
    bool happens(double odds) { return share() < odds; }
    float between(double low, double high) { return low + (high - low) * share(); }
    float bell() { return 2 * (share() + share() + share()) - 3; }
};

// Each day has its own stream, so the number of threads changes nothing.
inline Chance stream(uint64_t round, uint64_t day) {
    return {uint64_t(Chance{round << 32 | day}.share() * 0x1p53)};
}

struct Point {
    float x = 0, y = 0;
};

inline float distance(Point a, Point b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

inline Point towards(Point start, Point goal, float length) {
    float share = std::clamp(length / (distance(start, goal) + 1e-9f), 0.f, 1.f);
    return {start.x + (goal.x - start.x) * share, start.y + (goal.y - start.y) * share};
}

struct Recipe {
    int fires;
    float pace, peak, clusters, spread;
    float breadth = 0.62;  // of the territory, an ellipse; at 0 it is a segment
    float delay = 1 / 30.f, window = 1, on_scene = 0;
    int hot_spots = 0;  // these last all day; with none, storms pass
    float width = 0.06;
    bool told = true;
};

struct Fire {
    Point at;
    float report, release, weight;
};

struct Day {
    std::vector<Fire> fires;
    std::vector<Point> landmarks;
    float delay, window, on_scene;
    int max_fires;
};

// Half are busy days with storms, where there is most to gain. The rest keep the network from relying on
// that.
inline Recipe any_recipe(Chance& chance) {
    auto in = [&](double low, double high) { return chance.between(low, high); };
    Recipe recipe;
    if (double kind = chance.share(); kind < 0.5) {
        recipe = {int(in(30, 52)), in(8, 13), in(0.6, 0.8), in(0.5, 0.95), in(0.8, 1.2), in(0.5, 0.8)};
    } else if (kind < 0.64) {
        recipe = {int(in(10, 35)), in(2, 8), in(0.3, 0.7), in(0.3, 0.9), in(0.5, 1.1), in(0.4, 1)};
    } else if (kind < 0.84) {
        recipe = {int(in(15, 55)), in(2, 12),    std::max(in(-0.6, 0.8), 0.f),
                  in(0.6, 1),      in(0.4, 1.6), in(0.4, 1)};
        recipe.hot_spots = in(1, 5), recipe.width = in(0.03, 0.11);
    } else {
        recipe = {int(std::exp(in(2, 4.8))), std::exp(in(0.3, 3.5)), in(0, 0.9), in(0, 1), in(0, 2.4)};
        recipe.breadth = chance.happens(0.15) ? 0 : in(0.2, 1);
        recipe.delay = chance.happens(0.2) ? 0 : in(0, 0.35) * in(0, 0.35);
        recipe.on_scene = chance.happens(0.3) ? in(0, 0.5) * in(0, 0.5) : 0;
        recipe.window = chance.happens(0.25) ? in(0.5, 1.6) : 1;
        recipe.hot_spots = chance.happens(0.5) ? in(1, 6) : 0, recipe.width = in(0.01, 0.14);
    }
    recipe.told = chance.happens(0.88);
    return recipe;
}

inline Day invent(const Recipe& recipe, Chance& chance) {
    auto anywhere = [&] {
        float radius = std::sqrt(chance.share()) / 2, angle = chance.between(0, 2 * M_PI);
        return Point{radius * std::cos(angle), radius * std::sin(angle) * recipe.breadth};
    };
    int count = recipe.fires;
    Day day{{}, {}, recipe.delay, recipe.window, recipe.on_scene, recipe.told ? count : UNTOLD};
    while (day.landmarks.size() < LANDMARKS) day.landmarks.push_back(anywhere());

    std::vector<Point> sources(recipe.hot_spots ? recipe.hot_spots : (count + 9) / 10);
    std::ranges::generate(sources, anywhere);

    std::vector<float> reports(count);
    float length = count * (1 + 2 * recipe.on_scene) / recipe.pace;
    for (float& report : reports)
        report = length * (chance.happens(recipe.peak) ? 0.6 + 0.12 * chance.bell() : chance.share());
    std::ranges::sort(reports);

    for (int rank = 0; rank < count; rank++) {
        int turn = recipe.hot_spots ? chance.share() * sources.size()
                                    : (rank + 0.5) / count * sources.size() + 0.7 * chance.bell();
        Point source = sources[std::clamp(turn, 0, int(sources.size()) - 1)], at = anywhere();
        float east = chance.bell(), north = chance.bell();
        if (chance.happens(recipe.clusters)) at = towards(source, at, recipe.width * std::hypot(east, north));
        float release = rank ? std::max(reports[rank], day.fires.back().release + day.delay) : reports[rank];
        day.fires.push_back({at, reports[rank], release, std::exp(recipe.spread * chance.bell())});
    }
    return day;
}
