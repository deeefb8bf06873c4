// Filters the rows of a proof as the user types. Users' text is only ever set as text.
"use strict";

const CARDS_AT_A_TIME = 200;

const rows = JSON.parse(document.getElementById("rows").textContent);
const form = document.forms[0];
const cards = document.querySelector("main");
const count = document.getElementById("count");
const more = document.getElementById("more");
let found = [];

// "creme" finds "Crème".
function fold(text) {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

// The padding lets a UPC be found by its 13 or 14 digits too.
const keys = rows.map((row) => fold(`${row.name} ${(row.barcode ?? "").padStart(14, "0")}`));

function element(tag, text, className) {
  const made = document.createElement(tag);
  made.textContent = text;
  made.className = className ?? "";
  return made;
}

function picture(row) {
  if (!row.image) {
    return element("div", "No label", "none");
  }
  const image = new Image();
  image.loading = "lazy";
  image.alt = `The label of row ${row.number}`;
  image.src = row.image;
  return image;
}

function card(row) {
  const caption = element("figcaption", "");
  caption.append(element("b", `Row ${row.number}`), ` ${row.name}`);
  caption.append(element("br", ""), element("small", row.facts));
  for (const problem of row.problems) {
    caption.append(element("p", problem.message, problem.severity));
  }
  const figure = element("figure", "");
  figure.append(picture(row), caption);
  return figure;
}

function showMore() {
  const shown = cards.childElementCount;
  cards.append(...found.slice(shown, shown + CARDS_AT_A_TIME).map(card));
  more.hidden = cards.childElementCount === found.length;
}

function hasProblem(row, wanted) {
  return wanted === "" || row.problems.some((problem) => wanted === "any" || problem.code === wanted);
}

function search() {
  const words = fold(form.q.value).split(/\s+/);
  const wanted = form.problem.value;
  found = rows.filter((row, index) => hasProblem(row, wanted) && words.every((word) => keys[index].includes(word)));
  count.textContent = `${found.length} of ${rows.length} rows`;
  cards.replaceChildren();
  showMore();
}

const asked = new URLSearchParams(location.search);
form.q.value = asked.get("q") ?? "";
form.problem.value = asked.get("problem") ?? "";
form.problem.onchange = null;
form.addEventListener("input", search);
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", showMore);
form.q.focus();
search();
