// A form with data-replace="ID" is sent in the background, and the fragment that comes back replaces that element.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  const id = form.dataset.replace;
  if (!id) return;
  event.preventDefault();
  const response = await fetch(form.action, { method: "POST", headers: { "X-Fragment": "1" } }).catch(() => null);
  if (!response?.ok) return location.reload();
  document.getElementById(id).outerHTML = await response.text();
  document.getElementById(id).querySelector("button").focus();
});
