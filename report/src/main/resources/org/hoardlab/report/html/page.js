"use strict";

/** The sweep point, key or trial that is chosen for a figure; empty if there is no choice. */
function choiceFor(figure) {
  const select = figure.closest("section")?.querySelector("select");
  return select?.selectedOptions[0].text ?? figure.closest("[data-choice]")?.dataset.choice ?? "";
}

/** A copy of the picture with these paragraphs below it, so that it can stand alone. */
function withNotes(svg, paragraphs) {
  const [margin, lineHeight] = [12, 14];
  const copy = svg.cloneNode(true);
  const { x, y, width, height } = svg.viewBox.baseVal;
  const add = (tag, attributes) => {
    const element = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return copy.appendChild(element);
  };
  // Few letters are wider than 6 px at this size. A word longer than a line is broken.
  const letters = Math.floor((width - 2 * margin) / 6);
  const lines = paragraphs.flatMap((text) =>
    text.match(new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{${letters}}`, "gu")) ?? []);
  const extra = lines.length * lineHeight + margin;
  add("rect", { x, y: y + height, width, height: extra, fill: "#fff" });
  lines.forEach((line, i) => {
    const place = { x: x + margin, y: y + height + (i + 1) * lineHeight };
    add("text", { ...place, "font-size": 11, fill: "#56606b" }).textContent = line;
  });
  copy.setAttribute("viewBox", `${x} ${y} ${width} ${height + extra}`);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height + extra);
  return copy;
}

/** A part of a file's name. One that is too long keeps both ends, as points often differ only late. */
function slug(text) {
  const letters = [...text.toLowerCase().replace(/[^\p{L}\p{N}.]+/gu, "-").replace(/^[-.]+|[-.]+$/g, "")];
  return (letters.length <= 70 ? letters : [...letters.slice(0, 30), "--", ...letters.slice(-38)]).join("");
}

document.addEventListener("click", ({ target }) => {
  if (!target.matches("button.save")) return;
  const figure = target.closest("figure");
  const svg = figure.querySelector("svg");
  const title = document.querySelector("h1").textContent;
  const choice = choiceFor(figure);
  const picture = withNotes(svg, [
    document.querySelector("[data-subject]")?.dataset.subject ?? title,
    choice,
    figure.querySelector("figcaption")?.textContent ?? "",
  ]);
  const link = document.createElement("a");
  link.download = [title, svg.getAttribute("aria-label"), choice].map(slug).filter(Boolean).join("_") + ".svg";
  link.href = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
});

// The choices that are not shown wait in templates, where they cost no layout.
for (const chooser of document.querySelectorAll(".chooser")) {
  const shown = chooser.querySelector(".chosen");
  const waiting = [...chooser.querySelectorAll("template")];
  const choices = [shown.firstElementChild, ...waiting.map((t) => t.content.firstElementChild)];
  chooser.querySelector("select").addEventListener("change", ({ target }) =>
    shown.replaceChildren(choices[target.selectedIndex]));
}
