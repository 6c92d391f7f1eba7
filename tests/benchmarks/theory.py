"""beta by one bisection, against Theorem 7's nested search. Run: python -m tests.benchmarks.theory"""

import time

from optiwind_desktop.theory import beta
from tests.theory.referee import nested_beta


def milliseconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return 1000 * (time.process_time() - start)


if __name__ == "__main__":
    for n in (5, 6, 7):
        ours, nested = milliseconds(beta, n), milliseconds(nested_beta, n, 0)
        print(f"beta({n}): {ours:.2f} ms; nested search {nested:.0f} ms, {nested / ours:,.0f} times as long")
    print(f"beta(1000): {milliseconds(beta, 1000):.1f} ms")
