// Added to the report where the page shows it. The frame is sandboxed, so the two can only send messages.
addEventListener("message", () => print());
addEventListener("dragenter", ({ dataTransfer }) => {
  if (dataTransfer?.types.includes("Files")) parent.postMessage("drag", "*");
});
