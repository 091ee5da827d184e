// The data that pieces.py packed. In one file the pieces arrive by themselves; a folder's are asked for.

const arrived = (/** @type {{rcPieces?: Record<string, string>}} */ (self).rcPieces ??= {});

/** @param {string} name @param {string | null} folder @returns {Promise<string>} */
export function piece(name, folder) {
  return new Promise((found, failed) => {
    const look = () => name in arrived && found(arrived[name]);
    const giveUp = () => (name in arrived ? look() : failed(new Error(`The piece ${name} is missing.`)));
    if (name in arrived) return look();
    if (folder !== null) {
      const script = Object.assign(document.createElement("script"), { src: `${folder}/${name}.js` });
      script.onload = script.onerror = giveUp;
      document.head.append(script);
    } else if (document.readyState === "loading") {
      addEventListener("rc-piece", look);
      addEventListener("DOMContentLoaded", giveUp);
    } else giveUp();
  });
}

/** Frees the memory of pieces that are used only once. @param {string[]} names */
export function forget(names) {
  for (const name of names) delete arrived[name];
}

/** @param {string} text */
function decoded(text) {
  const native = /** @type {any} */ (Uint8Array).fromBase64;
  if (native) return native(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let place = 0; place < letters.length; place++) bytes[place] = letters.charCodeAt(place);
  return bytes;
}

/** @param {string[]} texts The pieces of one content, in order. */
export function unpacked(texts) {
  return new Response(new Response(new Blob(texts.map(decoded))).body?.pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string[]} names @param {string | null} folder */
export async function jsonOf(names, folder) {
  return unpacked(await Promise.all(names.map((name) => piece(name, folder)))).json();
}
