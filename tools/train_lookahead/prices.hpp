// What the fires to come are expected to cost a route. The twin of lookahead's prices.py.
#pragma once

#include <span>

#include "moment.hpp"
#include "search.hpp"

constexpr float HEAVY = 6;

// All zeros is a fair start.
struct Tariff {
    using Row = std::array<float, 7>;

    Row time, lateness, bonus, risk, toll;
    std::array<float, 3> shape;

    std::span<float> flat() { return {time.data(), sizeof(Tariff) / sizeof(float)}; }

    void add(Tariff other, float times) {
        for (size_t i = 0; i < flat().size(); i++) flat()[i] += times * other.flat()[i];
    }

    void price(Known& known, const Moment& now) const {
        auto times = [](const Row& a, const Row& b) {
            return std::inner_product(a.begin(), a.end(), b.begin(), 0.f);
        };
        float pace = now.pace();
        Row day = {1,
                   std::clamp(std::log(pace / 8 + 1e-6f), -3.f, 1.5f),
                   std::clamp(std::log((now.pace(20) + 1e-6f) / (pace + 1e-6f)), -1.f, 1.f),
                   now.day.max_fires > 1000 ? 0 : 2.f * now.count / now.day.max_fires - 1,
                   std::log((now.forecast.scatter + 0.02f) / 0.16f),
                   std::log((known.size + 1) / 8.f),
                   now.forecast.lasting};
        float busy = std::min(pace / 8, 5.f), time_price = 0.4f * busy * std::exp(times(time, day));
        known.lateness = 0.3f * busy * std::exp(times(lateness, day));
        known.decay = 5 * std::exp(shape[0]), known.loose = 0.15f * std::exp(shape[1]);
        known.tight = 0.4f * std::exp(shape[2]);
        for (int i = 0; i < known.size; i++) {
            const Outlook& at = now.forecast.at[known.fire[i]];
            float weight = known.weight[i], order = std::clamp(std::log(weight), -2.f, 2.f) / 2;
            Row fire = {5 * at.far[0] + 0.4f,
                        5 * at.far[1] + 0.25f,
                        5 * at.far[2] + 0.15f,
                        4 * at.near[0] - 0.8f,
                        4 * at.near[1] - 0.6f,
                        3 * std::min(known.deadline[i], 1.5f) - 1.8f,
                        order};
            float extra =
                std::clamp(0.3f * times(bonus, fire) * saturated(known.lateness, 0.2f), -0.6f, 0.6f);
            known.prize[i] = weight + extra * std::min(weight, HEAVY);
            known.at_risk[i] = std::sqrt(weight) * std::exp(times(risk, fire));
            known.rate[i] = time_price * (1 + times(toll, fire));
        }
    }
};
