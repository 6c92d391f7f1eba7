// The scorer, as in lookahead's scorer.py, with its gradient.
//
// It has two outputs. The *value* estimates the weight still to be served, up to a constant of the day, and
// judges the end of an imagined future. The *score* picks the first fire.
#pragma once

#include <span>

#include "features.hpp"

constexpr int OWN = 48, CONTEXT = 3 * OWN, JOINT = 64, SUMMARY = JOINT + ROUTE_FIGURES + DAY_FIGURES,
              HIDDEN = 64;
constexpr int OWN_STAKED = 24, JOINT_STAKED = 40;  // these units count a fire by its weight, the rest by head
enum Output { VALUE, SCORE, OUTPUTS };

struct Weights {
    float own[FIRE_FIGURES][OWN], own_day[DAY_FIGURES][OWN];
    float joint[CONTEXT][JOINT], joint_day[DAY_FIGURES][JOINT];
    float hidden[SUMMARY][HIDDEN], output[OUTPUTS][HIDDEN], direct[OUTPUTS][SUMMARY];

    std::span<float> flat() { return {own[0], sizeof(Weights) / sizeof(float)}; }

    static Weights drawn(Chance& chance) {
        Weights weights{};
        auto draw = [&](auto& matrix, float size) {
            for (auto& row : matrix)
                for (float& each : row) each = size * chance.bell();
        };
        draw(weights.own, 0.17), draw(weights.own_day, 0.1), draw(weights.joint, 0.08),
            draw(weights.joint_day, 0.05);
        draw(weights.hidden, 0.08), draw(weights.output, 0.003);
        return weights;
    }
};

// Part of a matrix, or its transpose.
struct View {
    const float* start;
    int row_step, column_step = 1;

    float operator()(int row, int column) const { return start[row * row_step + column * column_step]; }
    View transposed() const { return {start, column_step, row_step}; }
};

// sum += a b, two rows at a time so that each load from b is used twice. Most of the time is spent here.
template <int COLUMNS>
void add_product(int rows, int depth, View a, View b, float* sum, int sum_step) {
    constexpr int BLOCKS = COLUMNS / LANES, PART = COLUMNS % 48 ? 32 : 48;
    if constexpr (COLUMNS > 48) {  // no more fit in the registers
        for (int part = 0; part < COLUMNS; part += PART)
            add_product<PART>(rows, depth, a, {b.start + part, b.row_step}, sum + part, sum_step);
        return;
    }
    for (int row = 0; row < rows; row += 2) {
        int next = std::min(row + 1, rows - 1);
        Lanes upper[BLOCKS]{}, lower[BLOCKS]{};
        for (int k = 0; k < depth; k++)
            for (int block = 0; block < BLOCKS; block++) {
                Lanes each = lanes(b.start + k * b.row_step, block);
                upper[block] += a(row, k) * each, lower[block] += a(next, k) * each;
            }
        for (int block = 0; block < BLOCKS; block++) {
            lanes(sum + row * sum_step, block) += upper[block];
            if (next > row) lanes(sum + next * sum_step, block) += lower[block];
        }
    }
}

// A pass through the network, which keeps what the gradient needs.
class Pass {
  public:
    float outputs[OUTPUTS];

    Pass(const Weights& weights, const Features& features)
        : weights(weights), features(features), size(features.fires.size()) {
        read_fires();
        read_neighbours();
        std::ranges::copy(features.day, std::ranges::copy(features.route, summary + JOINT).out);
        add_product<HIDDEN>(1, SUMMARY, {summary, 0}, {weights.hidden[0], HIDDEN}, hidden, 0);
        for (float& each : hidden) each = std::max(each, 0.f);
        for (int o = 0; o < OUTPUTS; o++)
            outputs[o] = std::inner_product(hidden, hidden + HIDDEN, weights.output[o], features.baseline) +
                         std::inner_product(summary, summary + SUMMARY, weights.direct[o], 0.f);
    }

    // `joint_back` is the transpose of weights.joint; `slopes` are those of the loss against each output.
    void add_gradient(Weights& gradient, const float (&joint_back)[JOINT][CONTEXT],
                      std::array<float, OUTPUTS> slopes) const {
        float d_hidden[HIDDEN]{}, d_pooled[JOINT]{};
        for (int o = 0; o < OUTPUTS; o++) {
            for (int h = 0; h < HIDDEN; h++) {
                gradient.output[o][h] += slopes[o] * hidden[h];
                d_hidden[h] += hidden[h] > 0 ? slopes[o] * weights.output[o][h] : 0;
            }
            for (int i = 0; i < SUMMARY; i++) gradient.direct[o][i] += slopes[o] * summary[i];
            for (int u = 0; u < JOINT; u++) d_pooled[u] += slopes[o] * weights.direct[o][u];
        }
        add_product<HIDDEN>(SUMMARY, 1, {summary, 1}, {d_hidden, 0}, gradient.hidden[0], HIDDEN);
        for (int u = 0; u < JOINT; u++)
            d_pooled[u] += std::inner_product(d_hidden, d_hidden + HIDDEN, weights.hidden[u], 0.f);

        float d_joint[MOST_KNOWN][JOINT], d_joint_day[JOINT]{}, d_context[MOST_KNOWN][CONTEXT];
        for (int i = 0; i < size; i++) {
            std::ranges::fill(d_context[i], 0);
            for (int u = 0; u < JOINT; u++)
                d_joint_day[u] += d_joint[i][u] =
                    joint[i][u] > 0 ? d_pooled[u] * stake(i, u < JOINT_STAKED) : 0;
        }
        add_product<JOINT>(CONTEXT, size, View{context[0], CONTEXT}.transposed(), {d_joint[0], JOINT},
                           gradient.joint[0], JOINT);
        add_product<JOINT>(DAY_FIGURES, 1, {features.day.data(), 1}, {d_joint_day, 0}, gradient.joint_day[0],
                           JOINT);
        add_product<CONTEXT>(size, JOINT, {d_joint[0], JOINT}, {joint_back[0], CONTEXT}, d_context[0],
                             CONTEXT);

        float d_own[MOST_KNOWN][OWN], d_own_day[OWN]{}, d_later[OWN]{};
        std::fill_n(d_own[0], size * OWN, 0);
        add_product<OWN>(size, size, {closeness[0], MOST_KNOWN}, {d_context[0] + OWN, CONTEXT}, d_own[0],
                         OWN);
        for (int i = 0; i < size; i++) {
            float on_route = i < features.stops;
            for (int u = 0; u < OWN; u++) {
                float slope =
                    d_context[i][u] + (d_own[i][u] + on_route * d_later[u]) * stake(i, u < OWN_STAKED);
                d_later[u] += d_context[i][2 * OWN + u] / 2;
                d_own_day[u] += d_own[i][u] = context[i][u] > 0 ? slope : 0;
            }
        }
        add_product<OWN>(FIRE_FIGURES, size, fires().transposed(), {d_own[0], OWN}, gradient.own[0], OWN);
        add_product<OWN>(DAY_FIGURES, 1, {features.day.data(), 1}, {d_own_day, 0}, gradient.own_day[0], OWN);
    }

  private:
    const Weights& weights;
    const Features& features;
    int size;
    // A fire's context is its own units, then those of the fires near it, then those of the stops after it.
    float context[MOST_KNOWN][CONTEXT], staked[MOST_KNOWN][OWN], closeness[MOST_KNOWN][MOST_KNOWN];
    float joint[MOST_KNOWN][JOINT], summary[SUMMARY]{}, hidden[HIDDEN]{};

    View fires() const { return {reinterpret_cast<const float*>(features.fires.data()), FIRE_FIGURES}; }
    float stake(int fire, bool by_weight) const {
        float weight = features.stakes[fire];
        return by_weight ? weight : 0.25f;
    }

    void read_fires() {
        float day[CONTEXT]{};
        add_product<OWN>(1, DAY_FIGURES, {features.day.data(), 0}, {weights.own_day[0], OWN}, day, 0);
        for (int i = 0; i < size; i++) std::ranges::copy(day, context[i]);
        add_product<OWN>(size, FIRE_FIGURES, fires(), {weights.own[0], OWN}, context[0], CONTEXT);
        for (int i = 0; i < size; i++)
            for (int u = 0; u < OWN; u++)
                staked[i][u] = (context[i][u] = std::max(context[i][u], 0.f)) * stake(i, u < OWN_STAKED);
    }

    void read_neighbours() {
        for (int i = 0; i < size; i++)
            for (int j = 0; j < size; j++)
                closeness[i][j] = std::max(1 - 4 * distance(features.places[i], features.places[j]), 0.f);
        add_product<OWN>(size, size, {closeness[0], MOST_KNOWN}, {staked[0], OWN}, context[0] + OWN, CONTEXT);
        for (int i = features.stops - 1; i > 0; i--)
            for (int u = 0; u < OWN; u++)
                context[i - 1][2 * OWN + u] = context[i][2 * OWN + u] + staked[i][u] / 2;

        float day[JOINT]{};
        add_product<JOINT>(1, DAY_FIGURES, {features.day.data(), 0}, {weights.joint_day[0], JOINT}, day, 0);
        for (int i = 0; i < size; i++) std::ranges::copy(day, joint[i]);
        add_product<JOINT>(size, CONTEXT, {context[0], CONTEXT}, {weights.joint[0], JOINT}, joint[0], JOINT);
        for (int i = 0; i < size; i++)
            for (int u = 0; u < JOINT; u++)
                summary[u] += (joint[i][u] = std::max(joint[i][u], 0.f)) * stake(i, u < JOINT_STAKED);
    }
};
