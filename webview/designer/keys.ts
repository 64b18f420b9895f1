const IS_MAC = /Mac/.test(navigator.userAgent);
const MODIFIER = IS_MAC ? 'Cmd' : 'Ctrl';

export const WRITE_KEY = `${MODIFIER}+Enter`;
export const TRAVEL_KEYS = { undo: `${MODIFIER}+Z`, redo: `${MODIFIER}+Shift+Z` };

interface Shortcuts {
  write(): void;
  travel(way: 'undo' | 'redo'): void;
}

function commandOf({ key, shiftKey, target }: KeyboardEvent, { write, travel }: Shortcuts): (() => void) | undefined {
  if (key === 'Enter') return write;
  // The boxes of a plot or an export are not the form's, and undo their own text.
  if (target instanceof Element && target.closest('.studies vscode-text-field')) return undefined;
  if (key.toLowerCase() === 'z') return () => travel(shiftKey ? 'redo' : 'undo');
  return key.toLowerCase() === 'y' ? () => travel('redo') : undefined;
}

export function listenForKeys(shortcuts: Shortcuts): void {
  const onKey = (event: KeyboardEvent): void => {
    const command = (event.ctrlKey || event.metaKey) && !event.altKey && commandOf(event, shortcuts);
    if (!command) return;
    // The editor listens on the window, and would undo the text of one box as well.
    event.preventDefault();
    event.stopPropagation();
    command();
  };
  document.addEventListener('keydown', onKey, { capture: true });
}
