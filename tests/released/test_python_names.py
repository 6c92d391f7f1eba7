"""Every name that a release exported from a package still exists, and takes the arguments that it took."""

import inspect
from pathlib import Path
from pkgutil import resolve_name

SAMPLES = Path(__file__).parents[1] / "samples"


def fault(line):
    """A line is `module:Name.member(positional, keyword=)`."""
    name, _, arguments = line.removesuffix(")").partition("(")
    try:
        found = resolve_name(name)
    except (ImportError, AttributeError):
        return f"{name} is gone"
    if not arguments:
        return None
    released = arguments.split(", ")
    parameters = inspect.signature(found).parameters
    positional = [argument for argument in released if not argument.endswith("=")]
    names = {argument.removesuffix("=") for argument in released}
    variadic = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
    required = {key for key, p in parameters.items() if p.default is p.empty and p.kind not in variadic}
    if list(parameters)[: len(positional)] != positional or not required <= names <= set(parameters):
        return f"{name} took ({arguments}), and now takes ({', '.join(parameters)})"
    return None


def test_every_released_name_and_argument_still_works():
    lines = [line for path in SAMPLES.glob("python-names-*.txt") for line in path.read_text().splitlines()]
    assert len(lines) > 100
    assert list(filter(None, map(fault, lines))) == []
