"""The notes under the answer."""

from geocore.vibrations import (
    VibrationsInputs,
    calculate,
    document,
)
from geocore.vibrations.original import ijmuiden


def test_recalled_figures_are_named_once():
    assert sum("Recalled" in note for note in document(calculate(ijmuiden())).notes) == 1
    unrecalled = VibrationsInputs(law="hiller_crabb", limit_class="din_dwelling")
    assert not any("Recalled" in note for note in document(calculate(unrecalled)).notes)
