// IPython sends a picture's alternative text in its metadata, but Lab leaves it off the <img>.

export function describeImages(rendermime) {
  const factory = rendermime.getFactory("image/png");

  function createRenderer(options) {
    const renderer = factory.createRenderer(options);
    const render = renderer.renderModel.bind(renderer);
    renderer.renderModel = async (output, ...rest) => {
      await render(output, ...rest);
      const image = renderer.node.querySelector("img");
      const text = output.metadata[options.mimeType]?.alt ?? output.data["text/plain"];
      if (image && text && !image.alt) image.alt = text;
    };
    return renderer;
  }

  rendermime.addFactory({ ...factory, createRenderer }, rendermime.getRank("image/png"));
}
