// Tunes the tariff and trains the scorer of the lookahead policy. docs/lookahead.md has the method and the
// command.

#include <cstdio>
#include <cstdlib>

#include "learn.hpp"
#include "output.hpp"
#include "tune.hpp"

constexpr int DAYS_A_ROUND = 200, MOST_LESSONS = 300'000, REPEATS = 2, CHECKS = 6, DAYS_A_CHECK = 6000;
constexpr Effort EFFORT = {1, 7};
constexpr float FIRST_RATE = 2e-3f, LAST_RATE = 1e-4f;

// The mean performance on clustered days that no round trains on.
double check(const Tariff& tariff, const Weights* weights) {
    double sum = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : sum)
    for (int day = 0; day < DAYS_A_CHECK; day++) {
        Chance chance = stream(0, day);
        Recipe clustered{.fires = 40, .pace = 10, .peak = 0.7, .clusters = 0.8, .spread = 1};
        sum += Game(invent(clustered, chance), tariff, weights, EFFORT).performance();
    }
    return 100 * sum / DAYS_A_CHECK;
}

std::vector<Lesson> play_round(int round, const Tariff& tariff, const Weights& weights) {
    std::vector<std::vector<Lesson>> days(DAYS_A_ROUND);
#pragma omp parallel for schedule(dynamic)
    for (int day = 0; day < DAYS_A_ROUND; day++) {
        Chance chance = stream(round, day);
        days[day] = lessons_of(Game(invent(any_recipe(chance), chance), tariff, &weights, EFFORT), chance);
    }
    std::vector<Lesson> lessons;
    for (auto& day : days) std::ranges::move(day, std::back_inserter(lessons));
    return lessons;
}

int main(int count, char** arguments) {
    int steps = count == 5 ? std::atoi(arguments[1]) : 0, rounds = count == 5 ? std::atoi(arguments[2]) : 0;
    if (steps < 1 || rounds < CHECKS) {
        std::fprintf(stderr, "usage: %s STEPS ROUNDS WEIGHTS.json SAMPLE.json, with at least %d rounds\n",
                     arguments[0], CHECKS);
        return 2;
    }
    Tariff tariff = rounded(tuned(steps));
    std::printf("by worth alone: %.2f%%, tuned %.2f%%\n", check({}, nullptr), check(tariff, nullptr));
    std::fflush(stdout);
    Chance chance{0};
    Learner learner(Weights::drawn(chance));
    std::vector<Lesson> lessons;
    size_t seen = 0;
    for (int round = 1; round <= rounds; round++) {
        std::vector<Lesson> fresh = play_round(round, tariff, learner.mean);
        for (Lesson& lesson : fresh)
            (seen++ < MOST_LESSONS ? lessons.emplace_back() : lessons[seen % MOST_LESSONS]) =
                std::move(lesson);
        for (size_t step = 0; step < REPEATS * fresh.size() / (Learner::CHUNKS * Learner::CHUNK); step++)
            learner.step(lessons, chance, std::lerp(FIRST_RATE, LAST_RATE, float(round) / rounds));
        if (round * CHECKS % rounds < CHECKS) {
            Weights weights = rounded(learner.mean);
            write_weights(arguments[3], tariff, weights), write_sample(arguments[4], tariff, weights);
            std::printf("round %d, %zu lessons: %.2f%%\n", round, seen, check(tariff, &weights));
            std::fflush(stdout);
        }
    }
}
