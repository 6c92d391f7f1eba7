// What is known at a decision, beside the fires within reach.
#pragma once

#include "forecast.hpp"

struct Moment {
    const Day& day;
    const Forecast& forecast;
    int count;
    float time;
    Point place;

    float rate(int few) const {
        few = std::min(few, count);
        return few / (time - day.fires[count - few].release + 0.2f);
    }
    float to_come() const { return day.max_fires - count; }
    float pace(int few = 8) const { return std::min(rate(few), to_come()); }
};
