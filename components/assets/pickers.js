// A browser sends a blank for a date, a time or a number that it cannot read, such as 31 June, and the server would
// take that for a cleared field. So such a control sends the text that it was drawn with, and a marker that says so.

addEventListener('formdata', (event) => {
  const { target: form, formData } = /** @type {FormDataEvent} */ (event);
  if (!(form instanceof HTMLFormElement) || !form.hasAttribute('data-pickers')) return;
  // A control named "elements" hides the form's property of that name, and one outside the form may belong to it too.
  const inputs = [...document.querySelectorAll('input')].filter((input) => input.form === form && input.name);
  for (const input of inputs.filter((each) => each.validity.badInput && !each.matches(':disabled'))) {
    const { name } = input;
    const place = inputs.filter((each) => each.name === name && !each.matches(':disabled')).indexOf(input);
    const values = formData.getAll(name);
    values[place] = input.defaultValue;
    formData.delete(name);
    for (const value of values) formData.append(name, value);
    formData.set(`_incomplete.${name}`, '1');
  }
});
