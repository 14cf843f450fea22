// The search reads - + : ^ and ~ as operators, and fails on a flag such as --non-detects. Make them spaces.
addEventListener("DOMContentLoaded", () => {
  const worker = window.searchWorker; // MkDocs has none if the page is opened as a file
  if (!worker) return;
  const send = worker.postMessage.bind(worker);
  worker.postMessage = (message) => send(message.query ? { query: message.query.replace(/[-+:^~/=]/g, " ") } : message);
});
