// A classic script is fetched without an Origin, so it still runs when a proxy makes the modules look foreign.
addEventListener(
  "error",
  async (event) => {
    if (!(event.target instanceof HTMLScriptElement)) return;
    const answer = await fetch("api/server", { method: "POST" })
      .then((response) => response.json())
      .catch(() => ({}));
    const alert = Object.assign(document.createElement("p"), { className: "alert", role: "alert" });
    alert.textContent = answer.message ?? "The page's scripts could not be loaded. Reload to try again.";
    document.body.replaceChildren(alert);
  },
  true,
);
