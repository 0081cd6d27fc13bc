// Added to the report where the page shows it. The frame is sandboxed, so the two can only send messages.
addEventListener("message", () => print());
// The page then covers the frame, and takes the drop. One that comes sooner must not open the file in the report's place.
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = "none";
  parent.postMessage("drag", "*");
});
