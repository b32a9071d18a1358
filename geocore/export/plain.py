"""Documents and CPTs as JSON values."""

import math
from typing import Any

import numpy as np

from geocore.core.document import Cell, Check, Document, Table
from geocore.ground import Cpt


def document_json(document: Document) -> dict[str, Any]:
    return {
        "method": document.method,
        "verdict": document.verdict,
        "status": document.status,
        "results": {value.key: _cell(value.value) for value in document.headline},
        "checks": [_check(check) for check in document.checks],
        "reservations": [vars(one) | {"text": one.text} for one in document.reservations],
        "warnings": list(document.warnings),
        "notes": [*filter(None, [document.basis]), *document.notes],
        "slips": [vars(slip) for slip in document.slips],
        "tables": [_table(block) for view in document.views for block in view.blocks if isinstance(block, Table)],
    }


def _check(check: Check) -> dict[str, Any]:
    figures = {name: _cell(getattr(check, name)) for name in ("label", "demand", "resistance", "unit", "unity")}
    return figures | {"passes": bool(check.passes)}


def _table(table: Table) -> dict[str, Any]:
    columns = [{"label": c.label, "unit": c.unit, "values": [_cell(cell) for cell in c.cells]} for c in table.columns]
    return {"title": table.title, "columns": columns}


def _cell(cell: Cell) -> Cell:
    return cell if cell is None or isinstance(cell, str) else float(cell) if math.isfinite(cell) else None


def cpt_json(cpt: Cpt) -> dict[str, Any]:
    return {
        "name": cpt.name,
        "ground_level_m_nap": cpt.ground_level_m,
        "x": cpt.x,
        "y": cpt.y,
        "predrilled_m": cpt.predrilled_m,
        "n_valid_qc": cpt.qc_mpa.size,
        "n_valid_fs": int(np.isfinite(cpt.fs_mpa).sum()),
        "max_length_m": round(float(cpt.length_m.max()), 6),
        "max_depth_m": round(float(cpt.depth_m.max()), 6),
        "mean_qc_mpa": round(float(cpt.qc_mpa.mean()), 6),
        "max_qc_mpa": round(float(cpt.qc_mpa.max()), 6),
        "warnings": [*filter(None, [cpt.level_problem]), *cpt.warnings],
    }
