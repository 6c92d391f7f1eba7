// The game, and the choices that lookahead has in it.
#pragma once

#include <bitset>

#include "network.hpp"

constexpr int NO_FIRE = -1;

struct Crew {
    Point place;
    float time, free_at = 0, served_weight = 0;
    int count = 1;  // of the fires released
    std::bitset<128> served;
    std::vector<int> plan;
};

struct Choice {
    int target = NO_FIRE;
    float value = 0, score = 0;
    Features features;
    Route route;
    std::vector<int> stops;  // the route's, as fires of the day
};

// How widely to search after every likely first fire, and then after the best few.
struct Effort {
    int first_look, second_look;
};

class Game {
  public:
    const Day day;
    const std::vector<Forecast> outlooks = forecasts(day);
    Tariff tariff;

    // With no weights, routes are chosen by their worth alone.
    Game(Day day, const Tariff& tariff, const Weights* weights, Effort effort)
        : day(std::move(day)), tariff(tariff), weights(weights), effort(effort) {}

    Crew start() const { return {.time = day.fires[0].release}; }
    bool all_released(const Crew& crew) const { return crew.count == int(day.fires.size()); }
    Moment moment(const Crew& crew) const {
        return {day, outlooks[crew.count - 1], crew.count, crew.time, crew.place};
    }

    float performance() const {
        Crew crew = start();
        for (int target; (target = choices(crew)[0].target) != NO_FIRE || !all_released(crew);)
            advance(crew, target);
        float total = 0;
        for (const Fire& fire : day.fires) total += fire.weight;
        return crew.served_weight / total;
    }

    // Goes on until the target is served or a fire is released. True for a release.
    bool advance(Crew& crew, int target) const {
        Point goal = target == NO_FIRE ? outlooks[crew.count - 1].post : day.fires[target].at;
        float leave = std::max(crew.time, crew.free_at), reached = leave + distance(crew.place, goal);
        float release = all_released(crew) ? 1e9f : day.fires[crew.count].release;
        if (target != NO_FIRE && reached <= release) {
            crew.place = goal, crew.time = crew.free_at = reached + day.on_scene;
            crew.served[target] = true, crew.served_weight += day.fires[target].weight;
            if (crew.free_at <= release) return false;
        } else {
            crew.place = towards(crew.place, goal, release - leave);
        }
        crew.time = release, crew.count++;
        return true;
    }

    // The best first. A choice with no rival is only rated if `rated` asks for it.
    std::vector<Choice> choices(Crew& crew, bool rated = false) const {
        Moment now = moment(crew);
        Known known = within_reach(crew, now);
        std::vector<Route> routes = openings(crew, known);
        int rivals =
            std::ranges::count_if(routes, [&](Route& each) { return each.worth > routes[0].worth - 1.2f; });
        bool plain = !weights || now.to_come() == 0;
        std::vector<Choice> choices(plain ? 1 : std::clamp(rivals, 1, RIVALS));
        for (int i = 0; i < std::min<int>(choices.size(), known.size); i++) {
            const Route& route = routes[i];
            choices[i] = {known.fire[route.first()], route.worth, route.worth, {}, route,
                          known.fires_of(route)};
        }
        if (plain || (rivals < 2 && !rated)) return choices;

        Describer describe(now, known, routes);
        for (Choice& choice : choices) {
            choice.features = known.size ? describe(choice.route) : describe.waiting();
            Pass pass(*weights, choice.features);
            choice.value = pass.outputs[VALUE], choice.score = pass.outputs[SCORE];
        }
        std::swap(choices[0], *std::ranges::max_element(choices, {}, &Choice::score));
        return choices;
    }

    Known within_reach(const Crew& crew, const Moment& now) const {
        float leave = std::max(crew.time, crew.free_at);
        auto away = [&](int fire) { return distance(crew.place, day.fires[fire].at); };
        auto deadline = [&](int fire) { return day.fires[fire].release + day.window - leave + 1e-5f; };
        std::vector<int> fires;
        for (int fire = 0; fire < crew.count; fire++)
            if (!crew.served[fire] && deadline(fire) >= 0 && away(fire) <= deadline(fire))
                fires.push_back(fire);
        while (fires.size() > MOST_KNOWN)
            fires.erase(std::ranges::min_element(
                fires, {}, [&](int fire) { return day.fires[fire].weight / (away(fire) + 0.1f); }));

        Known known;
        known.on_scene = day.on_scene;
        Point places[MOST_KNOWN];
        for (int fire : fires) {
            int i = known.size++;
            known.fire[i] = fire, places[i] = day.fires[fire].at;
            known.weight[i] = day.fires[fire].weight / now.forecast.typical;
            known.deadline[i] = deadline(fire), known.away[i] = away(fire);
        }
        for (int i = 0; i < known.size; i++)
            for (int j = 0; j < LANES * known.blocks(); j++)
                known.travel[i][j] = distance(places[i], places[j]);
        tariff.price(known, now);
        return known;
    }

    // The best route after each likely first fire, the best of all first.
    std::vector<Route> openings(Crew& crew, const Known& known) const {
        if (!known.size) return {};
        std::vector<int> firsts(known.size);
        std::iota(firsts.begin(), firsts.end(), 0);
        int heaviest = std::max_element(known.weight, known.weight + known.size) - known.weight;
        std::ranges::sort(firsts, std::greater{}, [&](int i) {
            float urgency = (known.away[i] + 0.02f) * (known.deadline[i] - known.away[i] + 0.8f);
            return i == heaviest ? 1e9f : std::sqrt(known.weight[i]) / urgency;
        });
        firsts.resize(std::min(known.size, FIRST_FIRES));

        std::vector<uint8_t> plan;
        for (int fire : crew.plan)
            if (int i = std::find(known.fire, known.fire + known.size, fire) - known.fire; i < known.size)
                plan.push_back(i);
        Search search(known);
        search.guide_by(plan.data(), plan.size());
        std::vector<Route> routes;
        for (int first : firsts) routes.push_back(search.best_after(first, effort.first_look));
        std::ranges::sort(routes, std::greater{}, &Route::worth);

        search.guide_by(routes[0].stops, routes[0].size);
        float bar = routes[0].worth - 1;
        for (int i = 0; i < std::min<int>(routes.size(), RIVALS) && known.size > 3 && routes[i].worth > bar;
             i++)
            routes[i] = std::ranges::max(routes[i], search.best_after(routes[i].first(), effort.second_look),
                                         {}, &Route::worth);
        std::ranges::sort(routes, std::greater{}, &Route::worth);

        crew.plan = known.fires_of(routes[0]);
        return routes;
    }

  private:
    static constexpr int FIRST_FIRES = 10, RIVALS = 6;

    const Weights* weights;
    Effort effort;
};
