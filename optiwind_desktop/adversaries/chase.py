"""When a crew's course sets off a chase: the one trigger that watches the clock as well as the place."""

from optiwind_desktop.game import Rules, Track
from optiwind_desktop.territory import Number, Place


def chase_time(
    rules: Rules,
    course: Track,
    end: Place,
    since: Number,
    release: Number,
    distance: Number,
    after: Number,
    lag: Number,
) -> Number | None:
    """The instant of the chase, or None if it is past, or the crew will by then have lost more than `lag`.

    The target came at `release`, when the crew was `distance` from its `end`. All lengths are the
    territory's. `theory.discovery.certificate.Chase` gives the rule.
    """
    tolerance = rules.territory.tolerance

    def elapsed(time: Number) -> Number:
        return (time - release) * rules.speed

    def progress(time: Number) -> Number:
        return distance - rules.territory.distance(course.place_at(time), end)

    def excess(time: Number) -> Number:
        """It never falls, since the crew cannot go back faster than time passes."""
        return elapsed(time) + progress(time) - 2 * after

    if excess(since) > tolerance:
        return None
    latest = release + (after + lag / 2) / rules.speed  # any later, and the crew has lost too much
    if latest < since or excess(latest) < -tolerance:
        return None
    low = high = since
    for corner in [*(time for time in course.times if since < time < latest), latest]:
        if excess(high) >= -tolerance:
            break
        low = high
        high = corner
    if high == since:
        return since
    if rules.territory.exact:
        # Along one leg of a segment or a star, the excess grows evenly.
        return low + (high - low) * excess(low) / (excess(low) - excess(high))
    while high - low > rules.tolerance / 8:
        middle = (low + high) / 2
        if excess(middle) < -tolerance / 2:
            low = middle
        else:
            high = middle
    return high
