// Filters a report's errata by table and verdict. The address holds the choice.
// The entries are finished HTML from calc/site/macros/errata.py.
(() => {
  const root = document.querySelector(".errata");
  const form = root.querySelector("form");
  const { table, verdict, previous, next } = form.elements;
  const list = root.querySelector("table");
  const head = list.tHead.outerHTML;
  const length = Number(root.dataset.pageLength);
  const { entries, causes, headings } = window.errata;
  const count = (number) => number.toLocaleString("en-GB");
  let first = 0;

  function show() {
    const chosen = entries.filter(
      (entry) => [entry[0], ""].includes(table.value) && [entry[1], ""].includes(verdict.value),
    );
    const shown = chosen.slice(first, first + length);
    const rows = shown.map(([name, , figures, cause], at) => {
      const heading = name === shown[at - 1]?.[0] ? "" : headings[name];
      return `${heading}<tr>${figures}${causes[cause]}`;
    });
    list.innerHTML = head + rows.join("");
    root.querySelector(".scroll").scrollTop = 0;
    previous.disabled = first === 0;
    next.disabled = first + length >= chosen.length;
    next.parentElement.hidden = chosen.length <= length;

    const total = `${count(chosen.length)} ${chosen.length === 1 ? "cell" : "cells"}.`;
    const part = `${count(first + 1)} to ${count(first + shown.length)} of ${total}`;
    root.querySelector('[role="status"]').textContent = chosen.length > length ? part : total;
  }

  function turn(pages) {
    first += pages * length;
    show();
  }

  const asked = new URLSearchParams(location.search);
  for (const filter of [table, verdict]) {
    filter.value = asked.get(filter.name) ?? "";
    if (filter.selectedIndex < 0) filter.value = "";
  }
  form.addEventListener("change", () => {
    const choices = [table, verdict].filter((filter) => filter.value);
    const address = new URL(location.href);
    address.search = new URLSearchParams(choices.map((filter) => [filter.name, filter.value]));
    history.replaceState(null, "", address);
    first = 0;
    show();
  });
  previous.addEventListener("click", () => turn(-1));
  next.addEventListener("click", () => turn(1));
  form.hidden = false;
  show();
})();
