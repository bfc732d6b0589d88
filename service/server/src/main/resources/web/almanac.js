// Keeps the parts marked data-live up with the server, and says so when it cannot.
const SILENCE_MS = 3000;
let shown = null;
let loading = false;
let alarm = setTimeout(() => setLost(true), SILENCE_MS);

function setLost(lost) {
  document.getElementById("lost").hidden = !lost;
  document.body.classList.toggle("lost", lost);
}

async function reload() {
  const text = await (await fetch(location.origin + location.pathname + location.search)).text();
  const fresh = new DOMParser().parseFromString(text, "text/html");
  for (const part of document.querySelectorAll("[data-live]")) {
    const next = fresh.getElementById(part.id) ?? document.createElement("div");
    if (part.innerHTML !== next.innerHTML) part.replaceChildren(...next.childNodes);
  }
}

async function hear({ data: stamp }) {
  if (loading) return;
  loading = true;
  try {
    if (stamp !== shown) await reload();
    shown = stamp;
    setLost(false);
    clearTimeout(alarm);
    alarm = setTimeout(() => setLost(true), SILENCE_MS);
  } catch {
    setLost(true);
  } finally {
    loading = false;
  }
}

// A browser allows few connections to one server, so only a page that is in view keeps one.
let events = null;
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(location.origin + "/events");
  events.onmessage = hear;
  events.onerror = () => {
    events.close();
    setTimeout(listen, 1000);
  };
}
document.addEventListener("visibilitychange", listen);
listen();
