// Eight floats at a time, through the vector extension of GCC.
#pragma once

constexpr int LANES = 8;

typedef float Lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef int IntLanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

constexpr IntLanes LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

inline Lanes& lanes(float* row, int block) { return *reinterpret_cast<Lanes*>(row + LANES * block); }
inline Lanes lanes(const float* row, int block) {
    return *reinterpret_cast<const Lanes*>(row + LANES * block);
}

// These take a float or lanes of them.
template <class T>
inline T at_least(T value, auto floor) {
    return value > floor ? value : T{} + floor;
}
template <class T>
inline T at_most(T value, auto cap) {
    return value < cap ? value : T{} + cap;
}

// From 0 towards 1, reaching a half at `half`.
template <class T>
inline T saturated(T value, float half) {
    value = at_least(value, 0.f);
    return value / (value + half);
}
