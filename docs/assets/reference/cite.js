// Writes the citation of a passage or a cell, from the index of calc/site/reference/citations.py.
{
  const { release, publicAddress } = window.reference;
  const EDITION = "Survivor Tables";

  const joined = (pieces, between = ", ") => pieces.filter(Boolean).join(between);
  const sentence = (pieces) => `${joined(pieces)}.`;

  /** The index gives where a table begins, or the run of pages that a set of tables fills. */
  function pagesInWords(pages) {
    if (!pages) return "";
    return `${pages.includes("–") ? "within pp." : "p."} ${pages} by the book’s index`;
  }

  /** `place` is such as "report#para-20". */
  function passageDetails({ parts, passages }, place) {
    const passage = passages[place];
    const part = parts[passage.part];
    const number = passage.number || passage.within;
    const noun = part.noun === "paragraph" ? "para." : part.noun;
    const numbering = number.startsWith("[") ? " (the edition’s numbering)" : "";
    const beginning = part.first_page && `in the section that the book’s index puts at p. ${part.first_page}`;
    const pages = pagesInWords(passage.pages) || beginning;
    return {
      part,
      pages: passage.pages,
      pageIsKnown: Boolean(pages),
      locator: [part.section, number && `${noun} ${number}${numbering}`, pages],
      credit: "Retold by an AI model in",
      path: place.replace("#", ".html#"),
    };
  }

  function cellDetails({ parts, tables }, name, cell) {
    const { part, pages = "" } = tables[name] ?? {};
    const figures = [
      cell.printed ? `Printed ${cell.printed}` : "No printed figure in the digital text",
      cell.recomputed && `recomputed ${cell.recomputed} on the book’s basis`,
      cell.verdict && `verdict “${cell.verdict}”`,
    ];
    const afresh = cell.afresh && `Worked afresh, it is ${cell.afresh}.`;
    return {
      part: parts[part] ?? {},
      pages,
      pageIsKnown: Boolean(pages),
      locator: [pagesInWords(pages)],
      credit: joined([`“${cell.title}”: ${cell.name}.`, sentence(figures), afresh, "From"], " "),
      path: `${name}.html${afresh ? location.search : ""}#${cell.id}`,
    };
  }

  function asText(book, { part, locator, credit }, address) {
    const imprint = joined([joined([book.place, book.publisher], ": "), book.year]);
    const volume = joined([book.author, book.title]) + (imprint && ` (${imprint})`);
    const dated = part.year && !part.title.includes(part.year) ? ` (${part.year})` : "";
    const source = part.author ? `${part.author}, “${part.title}”${dated}, bound in ${volume}` : volume;
    return `${sentence([source, ...locator])} ${credit} ${EDITION}, version ${release}, ${address}`;
  }

  const IN_LATEX = {
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "’": "'",
    "“": "``",
    "”": "''",
    "–": "--",
    "−": "$-$",
    "·": "\\textperiodcentered{}",
  };

  const latex = (text) =>
    String(text)
      .replace(/[{}$&%#_\\~^’“”–−·]/g, (mark) => IN_LATEX[mark] ?? `\\${mark}`)
      .replace(/(\d)\u0304/g, (_, digit) => `$\\bar{${digit}}$`);

  function asBibtex(report, book, { part, pages, locator, credit, path }, address) {
    // A name with no forename or initial is a body's, and BibTeX must not turn it round.
    const author = (name) => (name.includes(" of ") ? `{${latex(name)}}` : latex(name));
    const piece = part.author
      ? { author: author(part.author), title: `{${latex(part.title)}}`, booktitle: `{${latex(book.title)}}` }
      : { author: author(book.author), title: `{${latex(book.title)}}` };
    const where = locator.some(Boolean) ? sentence(locator).replace(/^./, (first) => first.toUpperCase()) : "";
    const dated = part.year && part.year !== book.year ? `Dated ${part.year}.` : "";
    const fields = {
      ...piece,
      publisher: latex(book.publisher),
      address: latex(book.place),
      year: book.year,
      pages: latex(pages),
      note: latex(joined([dated, where, `${credit} ${EDITION}, version ${release}`], " ")),
      url: address,
    };
    const lines = Object.entries(fields)
      .filter(([, value]) => value)
      .map(([name, value]) => `  ${name} = {${value}},\n`);
    const key = `${report}${book.year ?? ""}:${path.replace(/\.html.*#/, ":")}`;
    return `@${part.author ? "incollection" : "book"}{${key},\n${lines.join("")}}`;
  }

  /**
   * A citation as `text` and as `bibtex`. Its subject is a `passage`, such as
   * "hannyngton/report#para-20", or a `cell`, as the `cellcard` event describes one.
   */
  window.reference.citation = ({ passage, cell }) => {
    const [report, name] = (passage ?? cell.table).split("/");
    const index = window.reference.citations[report];
    const details = passage ? passageDetails(index, name) : cellDetails(index, name, cell);
    const address = publicAddress(`${report}/${details.path}`);
    return {
      text: asText(index.book, details, address),
      bibtex: asBibtex(report, index.book, details, address),
      pageIsKnown: details.pageIsKnown,
    };
  };
}
