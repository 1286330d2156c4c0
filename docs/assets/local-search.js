// A page opened from disk may not start a worker from a file, which the theme's search needs.
// The build puts the worker's source beside the search index; start it from there instead.
if (location.protocol === "file:") {
  const NativeWorker = window.Worker;

  window.Worker = class extends EventTarget {
    #worker;

    // The theme posts its first message once the index, and so the source, has loaded.
    postMessage(message) {
      if (!this.#worker) {
        const source = new Blob([window.searchWorkerSource], { type: "text/javascript" });
        this.#worker = new NativeWorker(URL.createObjectURL(source));
        this.#worker.addEventListener("message", ({ data }) => {
          this.dispatchEvent(new MessageEvent("message", { data }));
        });
      }
      this.#worker.postMessage(message);
    }
  };
}
