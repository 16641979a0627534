// What the course adds to JupyterLab. Each plugin can be disabled alone, by its id.

import { describeImages } from "./alt-text.js";
import { guardAnswers } from "./answers.js";
import { addRunFromTop } from "./run-from-top.js";
import { watchExplorers } from "./still-pictures.js";

export async function plugins(labPackage) {
  const { ISessionContextDialogs, Notification } = await labPackage("@jupyterlab/apputils");
  const { INotebookCellExecutor, INotebookTracker } = await labPackage("@jupyterlab/notebook");
  const { IRenderMimeRegistry } = await labPackage("@jupyterlab/rendermime");

  return [
    {
      id: "alignlab:still-pictures",
      description: "Shows the still picture of an explorer that has no kernel behind it.",
      requires: [INotebookTracker],
      activate: (app, notebooks) =>
        forEvery(notebooks, (panel) => watchExplorers(panel, app.commands)),
    },
    {
      id: "alignlab:run-from-top",
      description: "Runs every cell and leaves the reader at the top.",
      requires: [INotebookTracker, INotebookCellExecutor, ISessionContextDialogs],
      activate: (app, notebooks, executor, dialogs) =>
        addRunFromTop(app.commands, { notebooks, executor, dialogs, Notification }),
    },
    {
      id: "alignlab:answers",
      description: "Keeps a double click on a folded answer from opening its Markdown.",
      requires: [INotebookTracker],
      activate: (app, notebooks) => forEvery(notebooks, guardAnswers),
    },
    {
      id: "alignlab:alt-text",
      description: "Gives each picture among the outputs its alternative text.",
      requires: [IRenderMimeRegistry],
      activate: (app, rendermime) => describeImages(rendermime),
    },
  ].map((plugin) => ({ ...plugin, autoStart: true }));
}

/** Call `prepare` on each notebook that is open, and on each that is opened later. */
function forEvery(notebooks, prepare) {
  notebooks.forEach(prepare);
  notebooks.widgetAdded.connect((_, panel) => prepare(panel));
}
