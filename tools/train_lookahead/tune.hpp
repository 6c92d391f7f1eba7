// Tuning the tariff by simultaneous perturbation. Two crews face the same day, one with every figure nudged
// at random and one with the opposite nudges, and the tariff moves towards the crew that serves more.
#pragma once

#include "play.hpp"

constexpr int DAYS_A_STEP = 500, TRIES_A_DAY = 2;
constexpr float NUDGE = 0.2f;

// In points of performance for each unit of each figure.
inline Tariff slopes_on_one_day(const Tariff& tariff, Chance chance) {
    Recipe recipe = any_recipe(chance);
    recipe.fires = std::min(recipe.fires, 55), recipe.pace = std::min(recipe.pace, 15.f);  // for speed
    Game game(invent(recipe, chance), tariff, nullptr, {1, 4});
    Tariff slopes{};
    for (int trial = 0; trial < TRIES_A_DAY; trial++) {
        Tariff nudges;
        for (float& each : nudges.flat()) each = chance.happens(0.5) ? NUDGE : -NUDGE;
        float lead = 0;
        for (float side : {1.f, -1.f}) {
            (game.tariff = tariff).add(nudges, side);
            lead += side * 100 * game.performance();
        }
        slopes.add(nudges, std::clamp(lead, -6.f, 6.f) / (2 * NUDGE * NUDGE * TRIES_A_DAY));
    }
    return slopes;
}

// The steps are noisy, so the result is the mean of the second half of them.
inline Tariff tuned(int steps) {
    Tariff tariff{}, mean{};
    for (int step = 0; step < steps; step++) {
        std::vector<Tariff> slopes(DAYS_A_STEP);
#pragma omp parallel for schedule(dynamic)
        for (int day = 0; day < DAYS_A_STEP; day++)
            slopes[day] = slopes_on_one_day(tariff, stream(1'000'000 + step, day));
        bool settling = step >= steps / 2;
        for (const Tariff& each : slopes) tariff.add(each, (settling ? 0.25f : 0.5f) / DAYS_A_STEP);
        if (settling) mean.add(tariff, 1.f / (steps - steps / 2));
    }
    return mean;
}
