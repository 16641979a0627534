// Lab's Run All jumps to the last cell, wipes every output at once and gives up at an error.
// This runs one cell at a time, so the page stays still and the reader can read or type meanwhile.

export const COMMAND = "alignlab:run-from-top";
export const LABEL = "Run from the top";
// Any other error is passed over: an unfinished task must not stop the rest of a lab.
const REASONS_TO_STOP = ["KeyboardInterrupt", "SystemExit"];

export function addRunFromTop(commands, { notebooks, executor, dialogs, Notification }) {
  const running = new WeakSet();

  async function execute({ stay = false }) {
    const panel = notebooks.currentWidget;
    if (!panel || running.has(panel)) return;
    running.add(panel);
    commands.notifyCommandChanged(COMMAND);
    try {
      if (!stay) goTo(panel, 0);
      if (!(await hasKernel(panel.sessionContext, dialogs))) return;
      const failed = await runCells(panel, executor);
      if (failed.length > 0 && !panel.isDisposed) report(failed, panel, commands, Notification);
    } finally {
      running.delete(panel);
      commands.notifyCommandChanged(COMMAND);
    }
  }

  commands.addCommand(COMMAND, {
    label: LABEL,
    caption: "Run every cell, and stay at the top of the notebook",
    isEnabled: () => !running.has(notebooks.currentWidget),
    execute,
  });
  notebooks.currentChanged.connect(() => commands.notifyCommandChanged(COMMAND));
}

function goTo({ content }, index) {
  content.deselectAll();
  content.activeCellIndex = index;
  content.scrollToItem(index, "start").catch(() => {}); // Lab rejects a scroll that another replaces.
}

/** Start a kernel if the notebook has none. False if the reader declines to choose one. */
async function hasKernel(session, dialogs) {
  await session.ready;
  if (session.hasNoKernel && (await session.startKernel())) await dialogs.selectKernel(session);
  return !session.hasNoKernel;
}

/** Run the code cells in order, and return those that raised an error. */
async function runCells(panel, executor) {
  const failed = [];
  for (const cell of panel.content.widgets.filter((cell) => cell.model.type === "code")) {
    if (cell.isDisposed) continue;
    try {
      if (!(await runCell(panel, cell, executor))) break; // The kernel was stopped or restarted.
    } catch (error) {
      if (!error.errorName) throw error;
      failed.push(cell);
      if (REASONS_TO_STOP.includes(error.errorName)) break;
    }
  }
  return failed;
}

async function runCell(panel, cell, executor) {
  try {
    const ran = await executor.runCell({
      cell,
      notebook: panel.model,
      notebookConfig: panel.content.notebookConfig,
      sessionContext: panel.sessionContext,
      onCellExecuted() {},
      onCellExecutionScheduled() {},
    });
    return ran || cell.isDisposed;
  } catch (error) {
    // Just after an error the kernel drops what is waiting, with a reply that names no error.
    const dropped = error.message.startsWith("KernelReplyNotOK") && !error.errorName;
    if (dropped) return runCell(panel, cell, executor);
    throw error;
  }
}

/** The reader is not looking at the cells that failed, so say that they did. */
function report(failed, panel, commands, Notification) {
  const cells = failed.length === 1 ? "1 cell" : `${failed.length} cells`;
  function callback() {
    if (failed[0].isDisposed) return;
    commands.execute("docmanager:open", { path: panel.context.path });
    goTo(panel, panel.content.widgets.indexOf(failed[0]));
  }
  Notification.warning(`${cells} in ${panel.title.label} ended with an error.`, {
    autoClose: 15000,
    actions: [{ label: "Show the first", callback }],
  });
}
