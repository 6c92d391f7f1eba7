"""What the dialog remembers: its fields, and for the latest scenarios, their notes and moved labels."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox

from optiwind_desktop.game import Scenario
from optiwind_desktop.ui.widgets.settings import Settings

RememberedField = QCheckBox | QComboBox | QDoubleSpinBox

FIGURES = "export figures"
MOST_FIGURES = 30


def keep_fields(fields: Mapping[str, RememberedField]) -> None:
    """Store the fields' values, each under its key."""
    settings = Settings()
    for key, field in fields.items():
        if isinstance(field, QCheckBox):
            value = str(int(field.isChecked()))
        elif isinstance(field, QComboBox):
            value = str(field.currentData())
        else:
            value = repr(field.value())
        if settings.get(key, "") != value:
            settings.set(key, value)


def recall_fields(fields: Mapping[str, RememberedField]) -> None:
    """Set the fields, in order, to what was stored. One with nothing that suits it is left as it is."""
    settings = Settings()
    for key, field in fields.items():
        value = settings.get(key, "")
        if isinstance(field, QCheckBox) and value:
            field.setChecked(value == "1")
        elif isinstance(field, QComboBox) and field.findData(value) >= 0:
            field.setCurrentIndex(field.findData(value))
        elif isinstance(field, QDoubleSpinBox):
            with suppress(ValueError):
                if field.minimum() <= float(value) <= field.maximum():
                    field.setValue(float(value))


def name_of(scenario: Scenario) -> str:
    """What a scenario's notes are filed under. It changes when the fires do."""
    fires = [(fire.id, str(fire.at), str(fire.time)) for fire in scenario.fires]
    return hashlib.sha256(repr(fires).encode()).hexdigest()[:16]


def recall_figure(name: str) -> dict[str, Any]:
    """What was kept under this name; empty if nothing was."""
    for line in Settings().get(FIGURES, [""]):
        if line.startswith(f"{name}="):
            with suppress(ValueError):
                kept = json.loads(line.removeprefix(f"{name}="))
                return kept if isinstance(kept, dict) else {}
    return {}


def keep_figure(name: str, kept: Mapping[str, object]) -> None:
    """Keep what the author added to a figure, and forget that of the oldest."""
    before = [line for line in Settings().get(FIGURES, [""]) if line]
    lines = [line for line in before if not line.startswith(f"{name}=")]
    if any(kept.values()):
        lines.insert(0, f"{name}={json.dumps(kept)}")
    if lines != before:
        Settings().set(FIGURES, lines[:MOST_FIGURES])
