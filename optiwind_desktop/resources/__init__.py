"""Files shipped with the program: examples, the style sheet, the icon, trained weights."""

from pathlib import Path

RESOURCES = Path(__file__).parent
