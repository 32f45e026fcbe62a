/** One form with every kind of control, and the cases in which the HTML standard has a rule of its own. */
export const everyControl = (formAttributes: string) => `<!doctype html>
<meta charset="utf-8"><title>Every control</title><link rel="icon" href="data:,">
<input name="before" value="outside" form="all">
<form id="all" action="/echo?from=action" novalidate ${formAttributes}>
  <button type="submit" hidden name="do" value="default"></button>
  <input type="hidden" name="hidden" value=" a&#10;b&#13;c ">
  <input type="hidden" name="_charset_">
  <input type="hidden" name="odd &quot;name&quot;&#10;ü" value="+&amp;=%*~'">
  <label>Name <input name="name" value="old"></label>
  <label for="password">Password</label><input id="password" type="password" name="password">
  <input name="lines" value=" a&#10;b&#13;c ">
  <input type="unheard-of" name="unknown" value="a&#10;b">
  <input type="SEARCH" name="search" value=" s "><input type="tel" name="tel" value=" 1 ">
  <input type="url" name="url" value=" http://a.test/&#10; "><input type="email" name="email" value=" a@b.test ">
  <input type="email" multiple name="emails" value=" a@b.test , c@d.test ">
  <label>Age <input type="number" name="age"></label>
  ${inputs('number', ['1e3', '-.5', '1,5', '+1', ' 1', '1e999'])}
  ${inputs('range', ['', '150', '-1', '2.5', 'x'])}
  <input type="range" name="range" min="0" max="1" step="0.1" value="0.26">
  <input type="range" name="range" min="1" max="10" step="5" value="10">
  <input type="range" name="range" min="5" max="2"><input type="range" name="range" max="5" step="any">
  ${inputs('color', ['', '#AABBCC', '#AbC', 'nonsense'])}
  <label>Born <input type="date" name="born"></label>
  ${inputs('date', ['2024-02-29', '2023-02-29', '0000-01-01', '0050-01-01', '2024-13-01', '1.2.2024'])}
  ${inputs('month', ['2024-12', '2024-13'])}
  ${inputs('week', ['2020-W53', '2021-W53', '2021-W00'])}
  ${inputs('time', ['09:30', '09:30:00.50', '24:00', '9:30'])}
  ${inputs('datetime-local', ['2024-01-02 03:04:00', '2024-01-02T03:04:05.600', '2024-01-02T03:04:10.0', '2024-01-02'])}
  <input name="directed" dirname="directed.dir" value="a">
  <input name="auto" dir="auto" dirname="auto.dir" value="1 שלום">
  <div dir="rtl"><textarea name="inherited" dirname="inherited.dir"></textarea></div>
  <textarea name="untouched">\n\nfirst\r\nsecond&#13;&lt;third&gt; </textarea>
  <label>Story <textarea name="story">old</textarea></label>
  <label><input type="checkbox" name="terms"> Terms</label>
  <label><input type="checkbox" name="news" value="yes" checked> News</label>
  <input type="checkbox" name="blank" value="" checked>
  <fieldset><legend>Colours</legend>
    <label><input type="checkbox" name="colours" value="r" checked> Red</label>
    <label><input type="checkbox" name="colours" value="g"> Green</label>
    <label><input type="checkbox" name="colours" value="b"> Blue</label>
  </fieldset>
  <fieldset><legend>Size</legend>
    <label><input type="radio" name="size" value="s" checked> Small</label>
    <label><input type="radio" name="size" value="l"> Large</label>
  </fieldset>
  <input type="radio" name="twice" value="1" checked><input type="radio" name="twice" value="2" checked>
  <input type="radio" name="never" value="1">
  <label for="plan">Plan</label>
  <select id="plan" name="plan"><option value="f">Free<optgroup label="Paid"><option value="p">Pro</optgroup></select>
  <label for="tags">Tags</label>
  <select id="tags" name="tags" multiple><option selected>a<option>b<option>c</select>
  <select name="first"><option disabled>no<optgroup disabled><option>no</optgroup><option>  a \n b&nbsp; </select>
  <select name="last"><option selected>1<option selected>2</select>
  <select name="prompt"><option selected disabled value="">Choose<option>1</select>
  <select name="box" size="3"><option>1</select><select name="none" multiple><option>1</select>
  <select name="empty"></select>
  <label>Avatar <input type="file" name="avatar"></label>
  <label>Papers <input type="file" name="papers" multiple></label>
  <input type="file" name="nofile">
  <input name="readonly" value="sent" readonly><input name="disabled" value="no" disabled><input value="nameless">
  <fieldset disabled name="fieldset">
    <legend><input name="legend" value="sent"></legend><legend><input name="legend2" value="no"></legend>
    <fieldset><legend><input name="nested" value="no"></legend></fieldset>
  </fieldset>
  <div hidden><input name="unseen" value="sent"></div>
  <template><input name="template" value="no"></template>
  <noscript><input name="noscript" value="sent"></noscript>
  <datalist><input name="datalist" value="x"></datalist>
  <output name="output">no</output>
  <input name="elsewhere" value="no" form="other"><input name="nowhere" value="no" form="missing">
  <input type="reset" name="reset"><input type="button" name="button" value="Script">
  <button name="do" value="save">Save</button>
  <button name="bare">Bare</button>
  <input type="submit" name="send" value="Send"><input type="submit" name="plain">
  <input type="image" name="map" alt="Map"><input type="image" alt="Nameless">
  <button formaction="../echo/other" formmethod="post" formenctype="text/plain">Override</button>
  <button formaction="/redirect/303">See other</button><button formaction="/redirect/307">Repeat</button>
  <input name="after" value="the buttons">
</form>
<form id="other"></form>
<button form="all" name="do" value="outside">Outside</button>`;

function inputs(type: string, values: string[]) {
  return values.map((value) => `<input type="${type}" name="${type}" value="${value}">`).join('');
}
