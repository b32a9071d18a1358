"""How the app starts a new calculation: without a pit and without a load."""

from geocore.ground import Ground
from geocore.tension.inputs import TensionInputs

# Not a message: projects store the examples' layer tables under these names.
PIT, SHAFT = "Sheet's pit", "Start shaft"
_NOTHING_ASKED = TensionInputs(design_load_kn=None, service_load_kn=None)


def on_cpts(ground: Ground) -> TensionInputs | None:
    return _NOTHING_ASKED if ground.cpt_names else None


def on_a_table(ground: Ground) -> TensionInputs:
    """It starts on the user's first table with a qc in every layer, or else on the example's ground."""
    own = [
        table.name
        for table in ground.inputs.profiles
        if table.name not in (PIT, SHAFT) and table.layers and all(layer.qc_mpa for layer in table.layers)
    ]
    return _NOTHING_ASKED.replace(profiles=tuple((own or [PIT] * (PIT in ground.names))[:1]))
