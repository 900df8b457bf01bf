"""Simulates a fleet in SimPy, and prints its seconds of CPU time and the mean response in minutes.

The model is that of `pmedian fleet` with waiting calls. The arguments are a JSON file with the keys `minutes` (a row
for each area, a column for each station), `demands`, `vehicles`, `calls_per_minute` and `job_minutes`; and how many
calls to simulate.
"""

import collections
import itertools
import json
import random
import sys
import time
from collections.abc import Iterator
from typing import Any

import simpy


class Service:
    def __init__(self, model: dict[str, Any]) -> None:
        self.model = model
        self.clock = simpy.Environment()
        self.random = random.Random(1)
        self.free: list[int] = list(model["vehicles"])
        self.orders = [sorted(range(len(row)), key=row.__getitem__) for row in model["minutes"]]
        self.waiting: collections.deque[tuple[float, int]] = collections.deque()
        self.total_minutes = 0.0

    def take_calls(self, count: int) -> Iterator[simpy.Event]:
        shares = list(itertools.accumulate(self.model["demands"]))
        for area in self.random.choices(range(len(shares)), cum_weights=shares, k=count):
            yield self.clock.timeout(self.random.expovariate(self.model["calls_per_minute"]))
            self.waiting.append((self.clock.now, area))
            for station in self.orders[area]:
                if self.free[station]:
                    self.clock.process(self.work(station))
                    break

    def work(self, station: int) -> Iterator[simpy.Event]:
        """One vehicle answers calls until none is waiting."""
        self.free[station] -= 1
        while self.waiting:
            called, area = self.waiting.popleft()
            trip = self.model["minutes"][area][station]
            self.total_minutes += self.clock.now - called + trip
            yield self.clock.timeout(trip + self.random.expovariate(1 / self.model["job_minutes"]))
        self.free[station] += 1


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        service = Service(json.load(file))
    count = int(sys.argv[2])

    started = time.process_time()
    service.clock.process(service.take_calls(count))
    service.clock.run()
    print(time.process_time() - started, service.total_minutes / count)


main()
