// Keeps the visitor's token in a cookie, and tells the server when the theme changes.
const YEAR = 365 * 24 * 3600;

export default function ({ data, parentElement, setStateValue }) {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${data.cookie}=${data.token}; Path=/; Max-Age=${YEAR}; SameSite=Lax${secure}`;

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
