import { writeXlsx } from 'hucre';

export const workbook = async (...sheets) =>
  Buffer.from(await writeXlsx({ sheets: sheets.map((sheet) => ({ name: 'Sheet1', ...sheet })) }));
