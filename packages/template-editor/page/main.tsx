import { render } from 'preact';
import type { Opened } from '../src/messages';
import { App } from './app';
import { open, refusedBy } from './session/server';
import { Session } from './session/session';
import { Starts } from './starts';
import { xmlEditing } from './xml/extensions';

const nonce = document.currentScript?.nonce ?? '';
const fallback = document.querySelector('#fallback');

function begin(opened: Opened): void {
  const root = document.createElement('div');
  fallback?.replaceWith(root);
  const edit = ({ text }: { text: string }) =>
    render(<App session={new Session(opened, text, xmlEditing(text, nonce))} />, root);
  if (opened.starts.length > 1) render(<Starts opened={opened} choose={edit} />, root);
  else edit(opened.starts[0] ?? opened);
}

open().then(begin, (error) => fallback?.replaceChildren(refusedBy(error).message));
