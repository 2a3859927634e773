const KEY = 'solwire-theme';

/** Follows the system's theme, until the button asks for the other one. */
export function setUpTheme(toggle: HTMLElement): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const systemTheme = (): string => (system.matches ? 'dark' : 'light');
  const apply = (): void => {
    const theme = chosen ?? systemTheme();
    document.documentElement.dataset.theme = theme;
    toggle.ariaPressed = String(theme === 'dark');
  };
  toggle.addEventListener('click', () => {
    const other = toggle.ariaPressed === 'true' ? 'light' : 'dark';
    chosen = other === systemTheme() ? undefined : other;
    withStorage((storage) => (chosen ? storage.setItem(KEY, chosen) : storage.removeItem(KEY)));
    apply();
  });
  system.addEventListener('change', apply);
  apply();
}

/** A browser that blocks storage throws, and then the choice lasts only as long as the page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
