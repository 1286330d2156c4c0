// The inputs that a reader may change: checking a new figure, and the forms that take one.
(() => {
  const { live } = window;
  const { element } = live;
  const BOOK_SHOWN = "The book’s figure is used.";

  const offers = new WeakMap();

  /** The limits of each input that the book offers, by its number. */
  function offered(book) {
    if (!offers.has(book)) {
      const each = book.data.inputs.flatMap((input) => input.cells.map((cell) => [cell, input]));
      offers.set(book, new Map(each));
    }
    return offers.get(book);
  }

  /** The least and the most that an input may be. A life table must never rise with age. */
  function limits(book, cell, changes) {
    const { cells, lowest, highest, falling } = offered(book).get(cell);
    if (!falling) return [lowest, highest];
    const value = (other) => changes.get(other) ?? book.own.value(other);
    const at = cells.indexOf(cell);
    return [at + 1 < cells.length ? value(cells[at + 1]) : lowest, at ? value(cells[at - 1]) : highest];
  }

  /** What is wrong with an input's new value, if anything is. */
  function objection(book, cell, value, changes) {
    const [lowest, highest] = limits(book, cell, changes);
    if (value >= lowest && value <= highest) return "";
    const why = offered(book).get(cell).falling ? ", so that the table does not rise with age" : "";
    return `Give a number from ${live.inFull(lowest)} to ${live.inFull(highest)}${why}. ${BOOK_SHOWN}`;
  }

  const nameOf = (book, cell) => live.plain(book.cell(cell).name);

  /** The reader's changes to this book, by number. One that is refused is dropped with a warning. */
  live.acceptedChanges = (book) => {
    const [accepted, { changes }] = [new Map(), live.basis];
    if (!changes.size) return accepted;
    const cells = new Map([...offered(book).keys()].map((cell) => [book.cell(cell).key, cell]));
    for (const [key, text] of changes) {
      const report = key.split("/")[0];
      if (cells.has(key)) accepted.set(cells.get(key), live.readNumber(text));
      else if (report === book.key || !book.data.reports.includes(report)) {
        changes.delete(key);
        live.warn(`The address sets ${live.quoted(key)}, which is not an input that can be changed.`);
      }
    }
    // A figure that is out of all range goes first, so that it does not condemn its neighbours.
    const isAbsurd = (cell, value) =>
      !(value >= offered(book).get(cell).lowest && value <= offered(book).get(cell).highest);
    const refused = () =>
      [...accepted].find(([cell, value]) => isAbsurd(cell, value)) ??
      [...accepted].findLast(([cell, value]) => objection(book, cell, value, accepted));
    for (let found = refused(); found; found = refused()) {
      const [cell, value] = found;
      const { key } = book.cell(cell);
      const others = new Map([...accepted].filter(([other, figure]) => !isAbsurd(other, figure)));
      const advice = objection(book, cell, value, others);
      live.warn(`${nameOf(book, cell)} cannot be ${live.quoted(changes.get(key))}. ${advice}`);
      accepted.delete(cell);
      changes.delete(key);
    }
    for (const [cell, value] of accepted) if (value === book.own.value(cell)) accepted.delete(cell);
    return accepted;
  };

  /** The last entry that was refused, with the state of the basis that it left. */
  let refusal = {};

  /** Takes what a reader typed for an input. A refusal puts the book's figure back. */
  function enter(book, cell, text) {
    const value = live.readNumber(text);
    const message = objection(book, cell, value, book.current.changes);
    const { key } = book.cell(cell);
    if (message || live.inFull(value) === live.inFull(book.own.value(cell))) live.basis.changes.delete(key);
    else live.basis.changes.set(key, live.inFull(value));
    const done = live.changed();
    refusal = message ? { cell, text, message, values: book.current } : {};
    return done;
  }

  /** Shows an input's figure in its field, or else the entry that was refused and the reason. */
  function showInput(book, cell, field, message) {
    const refused = refusal.cell === cell && refusal.values === book.current;
    const value = book.current.value(cell);
    const isTyped = field === document.activeElement && live.readNumber(field.value) === value;
    if (!isTyped) field.value = refused ? refusal.text : live.inFull(value);
    field.ariaInvalid = refused;
    message.textContent = refused ? refusal.message : "";
  }

  /** The form that changes one input. Its event `refresh` brings it up to date. */
  function inputForm(book, cell) {
    const field = element("input", { name: "figure", inputMode: "decimal", autocomplete: "off" });
    const message = element("span", { className: "live-message", role: "status" });
    const form = element(
      "form",
      { className: "change" },
      element("label", {}, "Your figure ", field),
      element("button", { name: "change" }, "Change"),
      message,
    );
    form.addEventListener("submit", () => enter(book, cell, field.value));
    form.addEventListener("refresh", () => showInput(book, cell, field, message));
    showInput(book, cell, field, message);
    return form;
  }

  /** A list of the inputs behind these cells, with the form for the one that is chosen. */
  function inputPicker(book, cells) {
    const behind = book.graph.behind(cells);
    const groups = book.data.inputs.map(({ cells: all }) => {
      const options = all
        .filter((cell) => behind.has(cell))
        .map((cell) => element("option", { value: cell }, nameOf(book, cell)));
      if (options.length < 2) return options;
      return element("optgroup", { label: live.plain(book.cell(all[0]).columnName) }, options);
    });
    const list = element("select", {}, groups);
    const picker = element("div", {}, element("label", {}, "Input ", list), element("form"));
    const showForm = () => picker.lastChild.replaceWith(inputForm(book, Number(list.value)));
    list.addEventListener("change", showForm);
    showForm();
    return picker;
  }

  /** The reader's changes to a book's inputs, each with a button that undoes it. */
  function changeList(book, afterUndo) {
    const changes = [...book.current.changes].filter(([cell]) => cell !== book.data.interest);
    const items = changes.map(([cell, value]) => {
      const undo = element("button", { type: "button", ariaLabel: `Undo: ${nameOf(book, cell)}` }, "Undo");
      undo.addEventListener("click", () => {
        live.basis.changes.delete(book.cell(cell).key);
        live.changed().then(afterUndo);
      });
      const figures = `: ${live.inFull(value)} in place of ${live.inFull(book.own.value(cell))} `;
      return element("li", {}, element("a", { href: book.href(cell) }, nameOf(book, cell)), figures, undo);
    });
    return items.length ? element("ul", { className: "changes", ariaLabel: "Your changes" }, items) : null;
  }

  const isOffered = (book, cell) => offered(book).has(cell);

  Object.assign(live, { changeList, enter, inputForm, inputPicker, isOffered, showInput });
})();
