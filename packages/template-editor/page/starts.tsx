import type { Opened, Start } from '../src/messages';
import { Icon } from './parts/icons';

/** The first page of a new template. */
export function Starts({ opened, choose }: { opened: Opened; choose: (start: Start) => void }) {
  return (
    <main class="starts">
      <h1>New template: {opened.name}</h1>
      <p class="quiet">
        Choose what to start from. It will be saved as <code>{opened.path}</code>
      </p>
      <ul>
        {opened.starts.map((start, index) => (
          <li key={start.name}>
            <button onClick={() => choose(start)}>
              <Icon name={index === 0 ? 'folder' : 'layers'} />
              <strong>{start.name}</strong>
              <span class="quiet">{start.description}</span>
            </button>
          </li>
        ))}
      </ul>
    </main>
  );
}
