"""Files shipped with the program: examples, the style sheet, the icon."""

from pathlib import Path

RESOURCES = Path(__file__).parent
