// The light or the dark scheme: the reader's last choice, or else the system's.
// The theme's own switch restyles the whole page four times as it starts. This one runs before the
// page's contents are read, and keeps the choice where the theme would.
{
  const buttons = [...document.querySelectorAll(".md-header__option button")];
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const toolbar = document.head.appendChild(document.createElement("meta"));
  toolbar.name = "theme-color";
  let chosen = window.__md_get("__palette")?.color?.scheme;

  const show = () => {
    const scheme = chosen ?? (dark.matches ? "slate" : "default");
    document.body.dataset.mdColorScheme = scheme;
    document.documentElement.dataset.scheme = scheme;
    toolbar.content = getComputedStyle(document.body).getPropertyValue("--st-band");
    for (const button of buttons) button.hidden = button.value !== scheme;
  };

  buttons.forEach((button, at) => {
    button.addEventListener("click", () => {
      const index = (at + 1) % buttons.length;
      chosen = buttons[index].value;
      window.__md_set("__palette", { index, color: { scheme: chosen } });
      show();
      buttons[index].focus();
    });
  });
  dark.addEventListener("change", show);
  show();
}
