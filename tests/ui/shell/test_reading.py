import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import save
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.ui.shell.reading import read_file
from optiwind_desktop.ui.widgets.requests import ShowClass


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("fires.CSV", "lat,lon"),
        ("border.json", '{"type": "Polygon", "coordinates": []}'),
        ("arcgis.json", '{"geometryType": "esriGeometryPoint", "features": []}'),
        ("records.json", '[{"lat": 1, "lon": 2, "territory": "NT"}]'),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_other_programs_files_are_left_to_the_importer(tmp_path, name, text, encoding):
    (tmp_path / name).write_text(text, encoding)
    assert read_file(tmp_path / name).content is None


def test_a_scenario_is_known_under_any_name(tmp_path):
    save(load_example("golden"), tmp_path / "day.txt")
    assert read_file(tmp_path / "day.txt").content == load_example("golden")


def test_a_folder_is_a_class(tmp_path):
    assert read_file(tmp_path).content == ShowClass(tmp_path)


def test_a_damaged_scenario_is_told_what_is_wrong(tmp_path):
    (tmp_path / "day.json").write_text('{"version": 1, "fires": []}')
    with pytest.raises(InputError, match="format: missing"):
        read_file(tmp_path / "day.json")
