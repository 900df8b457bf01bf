"""Prints the seconds that SciPy's Dijkstra takes from so many nodes.

Arguments: a file of "from to minutes" lines, and the count.
"""
import sys
import time

import numpy
from scipy import sparse

arcs = numpy.fromfile(sys.argv[1], sep=" ").reshape(-1, 3)
size = int(arcs[:, :2].max()) + 1
graph = sparse.csr_matrix((arcs[:, 2], (arcs[:, 0].astype(int), arcs[:, 1].astype(int))), shape=(size, size))
started = time.perf_counter()
sparse.csgraph.dijkstra(graph, indices=numpy.linspace(0, size - 1, int(sys.argv[2]), dtype=int))
print(time.perf_counter() - started)
