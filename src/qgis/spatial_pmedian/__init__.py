"""SpatialPMedian for QGIS: a Processing provider round the pmedian command."""
from .provider import Plugin


def classFactory(iface: object) -> Plugin:
    return Plugin()
