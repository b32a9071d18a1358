"""Horizontal and vertical pile springs for the structural engineer."""

from geocore.springs.calculate import SpringsResult, calculate
from geocore.springs.document import document
from geocore.springs.inputs import ModulusRatio, SettlementRow, SpringLayer, SpringsInputs

__all__ = ["ModulusRatio", "SettlementRow", "SpringLayer", "SpringsInputs", "SpringsResult", "calculate", "document"]
