"""`python -m optiwind_desktop`, which is the `optiwind` command."""

from optiwind_desktop.cli.main import windowed

if __name__ == "__main__":
    raise SystemExit(windowed())
