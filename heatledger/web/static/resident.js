// A letter's link has its code after the #, where no server sees it. Without this script the code is typed.
(() => {
  function takeCode() {
    const code = location.hash.slice(1);
    if (!/^\w{4}(-\w{4}){3}$/.test(code)) return;
    const field = document.getElementById("field-code");
    // The page that is open may be someone else's.
    if (!field) return location.replace(`/my/open${location.hash}`);
    field.value = code;
    history.replaceState(null, "", location.pathname + location.search);
    document.getElementById("field-postcode").focus();
  }
  addEventListener("hashchange", takeCode);
  takeCode();
})();
