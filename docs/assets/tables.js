// Opens a card for any cell of a table, by click, tap, keyboard or address.
// The markup is described in calc/site/tables/grid.py.
(() => {
  const CELL = "td[data-v]";
  const HOW_TO_OPEN = "Choose a cell, or use the arrow keys and Enter, to see why it differs.";
  const HOW_TO_SCROLL = "Scroll sideways for more columns.";
  const MARGIN = 8;
  let opened = null;

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
  }

  const copyOf = (node) => [...node.cloneNode(true).childNodes];

  const card = element("div", "cell-card");
  card.setAttribute("role", "dialog");
  card.setAttribute("aria-label", "The chosen cell");
  card.setAttribute("aria-live", "polite");

  /** The headings above a cell: its column's group, if it has one, then its own. */
  function columnHeadings(cell) {
    const [upper, lower] = cell.closest("table").tHead.rows;
    let column = 0;
    let below = 0;
    for (const heading of upper.cells) {
      const grouped = heading.scope === "colgroup";
      const within = cell.cellIndex - column;
      if (within < heading.colSpan) {
        return grouped ? [heading, lower.cells[below + within]] : [heading];
      }
      column += heading.colSpan;
      if (grouped) below += heading.colSpan;
    }
    return [];
  }

  function title(cell) {
    const row = copyOf(cell.parentElement.cells[0]);
    if (cell.closest(".steps")) return element("p", "card-title", ...row);
    const stub = copyOf(cell.closest("table").tHead.rows[0].cells[0]);
    const column = columnHeadings(cell).flatMap((heading) => [": ", ...copyOf(heading)]);
    return element("p", "card-title", ...stub, ": ", ...row, element("br"), ...column.slice(1));
  }

  function values(cell, line, recomputedInFull, workedInFull) {
    const [printed, recomputed, difference, worked] = cell.children;
    const rows = [["Printed", line ? copyOf(printed) : ["lost"], line && `line ${line}`]];
    if (recomputed) {
      rows.push(["Recomputed", copyOf(recomputed), recomputedInFull]);
      rows.push(["As worked", copyOf(worked ?? recomputed), workedInFull || recomputedInFull]);
    }
    if (difference?.textContent) rows.push(["Difference", copyOf(difference), ""]);
    const entries = rows.flatMap(([name, figure, note]) => [
      element("dt", "", name),
      element("dd", "", ...figure),
      element("dd", "", note),
    ]);
    return element("dl", "", ...entries);
  }

  function describe(cell) {
    const exhibit = cell.closest(".exhibit");
    const [line, cause, recomputed, worked] = cell.dataset.v.split("|");
    const verdict = cell.classList[0];
    const reason = copyOf(exhibit.querySelector(`[data-cause="${cause}"]`));
    const address = element("a", "", "Link to this cell");
    address.href = `${exhibit.dataset.page}#${cell.id || cell.dataset.cell}`;
    const closer = element("button", "", "Close");
    closer.addEventListener("click", () => close(true));
    card.replaceChildren(
      title(cell),
      values(cell, line, recomputed, worked),
      element("p", "", element("span", `badge ${verdict}`, verdict), " ", ...reason),
      element("p", "card-actions", address, closer),
    );
  }

  /** Puts the card below its cell, or above it if there is no room. */
  function place() {
    if (!opened) return;
    const cell = opened.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = card;
    const within = (wanted, room) => Math.max(MARGIN, Math.min(wanted, room - MARGIN));
    const fits = cell.bottom + height + 2 * MARGIN <= innerHeight;
    const top = fits ? cell.bottom + MARGIN : cell.top - MARGIN - height;
    card.style.top = `${within(top, innerHeight - height)}px`;
    card.style.left = `${within(cell.left, document.documentElement.clientWidth - width)}px`;
  }

  function open(cell) {
    close(false);
    opened = cell;
    cell.classList.add("opened");
    cell.closest(".scroll").after(card);
    describe(cell);
    place();
  }

  function close(refocus) {
    const cell = opened;
    opened = null;
    card.remove();
    cell?.classList.remove("opened");
    if (refocus) cell?.focus({ preventScroll: true });
  }

  /** Focuses this cell, as its table's one tab stop. */
  function takeFocus(cell) {
    cell.closest("table").querySelector("td[tabindex]")?.removeAttribute("tabindex");
    cell.tabIndex = 0;
    cell.focus({ preventScroll: true });
  }

  /** Focuses this cell, and scrolls it clear of the sticky headings. */
  function goTo(cell, block = "nearest") {
    const table = cell.closest("table");
    const box = table.parentElement;
    const stub = cell.parentElement.cells[0];
    const pinned = getComputedStyle(stub).position === "sticky" ? stub.offsetWidth : 0;
    const banner = document.querySelector(".md-header").offsetHeight;
    const fits = box.classList.contains("fits");
    cell.style.scrollMargin = `${table.tHead.offsetHeight + (fits ? banner : 0)}px 0 0 ${pinned}px`;
    takeFocus(cell);
    cell.scrollIntoView({ block, inline: "nearest" });
    const hidden = banner - box.getBoundingClientRect().top;
    if (!fits && hidden > 0) scrollBy(0, -hidden);
  }

  /** The cell that a key leads to: undefined if the key does not move, else at worst `cell`. */
  function destination(cell, key) {
    const rows = [...cell.closest("table").rows];
    const filled = (cells) => cells.filter((other) => other?.matches(CELL));
    const across = filled([...cell.parentElement.cells]);
    const down = filled(rows.map((row) => row.cells[cell.cellIndex]));
    const moves = {
      ArrowLeft: [across, -1],
      ArrowRight: [across, 1],
      Home: [across, -across.length],
      End: [across, across.length],
      ArrowUp: [down, -1],
      ArrowDown: [down, 1],
      PageUp: [down, -10],
      PageDown: [down, 10],
    };
    if (!moves[key]) return undefined;
    const [line, step] = moves[key];
    return line[Math.max(0, Math.min(line.indexOf(cell) + step, line.length - 1))];
  }

  function onKey(event) {
    const cell = event.target;
    if (!cell.matches(CELL) || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = destination(cell, event.key);
    if (next) {
      goTo(next);
      if (opened) open(next);
    } else if (event.key === "Enter" || event.key === " ") {
      if (opened === cell) close(false);
      else open(cell);
    } else {
      return;
    }
    event.preventDefault();
  }

  function openAddressed() {
    const cell = document.getElementById(location.hash.slice(1));
    if (cell?.matches(CELL)) {
      goTo(cell, "center");
      open(cell);
    }
  }

  for (const table of document.querySelectorAll("table.cells")) {
    const first = table.querySelector(CELL);
    if (!first) continue;
    first.tabIndex = 0;
    table.setAttribute("role", "grid");
    table.setAttribute("aria-label", table.parentElement.getAttribute("aria-label"));
    table.parentElement.removeAttribute("tabindex");
    table.addEventListener("keydown", onKey);
    const exhibit = table.closest(".exhibit");
    const checked = exhibit.querySelector(".key");
    const hint = element("p", "hint");
    table.parentElement.before(hint);
    const fit = () => {
      const fits = table.offsetWidth <= exhibit.clientWidth + 1;
      table.parentElement.classList.toggle("fits", fits);
      hint.textContent = [checked ? HOW_TO_OPEN : "", fits ? "" : HOW_TO_SCROLL].join(" ").trim();
    };
    fit();
    document.fonts.ready.then(fit);
    exhibit.addEventListener("change", fit);
    addEventListener("resize", fit);
  }

  document.addEventListener("click", ({ target }) => {
    const cell = target.closest(CELL) ?? target.closest(".steps tr")?.querySelector(CELL);
    if (cell && cell !== opened) {
      takeFocus(cell);
      open(cell);
    } else if (target.closest("a")?.href === location.href) {
      openAddressed();
    } else if (!card.contains(target) && !target.closest(".switch")) {
      close(false);
    }
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && opened) close(true);
  });
  document.addEventListener("change", place);
  addEventListener("scroll", place, { capture: true, passive: true });
  addEventListener("resize", place);
  addEventListener("hashchange", openAddressed);
  // Wait for the font, since it moves the cells.
  addEventListener("load", () => document.fonts.ready.then(openAddressed));
})();
