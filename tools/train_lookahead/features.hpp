// The figures that the scorer reads: the twin of lookahead's features.py, which names each of them.
#pragma once

#include "prices.hpp"

constexpr int DAY_FIGURES = 23, ROUTE_FIGURES = 24, FIRE_FIGURES = 38;

// One route at one moment. Its fires come first, in order, and then those that it leaves out.
struct Features {
    using Row = std::array<float, FIRE_FIGURES>;

    float baseline = 0;
    int stops = 0;
    std::array<float, DAY_FIGURES> day;
    std::array<float, ROUTE_FIGURES> route{};
    std::vector<Row> fires;
    std::vector<float> stakes;
    std::vector<Point> places;
};

class Describer {
  public:
    // `routes` holds the best route after each first fire, the best of all first.
    Describer(const Moment& moment, const Known& known, const std::vector<Route>& routes)
        : moment(moment), forecast(moment.forecast), known(known), routes(routes) {
        float votes[MOST_KNOWN]{}, all_votes = 0, open_weight = 0;
        std::fill_n(behind, known.size, 9.f);
        for (const Route& route : routes) {
            float vote = std::exp(-(behind[route.first()] = routes[0].worth - route.worth) / 0.3f);
            all_votes += vote;
            for (int i = 0; i < route.size; i++) votes[route.stops[i]] += vote;
        }
        for (int fire = 0; fire < known.size; fire++) {
            from_post[fire] = distance(moment.day.fires[known.fire[fire]].at, forecast.post);
            open_weight += std::min(known.weight[fire], HEAVY);
            standing[fire] = describe_standing(fire, votes[fire] / all_votes);
        }
        day = describe_day(open_weight);
    }

    // With no fire within reach, the crew makes for its post.
    Features waiting() const {
        Features features{.day = day};
        describe_straying(features, nullptr, nullptr, 0);
        return features;
    }

    Features operator()(const Route& route) const {
        int first = route.first(), size = route.size;
        Features features{route.worth + 0.3f * behind[first], size, day};
        float legs[MOST_KNOWN + 1]{}, reached[MOST_KNOWN], tightest[MOST_KNOWN + 1], free = 0, weight = 0;
        for (int i = 0; i < size; i++) {
            legs[i] = leg(route, i - 1, route.stops[i]);
            reached[i] = free + legs[i], free = reached[i] + known.on_scene;
            weight += known.weight[route.stops[i]];
        }
        tightest[size] = 9;
        for (int i = size; i--;)
            tightest[i] = std::min(tightest[i + 1], known.deadline[route.stops[i]] - reached[i]);

        features.fires.reserve(known.size), features.stakes.reserve(known.size),
            features.places.reserve(known.size);
        for (int i = 0; i < size; i++) {
            int fire = route.stops[i];
            float skipped = i + 1 < size ? leg(route, i - 1, route.stops[i + 1]) : 0;
            put(add_fire(features, route, fire),
                {1, 3 * std::min(reached[i], 2.f) - 1,
                 2 * saturated(known.deadline[fire] - reached[i], 0.15f) - 1,
                 2 * saturated(tightest[i], 0.1f) - 1, 5 * legs[i], 5 * legs[i + 1], float(i == 0),
                 float(i == size - 1), 3 * saturated(legs[i] + legs[i + 1] - skipped, 0.15f),
                 3 * saturated(reached[i] - known.away[fire], 0.2f)});
        }
        for (int fire = 0; fire < known.size; fire++) {
            if (route.has(fire)) continue;
            float detour = 9, nearest = 9;
            for (int i = 0; i < size; i++) {
                float out = leg(route, i, fire),
                      back = i + 1 < size ? leg(route, i + 1, fire) - legs[i + 1] : 0;
                nearest = std::min(nearest, out);
                if (reached[i] + known.on_scene + out <= known.deadline[fire])
                    detour = std::min(detour, out + back);
            }
            put(add_fire(features, route, fire) + 10,
                {2 - 2 * saturated(detour, 0.15f), 2 - 2 * saturated(nearest, 0.15f)});
        }

        float blind = saturated(legs[0] * moment.pace(), 1);
        const Outlook &start = outlook(first), &end = outlook(route.last());
        put(features.route.data(),
            {std::clamp(weight - route.worth, -8.f, 8.f) / 2, std::min(free, 2.f), 3 * legs[0], 2 * blind,
             2 * saturated(tightest[0], 0.15f), size / 6.f, 5 * start.remoteness, 5 * end.remoteness,
             7 * start.far[0], 7 * start.far[1], 7 * start.far[2], 7 * end.far[0], 7 * end.far[1],
             7 * end.far[2], 4 * behind[first], 2 * saturated(behind[first], 0.1f), 4 * behind[first] * blind,
             4 * std::min(detour(first, routes[0].first()), 0.3f)});
        describe_straying(features, route.stops, reached, size);
        return features;
    }

  private:
    static constexpr int STANDING = 19, MOMENTS = 6;

    const Moment& moment;
    const Forecast& forecast;
    const Known& known;
    const std::vector<Route>& routes;
    float behind[MOST_KNOWN], from_post[MOST_KNOWN];
    std::array<float, STANDING> standing[MOST_KNOWN];
    std::array<float, DAY_FIGURES> day;

    static float* put(float* row, std::initializer_list<float> figures) {
        return std::ranges::copy(figures, row).out;
    }

    const Outlook& outlook(int fire) const { return forecast.at[known.fire[fire]]; }
    float leg(const Route& route, int from, int fire) const {
        return from < 0 ? known.away[fire] : known.travel[route.stops[from]][fire];
    }
    float detour(int via, int fire) const {
        return known.away[via] + known.travel[via][fire] - known.away[fire];
    }

    std::array<float, DAY_FIGURES> describe_day(float open_weight) const {
        const Day& day = moment.day;
        const Fire& latest = day.fires[moment.count - 1];
        auto pace = [&](int few) { return std::max(std::log(moment.rate(few) / 8), -3.f); };
        float to_come = moment.to_come();
        float lead = routes.size() > 1 ? 2 * saturated(routes[0].worth - routes[1].worth, 0.2f) - 1 : 1;
        return {1,
                pace(3),
                pace(8),
                pace(20),
                std::min(moment.pace() / 12, 3.f),
                2.f * moment.count / day.max_fires - 1,
                std::min(moment.count, 40) / 20.f - 1,
                std::min(to_come, 40.f) / 20 - 1,
                2 * saturated(to_come, 10) - 1,
                3 / (2 + to_come),
                2 * saturated(latest.release - latest.report, 0.15f),
                2 * saturated(moment.time - latest.release, 0.15f),
                2 * saturated(moment.time - day.fires[0].release, 2) - 1,
                2 * saturated(day.delay, 0.05f) - 0.8f,
                2 * saturated(day.on_scene, 0.1f),
                std::min(day.window, 2.f) - 1,
                5 * forecast.scatter - 1,
                4 * forecast.share - 2.6f,
                2 * forecast.lasting - 0.5f,
                std::min(forecast.median / forecast.typical, 1.5f) - 0.7f,
                std::log1p(open_weight) - 1.5f,
                known.size / 8.f - 1,
                lead};
    }

    std::array<float, STANDING> describe_standing(int fire, float votes) const {
        const Outlook& at = outlook(fire);
        float weight = known.weight[fire], spare = known.deadline[fire] - known.away[fire];
        return {std::clamp(std::log(weight), -3.f, 3.f) / 2,
                std::min(weight, HEAVY) / 2 - 0.5f,
                3 * known.away[fire] - 1,
                3 * std::min(spare, 1.5f) - 1,
                2 * saturated(spare, 0.1f) - 1,
                3 * std::min(known.deadline[fire], 1.5f) - 2,
                2 * saturated(float(moment.count - 1 - known.fire[fire]), 5) - 1,
                5 * at.remoteness,
                3 * from_post[fire] - 1,
                6 * at.near[0] - 1,
                6 * at.near[1] - 1,
                6 * at.near[2] - 1,
                7 * at.far[0],
                7 * at.far[1],
                7 * at.far[2],
                2 - 2 * saturated(behind[fire], 0.1f),
                2 - 2 * saturated(behind[fire], 0.5f),
                2 * votes - 1,
                routes[0].has(fire) - 0.5f};
    }

    // Writes what the first leg does to a fire, and returns the rest of its row.
    float* add_fire(Features& features, const Route& route, int fire) const {
        features.stakes.push_back(std::min(known.weight[fire], HEAVY) / 4);
        features.places.push_back(moment.day.fires[known.fire[fire]].at);
        int first = route.first();
        float leg = known.away[first], onward = known.travel[first][fire], lost = detour(first, fire);
        float spare = known.deadline[fire] - leg - known.on_scene - onward, aside = lost / (leg + 0.02f);
        float fallback =
            std::exp(-(behind[fire] + 3 * lost / std::max(1.5f * leg * moment.pace(), 1.f)) / 0.2f);
        return put(std::ranges::copy(standing[fire], features.fires.emplace_back().data()).out,
                   {spare / (std::abs(spare) + 0.15f), aside - 1, 3 * saturated(lost, 0.15f), 3 * onward - 1,
                    3 * known.travel[route.last()][fire] - 1, 3 * fallback * (fire != first),
                    2 * aside * (fire == routes[0].first())});
    }

    // How far the crew is from its post at some moments ahead, if it goes there after the last stop.
    void describe_straying(Features& features, const uint8_t* stops, const float* reached, int size) const {
        float times[MOST_KNOWN + 2] = {0}, lengths[MOST_KNOWN + 2] = {distance(moment.place, forecast.post)};
        for (int i = 0; i < size; i++) times[i + 1] = reached[i], lengths[i + 1] = from_post[stops[i]];
        times[size + 1] = times[size] + lengths[size];
        float* figure = features.route.end() - MOMENTS;
        for (float time : {0.f, 0.08f, 0.2f, 0.35f, 0.55f, 0.8f}) {
            int i = std::upper_bound(times, times + size + 2, time) - times - 1;
            float share = i <= size ? (time - times[i]) / (times[i + 1] - times[i]) : 0;
            *figure++ = i <= size ? 3 * std::lerp(lengths[i], lengths[i + 1], share) : 0;
        }
    }
};
