// Keeps what is typed in a form until that form has been recorded, so that another page or a new login does not lose it.
// Drafts stay in this tab, and go at logging out. Ticks are not kept: they confirm something, and are given anew.
(() => {
  const { user, done, restored, discard } = document.currentScript.dataset;
  const DRAFT = "draft ";
  const FIELDS = "textarea, select, input[type=text], input[type=email]";

  // The two steps of a form post to one address, so they share a draft.
  function keyOf(form) {
    const address = new URL(form.getAttribute("action") || location.href, location.href);
    for (const name of ["done", "lang"]) address.searchParams.delete(name);
    return DRAFT + address.pathname + address.search;
  }

  const isKept = (form) => form?.getAttribute("method") === "post" && !form.hasAttribute("hx-post");
  const read = (form) => JSON.parse(sessionStorage.getItem(keyOf(form)) ?? "{}");
  const write = (form, draft) => sessionStorage.setItem(keyOf(form), JSON.stringify(draft));

  function asServed(field) {
    if (!field.options) return field.defaultValue;
    return ([...field.options].find((option) => option.defaultSelected) ?? field.options[0])?.value;
  }

  function keep({ target: field }) {
    if (!isKept(field.form) || !field.matches(FIELDS)) return;
    const draft = read(field.form);
    draft[field.name] = { was: draft[field.name]?.was ?? asServed(field), typed: field.value };
    write(field.form, draft);
  }

  function restore(form) {
    const draft = read(form);
    const lost = [];
    for (const field of form.querySelectorAll(FIELDS)) {
      const kept = draft[field.name];
      if (!kept || kept.typed === asServed(field)) continue;
      // What someone has changed since is not overwritten.
      if (kept.was === asServed(field)) lost.push(field);
      else delete draft[field.name];
    }
    write(form, draft);
    // A choice comes back only beside the words that went with it.
    if (lost.every((field) => field.options)) return;
    for (const field of lost) {
      field.value = draft[field.name].typed;
      field.closest("details")?.setAttribute("open", "");
    }
    announce(form);
  }

  function announce(form) {
    const notice = Object.assign(document.createElement("div"), { className: "notice info", role: "status" });
    const button = Object.assign(document.createElement("button"), { type: "button", className: "small" });
    button.textContent = discard;
    button.addEventListener("click", () => {
      sessionStorage.removeItem(keyOf(form));
      form.reset();
      notice.remove();
      form.querySelector(FIELDS).focus();
    });
    notice.append(`${restored} `, button);
    form.prepend(notice);
  }

  if (done === "logged-out" || (user && sessionStorage.getItem("user") !== user)) sessionStorage.clear();
  const sent = sessionStorage.getItem("sent");
  sessionStorage.removeItem("sent");
  if (!user) return;
  sessionStorage.setItem("user", user);
  if (sent && done) sessionStorage.removeItem(sent);

  [...document.forms].filter(isKept).forEach(restore);
  document.addEventListener("input", keep);
  document.addEventListener("submit", ({ target: form }) => sessionStorage.setItem("sent", keyOf(form)));
})();
