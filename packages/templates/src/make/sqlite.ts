import type { Location } from '@omoospace/core/profile';
import { faultAt } from '../model/model';

/** The database is built in memory, where no statement can reach a file. */
export async function buildDatabase(sql: string, at: Location): Promise<Buffer[]> {
  const { Database } = await (await import('sql.js')).default();
  const database = new Database();
  try {
    // Without a first write there would be no header, and so no database.
    database.run('PRAGMA user_version = 0');
    database.run(sql);
    return [Buffer.from(database.export())];
  } catch (error) {
    throw faultAt(
      at,
      `The SQL fails: ${error instanceof Error ? error.message : String(error)}.`,
      'Correct it.',
    );
  } finally {
    database.close();
  }
}
