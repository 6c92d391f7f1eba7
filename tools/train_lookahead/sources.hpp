// Where fires come from, judged from the latest of them. The twin of lookahead's sources.py.
#pragma once

#include <array>
#include <numeric>

#include "days.hpp"

constexpr int MEMORY = 40, HORIZON = 20;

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

// One account of the day: that this share of the fires comes from passing storms, or from lasting hot spots.
struct Account {
    bool lasting;
    float share;
    double odds;
    std::vector<Field> sources;  // a storm each, or one for all the hot spots
    float evidence = 1.5f;

    void learn(const Field& likelihood, const std::vector<float>& storms) {
        float fits[MEMORY], total = 1 - share;
        auto claim = [&](int s) { return share * (lasting ? 1 : storms[s]); };
        for (size_t s = 0; s < sources.size(); s++)
            if (claim(s) > 0) total += claim(s) * (fits[s] = dot(sources[s], likelihood));
        odds *= total;
        for (size_t s = 0; s < sources.size(); s++) {
            if (claim(s) == 0) continue;
            float step = claim(s) * fits[s] / total;
            if (lasting) evidence += step, step /= evidence;
            for (int g = 0; g < LANDMARKS; g++) sources[s][g] *= 1 - step + step / fits[s] * likelihood[g];
        }
    }
};

class Sources {
  public:
    float share = 0, lasting = 0;

    Sources(const std::vector<Site>& sites, int count, int max_fires)
        : all((max_fires + 9) / 10), max_fires(max_fires) {
        int oldest = std::max(0, count - MEMORY);
        first = std::max(int(turn(oldest)) - 1, 0);
        storms = std::min(int(turn(count + HORIZON)) + 2, all) - first;
        Field anywhere;
        anywhere.fill(1.f / LANDMARKS);
        for (auto [share, odds] : {std::pair{0.25f, 0.15}, {0.55f, 0.25}, {0.8f, 0.45}, {0.95f, 0.15}}) {
            accounts.push_back({false, share, 0.75 * odds, std::vector(storms, anywhere)});
            accounts.push_back({true, share, 0.25 * odds, {anywhere}});
        }
        for (int rank = oldest; rank < count; rank++) {
            std::vector<float> members = membership(rank);
            for (Account& account : accounts) account.learn(sites[rank].likelihood, members);
        }
        double sum = 0;
        for (Account& account : accounts) sum += account.odds;
        for (Account& account : accounts) {
            account.odds /= sum;
            share += account.odds * account.share, lasting += account.odds * account.lasting;
        }
    }

    // How many of the fires of these ranks are expected around each landmark.
    Field expected(int from, int to) const {
        float fires = std::max(std::min(to, max_fires) - from, 0);
        std::vector<float> members(storms);
        for (int rank = from; rank < from + fires; rank++)
            std::ranges::transform(members, membership(rank), members.begin(), std::plus{});
        Field sum;
        sum.fill(fires * (1 - share) / LANDMARKS);
        for (const Account& account : accounts)
            for (size_t s = 0; s < account.sources.size(); s++) {
                float started = account.odds * account.share * (account.lasting ? fires : members[s]);
                for (int g = 0; g < LANDMARKS; g++) sum[g] += started * account.sources[s][g];
            }
        return sum;
    }

  private:
    int all, max_fires, first, storms;
    std::vector<Account> accounts;

    double turn(int rank) const { return (rank + 0.5) * all / max_fires; }

    std::vector<float> membership(int rank) const {
        std::vector<float> odds;
        float before = 0;
        for (int s = 1; s <= storms; s++) {
            float up_to = s == storms ? 1 : 1 / (1 + std::exp(2.5f * float(turn(rank) - first - s)));
            odds.push_back(up_to - before > 0.01f ? up_to - before : 0);
            before = up_to;
        }
        return odds;
    }
};
