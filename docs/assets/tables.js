// The tables in use: the switch, the keyboard, and opening a cell by click, tap, key or address.
// The markup is described in calc/site/tables/grid.py. What a card says is in assets/cards.js.
(() => {
  const CELL = "td[data-r]";
  const MARGIN = 8;
  const SITE = new URL("..", document.currentScript.src);
  let opened = null;

  const card = document.createElement("div");
  card.className = "cell-card";
  card.setAttribute("role", "dialog");
  card.setAttribute("aria-label", "The chosen cell");
  card.setAttribute("aria-live", "polite");

  // The switch

  const printedFigures = new WeakMap();

  function show(table, view) {
    table.dataset.showing = view;
    for (const cell of table.querySelectorAll(CELL)) {
      if (!printedFigures.has(cell)) printedFigures.set(cell, [...cell.childNodes]);
      const printed = printedFigures.get(cell);
      const differs = !cell.matches(".exact, .input, .unreadable");
      const both = differs ? [...printed, document.createElement("br"), cell.dataset.r] : printed;
      const views = { printed, both, recomputed: [cell.dataset.r], difference: [cell.dataset.d] };
      cell.replaceChildren(...views[view]);
    }
  }

  function followSwitch(exhibit) {
    const table = exhibit.querySelector(".cells");
    const view = exhibit.querySelector(".switch :checked")?.value ?? "printed";
    if (view !== (table.dataset.showing ?? "printed")) show(table, view);
  }

  /** Lets each table that fits scroll with the page. It measures all before it changes any. */
  function fit(exhibits) {
    const measured = exhibits.map((exhibit) => {
      const table = exhibit.querySelector(".cells");
      return [exhibit, table, table.offsetWidth <= exhibit.clientWidth + 1];
    });
    for (const [exhibit, table, fits] of measured) {
      table.parentElement.toggleAttribute("data-fits", fits);
      exhibit.querySelector(".hint span")?.toggleAttribute("hidden", fits);
    }
  }

  // The card

  const scripts = new Map();

  /** Runs a script of the site's, once. A page read from disk can load nothing but scripts. */
  function load(path) {
    if (!scripts.has(path)) {
      const script = document.createElement("script");
      script.src = new URL(path, SITE);
      const loading = new Promise((resolve, reject) => {
        script.onload = resolve;
        script.onerror = () => {
          scripts.delete(path);
          reject(new Error(`${path} could not be loaded. Choose the cell again to retry.`));
        };
      });
      scripts.set(path, loading);
      document.head.append(script);
    }
    return scripts.get(path);
  }

  function loadCards(tableId) {
    const [report, name] = tableId.split("/");
    const paths = ["assets/cards.js", `${report}/cards.js`, `${report}/cards/${name}.js`];
    return Promise.all(paths.map(load));
  }

  async function open(cell) {
    opened?.classList.remove("opened");
    opened = cell;
    cell.classList.add("opened");
    const tableId = cell.closest(".exhibit").dataset.table;
    const failure = await loadCards(tableId).then(() => null, (error) => error.message);
    if (opened !== cell) return;
    const { html, operands, detail } = failure
      ? { html: `<p class="card-failure">${failure}</p>`, operands: [] }
      : window.describeCell(tableId, cell.id || cell.dataset.cell, cell.dataset, SITE);
    card.innerHTML = html;
    cell.closest(".exhibit").querySelector(".card-slot").append(card);
    // Other scripts may add to the card. `detail` describes the cell on the book's basis, as text.
    if (detail) card.dispatchEvent(new CustomEvent("cellcard", { bubbles: true, detail: detail() }));
    light(operands);
    place();
  }

  function close(refocus) {
    const cell = opened;
    opened = null;
    card.remove();
    light([]);
    cell?.classList.remove("opened");
    if (refocus) cell?.focus({ preventScroll: true });
  }

  let lit = [];

  function light(operands) {
    for (const cell of lit) cell.classList.remove("operand");
    lit = operands.flatMap(({ tableId, anchor }) => [
      ...document.querySelectorAll(
        `[data-table="${tableId}"] td:is([id="${anchor}"], [data-cell="${anchor}"])`,
      ),
    ]);
    for (const cell of lit) cell.classList.add("operand");
  }

  /** Puts the card beside its table if there is room, or else where it hides fewest operands. */
  function place() {
    if (!opened || !card.isConnected) return;
    const cell = opened.getBoundingClientRect();
    const table = opened.closest(".scroll").getBoundingClientRect();
    const operands = lit.map((operand) => operand.getBoundingClientRect());
    const screenWidth = document.documentElement.clientWidth;
    const banner = document.querySelector(".md-header").offsetHeight;
    const width = card.offsetWidth;
    const wanted = card.scrollHeight + 2;

    /** The card at its best within a strip of the screen. */
    const within = (left, top, from, to) => {
      const height = Math.min(wanted, Math.min(to, innerHeight) - Math.max(from, 0) - 2 * MARGIN);
      top = Math.max(from + MARGIN, Math.min(top, Math.min(to, innerHeight) - MARGIN - height));
      left = Math.max(MARGIN, Math.min(left, screenWidth - MARGIN - width));
      return new DOMRect(left, top, width, Math.max(height, 0));
    };
    const beside = (left) => within(left, cell.top - wanted / 3, banner, innerHeight);
    const places = [
      ...(table.right + width + 2 * MARGIN <= screenWidth ? [beside(table.right + MARGIN)] : []),
      within(cell.left, 0, Math.max(cell.bottom, banner), innerHeight),
      within(cell.left, innerHeight, banner, cell.top),
      beside(cell.right + MARGIN),
      beside(cell.left - MARGIN - width),
    ];
    const hides = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const cost = (box) =>
      100 * hides(box, cell) +
      10 * (1 - box.height / wanted) +
      operands.filter((operand) => hides(box, operand)).length / (operands.length || 1);
    const best = places.reduce((chosen, box) => (cost(box) < cost(chosen) ? box : chosen));
    card.style.cssText = `left:${best.left}px;top:${best.top}px;max-height:${best.height}px`;
  }

  // Moving among the cells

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
    const fits = box.hasAttribute("data-fits");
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

  function addressed() {
    const cell = document.getElementById(location.hash.slice(1));
    return cell?.matches(CELL) ? cell : null;
  }

  function openAddressed() {
    const cell = addressed();
    if (!cell) return;
    fit([cell.closest(".exhibit")]);
    goTo(cell, "center");
    open(cell);
  }

  function onClick({ target }) {
    const cell = target.closest(CELL) ?? target.closest(".steps tr")?.querySelector(CELL);
    const link = target.closest("a");
    if (link && card.contains(link) && opened.id) {
      // So that Back returns to this card.
      history.replaceState(null, "", `#${opened.id}`);
    }
    if (cell && (cell !== opened || card.querySelector(".card-failure"))) {
      takeFocus(cell);
      open(cell);
    } else if (link?.href === location.href) {
      openAddressed();
    } else if (target.closest(".card-close")) {
      close(true);
    } else if (!card.contains(target) && !target.closest(".switch")) {
      close(false);
    }
  }

  /** A table's list of differences is only text until it is asked for. */
  function unpack({ target }) {
    const packed = target.querySelector("noscript");
    if (packed && target.open) packed.outerHTML = packed.textContent;
    place();
  }

  function prepare(exhibit) {
    const table = exhibit.querySelector(".cells");
    followSwitch(exhibit);
    exhibit.addEventListener("change", () => followSwitch(exhibit));
    exhibit.addEventListener("toggle", unpack, { capture: true });
    const first = table.querySelector(CELL);
    if (!first) return;
    first.tabIndex = 0;
    table.setAttribute("role", "grid");
    table.setAttribute("aria-label", table.parentElement.getAttribute("aria-label"));
    table.parentElement.removeAttribute("tabindex");
    table.addEventListener("keydown", onKey);
  }

  function start() {
    const exhibits = [...document.querySelectorAll(".exhibit")];
    if (!exhibits.length) return;
    exhibits.forEach(prepare);
    // Fitting changes sizes, which an observer may not do in the frame that it reports.
    const sizes = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        fit(exhibits);
        place();
      }),
    );
    for (const box of document.querySelectorAll(".exhibit, .exhibit .cells")) sizes.observe(box);
    document.addEventListener("click", onClick);
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && opened) close(true);
    });
    const onScroll = ({ target }) => target === card || place();
    addEventListener("scroll", onScroll, { capture: true, passive: true });
    addEventListener("resize", place);
    document.fonts.addEventListener("loadingdone", place);
    addEventListener("hashchange", openAddressed);
    // A browser puts the switches back as they were when a reader returns to a page.
    addEventListener("pageshow", () => exhibits.forEach(followSwitch));
  }

  addEventListener("DOMContentLoaded", start);

  // A page opened at a cell shows its contents once they are whole, and so is laid out only once.
  if (location.hash.startsWith("#cell-")) {
    const root = document.documentElement;
    root.toggleAttribute("data-waiting", true);
    const release = () => {
      root.removeAttribute("data-waiting");
      openAddressed();
    };
    addEventListener("DOMContentLoaded", () => setTimeout(release));
    const tableId = location.pathname.replace(/\.html$/, "").split("/").slice(-2).join("/");
    loadCards(tableId).catch(() => {}); // Opening the cell tries again, and reports a failure.
  }
})();
