"""The whole revenue: from what was due to what was received, and where the corrections are heading."""

from projections.transmission.revenue import bridge, outlook, streams

DECLARED = (*vars(streams).values(), *vars(bridge).values(), *outlook.OUTLOOKS.values())
