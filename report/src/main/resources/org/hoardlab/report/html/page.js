"use strict";

document.addEventListener("click", ({ target }) => {
  if (!target.matches("button.save")) return;
  const svg = target.closest("figure").querySelector("svg");
  const link = document.createElement("a");
  const name = svg.getAttribute("aria-label").toLowerCase().replace(/[^a-z0-9]+/g, "-");
  link.download = name.slice(0, 80) + ".svg";
  link.href = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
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
