// The best route after a first fire, with routes valued as in lookahead's routes.py.
//
// Training needs millions of searches, so the beam here is narrow. It makes up for that with a guide: each
// unfinished route is also ranked by what it would be worth if it went on in the order of an earlier plan.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "lanes.hpp"

constexpr int MOST_KNOWN = 48;

struct Route {
    float free, worth;
    uint64_t visited, left;
    int size;
    uint8_t stops[MOST_KNOWN];

    int first() const { return stops[0]; }
    int last() const { return stops[size - 1]; }
    bool has(int fire) const { return visited >> fire & 1; }
};

// The fires within reach. Times run from the moment that the crew is free, and weights are in typical fires.
struct Known {
    int size = 0, fire[MOST_KNOWN];
    float weight[MOST_KNOWN]{}, deadline[MOST_KNOWN]{};
    float away[MOST_KNOWN], travel[MOST_KNOWN][MOST_KNOWN];
    float on_scene;
    // The tariff sets the rest.
    float prize[MOST_KNOWN]{}, at_risk[MOST_KNOWN]{}, rate[MOST_KNOWN]{}, lateness, decay, loose, tight;

    int blocks() const { return (size + LANES - 1) / LANES; }

    std::vector<int> fires_of(const Route& route) const {
        std::vector<int> fires(route.size);
        for (int i = 0; i < route.size; i++) fires[i] = fire[route.stops[i]];
        return fires;
    }

    template <class T>
    T gain(T prize, T at_risk, T reached, T spare) const {
        T risk = (1 - 1 / (1 + lateness * reached)) * (loose + tight / (0.2f + at_least(spare, 0.f)));
        return prize - at_most(risk * at_risk, prize);
    }

    template <class T>
    T toll(T rates_of_both_ends, T leave, T free) const {
        return rates_of_both_ends / 2 * (free - leave) / (1 + decay * (leave + free));
    }

    Lanes travel_to(int goal, IntLanes from) const {
        Lanes lengths{};
        for (int block = 0; block < blocks(); block++)
            lengths = from >= LANES * block ? __builtin_shuffle(lanes(travel[goal], block), from) : lengths;
        return lengths;
    }
};

class Search {
  public:
    static constexpr int MOST_WIDTH = 32;

    explicit Search(const Known& known) : known(known) {}

    // The fires that the plan leaves out follow it, oldest first.
    void guide_by(const uint8_t* stops, int size) {
        uint64_t planned = 0;
        for (int i = 0; i < size; i++) guide[i] = stops[i], planned |= 1ull << stops[i];
        for (int fire = 0; fire < known.size; fire++)
            if (!(planned >> fire & 1)) guide[size++] = fire;
    }

    Route best_after(int first, int width) {
        float reached = known.away[first], free = reached + known.on_scene;
        float worth =
            known.gain(known.prize[first], known.at_risk[first], reached, known.deadline[first] - reached) -
            known.toll(2 * known.rate[first], 0.f, free);
        Route best{free, worth,           1ull << first, ((1ull << known.size) - 1) ^ 1ull << first,
                   1,    {uint8_t(first)}};
        Route *beam = beams[0], *next = beams[1];
        beam[0] = best;
        for (int size = 1; size; std::swap(beam, next)) {
            for (int row = 0; row < size; row++) rate_extensions(beam[row], row);
            size = choose(beam, size, next, width);
            for (int row = 0; row < size; row++)
                if (next[row].worth > best.worth) best = next[row];
        }
        return best;
    }

  private:
    const Known& known;
    uint8_t guide[MOST_KNOWN];
    Route beams[2][MOST_WIDTH];
    float worths[MOST_WIDTH][MOST_KNOWN];
    // The bits of a positive rating, with the fire's number in the lowest six; 0 for no extension.
    int keys[MOST_WIDTH][MOST_KNOWN], best_keys[MOST_WIDTH];

    void rate_extensions(Route& route, int row) {
        const float* travel = known.travel[route.last()];
        for (uint64_t rest = route.left; rest; rest &= rest - 1)
            if (int fire = std::countr_zero(rest); route.free + travel[fire] > known.deadline[fire])
                route.left ^= 1ull << fire;
        for (int block = 0; block < known.blocks(); block++) {
            IntLanes &key = *reinterpret_cast<IntLanes*>(keys[row] + LANES * block),
                     fires = LANE_NUMBERS + LANES * block;
            key = IntLanes{};
            int open = route.left >> LANES * block & 255;
            if (!open) continue;
            Lanes reached = route.free + lanes(travel, block), free = reached + known.on_scene;
            Lanes spare = lanes(known.deadline, block) - reached, prize = lanes(known.prize, block);
            Lanes rate = lanes(known.rate, block);
            Lanes worth = route.worth + known.gain(prize, lanes(known.at_risk, block), reached, spare) -
                          known.toll(rate + known.rate[route.last()], Lanes{} + route.free, free);
            Lanes hope = -prize * saturated(spare - known.on_scene, 0.02f);
            for (uint64_t rest = route.left; rest; rest &= rest - 1) {
                int fire = std::countr_zero(rest);
                hope += known.prize[fire] *
                        saturated(known.deadline[fire] - lanes(known.travel[fire], block) - free, 0.02f);
            }
            hope /= 1 + known.lateness * reached;
            Lanes rating = worth + 0.4f * hope + 0.6f * guided(route.left, fires, free, rate);
            lanes(worths[row], block) = worth;
            key = (open >> LANE_NUMBERS & 1) ? ((IntLanes)at_least(rating + 32, 1.f) & ~63) | fires : key;
        }
        refresh(row);
    }

    // What following the guide would add to each lane's route.
    Lanes guided(uint64_t left, IntLanes start, Lanes free, Lanes rate) const {
        Lanes worth{}, best{};
        IntLanes at = start;
        for (int i = 0; i < known.size; i++) {
            int fire = guide[i];
            if (!(left >> fire & 1)) continue;
            Lanes reached = free + known.travel_to(fire, at), spare = known.deadline[fire] - reached;
            Lanes then = reached + known.on_scene, there = Lanes{} + known.rate[fire];
            Lanes gain =
                known.gain(Lanes{} + known.prize[fire], Lanes{} + known.at_risk[fire], reached, spare);
            IntLanes goes = (spare >= 0) & (start != fire);
            worth += goes ? gain - known.toll(rate + there, free, then) : Lanes{};
            best = at_least(best, worth);
            free = goes ? then : free, rate = goes ? there : rate, at = goes ? IntLanes{} + fire : at;
        }
        return best;
    }

    void refresh(int row) {
        int best = 0;
        for (int fire = 0; fire < LANES * known.blocks(); fire++) best = std::max(best, keys[row][fire]);
        best_keys[row] = best;
    }

    // Of routes through the same fires to the same place, only the best rated is kept.
    int choose(const Route* beam, int size, Route* next, int width) {
        int kept = 0;
        while (kept < width) {
            int row = std::max_element(best_keys, best_keys + size) - best_keys, fire = best_keys[row] & 63;
            if (!best_keys[row]) break;
            keys[row][fire] = 0;
            refresh(row);
            uint64_t visited = beam[row].visited | 1ull << fire;
            if (std::any_of(next, next + kept,
                            [&](Route& each) { return each.visited == visited && each.last() == fire; }))
                continue;
            Route& route = next[kept++] = beam[row];
            route.free += known.travel[route.last()][fire] + known.on_scene;
            route.worth = worths[row][fire], route.visited = visited, route.left ^= 1ull << fire;
            route.stops[route.size++] = fire;
        }
        return kept;
    }
};
