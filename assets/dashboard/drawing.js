// Shows a self-contained drawing in a sandbox, and passes its clicks on to the server.
export default function ({ data, parentElement, setTriggerValue }) {
  let frame = parentElement.querySelector("iframe");
  if (frame?.dataset.digest !== data.digest) {
    // A new frame, since reloading the old one would add to the browser's history.
    frame?.remove();
    frame = document.createElement("iframe");
    frame.sandbox = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox";
    // A pixel less, or a fractional width clips the drawing's own border.
    frame.style.cssText = "display: block; width: calc(100% - 1px); border: 0";
    frame.dataset.digest = data.digest;
    frame.srcdoc = data.html;
    parentElement.append(frame);
  }
  frame.title = data.title;
  frame.style.height = `${data.height}px`;

  window.removeEventListener("message", parentElement.hear);
  parentElement.hear = (event) => {
    if (event.source === frame.contentWindow && event.data?.hgcore) {
      setTriggerValue("click", event.data);
    }
  };
  window.addEventListener("message", parentElement.hear);
  return () => window.removeEventListener("message", parentElement.hear);
}
