const PICTURE_DATA = /^data:image\//i;
const WEB_ADDRESS = /^https?:\/\/\S+$/i;
const PICTURE_FILE = /\.(png|jpe?g|gif|webp|avif|svg|bmp)([?#]|$)/i;
const PICTURE_COLUMN = /image|img|photo|picture|thumbnail/i;

/**
 * @param {string} column
 * @param {string} text
 */
export const isPicture = (column, text) =>
  PICTURE_DATA.test(text) || (WEB_ADDRESS.test(text) && (PICTURE_FILE.test(text) || PICTURE_COLUMN.test(column)));

/**
 * Whether a cell is there to be read, rather than glanced at.
 *
 * @param {string} text
 */
export const isProse = (text) => text.length > 40 || text.includes("\n");
