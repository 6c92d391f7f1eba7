// The best route after a first fire, at the prices of lookahead's search.py.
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

// The fires within reach. Times run from the moment that the crew is free, and weights are in typical fires.
struct Known {
    int size = 0, fire[MOST_KNOWN];
    float weight[MOST_KNOWN]{}, at_risk[MOST_KNOWN]{}, deadline[MOST_KNOWN]{}, remoteness[MOST_KNOWN]{};
    float away[MOST_KNOWN], travel[MOST_KNOWN][MOST_KNOWN];
    float on_scene, time_price, lateness_price;

    int blocks() const { return (size + LANES - 1) / LANES; }

    template <class T>
    T gain(T weight, T at_risk, T reached, T spare) const {
        T risk = (1 - 1 / (1 + lateness_price * reached)) * (0.4f + 0.24f / (0.2f + at_least(spare, 0.f)));
        return weight - at_most(risk * at_risk, weight);
    }

    template <class T>
    T toll(T remoteness_of_both_ends, T leave, T free) const {
        return time_price * (1 + remoteness_of_both_ends / 2) * (free - leave) / (1 + leave + free);
    }

    Lanes travel_to(int goal, IntLanes from) const {
        Lanes lengths{};
        for (int block = 0; block < blocks(); block++)
            lengths = from >= LANES * block ? __builtin_shuffle(lanes(travel[goal], block), from) : lengths;
        return lengths;
    }
};

struct Route {
    float free, worth;
    uint64_t visited, left;
    int size;
    uint8_t stops[MOST_KNOWN];

    int first() const { return stops[0]; }
    int last() const { return stops[size - 1]; }
    bool has(int fire) const { return visited >> fire & 1; }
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
            known.gain(known.weight[first], known.at_risk[first], reached, known.deadline[first] - reached) -
            known.toll(2 * known.remoteness[first], 0.f, free);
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
            Lanes spare = lanes(known.deadline, block) - reached, weight = lanes(known.weight, block);
            Lanes remoteness = lanes(known.remoteness, block);
            Lanes worth = route.worth + known.gain(weight, lanes(known.at_risk, block), reached, spare) -
                          known.toll(remoteness + known.remoteness[route.last()], Lanes{} + route.free, free);
            Lanes hope = -weight * saturated(spare - known.on_scene, 0.02f);
            for (uint64_t rest = route.left; rest; rest &= rest - 1) {
                int fire = std::countr_zero(rest);
                hope += known.weight[fire] *
                        saturated(known.deadline[fire] - lanes(known.travel[fire], block) - free, 0.02f);
            }
            hope /= 1 + known.lateness_price * reached;
            Lanes rating = worth + 0.4f * hope + 0.6f * guided(route.left, fires, free, remoteness);
            lanes(worths[row], block) = worth;
            key = (open >> LANE_NUMBERS & 1) ? ((IntLanes)at_least(rating + 32, 1.f) & ~63) | fires : key;
        }
        refresh(row);
    }

    // What following the guide would add to each lane's route.
    Lanes guided(uint64_t left, IntLanes start, Lanes free, Lanes remoteness) const {
        Lanes worth{}, best{};
        IntLanes at = start;
        for (int i = 0; i < known.size; i++) {
            int fire = guide[i];
            if (!(left >> fire & 1)) continue;
            Lanes reached = free + known.travel_to(fire, at), spare = known.deadline[fire] - reached;
            Lanes then = reached + known.on_scene, there = Lanes{} + known.remoteness[fire];
            Lanes gain =
                known.gain(Lanes{} + known.weight[fire], Lanes{} + known.at_risk[fire], reached, spare);
            IntLanes goes = (spare >= 0) & (start != fire);
            worth += goes ? gain - known.toll(remoteness + there, free, then) : Lanes{};
            best = at_least(best, worth);
            free = goes ? then : free, remoteness = goes ? there : remoteness,
            at = goes ? IntLanes{} + fire : at;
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
