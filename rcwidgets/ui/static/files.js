// Files to and from the user's disk. They travel as base64, in pieces that any server lets through.

const PIECE_BYTES = 3_000_000;

/** @param {{name: string, bytes: string}} file */
export function save({ name, bytes }) {
  const content = Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {HTMLElement} form @param {string} accept @param {boolean} multiple @returns {Promise<File[]>} */
export function choose(form, accept, multiple) {
  const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple, hidden: true });
  form.append(input);
  return new Promise((chosen) => {
    input.onchange = input.oncancel = () => {
      input.remove();
      chosen([...(input.files ?? [])]);
    };
    input.click();
  });
}

/** @param {File} file @returns {Promise<string[]>} */
export async function piecesOf(file) {
  const pieces = [];
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    const reader = new FileReader();
    await new Promise((done, failed) => {
      reader.onload = done;
      reader.onerror = failed;
      reader.readAsDataURL(file.slice(start, start + PIECE_BYTES));
    });
    pieces.push(String(reader.result).replace(/^[^,]*,/, ""));
  }
  return pieces;
}
