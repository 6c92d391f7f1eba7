// What the fires released so far say of the next. The twin of lookahead's storms.py and forecast.py.
#pragma once

#include <array>
#include <numeric>

#include "days.hpp"

constexpr int MEMORY = 40, BANDS = 3;
constexpr int BAND_EDGES[BANDS + 1] = {0, 4, 10, 20};

using Field = std::array<float, LANDMARKS>;

inline float dot(const Field& a, const Field& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.f);
}

inline float bell_curve(float length, float width) {
    return std::exp(-0.5f * length * length / (width * width));
}

// One place, as seen from each landmark.
struct Site {
    Point at;
    Field trip, cost, near, likelihood;

    Site(Point at, const Day& day) : at(at) {
        for (int g = 0; g < LANDMARKS; g++) trip[g] = distance(at, day.landmarks[g]);
        for (int g = 0; g < LANDMARKS; g++) {
            cost[g] = trip[g] * (0.4f + 0.6f * trip[g]);
            near[g] = bell_curve(trip[g], 0.12f);
            likelihood[g] = bell_curve(trip[g], 0.06f) + 1e-9f;
        }
        float mean = std::accumulate(likelihood.begin(), likelihood.end(), 0.f) / LANDMARKS;
        for (float& each : likelihood) each /= mean;
    }
};

// Where the storms are, by belief propagation between them and the latest fires.
class Storms {
  public:
    float share = 0.7f;

    Storms(const std::vector<Site>& sites, int count, int max_fires) : count(count), max_fires(max_fires) {
        int oldest = std::max(0, count - MEMORY), past = count - oldest;
        all = (max_fires + 9) / 10;
        first = std::max(int(turn(oldest)) - 1, 0);
        beliefs.resize(std::min(int(turn(count + BAND_EDGES[BANDS])) + 2, all) - first);
        int storms = beliefs.size();

        std::vector<std::vector<float>> prior, fit(past, std::vector<float>(storms, 1));
        for (int i = 0; i < past; i++) prior.push_back(membership(oldest + i));
        std::vector<float> total(past), boost(past);
        for (int round = 0; round < 6; round++) {
            for (int i = 0; i < past; i++)
                total[i] = 1 - share +
                           share * std::inner_product(prior[i].begin(), prior[i].end(), fit[i].begin(), 0.f);
            for (int s = 0; s < storms; s++) {
                std::array<double, LANDMARKS> belief;  // the product overflows a float
                belief.fill(1);
                for (int i = 0; i < past; i++) {
                    boost[i] = share * prior[i][s] / (total[i] - share * prior[i][s] * fit[i][s]);
                    if (prior[i][s] == 0) continue;
                    for (int g = 0; g < LANDMARKS; g++)
                        belief[g] *= 1 + boost[i] * sites[oldest + i].likelihood[g];
                }
                double sum = std::accumulate(belief.begin(), belief.end(), 0.0);
                for (int g = 0; g < LANDMARKS; g++) beliefs[s][g] = belief[g] / sum;
                for (int i = 0; i < past; i++)
                    if (prior[i][s] > 0)
                        fit[i][s] = (fit[i][s] + fit_unaided(sites[oldest + i], s, boost[i])) / 2;
            }
            float struck = 0;
            for (float each : total) struck += 1 - (1 - share) / each;
            share = (struck + 7) / (past + 10);
        }
    }

    // The odds of each landmark for a fire of this band. They sum to less than 1 where the day ends in it.
    Field band(int band) const {
        Field odds{};
        float length = BAND_EDGES[band + 1] - BAND_EDGES[band];
        for (int rank = count + BAND_EDGES[band]; rank < std::min(count + BAND_EDGES[band + 1], max_fires);
             rank++) {
            auto prior = membership(rank);
            for (size_t s = 0; s < beliefs.size(); s++)
                for (int g = 0; g < LANDMARKS; g++)
                    odds[g] += prior[s] * (share * beliefs[s][g] + (1 - share) / LANDMARKS) / length;
        }
        return odds;
    }

  private:
    int count, max_fires, all, first;
    std::vector<Field> beliefs;

    double turn(int rank) const { return (rank + 0.5) * all / max_fires; }

    std::vector<float> membership(int rank) const {
        std::vector<float> odds;
        float before = 0;
        for (size_t s = 1; s <= beliefs.size(); s++) {
            float up_to = s == beliefs.size() ? 1 : 1 / (1 + std::exp(2.5f * float(turn(rank) - first - s)));
            odds.push_back(up_to - before > 0.01f ? up_to - before : 0);
            before = up_to;
        }
        return odds;
    }

    // How well a fire fits a storm that is placed without that fire's own evidence.
    float fit_unaided(const Site& site, int storm, float boost) const {
        float mass = 0, fit = 0;
        for (int g = 0; g < LANDMARKS; g++) {
            float belief = beliefs[storm][g] / (1 + boost * site.likelihood[g]);
            mass += belief, fit += belief * site.likelihood[g];
        }
        return fit / mass;
    }
};

// The outlook at one fire's place.
struct Outlook {
    float remoteness, heat[BANDS], near[BANDS], far[BANDS];
};

struct Forecast {
    Point post;
    float typical, median, scatter, storm_share;
    std::vector<Outlook> at;  // by fire

    Forecast(const Day& day, const std::vector<Site>& sites, const Site& base, int count) : at(count) {
        int oldest = std::max(0, count - MEMORY);
        std::vector<float> weights;
        for (int i = oldest; i < count; i++) weights.push_back(day.fires[i].weight);
        std::ranges::sort(weights);
        median = (weights[weights.size() / 2] + weights[(weights.size() - 1) / 2]) / 2;
        typical = std::min(std::accumulate(weights.begin(), weights.end(), 0.f) / weights.size(), 5 * median);

        Storms storms(sites, count, day.max_fires);
        storm_share = storms.share;
        Field bands[BANDS] = {storms.band(0), storms.band(1), storms.band(2)}, soon;
        float masses[BANDS];
        for (int b = 0; b < BANDS; b++) masses[b] = std::accumulate(bands[b].begin(), bands[b].end(), 0.f);
        for (int g = 0; g < LANDMARKS; g++)
            soon[g] = (bands[0][g] + bands[1][g]) / (masses[0] + masses[1] + 1e-9f);

        post = base.at, scatter = dot(soon, base.cost);
        for (int i = oldest; i < count; i++)
            if (float cost = dot(soon, sites[i].cost); cost < scatter) post = sites[i].at, scatter = cost;

        constexpr float FADES[BANDS] = {2, 5, 14};
        float fresh[BANDS][MEMORY], close[MEMORY];
        for (int b = 0; b < BANDS; b++)
            for (int age = 0; age < count - oldest; age++)
                fresh[b][age] = std::exp(-age / FADES[b]) / FADES[b];
        for (int i = 0; i < count; i++) {
            if (day.fires[i].release + day.window + 1e-4f < day.fires[count - 1].release) continue;
            at[i].remoteness = std::max(dot(soon, sites[i].cost) - scatter, 0.f);
            for (int age = 0; age < count - oldest; age++)
                close[age] = bell_curve(distance(sites[i].at, sites[count - 1 - age].at), 0.1f);
            for (int b = 0; b < BANDS; b++) {
                at[i].heat[b] = std::inner_product(close, close + count - oldest, fresh[b], 0.f);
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
