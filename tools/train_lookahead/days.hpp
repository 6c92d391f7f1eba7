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
    float staying = 0;  // the odds that a storm is where the one before it was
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

// Mostly busy days with storms, where there is most to gain, and some of every other kind.
inline Recipe any_recipe(Chance& chance) {
    auto in = [&](double low, double high) { return chance.between(low, high); };
    Recipe recipe;
    if (double kind = chance.share(); kind < 0.72) {
        recipe = {int(in(28, 54)), in(8, 13), in(0.6, 0.8), in(0.55, 0.95), in(0.8, 1.2), in(0.5, 0.8)};
    } else if (kind < 0.86) {
        recipe = {int(in(10, 35)), in(2, 8), in(0.3, 0.7), in(0.3, 0.8), in(0.5, 1.1), in(0.4, 1)};
    } else {
        recipe = {int(std::exp(in(2, 4.8))), std::exp(in(0.3, 3.5)), in(0, 0.9), in(0, 1), in(0, 2.4)};
        recipe.breadth = chance.happens(0.15) ? 0 : in(0.2, 1);
        recipe.delay = chance.happens(0.2) ? 0 : in(0, 0.35) * in(0, 0.35);
        recipe.on_scene = chance.happens(0.3) ? in(0, 0.5) * in(0, 0.5) : 0;
        recipe.window = chance.happens(0.25) ? in(0.5, 1.6) : 1;
        recipe.staying = chance.happens(0.4) ? in(0.5, 1) : 0;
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

    std::vector<Point> storms{anywhere()};
    while (10 * int(storms.size()) < count)
        storms.push_back(chance.happens(recipe.staying) ? storms.back() : anywhere());

    std::vector<float> reports(count);
    float length = count * (1 + 2 * recipe.on_scene) / recipe.pace;
    for (float& report : reports)
        report = length * (chance.happens(recipe.peak) ? 0.6 + 0.12 * chance.bell() : chance.share());
    std::ranges::sort(reports);

    for (int rank = 0; rank < count; rank++) {
        int turn = (rank + 0.5) / count * storms.size() + 0.7 * chance.bell();
        Point storm = storms[std::clamp(turn, 0, int(storms.size()) - 1)], at = anywhere();
        float east = chance.bell(), north = chance.bell();
        if (chance.happens(recipe.clusters)) at = towards(storm, at, 0.06f * std::hypot(east, north));
        float release = rank ? std::max(reports[rank], day.fires.back().release + day.delay) : reports[rank];
        day.fires.push_back({at, reports[rank], release, std::exp(recipe.spread * chance.bell())});
    }
    return day;
}
