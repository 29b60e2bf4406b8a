/** Opens the browser's file chooser. */
export function chooseFiles(onChosen: (files: File[]) => unknown) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => onChosen([...input.files!]);
  input.click();
}
