// A browser breaks off an upload in silence: when the file is too large, or has changed on disk since it was chosen.
const file = document.getElementById("file");

function refuse(text) {
  document.getElementById("file-error").textContent = text;
  document.getElementById("upload").replaceChildren();
  file.value = "";
  file.focus();
}

file.form.addEventListener("htmx:beforeRequest", (event) => {
  if (file.files[0]?.size > Number(file.dataset.most)) {
    event.preventDefault();
    refuse(file.dataset.tooLarge);
  }
});
file.form.addEventListener("htmx:sendError", () => refuse(file.dataset.notSent));
// What is shown and chosen below belongs to the file and the kind that were sent.
for (const field of [file, file.form.elements.kind]) {
  field.addEventListener("change", () => document.getElementById("upload").replaceChildren());
}
