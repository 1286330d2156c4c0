// The reader's basis: a rate of interest and changed inputs, kept in the address and in its links.
// Every page runs this. The scripts in assets/live/ and a book's graph are loaded on first use.
(() => {
  const SITE = new URL("..", document.currentScript.src);
  const HIGHEST_RATE = 15;
  const RATES = `Give a rate from 0% to ${HIGHEST_RATE}%.`;
  const BOOK_SHOWN = "The book’s rate is used.";
  const LIVE = ".exhibit, .answer";

  /** `rate` is a percentage, or null for each book's own. `changes` has text, by an input's key. */
  const basis = { rate: null, changes: new Map() };

  /** A new element. A child that is a string stays text. */
  function element(tag, properties = {}, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children.flat(Infinity).filter(Boolean));
    return made;
  }

  /** What a reader typed as a number, or NaN if it is not a plain decimal. */
  function readNumber(text) {
    const plain = /^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?$|^\.\d+$/.test(text.trim());
    return plain ? Number(text.replaceAll(",", "")) : NaN;
  }

  function readRate(text) {
    const rate = readNumber(text.replace(/%\s*$/, ""));
    return rate <= HIGHEST_RATE ? rate : null;
  }

  const quoted = (text) => `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;

  /** Says something above the page's first table, until the reader next changes the basis. */
  function warn(text) {
    const first = document.querySelector(LIVE);
    const said = [...document.querySelectorAll(".live-warning")].map((one) => one.textContent);
    if (!said.includes(text))
      first?.prepend(element("p", { className: "live-warning", role: "alert" }, text));
  }

  // Loading

  const scripts = new Map();

  /** Runs a script of the site's, once. A page read from disk can load nothing but scripts. */
  function loadScript(path) {
    if (!scripts.has(path)) {
      const script = element("script", { src: new URL(path, SITE) });
      const loading = new Promise((resolve, reject) => {
        script.onload = resolve;
        script.onerror = () => {
          scripts.delete(path);
          reject(new Error(`${path} could not be loaded.`));
        };
      });
      scripts.set(path, loading);
      document.head.append(script);
    }
    return scripts.get(path);
  }

  /** The book that has this table, once it has loaded. With `cards`, the table's cards come too. */
  async function load(tableId, { cards = false } = {}) {
    const [report, name] = tableId.split("/");
    const paths = ["assets/live.js", `${report}/graph.js`, cards && `${report}/cards/${name}.js`];
    await Promise.all(paths.filter(Boolean).map(loadScript));
    return window.live.book(report);
  }

  /** Calls `use` with the book of the table or answer that holds this element. */
  function withBook(within, use, options) {
    const { table } = within.closest(LIVE).dataset;
    return load(table, options).then(use, (error) => warn(`${error.message} The book’s figures are shown.`));
  }

  // The address

  function readAddress() {
    const parameters = new URLSearchParams(location.search);
    const rate = parameters.get("interest");
    basis.rate = rate === null ? null : readRate(rate);
    if (rate !== null && basis.rate === null) {
      warn(`The address gives ${quoted(rate)} for the rate. ${RATES} ${BOOK_SHOWN}`);
    }
    for (const change of parameters.getAll("set")) {
      const [key, ...text] = change.split(":");
      basis.changes.set(key, text.join(":"));
    }
  }

  /** The address `href` with the reader's basis in its query. */
  function withBasis(href) {
    const url = new URL(href, SITE);
    const query = url.searchParams;
    for (const name of ["interest", "set"]) query.delete(name);
    if (basis.rate !== null) query.append("interest", basis.rate);
    for (const [key, text] of basis.changes) query.append("set", `${key}:${text}`);
    url.search = String(query).replaceAll("%2F", "/").replaceAll("%3A", ":");
    return url.href;
  }

  function writeAddress() {
    try {
      history.replaceState(history.state, "", withBasis(location.href));
    } catch {
      // Some browsers limit how often the address may change. The next edit catches up.
    }
  }

  const isChanged = () => basis.rate !== null || basis.changes.size > 0;
  const carrying = new WeakSet();

  /** Puts the basis into a link to a page of the site, just before the link can be used. */
  function carry({ target }) {
    const link = target.closest?.("a[href]");
    if (!(link instanceof HTMLAnchorElement) || link.getAttribute("href").startsWith("#")) return;
    const inSite = link.href.startsWith(SITE.href) && /(\.html|\/)$/.test(link.pathname);
    const hasItsOwn = /[?&](interest|set)=/.test(link.search) || "bookBasis" in link.dataset;
    if (carrying.has(link) || (isChanged() && inSite && !hasItsOwn && calculatorTakesRate(link))) {
      carrying.add(link);
      link.href = withBasis(link.href);
    }
  }

  /** The calculators have their values ready at each half per cent up to 8, and at no other rate. */
  const calculatorTakesRate = (link) =>
    !link.pathname.includes("/calculators/") || (basis.rate <= 8 && basis.rate % 0.5 === 0);

  // Changing the basis

  /** Puts the rate in every control, but leaves the text of a `field` that is being typed in. */
  function showRate(field) {
    for (const control of document.querySelectorAll(".rate")) {
      for (const input of control.querySelectorAll("input")) {
        if (input !== field) input.value = basis.rate ?? input.defaultValue;
      }
      const refused = control.contains(field ?? null) && basis.rate === null;
      control.elements.typed.ariaInvalid = refused;
      control.querySelector(".live-message").textContent = refused ? `${RATES} ${BOOK_SHOWN}` : "";
    }
  }

  /** Brings every table and answer on the page to the basis, and then announces `basischange`. */
  async function redraw() {
    const parts = [...document.querySelectorAll(LIVE)];
    await Promise.all(parts.map((part) => withBook(part, (book) => window.live.redraw(part, book))));
    document.dispatchEvent(new Event("basischange"));
  }

  /** Call this after an edit to `basis`. The address waits while a slider is being dragged. */
  function changed(field) {
    for (const warning of document.querySelectorAll(".live-warning")) warning.remove();
    showRate(field);
    if (field?.type !== "range") writeAddress();
    return redraw();
  }

  function onInput({ target }) {
    if (target.closest(".rate")) {
      basis.rate = readRate(target.value);
      changed(target);
    } else if (target.closest(".answer")) {
      withBook(target, (book) => window.live.editAnswer(target, book));
    }
  }

  function onClick({ target }) {
    if (target.matches(".rate button")) {
      basis.rate = null;
      changed();
    } else if (target.matches(".answer .whole-working")) {
      const [tableId, anchor] = target.dataset.cell.split("#");
      withBook(target, () => window.live.showWorking(tableId, anchor), { cards: true });
    }
  }

  /** A reader who followed a link out of a whole working comes back to it. */
  function reopenWorking() {
    const { working } = history.state ?? {};
    if (!working) return;
    history.replaceState(null, "");
    const show = () => window.live.showWorking(...working);
    load(working[0], { cards: true }).then(show, (error) => warn(error.message));
  }

  function start() {
    if (document.querySelector("form#case")) return; // A calculator keeps its own rate in the address.
    readAddress();
    for (const type of ["pointerover", "focusin", "click"]) addEventListener(type, carry, true);
    if (!document.querySelector(LIVE)) return;
    addEventListener("input", onInput);
    addEventListener("click", onClick);
    addEventListener("change", ({ target }) => target.matches(".rate [type=range]") && writeAddress());
    addEventListener("submit", (event) => event.target.matches(".rate, .change") && event.preventDefault());
    addEventListener("pageshow", reopenWorking);
    addEventListener("popstate", () => {
      writeAddress(); // An earlier entry for this page may have an earlier basis.
      reopenWorking();
    });
    if (isChanged()) {
      showRate();
      redraw();
    }
  }

  window.live = {
    SITE,
    basis,
    changed,
    element,
    isChanged,
    load,
    loadScript,
    quoted,
    readNumber,
    warn,
    withBasis,
    withBook,
  };
  window.live.data = {}; // The scripts of calc/site/tables/graph.py and cards.py fill this.
  addEventListener("DOMContentLoaded", start);
})();
