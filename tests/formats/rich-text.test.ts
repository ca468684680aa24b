import { expect, test } from 'vitest';
import { richTextReader } from '../../src/lib/formats/definitions/rich-text';

const plain = await richTextReader();

test.each([
  ['One \n\n Two\nthree, if a <b and c> d: <district> R&D;', 'One\n\nTwo\nthree, if a <b and c> d: <district> R&D;'],
  ['<b>One</b>\n\nTwo', 'One\n\nTwo'],
  ['<h1>Title</h1><P class="x">One\n<em>two</em><br/>three<p>four', 'Title\n\nOne two\nthree\n\nfour'],
  ['<p>&sect;&nbsp;2 &lt;b&gt; &#233;&#x4e2d; &amp;amp; 5 m<sup>2</sup>&#x202e;</p>', '§ 2 <b> é中 &amp; 5 m²'],
  [
    'Shall:<ul><li><p>one</p></li> <li>two<ol start="3"><li>a<li>b</ol></ul>End',
    'Shall:\n\n• one\n• two\n3. a\n4. b\n\nEnd',
  ],
  ['<ol type="A"><li>x<li>y</ol><ol type=i start=14><li>z</ol>', 'A. x\nB. y\n\nxiv. z'],
  [
    '<table><caption>Rates</caption><tbody><tr><th>Year<th>Rate<tr><td><p>2029</p><td>5%<tr><td>2030<td>6%</table>',
    'Rates\nYear: 2029; Rate: 5%\nYear: 2030; Rate: 6%',
  ],
  ['<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>', 'a | b\nc'],
  ['<p>Serve <s>two</s> <u>four</u> years</p>', 'Serve [struck out: two] four years'],
  ['<p>See<!-- x --> <img src="data:," alt="the map"><script>run()</script></p>', 'See [the map]'],
  [`${'<span>'.repeat(20_000)}deep`, 'deep'],
])('HTML becomes plain paragraphs, case %#', (html, text) => expect(plain(html)).toBe(text));
