"""Build the site from Python, as the `site` command does."""

import gc
import logging
import os
import sys
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

from mkdocs.commands.build import build
from mkdocs.config import load_config

from calc.paths import PROJECT


def build_site(out: Path, **settings: Any) -> None:
    """Empty the folder `out` and build the site in it. `settings` replace those in mkdocs.yml.

    Any warning fails the build, with a ValueError that quotes it.
    """
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    logger, warnings = logging.getLogger("mkdocs"), BufferingHandler(sys.maxsize)
    warnings.setLevel(logging.WARNING)
    logger.addHandler(warnings)
    try:
        settings = {"strict": True, "watch": [], **settings}
        config = load_config(str(PROJECT / "mkdocs.yml"), site_dir=str(out.resolve()), **settings)
        config.plugins.on_startup(command="build", dirty=False)
        build(config)
    except SystemExit as error:
        causes = [record.getMessage() for record in warnings.buffer] or [str(error)]
        raise ValueError("\n".join(["The site did not build:", *causes])) from error
    finally:
        logger.removeHandler(warnings)
        gc.enable()  # The hooks pause it, and expect the process to end with the build.
