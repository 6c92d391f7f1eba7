// What the fires released so far say of the next. The twin of lookahead's forecast.py.
#pragma once

#include "sources.hpp"

constexpr int BANDS = 3, BAND_EDGES[BANDS + 1] = {0, 4, 10, HORIZON};

// The outlook at one fire's place.
struct Outlook {
    float remoteness, near[BANDS], far[BANDS];
};

struct Forecast {
    Point post;
    float typical, median, scatter, share, lasting;
    std::vector<Outlook> at;  // by fire

    Forecast(const Day& day, const std::vector<Site>& sites, const Site& base, int count) : at(count) {
        int oldest = std::max(0, count - MEMORY);
        std::vector<float> weights;
        for (int i = oldest; i < count; i++) weights.push_back(day.fires[i].weight);
        std::ranges::sort(weights);
        median = (weights[weights.size() / 2] + weights[(weights.size() - 1) / 2]) / 2;
        typical = std::min(std::accumulate(weights.begin(), weights.end(), 0.f) / weights.size(), 5 * median);

        Sources sources(sites, count, day.max_fires);
        share = sources.share, lasting = sources.lasting;
        Field bands[BANDS], soon;
        float masses[BANDS];  // less than 1 where the day ends in a band
        for (int b = 0; b < BANDS; b++) {
            bands[b] = sources.expected(count + BAND_EDGES[b], count + BAND_EDGES[b + 1]);
            for (float& each : bands[b]) each /= BAND_EDGES[b + 1] - BAND_EDGES[b];
            masses[b] = std::accumulate(bands[b].begin(), bands[b].end(), 0.f);
        }
        for (int g = 0; g < LANDMARKS; g++)
            soon[g] = (bands[0][g] + bands[1][g]) / (masses[0] + masses[1] + 1e-9f);

        post = base.at, scatter = dot(soon, base.cost);
        for (int i = oldest; i < count; i++)
            if (float cost = dot(soon, sites[i].cost); cost < scatter) post = sites[i].at, scatter = cost;

        for (int i = 0; i < count; i++) {
            if (day.fires[i].release + day.window + 1e-4f < day.fires[count - 1].release) continue;
            at[i].remoteness = std::max(dot(soon, sites[i].cost) - scatter, 0.f);
            for (int b = 0; b < BANDS; b++) {
                at[i].near[b] = dot(bands[b], sites[i].near);
                at[i].far[b] = dot(bands[b], sites[i].trip) - 0.4f * masses[b];
            }
        }
    }
};

// The forecast after each release. No order changes it, so every play of a day shares these.
inline std::vector<Forecast> forecasts(const Day& day) {
    std::vector<Site> sites;
    std::vector<Forecast> each;
    Site base({}, day);
    for (const Fire& fire : day.fires) {
        sites.emplace_back(fire.at, day);
        each.emplace_back(day, sites, base, sites.size());
    }
    return each;
}
