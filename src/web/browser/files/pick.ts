/** Opens the file chooser. Nothing happens if the user chooses none. */
export function pickFiles(use: (files: File[]) => void, multiple = false): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.addEventListener('change', () => input.files?.length && use([...input.files]));
  input.click();
}
