from calc.site.macros.font import generated_files


def test_the_font_is_a_truetype_file():
    (font,) = generated_files().values()
    assert font[:4] == b"\0\1\0\0"
