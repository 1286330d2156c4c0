"""The data for look-ups and citations, as classic scripts, which a page on disk can load."""

import orjson

from calc.site.reference import citations, figures, names


def generated_files() -> dict[str, bytes]:
    """Each index, as a script that puts it in `window.reference`."""
    indexes = {"citations": citations.index(), "figures": figures.index(), "names": names.index()}
    return {
        f"search/{name}.js": b"window.reference.%s = %s;\n" % (name.encode(), orjson.dumps(index))
        for name, index in indexes.items()
    }
