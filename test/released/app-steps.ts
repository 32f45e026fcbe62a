/** A text file that holds its own name. */
export const textFile = (name) => ({ name: `${name}.txt`, content: name });

/** What the test app says of such a file. */
export const received = (name) => `${name}.txt text/plain ${name.length} ${name}`;

export const jsonOf = (page) =>
  page.status === 200 ? JSON.parse(page.text) : { status: page.status, text: page.text };

export const fillOrderWho = (page) =>
  page
    .fill('order.name', 'Ada')
    .fill('order.pin', 'tiger')
    .attach('order.sketch', textFile('sketch'))
    .uncheck('order.wantsNews');

export const fillOrderWhat = (page) =>
  page
    .fill('order.lines[0].item', 'Beans')
    .fill('order.lines[0].count', '1,200')
    .fill('order.lines[1].item', 'Rice')
    .fill('order.lines[1].count', '3')
    .choose('order.extras', ['wrap', 'ribbon'])
    .fill('order.budget', '99.50');

/** Sends the letter form with a file in each kind of place, and with an error that makes the server keep them. */
export async function refusedLetter(visitor) {
  return (await visitor.open('/letters'))
    .attach('letter.body', textFile('body'))
    .attach('letter.photos', [textFile('front'), textFile('back')])
    .fill('letter.enclosures[0].title', 'Lease')
    .attach('letter.enclosures[0].scan', textFile('lease'))
    .fill('letter.enclosures[1].title', 'Map')
    .attach('letter.enclosures[1].scan', textFile('map'))
    .attach('stamp', textFile('stamp'))
    .press('Send');
}
