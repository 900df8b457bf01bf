"""Prints the seconds that GeoPandas, libpysal and SciPy take to read a boundary file, link it and find all travel
times, and the link count.
"""
import sys
import time
import warnings

warnings.simplefilter("ignore")
import geopandas  # noqa: E402
import libpysal  # noqa: E402
import numpy  # noqa: E402
from scipy import sparse  # noqa: E402

started = time.perf_counter()
areas = geopandas.read_file(sys.argv[1])
areas["geometry"] = areas.geometry.buffer(0)
points = areas.geometry.centroid
areas.to_crs(4326)
read = time.perf_counter()
links = libpysal.weights.fuzzy_contiguity(areas, buffering=True, buffer=0.5, silence_warnings=True).sparse.tocoo()
linked = time.perf_counter()
x, y = points.x.values, points.y.values
minutes = numpy.hypot(x[links.row] - x[links.col], y[links.row] - y[links.col]) * 0.06 / 40
sparse.csgraph.dijkstra(sparse.csr_matrix((minutes, (links.row, links.col)), shape=links.shape))
print(f"{read - started:.2f} {linked - read:.2f} {time.perf_counter() - linked:.2f} {links.nnz // 2}")
