// The script of <Form live>: when a field is left, the server checks it and its message is shown.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {Element} element @returns {element is Control} */
const isControl = (element) => element.matches('input[name], select[name], textarea[name]');

/** @param {Element} control */
const isPrivate = (control) => control.matches('[type=password], [type=file], [data-secret]');

/** The inputs of a date's parts stand for one field. @param {Element} control */
const fieldOf = (control) => control.getAttribute('data-field') ?? control.getAttribute('name') ?? '';

/** @param {Element | null} element @param {string} names @param {boolean} isOn */
function setClasses(element, names, isOn) {
  for (const name of names.split(' ')) if (name) element?.classList.toggle(name, isOn);
}

/** @param {HTMLFormElement} form */
function watch(form) {
  // A control named "action" or "elements" hides the form's property of that name, so neither is used.
  const action = form.getAttribute('action') ?? '';
  const classes = JSON.parse(form.getAttribute('data-live') ?? '{}');
  const controls = () => [...form.querySelectorAll('[name]')].filter(isControl);
  /** @type {Map<string, AbortController>} */
  const asked = new Map();

  // A screen reader announces changes only in a region that was there before them.
  const status = document.createElement('div');
  status.setAttribute('aria-live', 'polite');
  status.style.cssText = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  form.append(status);

  /** @param {string} name @param {string} text */
  function show(name, text) {
    const group = controls().filter((control) => fieldOf(control) === name && control.type !== 'hidden');
    const [first] = group;
    if (!first) return;
    const field = document.getElementById(`fs-${first.id}`);
    const described = field?.querySelector('legend') ? field : first;
    const ids = described.getAttribute('aria-describedby')?.split(' ') ?? [];
    const id = ids.find((each) => each.startsWith(`${first.id}-error`)) ?? `${first.id}-error`;
    let error = document.getElementById(id);

    if (text && !error) {
      error = Object.assign(document.createElement('small'), { id, className: classes.error });
      const last = group.at(-1) ?? first;
      const isChoice = field && last.matches('[type=radio], [type=checkbox]');
      const isAffixed = last.parentElement?.querySelector(':scope > [id$=-prefix], :scope > [id$=-suffix]');
      const inner = last.hasAttribute('data-field') ? last.parentElement : last;
      (isChoice || isAffixed || inner !== last ? inner?.parentElement : last)?.parentElement?.append(error);
    }
    if (text && error) error.textContent = text;
    else error?.remove();

    const describedBy = [...ids.filter((each) => each !== id), ...(text ? [id] : [])].join(' ');
    if (describedBy) described.setAttribute('aria-describedby', describedBy);
    else described.removeAttribute('aria-describedby');
    setClasses(field, classes.field, Boolean(text));
    for (const control of group) {
      setClasses(control, classes.control, Boolean(text));
      if (text) control.setAttribute('aria-invalid', 'true');
      else control.removeAttribute('aria-invalid');
    }
    status.textContent = text;
  }

  /** @param {Control} control */
  async function check(control) {
    const [name, { dataset }] = [fieldOf(control), control];
    const privateNames = new Set(
      controls()
        .filter(isPrivate)
        .map((each) => each.name),
    );
    const values = new URLSearchParams({ _check: name });
    if (dataset.label) values.set('_label', dataset.label);
    for (const [key, value] of new FormData(form)) {
      if (typeof value === 'string' && !privateNames.has(key) && !/^_(once$|kept\.)/.test(key))
        values.append(key, value);
    }

    asked.get(name)?.abort();
    const request = new AbortController();
    asked.set(name, request);
    const isGet = form.getAttribute('method') === 'get';
    try {
      const response = await fetch(isGet ? `${action.split(/[?#]/)[0]}?${values}` : action, {
        method: isGet ? 'GET' : 'POST',
        body: isGet ? null : values,
        headers: { 'Formbean-Check': '1' },
        redirect: 'manual',
        signal: request.signal,
      });
      const { error } = await response.json();
      if (response.ok && typeof error === 'string' && !request.signal.aborted) show(name, error);
    } catch {
      // The check is a courtesy. If it fails, the submit still says what is wrong.
    }
  }

  form.addEventListener('focusout', ({ target, relatedTarget }) => {
    if (!(target instanceof Element && isControl(target)) || isPrivate(target) || target.name.startsWith('_')) return;
    const next = relatedTarget instanceof Element ? relatedTarget : undefined;
    // Moving within a group is no leaving, and neither is a look at another window.
    if ((next && fieldOf(next) === fieldOf(target)) || document.activeElement === target) return;
    if (!target.matches('[type=submit], [type=image], [type=button]')) whenPointerIsUp(() => check(target));
  });
  // An answer about a value that has changed since must not be shown.
  form.addEventListener('input', ({ target }) => asked.get(fieldOf(/** @type {Control} */ (target)))?.abort());
  form.addEventListener('submit', () => {
    for (const request of asked.values()) request.abort();
  });
}

let isPointerDown = false;
addEventListener('pointerdown', () => (isPointerDown = true), true);
for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => (isPointerDown = false), true);

/** A message that appears in the middle of a click would move its target away. @param {() => void} act */
function whenPointerIsUp(act) {
  if (isPointerDown) setTimeout(whenPointerIsUp, 30, act);
  else act();
}

for (const form of document.querySelectorAll('form')) if (form.hasAttribute('data-live')) watch(form);
