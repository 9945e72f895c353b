// Keeps the visitor's token in a cookie, and tells the server if that fails or the theme changes.
const YEAR = 365 * 24 * 3600;

export default function ({ data, parentElement, setStateValue }) {
  // Streamlit sets a cookie of its own before it connects, so even a first visit has one to send.
  window.hgcoreCookiesStripped ??= !data.cookies_arrived && document.cookie !== "";
  const cookie = `${data.cookie}=${data.token}`;
  // A token that failed to arrive still leads to earlier work, and must not be overwritten.
  if (!window.hgcoreCookiesStripped || !document.cookie.includes(`${data.cookie}=`)) {
    const secure = location.protocol === "https:" ? "; Secure" : "";
    document.cookie = `${cookie}; Path=/; Max-Age=${YEAR}; SameSite=Lax${secure}`;
  }
  if (!data.forgotten && (window.hgcoreCookiesStripped || !document.cookie.includes(cookie))) {
    setStateValue("forgotten", true);
  }

  let dark = data.dark;
  const watch = () => {
    const text = getComputedStyle(parentElement.host).color;
    const [red, green, blue] = (text.match(/[\d.]+/g) ?? []).map(Number);
    const lightText = red + green + blue > 384;
    if (text && lightText !== dark) setStateValue("dark", (dark = lightText));
  };
  const timer = setInterval(watch, 400);
  return () => clearInterval(timer);
}
