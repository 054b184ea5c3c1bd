/** Hands the user a file. Characters that a file system would refuse leave its name. */
export function download(name: string, data: string | Uint8Array | Blob, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data as BlobPart], { type }));
  link.download = name.replace(/[\p{Cc}<>:"/\\|?*]+/gu, '-');
  link.click();
  // Some browsers read the address only after the user has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
