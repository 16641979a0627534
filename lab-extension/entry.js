// JupyterLab loads a prebuilt extension as a "container": an object with `init` and `get`.
// A bundler usually writes it. This one hands over plain modules, so there is nothing to build.
// Keep them out of a folder named static/, whose files Lab tells browsers to cache for a year.
(() => {
  const here = document.currentScript.src;
  let shared;

  /** Lab's own copy of one of its packages. */
  async function labPackage(name) {
    const versions = Object.values(shared[name]);
    const factory = await (versions.find((version) => version.loaded) ?? versions[0]).get();
    return factory();
  }

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.alignlab = {
    init(scope) {
      shared = scope;
    },
    async get(file) {
      const style = { rel: "stylesheet", href: new URL("style.css", here) };
      document.head.append(Object.assign(document.createElement("link"), style));
      const module = await import(new URL(file, here));
      const plugins = await module.plugins(labPackage);
      return () => plugins;
    },
  };
})();
