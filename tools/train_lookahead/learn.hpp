// Learning by comparison. At a close call two crews take the two choices and face the same fires, which
// cancels most of the day's luck. How much more one of them serves is the lesson.
#pragma once

#include "play.hpp"

constexpr float SOFTNESS = 0.1f;  // scores this far apart make a close call
constexpr int FOLLOWED = 10;      // in releases; from there on, the value stands for the rest of the day
constexpr float TRACE = 0.85f;    // the lambda of TD(lambda)

struct Lesson {
    Features one, other;
    float lead;        // of `one`, in typical fires
    float rarity = 0;  // at a fork, one over the odds of its being tried; 0 further on
};

inline float closeness(float lead) {
    return std::pow(std::cosh(std::min(std::abs(lead / SOFTNESS / 2), 20.f)), -2.f);
}

// The crew keeps to its route until there is news, as it does in lookahead's imagined futures.
inline Choice play_to_next_release(const Game& game, Crew& crew, const Choice& choice) {
    if (std::ranges::none_of(choice.stops, [&](int fire) { return game.advance(crew, fire); }))
        game.advance(crew, NO_FIRE);
    crew.plan = choice.stops;
    return std::move(game.choices(crew, true)[0]);
}

inline void try_both(const Game& game, const Crew& fork, Choice one, Choice other, float rarity,
                     std::vector<Lesson>& lessons) {
    Crew crews[2] = {fork, fork};
    // At each release, the lead that is served, and that which is expected in the end.
    std::vector<float> served{0}, expected{0}, typical;
    size_t start = lessons.size();
    for (bool over = false; !over;) {
        typical.push_back(game.moment(crews[0]).forecast.typical);
        lessons.push_back({std::move(one.features), std::move(other.features)});
        one = play_to_next_release(game, crews[0], one);
        other = play_to_next_release(game, crews[1], other);
        float values = one.value - other.value;
        served.push_back(crews[0].served_weight - crews[1].served_weight);
        expected.push_back(served.back() + values * game.moment(crews[0]).forecast.typical);
        bool together = distance(crews[0].place, crews[1].place) < 0.008f && std::abs(values) < 0.03f;
        over = together || typical.size() == FOLLOWED || game.all_released(crews[0]);
    }
    float lead = expected.back();
    for (int step = typical.size(); step--; lead = std::lerp(expected[step], lead, TRACE))
        lessons[start + step].lead = (lead - served[step]) / typical[step];
    lessons[start].rarity = rarity;
}

inline std::vector<Lesson> lessons_of(const Game& game, Chance& chance) {
    std::vector<Lesson> lessons;
    for (Crew crew = game.start(); !game.all_released(crew);) {
        std::vector<Choice> choices = game.choices(crew);
        for (size_t i = 1; i < choices.size(); i++) {
            // Neighbouring fires make a dull fork, and a crowded moment a slow one.
            float apart =
                distance(game.day.fires[choices[0].target].at, game.day.fires[choices[i].target].at);
            float quick = std::min(std::pow(16.f / choices[0].features.fires.size(), 2.f), 1.f);
            float odds =
                closeness(choices[0].score - choices[i].score) * (0.2f + 0.8f * saturated(apart, 0.05f));
            if (chance.happens(odds * quick)) try_both(game, crew, choices[0], choices[i], 1 / odds, lessons);
        }
        game.advance(crew, choices[0].target);
    }
    return lessons;
}

// Adam, with weight decay. The running mean of the weights is steadier, so that is what plays and is kept.
class Learner {
  public:
    static constexpr int CHUNKS = 2, CHUNK = 160;

    Weights mean;

    explicit Learner(const Weights& start) : mean(start), weights(start) {}

    void step(const std::vector<Lesson>& lessons, Chance& chance, float rate) {
        float joint_back[JOINT][CONTEXT];
        for (int i = 0; i < CONTEXT; i++)
            for (int u = 0; u < JOINT; u++) joint_back[u][i] = weights.joint[i][u];
        std::vector<const Lesson*> batch;
        while (batch.size() < CHUNKS * CHUNK)
            if (const Lesson& each = lessons[chance.share() * lessons.size()];
                each.rarity || chance.happens(0.45))
                batch.push_back(&each);

        std::vector<Weights> gradients(CHUNKS);
#pragma omp parallel for
        for (int chunk = 0; chunk < CHUNKS; chunk++)
            for (const Lesson* lesson : std::span(batch).subspan(chunk * CHUNK, CHUNK)) {
                Pass one(weights, lesson->one), other(weights, lesson->other);
                auto [value, score] = slopes(*lesson, one, other);
                one.add_gradient(gradients[chunk], joint_back, {value, score});
                other.add_gradient(gradients[chunk], joint_back, {-value, -score});
            }
        descend(gradients, rate * std::min(++steps / 200.f, 1.f));
    }

  private:
    Weights weights, drift{}, spread{};
    int steps = 0;

    // The value is fitted to the lead. The score follows the policy gradient, and is loosely held to the
    // lead so that its scale stays in bounds.
    static std::array<float, OUTPUTS> slopes(const Lesson& lesson, const Pass& one, const Pass& other) {
        auto capped = [](float error) { return std::clamp(error, -2.f, 2.f); };
        float values = one.outputs[VALUE] - other.outputs[VALUE],
              scores = one.outputs[SCORE] - other.outputs[SCORE];
        float policy = -capped(lesson.lead) * std::min(lesson.rarity * closeness(scores), 4.f);
        return {capped(values - lesson.lead),
                lesson.rarity ? 0.7f * policy + 0.07f * capped(scores - lesson.lead) : 0};
    }

    void descend(std::vector<Weights>& gradients, float rate) {
        float warmed = 1 - std::pow(0.998f, steps), follow = std::max(0.0007f, 4.f / (steps + 4));
        for (size_t i = 0; i < weights.flat().size(); i++) {
            float slope = 0, &weight = weights.flat()[i], &mean_slope = drift.flat()[i],
                  &square = spread.flat()[i];
            for (Weights& gradient : gradients) slope += gradient.flat()[i];
            mean_slope += 0.1f * (slope - mean_slope), square += 0.002f * (slope * slope - square);
            weight -= rate * (mean_slope / (std::sqrt(square / warmed) + 1e-5f) + 0.02f * weight);
            mean.flat()[i] += follow * (weight - mean.flat()[i]);
        }
    }
};
