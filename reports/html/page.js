// Filters, and the links between drawings and findings. The page reads without them.
"use strict";

const form = document.getElementById("filters");
const files = [...document.querySelectorAll(".file")];
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function applyFilters() {
  const severity = form.elements.severity.value;
  const rule = form.elements.rule.value;
  const name = form.elements.file.value.trim().toLowerCase();
  let fileCount = 0;
  let findingCount = 0;
  for (const file of files) {
    const kept = new Set();
    let count = 0;
    for (const finding of file.querySelectorAll(".finding, .brief")) {
      const fits = (severity === "" || finding.dataset.severity === severity) &&
                   (rule === "" || finding.dataset.rule === rule);
      if (finding.matches(".finding")) finding.hidden = !fits;
      if (fits) {
        kept.add(finding.id);
        count += Number(finding.dataset.count);
      }
    }
    for (const mark of file.querySelectorAll("[data-finding]")) {
      mark.toggleAttribute("hidden", !kept.has(mark.dataset.finding));
    }
    file.hidden = !file.dataset.path.toLowerCase().includes(name) || (severity + rule !== "" && kept.size === 0);
    if (!file.hidden) {
      fileCount += 1;
      findingCount += count;
      if (severity + rule + name !== "" && fileCount <= 20) file.open = true;
    }
  }
  form.querySelector("output").value = `${counted(findingCount, "finding")} in ${counted(fileCount, "file")}`;
}

// A link may lead to something that is folded away or filtered out.
function reveal(id) {
  const target = document.getElementById(id);
  if (!target) return;
  if (target.closest("[hidden]")) {
    form.reset();
    applyFilters();
  }
  const fold = target.closest("details");
  if (fold) fold.open = true;
}

function highlight(element) {
  const source = element.closest(".finding, .file [data-finding]");
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  if (!source) return;
  const id = source.dataset.finding ?? source.id;
  for (const each of source.closest(".file").querySelectorAll(`#${id}, [data-finding="${id}"]`)) each.classList.add("lit");
}

document.addEventListener("click", ({ target }) => {
  const link = target.closest('a[href^="#"]');
  if (link) reveal(link.getAttribute("href").slice(1));
  if (target.matches("button[data-rule]")) {
    form.reset();
    form.elements.rule.value = target.dataset.rule;
    applyFilters();
    document.getElementById("files").scrollIntoView();
  }
});
document.addEventListener("mouseover", ({ target }) => highlight(target));

if (form) {
  for (const control of document.querySelectorAll("#filters, button[data-rule]")) control.hidden = false;
  form.addEventListener("input", applyFilters);
  form.addEventListener("submit", (event) => event.preventDefault());
  applyFilters();
}
reveal(location.hash.slice(1));

let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll(".rule:not([open]), .hashes:not([open]), .file:not([open]):has(.finding)")];
  for (const fold of unfolded) fold.open = true;
});
addEventListener("afterprint", () => {
  for (const fold of unfolded) fold.open = false;
});
