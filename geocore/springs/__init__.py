"""This topic gives the structural engineer the horizontal and vertical springs of a pile."""

from geocore.springs.calculate import calculate
from geocore.springs.inputs import ModulusRatio, SettlementRow, SpringLayer, SpringsInputs
from geocore.springs.result import SpringsResult
from geocore.springs.views import document

__all__ = ["ModulusRatio", "SettlementRow", "SpringLayer", "SpringsInputs", "SpringsResult", "calculate", "document"]
