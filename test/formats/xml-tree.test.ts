import { expect, test } from 'vitest';
import { parseDocument } from '../../src/formats/gaslib/xml/document.js';

const outline = (element) =>
  `${element.name}${element.attribute('v') ?? ''}@${element.line}${element.text}(${element.children.map(outline).join(' ')})`;

test('repeated tags keep their parent, order, line and attributes', () => {
  const text = [
    '<network>',
    '<g:a v="1"/><b v="2"><g:a v="1"/>left<g:a v="1"/>right',
    '<b v="2"></b><g:a v="1"/></b>',
    '<g:a v="1"/><b v="2"><g:a v="1"/><g:a v="3"/><g:a v="1"/></b><g:a v="3"/>',
    '</network>',
  ].join('\n');
  expect(outline(parseDocument({ name: 'grid.net', text }, 'network', {}))).toBe(
    'network@1(a1@2() b2@2leftright\n(a1@2() a1@2() b2@3() a1@3()) a1@4() b2@4(a1@4() a3@4() a1@4()) a3@4())',
  );
});
