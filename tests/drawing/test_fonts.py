from optiwind_desktop.drawing.core.fonts import elided, text_width


def test_a_name_that_is_cut_short_keeps_the_number_that_tells_it_from_its_namesake(qapp):
    name = "100 km SE of Wabasca-Desmarais #2"
    cut = elided(name, 120)
    assert cut.startswith("100 km SE") and cut.endswith("… #2") and text_width(cut) <= 121
    assert elided(name, 500) == name
