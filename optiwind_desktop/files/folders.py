"""Where the program keeps its own things: the platform's usual places, or all under OPTIWIND_HOME."""

import os
from pathlib import Path
from typing import Literal

from platformdirs import PlatformDirs


def user_folder(kind: Literal["config", "data", "log"]) -> Path:
    """The folder may not exist yet."""
    if home := os.environ.get("OPTIWIND_HOME"):
        return Path(home) / kind
    folders = PlatformDirs("optiwind", appauthor=False)
    paths = {"config": folders.user_config_path, "data": folders.user_data_path, "log": folders.user_log_path}
    return paths[kind]
