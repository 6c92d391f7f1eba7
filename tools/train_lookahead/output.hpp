// The two files that training writes: the weights, and a sample that holds the Python twins to this code.
#pragma once

#include <fstream>
#include <iomanip>
#include <utility>

#include "play.hpp"

inline void write_list(std::ostream& out, const auto& items, auto write, const char* comma = ", ") {
    const char* before = "";
    out << "[";
    for (const auto& item : items) out << std::exchange(before, comma), write(item);
    out << "]";
}

inline void write_numbers(std::ostream& out, const auto& numbers) {
    write_list(out, numbers, [&](auto number) { out << number; }, ",");
}

// So that the sample is made with the very figures that are written.
inline auto rounded(auto figures) {
    for (float& each : figures.flat()) each = std::round(each * 1e4f) / 1e4f;
    return figures;
}

inline void write_weights(const char* path, const Tariff& tariff, const Weights& weights) {
    std::ofstream out(path);
    auto matrix = [&](const char* name, const auto& rows) {
        out << '"' << name << "\": ";
        write_list(out, rows, [&](const auto& row) { write_numbers(out, row); }, ",\n");
        out << ",\n";
    };
    out << "{\n";
    matrix("of_day", std::array{tariff.time, tariff.lateness});
    matrix("of_fire", std::array{tariff.bonus, tariff.risk, tariff.toll});
    matrix("own", weights.own), matrix("own_day", weights.own_day);
    matrix("joint", weights.joint), matrix("joint_day", weights.joint_day), matrix("hidden", weights.hidden);
    matrix("output", weights.output), matrix("direct", weights.direct);
    out << "\"shape\": ", write_numbers(out, tariff.shape);
    out << "\n}\n";
}

inline void write_decision(std::ostream& out, const Game& game, Crew crew, const Weights& weights) {
    Moment now = game.moment(crew);
    Known known = game.within_reach(crew, now);
    std::vector<Route> routes = game.openings(crew, known);
    Describer describe(now, known, routes);
    out << "{\"released\": " << crew.count << ", \"time\": " << crew.time
        << ", \"free_at\": " << std::max(crew.time, crew.free_at);
    out << ", \"place\": [" << crew.place.x << "," << crew.place.y << "], \"within_reach\": ";
    write_numbers(out, std::span(known.fire, known.size));
    out << ", \"routes\": ";
    write_list(
        out, routes,
        [&](const Route& route) {
            out << "\n  {\"stops\": ",
                write_numbers(out, std::vector<int>(route.stops, route.stops + route.size));
            out << ", \"worth\": " << route.worth << ", \"value_and_score\": ";
            write_numbers(out, Pass(weights, describe(route)).outputs), out << "}";
        },
        ",");
    out << "}";
}

// Every tenth release of one day. It is on a disc, which the Python side can stand in for with a polygon.
inline void write_sample(const char* path, const Tariff& tariff, const Weights& weights) {
    Chance chance{1};
    Game game(invent({.fires = 55,
                      .pace = 12,
                      .peak = 0.6,
                      .clusters = 0.7,
                      .spread = 1,
                      .breadth = 1,
                      .on_scene = 0.01},
                     chance),
              tariff, &weights, {8, 32});
    std::vector<Crew> moments;
    for (Crew crew = game.start(); !game.all_released(crew);)
        if (game.advance(crew, game.choices(crew)[0].target) && crew.count % 10 == 0 &&
            game.choices(crew).size() > 1)
            moments.push_back(crew);

    const Day& day = game.day;
    std::ofstream out(path);
    out << std::setprecision(8) << "{\"delay\": " << day.delay << ", \"on_scene\": " << day.on_scene
        << ",\n\"landmarks\": ";
    write_list(out, day.landmarks, [&](Point at) { write_numbers(out, std::array{at.x, at.y}); });
    out << ",\n\"fires\": ";
    write_list(out, day.fires, [&](Fire fire) {
        write_numbers(out, std::array{fire.at.x, fire.at.y, fire.report, fire.weight});
    });
    out << ",\n\"decisions\": ";
    write_list(out, moments, [&](const Crew& crew) { write_decision(out, game, crew, weights); }, ",\n");
    out << "}\n";
}
