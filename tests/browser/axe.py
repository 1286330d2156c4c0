"""Serious and critical faults of accessibility, as axe finds them."""

from axe_playwright_python.sync_playwright import Axe

# A rule has one impact, so one that is minor or moderate could find nothing that counts here.
GRAVE_RULES_ONLY = """() => axe.configure({
    rules: axe._audit.rules
        .filter(({ impact }) => ["minor", "moderate"].includes(impact))
        .map(({ id }) => ({ id, enabled: false })),
})"""
# Nothing here reads a node's selector, and no rule that is on reads the style sheets' source.
OPTIONS = {"resultTypes": ["violations"], "selectors": False, "preload": {"assets": ["media"]}}
# Measuring contrast is nine tenths of axe's time, and a page repeats a few looks many times over.
# So it is given three of the texts in each colour and font on each stack of backgrounds.
MARK_SPECIMENS = """() => {
    const behind = new Map([[null, ""]]);
    const looks = {};
    for (const element of document.querySelectorAll("*")) {
        const { backgroundColor, color, fill, font, opacity } = getComputedStyle(element);
        const layer = `${backgroundColor}/${opacity} `.replace("rgba(0, 0, 0, 0)/1 ", "");
        behind.set(element, behind.get(element.parentElement) + layer);
        const hasText = [...element.childNodes].some(n => n.nodeType === 3 && /\\w/.test(n.data));
        if (hasText && element.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
            (looks[[behind.get(element), element.tagName, color, fill, font]] ??= []).push(element);
    }
    for (const all of Object.values(looks))
        for (const one of [all[0], all[all.length >> 1], all.at(-1)]) one.dataset.specimen = "";
    axe.configure({ rules: [{ id: "color-contrast", selector: "[data-specimen]" }] });
}"""


def load_axe(page):
    page.evaluate(Axe().axe_script)
    page.evaluate(GRAVE_RULES_ONLY)


def serious_faults(page, scope="() => document", **options):
    return page.evaluate(
        f"""options => axe.run(({scope})(), options).then(({{ violations }}) =>
            violations
                .filter(({{ impact }}) => ["serious", "critical"].includes(impact))
                .flatMap(({{ id, nodes }}) => nodes.map(n => [id, n.html, n.failureSummary]))
                .slice(0, 5)
        )""",
        OPTIONS | options,
    )


def faults_with_specimens(page, **options):
    """The same for the whole page, with contrast measured on specimens of each look."""
    page.evaluate(MARK_SPECIMENS)
    return serious_faults(page, **options)
