import { isSystemFile } from '../../../formats/input-file.js';
import { isInput } from './sort.js';

/** The files of a drop, with the inputs inside dropped folders. Call it during the event: the data expires. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  return (await Promise.all(entries.map(filesIn))).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    return [
      await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A reader hands out a folder in portions, and an empty one at the end.
  for (;;) {
    const portion = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (portion.length === 0) return files;
    const wanted = portion.filter(
      (inner) => !isSystemFile(inner.name) && (inner.isDirectory || isInput(inner)),
    );
    files.push(...(await Promise.all(wanted.map(filesIn))).flat());
  }
}
